#include "panels/magnifier.hpp"

#include <algorithm>

#include "model/text.hpp"
#include "ui/canvas_painter.hpp"

namespace lightning::page {
namespace {

/// The lens, placed in the window.
struct Glass {
  const Gui& gui;
  const Lens& lens;
  ImRect box;

  ImVec2 toWindow(Complex pixel) const { return box.Min + toVector(pixel) * gui.pixelRatio; }
};

struct Dot {
  int pole;
  ImVec2 at;
};

/// From the nearest pole outward. One that would touch another steps sideways along its ring.
std::vector<Dot> placeDots(const Glass& glass, const std::vector<ShownPole>& poles, float radius) {
  const float apart = 2 * radius + glass.gui.px(2);
  ImRect inside = glass.box;
  inside.Expand(-radius - 1);
  std::vector<Dot> dots;
  for (int k = 0; k < count(poles); ++k) {
    if (poles[k].cluster < 0 || poles[k].at.anchor != glass.lens.corner) continue;
    const Complex arm = glass.lens.toPixel(poles[k].at) - glass.lens.apex;
    const double turn = 1 / std::max(length(arm), 4.0);
    ImVec2 at;
    for (int attempt = 0; attempt < 160; ++attempt) {
      const int steps = (attempt + 1) / 2;
      at = glass.toWindow(glass.lens.apex + arm * std::polar(1.0, (attempt % 2 == 0 ? turn : -turn) * steps));
      at = ImClamp(at, inside.Min, inside.Max);
      if (std::none_of(dots.begin(), dots.end(),
                       [&](const Dot& dot) { return ImLengthSqr(dot.at - at) < apart * apart; }))
        break;
    }
    dots.push_back({k, at});
  }
  return dots;
}

/// A ring for each power of ten, labelled along the line that has most room and no poles.
void drawRings(const Glass& glass, double extent) {
  const Gui& gui = glass.gui;
  const Lens& lens = glass.lens;
  const ImVec2 apex = glass.toWindow(lens.apex);
  const auto pitch = static_cast<float>(lens.decade) * gui.pixelRatio;
  const int stride = static_cast<int>(std::ceil(gui.px(36) / pitch));
  const float way = apex.x > glass.box.GetCenter().x + 1 ? -1 : 1;
  const float drop = gui.px(apex.y < glass.box.GetCenter().y - 1 ? -13 : 13);
  const int top = static_cast<int>(std::floor(std::log10(extent)));
  for (int power = top; lens.radiusOf(std::pow(10.0, power)) > 1; --power) {
    const float radius = static_cast<float>(lens.radiusOf(std::pow(10.0, power))) * gui.pixelRatio;
    const bool named = (top - power) % stride == 0;
    pen().AddCircle(apex, radius, faded(gui.theme().muted, named ? 0.42F : 0.16F), 48);
    const std::string label = powerOfTen(power);
    const ImVec2 half = gui.measure(label, Face::Tiny) / 2 + ImVec2(gui.px(3), gui.px(1));
    const ImVec2 at = apex + ImVec2(way * std::sqrt(std::max(radius * radius - drop * drop, 0.0F)), drop);
    if (!named || radius < gui.px(20) || !glass.box.Contains(ImRect(at - half, at + half))) continue;
    pen().AddRectFilled(at - half, at + half, faded(gui.theme().panel, 0.88F), gui.px(4));
    gui.text(at, label, gui.theme().text, Face::Tiny, {0.5F, 0.5F});
  }
}

void drawWalls(const Glass& glass, const Image& image) {
  for (int loop = 0; loop < count(image.sides); ++loop) {
    for (int side = 0; side < count(image.sides[loop]); ++side) {
      Line line;
      for (const Complex pixel : image.document.inOrderOfPattern({loop, side}, image.sides[loop][side])) {
        if (line.empty() || ImLengthSqr(glass.toWindow(pixel) - line.back()) > 0.2F)
          line.push_back(glass.toWindow(pixel));
      }
      strokeSide(glass.gui, line, image.document.conditionAt({loop, side}).kind, glass.gui.theme().text);
    }
  }
}

void drawSamples(const Glass& glass, const Result& result) {
  for (const Complex sample : result.samplePoints) {
    pen().AddCircleFilled(glass.toWindow(glass.lens.toPixel({sample})), 2.6F * glass.gui.scale(), kInk, 8);
    pen().AddCircleFilled(glass.toWindow(glass.lens.toPixel({sample})), 1.5F * glass.gui.scale(), kWhite, 8);
  }
}

std::string caption(const Session& session, const std::vector<Dot>& dots, std::optional<int> hovered) {
  const auto& poles = session.result().poles;
  if (hovered)
    return "This pole is " + typeset(formatNumber(poles[*hovered].distance, 2)) +
           " from the corner. The colours show its own term, which dies away from it.";
  if (session.magnified().subject == Subject::Eddies) {
    return "Each ring inward is ten times closer. Each patch is an eddy, turning against the last; they show as far as "
           "the error allows.";
  }
  if (dots.empty()) return "Each ring inward is ten times closer to the corner. There are no poles here.";
  return "Each ring inward is ten times closer to the corner. Each red dot is a pole: a point just outside, where one "
         "term of the answer is infinite.";
}

}  // namespace

Edits Magnifier::draw(Gui& gui, const Session& session, Show playing, float height, bool brief) {
  const Theme& theme = gui.theme();
  const Image& image = session.magnified();
  const ImRect title = reserve({availableWidth(), gui.px(15)});
  const ImVec2 size(availableWidth(), gui.px(height));
  box_ = {ImFloor(ImGui::GetCursorScreenPos()), ImFloor(ImGui::GetCursorScreenPos()) + size};
  const bool shown = image.lens && !image.real.empty() && !session.fault();

  const bool eddies = image.subject == Subject::Eddies;
  pen().PushClipRect(box_.Min, box_.Max, true);
  std::vector<Dot> dots;
  const float radius = (height < 200 ? 2.4F : 2.9F) * gui.scale();
  if (shown) {
    pen().AddCallback([](const ImDrawList* /*list*/, const ImDrawCmd* /*command*/) {}, nullptr);
    const Glass glass{gui, *image.lens, box_};
    drawWalls(glass, image);
    drawRings(glass, image.document.bounds().size());
    drawSamples(glass, session.result());
    if (!eddies) dots = placeDots(glass, session.motion().poles(), radius);
    for (const Dot& dot : dots) pen().AddCircleFilled(dot.at, radius + gui.scale(), theme.panel, 12);
    for (const Dot& dot : dots) pen().AddCircleFilled(dot.at, radius, theme.pole, 12);
  } else if (session.result().exists() && !session.isSolving() && !session.fault()) {
    gui.text(box_.GetCenter(), "No corners here, so no poles cluster.", theme.muted, Face::Small, {0.5F, 0.5F});
  }
  pen().PopClipRect();
  pen().AddRect(box_.Min, box_.Max, theme.border, 0, 0, gui.px(1));

  const Interaction control = gui.interact("Magnifier", size, std::to_string(dots.size()) + " poles at this corner");
  float least = gui.px(gui.touch ? 22 : 9) * gui.px(gui.touch ? 22 : 9);
  const Dot* pointed = nullptr;
  for (const Dot& dot : dots) {
    const float distance = ImLengthSqr(dot.at - ImGui::GetMousePos());
    if (distance < least && (control.hovered || (gui.touch && control.focused)))
      std::tie(pointed, least) = std::pair(&dot, distance);
  }
  if (pointed != nullptr) {
    pole_ = pointed->pole;
    pen().AddCircle(pointed->at, radius + gui.px(4), theme.text, 0, gui.px(2));
  }
  gui.text(title.Min,
           gui.shortened(title.GetWidth() < gui.px(300) ? "The corner" : "The ringed corner, magnified",
                         title.GetWidth(), Face::Bold),
           theme.text, Face::Bold);
  if (shown && !eddies)
    gui.text({title.Max.x, title.Min.y}, std::to_string(dots.size()) + (count(dots) == 1 ? " pole" : " poles"),
             theme.text, Face::Body, {1, 0});
  Edits edits;
  if (control.activated && pointed == nullptr && (playing == Show::Dive || gui.isKeyboardInUse()))
    edits.add(Show::Dive);
  if (brief) return edits;
  // The caption keeps its height, so that nothing moves under the pointer.
  const float lines = gui.wrapped({}, size.x, caption(session, {{}}, std::nullopt), 0, Face::Small);
  gui.wrapped(reserve({size.x, lines}).Min, size.x, shown ? caption(session, dots, pole_) : "", theme.muted,
              Face::Small);
  return edits;
}

}  // namespace lightning::page
