// How the marks on the canvas look.
#pragma once

#include "ui/canvas.hpp"

namespace lightning::page {

using Line = std::vector<ImVec2>;

inline constexpr ImU32 kWhite = IM_COL32_WHITE;
inline constexpr ImU32 kInk = IM_COL32(20, 24, 36, 255);

inline void stroke(const Line& line, ImU32 colour, float width) {
  pen().AddPolyline(line.data(), count(line), colour, 0, width);
}

void drawPole(const Gui& gui, ImVec2 at, ShownPole::Kind kind, float size = 1);

/// Each kind of condition has a pattern of its own.
void strokeSide(const Gui& gui, const Line& line, ConditionKind kind, ImU32 colour);

class CanvasPainter final : public Painter {
 public:
  /// `opacity` is that of the sides.
  explicit CanvasPainter(const Canvas& canvas, float opacity = 1)
      : canvas_(canvas), gui_(canvas.gui), opacity_(opacity) {}

  void side(const std::vector<Complex>& line, ConditionKind kind, Highlight highlight) override;
  void halo(const std::vector<Complex>& pixels) override;
  void path(const std::vector<Complex>& pixels) override;
  void knob(Complex at, double radius, Highlight highlight) override;
  void grip(Complex at, bool hovered) override;
  void dot(Complex at) override;
  void arrow(Complex at, Complex direction) override;
  void sign(Complex at, bool positive) override;
  void force(Complex at, Complex vector) override;
  void badge(Complex at, Complex direction, const std::string& text) override;
  void tag(Complex at, const std::string& text) override { tag(canvas_.toWindow(at), text, gui_.theme().text); }
  void tag(ImVec2 at, const std::string& text, ImU32 colour) const;

 private:
  const Canvas& canvas_;
  const Gui& gui_;
  float opacity_;
};

}  // namespace lightning::page
