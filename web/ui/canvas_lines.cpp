// What is drawn over the colours: field lines, streamlines with their tracers, and the charge on conductors.
#include "model/physics.hpp"
#include "ui/canvas_painter.hpp"

namespace lightning::page {
namespace {

struct Arrow {
  ImVec2 at;
  ImVec2 way;
};

/// One to a line, or more on a long one, placed alike from either end.
void addArrows(const Gui& gui, const Line& line, std::vector<Arrow>& arrows) {
  const auto span = [&line](int k) { return std::sqrt(ImLengthSqr(line[k] - line[k - 1])); };
  float total = 0;
  for (int k = 1; k < count(line); ++k) total += span(k);
  const float spacing = total / std::ceil(total / gui.px(280));
  float next = spacing / 2;
  for (int k = 1; k < count(line) && total > gui.px(24); next -= span(k++)) {
    if (next >= span(k)) continue;
    arrows.push_back({ImLerp(line[k - 1], line[k], next / span(k)), (line[k] - line[k - 1]) / span(k)});
    next += spacing;
  }
}

/// Smaller where they crowd.
void drawArrows(const Gui& gui, const std::vector<Arrow>& arrows, bool backward) {
  for (const Arrow& arrow : arrows) {
    float size = gui.px(5);
    for (const Arrow& other : arrows) {
      if (&other != &arrow) size = std::min(size, 0.45F * std::sqrt(ImLengthSqr(other.at - arrow.at)));
    }
    const ImVec2 way = arrow.way * (std::max(size, gui.px(3)) * (backward ? -1.0F : 1.0F));
    const ImVec2 across(-0.7F * way.y, 0.7F * way.x);
    pen().AddTriangle(arrow.at + way, arrow.at - way + across, arrow.at - way - across, faded(kInk, 0.35F), gui.px(2));
    pen().AddTriangleFilled(arrow.at + way, arrow.at - way + across, arrow.at - way - across, kWhite);
  }
}

/// They set off at equal times, so that those on neighbouring lines can be compared. Slow lines take fewer.
void drawTracers(const Gui& gui, const Line& line, const std::vector<double>& times, double clock) {
  constexpr double kInterval = 0.8;
  const double total = times.back();
  float span = 0;
  for (int k = 1; k < count(line); ++k) span += std::sqrt(ImLengthSqr(line[k] - line[k - 1]));
  if (!(total > 0 && span > gui.px(20))) return;
  double interval = kInterval * std::ceil(total / kInterval / (span / gui.px(26)));
  if (ImLengthSqr(line.front() - line.back()) < 1) interval = total / std::ceil(total / interval);
  int k = 1;
  for (int tracer = 0; std::fmod(clock, interval) + tracer * interval < total; ++tracer) {
    const double time = std::fmod(clock, interval) + tracer * interval;
    while (times[k] <= time) ++k;
    const ImVec2 at =
        ImLerp(line[k - 1], line[k], static_cast<float>((time - times[k - 1]) / (times[k] - times[k - 1])));
    pen().AddCircleFilled(at, 3.4F * gui.scale(), faded(kInk, 0.45F), 8);
    pen().AddCircleFilled(at, 2.4F * gui.scale(), kWhite, 8);
  }
}

/// The charge between a sample and the one before it.
double chargeUpTo(const std::vector<ProfileSample>& samples, int k) {
  const ProfileSample& sample = samples[k];
  return std::abs(sample.value) > 3 * sample.error ? sample.value * (sample.position - samples[k - 1].position) : 0;
}

}  // namespace

void drawLines(const Canvas& canvas, const Image& image, double clock) {
  if (image.view.pixel > 50 * canvas.view.pixel) return;
  const bool flows = !image.lineTimes.empty();
  const PictureType* type = image.document.type->picture(image.field);
  const bool pale = type != nullptr && type->unbounded;
  std::vector<Arrow> arrows;
  for (int k = 0; k < count(image.fieldLines); ++k) {
    Line line;
    for (const Complex p : image.fieldLines[k]) line.push_back(canvas.toWindow(image.view.toPoint(p)));
    if (flows) drawTracers(canvas.gui, line, image.lineTimes[k], clock);
    const auto crowds = [&](ImVec2 a, ImVec2 b) { return ImLengthSqr(a - b) < 2; };
    line.erase(std::unique(line.begin(), line.end(), crowds), line.end());
    if (!flows || pale) stroke(line, faded(kInk, 0.22F), 2.6F * canvas.gui.scale());
    stroke(line, faded(kWhite, flows ? 0.6F : 0.9F), 1.1F * canvas.gui.scale());
    if (!flows || clock == 0) addArrows(canvas.gui, line, arrows);
  }
  drawArrows(canvas.gui, arrows, physicsOf(image.document).downhill);
}

void drawDye(const Canvas& canvas, const Dye& dye) {
  for (const Complex speck : dye.specks()) {
    const ImVec2 at = canvas.toWindow(LocalPoint{speck});
    if (canvas.isNear(at)) pen().AddCircleFilled(at, 2 * canvas.gui.scale(), IM_COL32(255, 110, 220, 255), 6);
  }
}

void drawSurfaceCharge(const Canvas& canvas, const Session& session) {
  constexpr int kSigns = 36;
  const Gui& gui = canvas.gui;
  const Document& document = session.image().document;
  if (!session.profiled || physicsOf(document).word(session.profiled->name + ".signs").empty()) return;
  double step = 0;
  for (const auto& samples : session.traces().profiles) {
    for (int k = 1; k < count(samples); ++k) step += std::abs(chargeUpTo(samples, k)) / kSigns;
  }
  for (const auto& samples : session.traces().profiles) {
    double gathered = step / 2;
    ImVec2 last(-99, -99);
    for (int k = 1; k < count(samples) && step > 0; ++k) {
      gathered += std::abs(chargeUpTo(samples, k));
      const ImVec2 at = canvas.toWindow(LocalPoint{samples[k].at});
      if (gathered < step || !canvas.isNear(at) || ImLengthSqr(at - last) < gui.px(12) * gui.px(12)) continue;
      gathered = std::fmod(gathered, step);
      const bool positive = samples[k].value > 0;
      const float arm = 3.2F * gui.scale();
      pen().AddCircleFilled(last = at, 5.6F * gui.scale(),
                            positive ? IM_COL32(176, 92, 8, 255) : IM_COL32(28, 72, 190, 255), 14);
      stroke({at - ImVec2(arm, 0), at + ImVec2(arm, 0)}, kWhite, 1.5F * gui.scale());
      if (positive) stroke({at - ImVec2(0, arm), at + ImVec2(0, arm)}, kWhite, 1.5F * gui.scale());
    }
  }
}

}  // namespace lightning::page
