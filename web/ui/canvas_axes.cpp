// The axes: faint lines through the origin, and numbers along the left and bottom edges of the canvas.
#include "model/text.hpp"
#include "ui/canvas.hpp"

namespace lightning::page {

bool drawAxes(const Canvas& canvas) {
  const Gui& gui = canvas.gui;
  const View& view = canvas.view;
  const ImRect& room = canvas.room;
  const double step = niceStep(70 * view.pixel * gui.scale() / gui.pixelRatio);
  const Complex corner = view.toPoint({0, view.height}).rounded();
  if (std::abs(corner) > 2e3 * step) return false;
  const ImU32 faint = faded(gui.theme().muted, 0.22F);
  const ImU32 ink = faded(gui.theme().muted, 0.9F);
  const ImVec2 origin =
      ImFloor(ImClamp(canvas.toWindow(LocalPoint{0}), room.Min - ImVec2(9, 9), room.Max + ImVec2(9, 9)));
  pen().AddLine({room.Min.x, origin.y}, {room.Max.x, origin.y}, faint);
  pen().AddLine({origin.x, room.Min.y}, {origin.x, room.Max.y}, faint);

  // Over an unbounded domain the numbers lie on the colours.
  const auto label = [&](ImVec2 at, const std::string& text, ImVec2 align) {
    const ImVec2 size = gui.measure(text, Face::Tiny);
    const ImVec2 low = at - size * align;
    pen().AddRectFilled(low - ImVec2(gui.px(2), 0), low + size + ImVec2(gui.px(2), 0), faded(gui.theme().canvas, 0.7F),
                        gui.px(3));
    gui.text(at, text, ink, Face::Tiny, align);
  };
  const float top = room.Min.y + tileHeight(gui) + gui.px(40);
  const float right = room.Max.x - gui.px(canvas.isSmall() ? 30 : 44);
  for (int k = 0; k * step < view.pixel * std::max(view.width, view.height); ++k) {
    const Complex value = step * Complex(std::ceil(corner.real() / step) + k, std::ceil(corner.imag() / step) + k);
    const ImVec2 at = ImFloor(canvas.toWindow(LocalPoint{value}));
    if (at.x > room.Min.x + gui.px(24) && at.x < right) {
      pen().AddLine({at.x, room.Max.y - gui.px(5)}, {at.x, room.Max.y}, ink);
      label({at.x, room.Max.y - gui.px(6)}, typeset(formatNumber(roundTo(value.real(), step), 6)), {0.5F, 1});
    }
    if (at.y > top && at.y < room.Max.y - gui.px(24)) {
      pen().AddLine({room.Min.x, at.y}, {room.Min.x + gui.px(4), at.y}, ink);
      label({room.Min.x + gui.px(7), at.y}, typeset(formatNumber(roundTo(value.imag(), step), 6)), {0, 0.5F});
    }
  }
  label({room.Max.x - gui.px(8), room.Max.y - gui.px(6)}, "x", {1, 1});
  label({room.Min.x + gui.px(7), top - gui.px(14)}, "y", {0, 0.5F});
  return true;
}

}  // namespace lightning::page
