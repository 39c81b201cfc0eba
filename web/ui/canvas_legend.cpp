// What explains the picture: the colour bar, the scale bar and the legend.
#include <algorithm>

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
  const ColourScale& scale = session.scale;
  const Shading shading = session.image().shading;
  const double width = scale.high() - scale.low();
  Ticks ticks{session.image().symbol, {}};
  const auto mark = [&](double value, const std::string& label) {
    if (value >= scale.low() - 0.01 * width && value <= scale.high() + 0.01 * width)
      ticks.marks.emplace_back((value - scale.low()) / width, label);
  };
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
  const bool small = canvas.box.GetWidth() < gui.px(560);
  const float height = std::floor(std::min(gui.px(small ? 96 : 260), canvas.box.GetHeight() - gui.px(190)));
  if (height < gui.px(50)) return;
  const Ticks ticks = colourTicks(session, small ? 3 : 7);
  const ImVec2 bottom = canvas.box.Max - ImVec2(gui.px(small ? 12 : 18), gui.px(small ? 14 : 24));
  const ImRect bar(bottom - ImVec2(gui.px(small ? 8 : 12), height), bottom);
  float widest = 0;
  for (const auto& mark : ticks.marks) widest = std::max(widest, gui.measure(mark.second, Face::Small).x);
  const float left = std::min(bar.Min.x - gui.px(7) - widest, bar.Max.x - gui.measure(ticks.title, Face::Small).x);
  backdrop(gui, {{left, bar.Min.y - gui.px(24)}, bar.Max + ImVec2(0, gui.px(5))});
  gui.text({bar.Max.x, bar.Min.y - gui.px(9)}, ticks.title, gui.theme().text, Face::Small, {1, 1});

  constexpr int kBands = 32;
  const Palette& palette = paletteFor(session.image().shading);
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

void legend(const Canvas& canvas, const Document& document, const std::vector<ShownPole>& poles, float bottom) {
  const Gui& gui = canvas.gui;
  std::vector<std::pair<std::string, std::function<void(ImVec2)>>> entries;
  const std::array<const char*, 3> poleNames = {"pole", "square-root pole", "side pole"};
  for (const auto kind : {ShownPole::Kind::Corner, ShownPole::Kind::Root, ShownPole::Kind::Side}) {
    if (std::any_of(poles.begin(), poles.end(), [kind](const ShownPole& p) { return p.kind == kind; })) {
      entries.emplace_back(poleNames[static_cast<int>(kind)], [&gui, kind](ImVec2 at) { drawPole(gui, at, kind); });
    }
  }
  std::array<bool, 5> used{};
  for (int loop = 0; loop < count(document.loops); ++loop) {
    for (int side = 0; side < count(document.loops[loop].sides); ++side)
      used[static_cast<int>(document.conditionAt({loop, side}).kind)] = true;
  }
  const std::array<const char*, 5> sideNames = {"u given", "du/dn given", "Robin", "floating", "interface"};
  for (int kind = 0; kind < count(used) && std::count(used.begin() + 1, used.end(), true) > 0; ++kind) {
    if (!used[kind]) continue;
    entries.emplace_back(sideNames[kind], [&gui, kind](ImVec2 at) {
      strokeSide(gui, {at - ImVec2(gui.px(12), 0), at + ImVec2(gui.px(12), 0)}, static_cast<ConditionKind>(kind),
                 gui.theme().text);
    });
  }
  if (entries.empty()) return;
  const float symbol = gui.px(std::count(used.begin() + 1, used.end(), true) > 0 ? 24 : 8);
  const float leading = gui.px(17);
  float widest = 0;
  for (const auto& entry : entries) widest = std::max(widest, gui.measure(entry.first, Face::Small).x);
  ImVec2 at(canvas.box.Min.x + gui.px(18), bottom - leading * static_cast<float>(entries.size()));
  backdrop(gui, {at, {at.x + symbol + gui.px(7) + widest, bottom}});
  for (const auto& [name, draw] : entries) {
    draw(at + ImVec2(symbol, leading) / 2);
    gui.text(at + ImVec2(symbol + gui.px(7), leading / 2), name, gui.theme().muted, Face::Small, {0, 0.5F});
    at.y += leading;
  }
}

}  // namespace

void drawLegends(const Canvas& canvas, const Workspace& workspace) {
  const Session& session = workspace.session();
  if (workspace.sketch().tool() == Tool::Outline) return;
  if (session.result().exists() && session.image().shading != Shading::Disk) colourBar(canvas, session);
  const float top = scaleBar(canvas, workspace.camera());
  if (canvas.box.GetHeight() < canvas.gui.px(420) || canvas.box.GetWidth() < canvas.gui.px(480)) return;
  const std::vector<ShownPole> none;
  legend(canvas, workspace.document(), workspace.display().poles ? session.result().poles : none, top);
}

}  // namespace lightning::page
