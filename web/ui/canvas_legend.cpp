// What explains the picture: the colour bar, the scale bar and the legend.
#include <algorithm>

#include "model/physics.hpp"
#include "model/text.hpp"
#include "render/palette.hpp"
#include "ui/canvas_painter.hpp"

namespace lightning::page {
namespace {

void backdrop(const Gui& gui, ImRect box) {
  box.Expand({gui.px(7), gui.px(5)});
  pen().AddRectFilled(box.Min, box.Max, faded(gui.theme().canvas, 0.86F), gui.px(7));
}

struct Ticks {
  std::string title;
  std::vector<std::pair<float, std::string>> marks;  ///< the share of the bar, and the label
};

Ticks colourTicks(const Session& session, int most) {
  const ColourScale scale = session.scaleOf(session.image());
  const Shading shading = session.image().shading;
  const double width = scale.high() - scale.low();
  Ticks ticks{session.image().symbol, {}};
  const auto mark = [&](double value, const std::string& label) {
    if (value >= scale.low() - 0.01 * width && value <= scale.high() + 0.01 * width)
      ticks.marks.emplace_back((value - scale.low()) / width, label);
  };
  if (session.image().subject == Subject::Error) {
    for (int power = 0; power >= scale.low(); power -= most < 5 ? 6 : 2) mark(power, powerOfTen(power));
    return ticks;
  }
  if (shading == Shading::Modulus) {
    const std::vector<double> factors =
        width > (most < 5 ? 1.6 : 2.6)
            ? std::vector{1.0}
            : (width > (most < 5 ? 0.5 : 0.8) ? std::vector{1.0, 2.0, 5.0} : std::vector{1.0, 1.5, 2.0, 3.0, 5.0, 7.0});
    for (int decade = 0; decade < 6; ++decade) {
      const double power = std::floor(scale.low()) + decade;
      for (const double factor : factors)
        mark(power + std::log10(factor), typeset(formatNumber(factor * std::pow(10.0, power), 3)));
    }
    return ticks;
  }
  // Far down a corner the values share many digits, so they are given as differences from a round one.
  const double step = niceStep(width / most);
  const double origin = width < 2e-3 * std::abs(scale.low()) ? roundTo(scale.low(), 10 * niceStep(width)) : 0;
  if (origin != 0) ticks.title += (origin < 0 ? " + " : " − ") + typeset(formatNumber(std::abs(origin), 15));
  for (int k = -1; k <= most + 1; ++k) {
    const double value = (std::ceil((scale.low() - origin) / step) + k) * step;
    mark(origin + value, typeset(formatNumber(value, 5)));
  }
  return ticks;
}

void colourBar(const Canvas& canvas, const Session& session) {
  const Gui& gui = canvas.gui;
  const bool small = canvas.isSmall();
  const float height =
      std::floor(std::min(gui.px(small ? 80 : 240), canvas.room.GetHeight() - gui.px(small ? 150 : 290)));
  if (height < gui.px(50)) return;
  const Ticks ticks = colourTicks(session, small ? 3 : 7);
  const ImVec2 bottom = canvas.room.Max - ImVec2(gui.px(small ? 10 : 18), gui.px(small ? 32 : 38));
  const ImRect bar(bottom - ImVec2(gui.px(small ? 8 : 12), height), bottom);
  float widest = 0;
  for (const auto& mark : ticks.marks) widest = std::max(widest, gui.measure(mark.second, Face::Small).x);
  const float left = std::min(bar.Min.x - gui.px(7) - widest, bar.Max.x - gui.measure(ticks.title, Face::Small).x);
  backdrop(gui, {{left, bar.Min.y - gui.px(24)}, bar.Max + ImVec2(0, gui.px(5))});
  gui.text({bar.Max.x, bar.Min.y - gui.px(9)}, ticks.title, gui.theme().text, Face::Small, {1, 1});

  constexpr int kBands = 32;
  const Palette& palette = paletteFor(session.image());
  for (int k = 0; k < kBands; ++k) {
    const auto y = [&](int band) { return bar.Max.y - height * static_cast<float>(band) / kBands; };
    const ImU32 lower = colourAt(palette, 1.0 * k / kBands);
    const ImU32 upper = colourAt(palette, (k + 1.0) / kBands);
    pen().AddRectFilledMultiColor({bar.Min.x, y(k + 1)}, {bar.Max.x, y(k)}, upper, upper, lower, lower);
  }
  for (const auto& [share, label] : ticks.marks) {
    const float y = std::floor(bar.Max.y - share * height);
    pen().AddLine({bar.Min.x - gui.px(3), y}, {bar.Min.x, y}, gui.theme().muted, gui.px(1));
    gui.text({bar.Min.x - gui.px(6), y}, label, gui.theme().muted, Face::Small, {1, 0.5F});
  }
}

/// Returns the top of what it drew.
float scaleBar(const Canvas& canvas, const Camera& camera) {
  const Gui& gui = canvas.gui;
  const double span = niceStep(40 * camera.view().pixel * gui.scale() / gui.pixelRatio);
  std::string label = typeset(formatNumber(span, 3));
  if (camera.magnification() >= 1)
    label += "   magnified about " + powerOfTen(static_cast<int>(std::lround(camera.magnification()))) + " times";
  const ImVec2 left(canvas.box.Min.x + gui.px(18), canvas.box.Max.y - gui.px(20));
  const ImVec2 right = left + ImVec2(static_cast<float>(span / camera.view().pixel) * gui.pixelRatio, 0);
  const ImVec2 tick(0, gui.px(4));
  backdrop(gui, {left - tick * 1.5F, right + ImVec2(gui.px(8) + gui.measure(label, Face::Small).x, gui.px(6))});
  for (const auto& [from, to] :
       {std::pair(left, right), std::pair(left - tick, left + tick), std::pair(right - tick, right + tick)}) {
    pen().AddLine(from, to, gui.theme().muted, gui.px(1));
  }
  gui.text(right + ImVec2(gui.px(8), 0), label, gui.theme().muted, Face::Small, {0, 0.5F});
  return left.y - gui.px(18);
}

using Entries = std::vector<std::pair<std::string, std::function<void(ImVec2)>>>;

Entries legendEntries(const Canvas& canvas, const Workspace& workspace) {
  const Gui& gui = canvas.gui;
  const Session& session = workspace.session();
  const Image& image = session.image();
  const Physics& physics = physicsOf(image.document);
  const auto& poles = session.result().poles;
  const bool brief = canvas.room.GetWidth() < gui.px(700);
  Entries entries;
  const std::array<const char*, 3> poleNames = {
      brief ? "pole" : "pole: a point outside, from which the answer is built", "square-root pole", "side pole"};
  for (const auto kind : {ShownPole::Kind::Corner, ShownPole::Kind::Root, ShownPole::Kind::Side}) {
    const auto isShown = [&](const ShownPole& pole) {
      return (workspace.chrome().unfolded ? pole.kind : ShownPole::Kind::Corner) == kind;
    };
    if (workspace.display().poles && std::any_of(poles.begin(), poles.end(), isShown)) {
      entries.emplace_back(
          workspace.chrome().unfolded && kind == ShownPole::Kind::Corner ? "pole" : poleNames[static_cast<int>(kind)],
          [&gui, kind](ImVec2 at) { drawPole(gui, at, kind); });
    }
  }
  const ImVec2 half(gui.px(7), 0);
  if ((image.shading == Shading::Scalar || image.shading == Shading::Standing) && image.subject == Subject::Solution &&
      showsContours(image, workspace.display()) && !session.scale.isFlat()) {
    entries.emplace_back(physics.word("contours", "contour"), [&gui, half](ImVec2 at) {
      stroke({at - half, at + half}, gui.theme().muted, gui.px(1));
    });
  }
  if (!image.fieldLines.empty()) {
    entries.emplace_back(physics.word("lines", "field line"), [&gui, half](ImVec2 at) {
      stroke({at - half, at + half}, gui.theme().muted, gui.px(1));
      pen().AddTriangleFilled(at + ImVec2(gui.px(4), 0), at + ImVec2(-gui.px(3), gui.px(3)),
                              at - ImVec2(gui.px(3), gui.px(3)), gui.theme().muted);
    });
  }
  return entries;
}

/// In one row, as far as there is room.
void legend(const Canvas& canvas, const Entries& entries, float bottom) {
  const Gui& gui = canvas.gui;
  const Face face = canvas.isSmall() ? Face::Tiny : Face::Small;
  const ImVec2 start(canvas.room.Min.x + gui.px(canvas.isSmall() ? 34 : 44), bottom - gui.px(8));
  std::vector<float> lefts = {start.x};
  for (const auto& entry : entries) {
    const float next = lefts.back() + gui.px(30) + gui.measure(entry.first, face).x;
    if (next > canvas.room.Max.x - gui.px(44)) break;
    lefts.push_back(next);
  }
  if (count(lefts) == 1) return;
  const ImRect box(start - ImVec2(gui.px(5), gui.px(10)), {lefts.back() - gui.px(4), start.y + gui.px(10)});
  pen().AddRectFilled(box.Min, box.Max, gui.theme().panel, gui.px(5));
  pen().AddRect(box.Min, box.Max, gui.theme().border, gui.px(5));
  for (int k = 0; k + 1 < count(lefts); ++k) {
    entries[k].second({lefts[k] + gui.px(7), start.y});
    gui.text({lefts[k] + gui.px(18), start.y}, entries[k].first, gui.theme().muted, face, {0, 0.5F});
  }
}

}  // namespace

void drawLegends(const Canvas& canvas, const Workspace& workspace) {
  const Session& session = workspace.session();
  const bool flat = !workspace.display().surface;
  const float bottom =
      !flat || drawAxes(canvas) ? canvas.room.Max.y - canvas.gui.px(27) : scaleBar(canvas, workspace.camera());
  if (workspace.sketch().tool() == Tool::Outline || !session.result().exists()) return;
  if (session.image().shading != Shading::Disk && session.modes.surface() == nullptr) colourBar(canvas, session);
  if (flat) legend(canvas, legendEntries(canvas, workspace), bottom);
}

}  // namespace lightning::page
