// The plots beside the canvas.
#include <algorithm>

#include "model/text.hpp"
#include "panels/plot.hpp"
#include "panels/sections.hpp"
#include "ui/canvas_painter.hpp"

namespace lightning::page {
namespace {

constexpr float kGutter = 36;

/// Plots share out the height that a tall window has to spare.
float plotHeight(const Gui& gui, const PlotSubject& subject, float least) {
  const float spare = ImGui::GetWindowHeight() / gui.scale() - 660;
  return gui.px(least + std::clamp(spare / 3, 0.0F, 90.0F) + subject.extraHeight);
}

double decades(double value) { return std::isnan(value) ? 300 : std::log10(std::clamp(value, 1e-300, 1e300)); }

std::vector<Complex> against(const std::vector<ShownStep>& steps, double ShownStep::*quantity) {
  std::vector<Complex> points;
  points.reserve(steps.size());
  for (const ShownStep& step : steps) points.emplace_back(std::sqrt(step.unknowns), decades(step.*quantity));
  return points;
}

/// Round limits keep the axes still while the curves move.
Plot plotAgainstUnknowns(const Gui& gui, float height, const std::vector<Complex>& points, Complex low, Complex high) {
  for (const Complex point : points) {
    high = {std::max(high.real(), 5 * std::ceil(point.real() / 5 + 0.1)),
            std::max(high.imag(), std::min(std::ceil(point.imag()), 20.0))};
    low.imag(std::min(low.imag(), std::max(std::floor(point.imag()), -24.0)));
  }
  Plot plot(gui, height, gui.px(kGutter), low, high);
  plot.yDecades();
  const int stride = high.real() > 50 ? 20 : (high.real() > 30 ? 10 : 5);
  for (int x = 0; x <= high.real(); x += stride) plot.xTick(x, std::to_string(x));
  return plot;
}

}  // namespace

Edits ConvergencePlot::playbackControls(Gui& gui, const Session& session, Show playing) {
  const int stages = session.convergence().stages;
  Edits edits;
  const bool running = playing == Show::Steps;
  if (button(gui, "Play the steps",
             {running ? "square" : "play", running ? Emphasis::Strong : Emphasis::Quiet, false, stages > 0, gui.px(80),
              "Steps"}))
    edits.add(Show::Steps);
  ImGui::SameLine();
  const ImVec2 row = ImGui::GetCursorScreenPos();
  const float width = availableWidth() - gui.px(70);
  placeAt(row + ImVec2(0, gui.px(4)));
  double step = session.stage < 0 ? stages : session.stage;
  if (track(gui, "Step", step, {0, 1.0 * stages, 1, 0, stages},
            std::to_string(static_cast<int>(step) + 1) + " of " + std::to_string(stages + 1), width)) {
    edits.add(Command::StopPlaying);
    edits.add(ShowStage{step < stages ? static_cast<int>(step) : -1});
  }
  placeAt(row + ImVec2(width + gui.px(6), 0));
  if (button(gui, "Pin this curve",
             {"pin", pinned_.empty() ? Emphasis::Quiet : Emphasis::Strong, false, true, gui.px(64), "Pin"})) {
    pinnedFor_ = session.image().document;
    pinned_ = pinned_.empty() ? session.convergence().steps : std::vector<ShownStep>();
  }
  return edits;
}

void polesPlot(Gui& gui, const PlotSubject& subject) {
  const auto& poles = subject.session.motion().poles();
  const double top = std::ceil(decades(subject.session.image().document.bounds().size()) + 0.1);
  std::map<std::tuple<int, int, int>, int> rows;  // by loop, vertex and cluster
  const auto key = [](const ShownPole& pole) {
    return std::tuple(pole.vertex.loop, pole.vertex.index, pole.vertex.index < 0 ? pole.cluster : 0);
  };
  double bottom = top - 9;
  for (const ShownPole& pole : poles) {
    if (pole.cluster < 0) continue;
    rows[key(pole)] = 0;
    while (decades(pole.distance) < bottom + 0.3) bottom -= 4;
  }
  heading(gui, "Poles at each corner", "distance from the corner");
  const Plot plot(gui, plotHeight(gui, subject, 78), gui.px(kGutter), {bottom, -0.2}, {top, count(rows) + 0.2});
  plot.xDecades();
  if (rows.empty()) gui.text(plot.box().GetCenter(), "none", gui.theme().muted, Face::Small, {0.5F, 0.5F});
  const float pitch = plot.box().GetHeight() / static_cast<float>(std::max(count(rows), 1));
  const int stride = static_cast<int>(std::ceil(gui.px(11.5F) / pitch));
  int index = 0;
  for (auto& [corner, row] : rows) {
    row = count(rows) - ++index;
    const std::string name = std::get<1>(corner) < 0 ? "kink" : std::to_string(std::get<1>(corner));
    const ImVec2 at(plot.box().Min.x - gui.px(6), plot.at({0, row + 0.5}).y);
    if ((index - 1) % stride == 0) gui.text(at, name, gui.theme().muted, Face::Small, {1, 0.5F});
  }
  for (const ShownPole& pole : poles) {
    if (pole.cluster >= 0)
      drawPole(gui, plot.at({decades(pole.distance), rows[key(pole)] + 0.5}), pole.kind,
               std::clamp(pitch / gui.px(12), 0.35F, 0.85F));
  }
}

Edits ConvergencePlot::draw(Gui& gui, const PlotSubject& subject, Show playing) {
  const Theme& theme = gui.theme();
  const Result& result = subject.session.result();
  const Convergence& convergence = subject.session.convergence();
  if (!pinned_.empty() && !pinnedFor_.posesSameAs(subject.session.image().document)) unpin();
  const std::vector<Complex> curve = against(convergence.steps, &ShownStep::fitError);
  const std::vector<Complex> pinned = against(pinned_, &ShownStep::fitError);
  const Complex checked(std::sqrt(result.unknowns), decades(result.error));
  std::vector<Complex> all = curve;
  all.insert(all.end(), pinned.begin(), pinned.end());
  if (result.exists()) all.push_back(checked);

  heading(gui, "Convergence", "mismatch against √unknowns");
  const Plot plot = plotAgainstUnknowns(gui, plotHeight(gui, subject, 96), all, {0, -13}, {15, 0});
  plot.dashedLevel(decades(subject.tolerance), "tolerance");
  plot.line(pinned, faded(theme.muted, 0.7F), 1.2F, 2.2F);
  if (subject.session.fault() || !result.exists()) return playbackControls(gui, subject.session, playing);
  plot.line(curve, faded(theme.accent, convergence.current || subject.paper ? 1 : 0.3F), 1.6F, 2.8F);
  // The key keeps out of the way of the curve, and of the tolerance's label.
  const bool tight = subject.tolerance < 1e-9;
  const ImVec2 key =
      tight ? plot.box().GetTR() + ImVec2(-gui.measure("finer-mesh check", Face::Small).x - gui.px(17), gui.px(11))
            : plot.box().GetBL() + ImVec2(gui.px(11), -gui.px(11));
  gui.text(key + ImVec2(gui.px(9), 0), "finer-mesh check", theme.muted, Face::Small, {0, 0.5F});
  pen().AddCircle(key, gui.px(4), theme.pole, 0, 1.5F * gui.scale());
  pen().AddCircle(plot.at(checked), gui.px(6), theme.pole, 0, 1.8F * gui.scale());
  return playbackControls(gui, subject.session, playing);
}

void boundaryPlot(Gui& gui, const PlotSubject& subject) {
  const Result& result = subject.session.result();
  const Document& document = subject.session.image().document;
  int sides = 0;
  for (const LoopDraft& draft : document.loops) sides += count(draft.sides);
  const double tolerance = decades(subject.tolerance);
  const double error = result.exists() ? std::clamp(decades(result.error), -24.0, 24.0) : tolerance;
  const double top = std::ceil(std::max(std::min(tolerance, error + 4), error) + 0.3);

  heading(gui, "Mismatch along the boundary", "by vertex");
  const Plot plot(gui, plotHeight(gui, subject, 62), gui.px(kGutter), {0, std::min(std::floor(error) - 2, top - 4)},
                  {1.0 * std::max(sides, 1), top});
  plot.yDecades();
  int position = 0;
  for (const LoopDraft& draft : document.loops) {
    for (int side = 0; side < count(draft.sides); ++side, ++position) {
      if (position % (sides / 13 + 1) == 0) plot.xTick(position, draft.isCircle() ? "rim" : std::to_string(side));
    }
  }
  if (tolerance <= top) plot.dashedLevel(tolerance, "");
  std::vector<Complex> points;
  points.reserve(result.profile.size());
  for (const Complex point : result.profile) points.emplace_back(point.real(), decades(point.imag()));
  if (!subject.session.fault()) plot.line(points, gui.theme().accent, 1);
}

void conditioningPlot(Gui& gui, const PlotSubject& subject) {
  if (!subject.paper) return;
  const auto& steps = subject.session.convergence().steps;
  const bool measured = !steps.empty() && !std::isnan(steps[0].coefficientNorm) && !subject.session.fault();
  const std::vector<Complex> condition =
      measured ? against(steps, &ShownStep::conditionNumber) : std::vector<Complex>();
  if (count(steps) < 3) {
    // One fit makes no curve.
    fact(gui, "Condition number", measured ? "about " + typeset(formatNumber(steps.back().conditionNumber, 1)) : "");
    fact(gui, "Size of the coefficients",
         measured ? "about " + typeset(formatNumber(steps.back().coefficientNorm, 1)) : "");
    return;
  }
  heading(gui, "Conditioning", "against √unknowns");
  const Plot plot = plotAgainstUnknowns(gui, plotHeight(gui, subject, 84), condition, {0, -1}, {15, 18});
  plot.line(condition, gui.theme().warning, 1.6F, 2.8F);
  if (measured) plot.line(against(steps, &ShownStep::coefficientNorm), gui.theme().accent, 1.6F, 2.8F);
  gui.text(plot.box().Min + ImVec2(gui.px(6), gui.px(4)), "condition number", gui.theme().warning, Face::Small);
  gui.text(plot.box().Min + ImVec2(gui.px(6), gui.px(19)), "coefficient norm", gui.theme().accent, Face::Small);
}

}  // namespace lightning::page
