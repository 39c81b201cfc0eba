#include "ui/canvas_painter.hpp"

#include <algorithm>

namespace lightning::page {
namespace {

/// Calls mark(point, direction) at even spacing along a line.
template <class Mark>
void along(const Line& line, float spacing, Mark mark) {
  float next = spacing / 2;
  for (int k = 1; k < count(line); ++k) {
    const float span = std::sqrt(ImLengthSqr(line[k] - line[k - 1]));
    while (next < span) {
      mark(ImLerp(line[k - 1], line[k], next / span), (line[k] - line[k - 1]) / span);
      next += spacing;
    }
    next -= span;
  }
}

}  // namespace

void drawPole(const Gui& gui, ImVec2 at, ShownPole::Kind kind, float size) {
  const Theme& theme = gui.theme();
  size *= gui.scale();
  if (kind == ShownPole::Kind::Corner) pen().AddCircleFilled(at, 3 * size, theme.pole, size < 0.6F ? 5 : 12);
  if (kind == ShownPole::Kind::Root) pen().AddNgonFilled(at, 4 * size, theme.rootPole, 4);
  if (kind == ShownPole::Kind::Side) pen().AddCircle(at, 2.8F * size, theme.sidePole, 12, 1.4F * size);
}

void strokeSide(const Gui& gui, const Line& line, ConditionKind kind, ImU32 colour) {
  const float unit = gui.scale();
  if (kind == ConditionKind::Dirichlet || kind == ConditionKind::Velocity) stroke(line, colour, 2 * unit);
  if (kind == ConditionKind::Belt) stroke(line, colour, 11 * unit);
  if (kind == ConditionKind::Inflow) stroke(line, colour, unit);
  if (kind == ConditionKind::Belt || kind == ConditionKind::Inflow) {
    const bool belt = kind == ConditionKind::Belt;
    along(line, 16 * unit, [&](ImVec2 at, ImVec2 way) {
      const ImVec2 ahead = (belt ? way : ImVec2(way.y, -way.x)) * 3.2F * unit;
      const ImVec2 across(-ahead.y, ahead.x);
      const ImVec2 tip = belt ? at + ahead / 2 : at - ahead;
      stroke({tip - ahead + across, tip, tip - ahead - across}, belt ? gui.theme().canvas : colour, 1.8F * unit);
    });
  }
  if (kind == ConditionKind::Floating) {
    stroke(line, colour, 5 * unit);
    stroke(line, gui.theme().canvas, 2 * unit);
  }
  if (kind == ConditionKind::Neumann || kind == ConditionKind::Slip) {
    stroke(line, colour, unit);
    // Hatching at full size would make a small hole look like a star.
    ImRect box(FLT_MAX, FLT_MAX, -FLT_MAX, -FLT_MAX);
    for (const ImVec2 at : line) box.Add(at);
    const bool small = count(line) > 2 && std::max(box.GetWidth(), box.GetHeight()) < 48 * unit;
    along(line, (small ? 5.0F : 8.0F) * unit, [&](ImVec2 at, ImVec2 way) {
      const ImVec2 slash = ImVec2(way.x - way.y, way.y + way.x) * (small ? 1.2F : 3.5F) * unit;
      stroke({at - slash, at + slash}, colour, 1.2F * unit);
    });
  }
  if (kind == ConditionKind::Robin) {
    along(line, 13 * unit, [&](ImVec2 at, ImVec2 way) {
      stroke({at - way * 4 * unit, at + way * 4 * unit}, colour, 3.5F * unit);
    });
  }
  if (kind == ConditionKind::Interface || kind == ConditionKind::Pressure)
    along(line, 6 * unit, [&](ImVec2 at, ImVec2 /*way*/) { pen().AddCircleFilled(at, 1.7F * unit, colour, 8); });
}

void CanvasPainter::side(const std::vector<Complex>& pixels, ConditionKind kind, Highlight highlight) {
  Line line;
  for (const Complex pixel : pixels) {
    if (line.empty() || ImLengthSqr(canvas_.toWindow(pixel) - line.back()) > 0.01F)
      line.push_back(canvas_.toWindow(pixel));
  }
  const Theme& theme = gui_.theme();
  const bool faulty = highlight == Highlight::Faulty;
  if (highlight != Highlight::None) {
    stroke(line, faded(faulty ? theme.danger : theme.accent, highlight == Highlight::Hovered ? 0.3F : 0.55F),
           gui_.px(9));
  }
  strokeSide(gui_, line, kind, faded(faulty ? theme.danger : theme.text, opacity_));
}

void CanvasPainter::halo(const std::vector<Complex>& pixels) {
  for (const Complex pixel : pixels) pen().PathLineToMergeDuplicate(canvas_.toWindow(pixel));
  pen().PathStroke(faded(gui_.theme().canvas, 0.55F * opacity_), 0, gui_.px(5));
}

void CanvasPainter::path(const std::vector<Complex>& pixels) {
  Line line;
  for (const Complex pixel : pixels) line.push_back(canvas_.toWindow(pixel));
  stroke(line, faded(kInk, 0.7F), gui_.px(4));
  stroke(line, kWhite, gui_.px(2));
}

void CanvasPainter::knob(Complex pixel, double size, Highlight highlight) {
  const ImVec2 at = canvas_.toWindow(pixel);
  if (!canvas_.isNear(at)) return;
  const bool lit = highlight != Highlight::None;
  const float radius = static_cast<float>(size) * gui_.scale() * (lit ? 1.3F : 1);
  if (lit) pen().AddCircleFilled(at, radius + gui_.px(6), faded(gui_.theme().accent, 0.3F));
  pen().AddCircleFilled(at, radius + 1.6F * gui_.scale(), kInk);
  pen().AddCircleFilled(at, radius, highlight == Highlight::Selected ? gui_.theme().accent : kWhite);
}

void CanvasPainter::grip(Complex pixel, bool hovered) {
  const ImVec2 at = canvas_.toWindow(pixel);
  const ImVec2 half = ImVec2(1, 1) * gui_.px(hovered ? 6 : 5);
  if (!canvas_.isNear(at)) return;
  pen().AddRectFilled(at - half, at + half, kWhite, gui_.px(2));
  pen().AddRect(at - half, at + half, gui_.theme().accent, gui_.px(2), 0, gui_.px(2));
}

void CanvasPainter::dot(Complex pixel) {
  if (const ImVec2 at = canvas_.toWindow(pixel); canvas_.isNear(at)) pen().AddCircleFilled(at, gui_.px(3), kInk);
}

void CanvasPainter::arrow(Complex pixel, Complex direction) {
  const ImVec2 at = canvas_.toWindow(pixel);
  const auto way = [&](double turn) { return toVector(direction * std::polar(1.0, turn)) * gui_.px(8); };
  stroke({at - way(0), at + way(0)}, kInk, gui_.px(2));
  stroke({at + way(0) + way(2.4), at + way(0), at + way(0) + way(-2.4)}, kInk, gui_.px(2));
}

void CanvasPainter::sign(Complex pixel, bool positive) {
  const ImVec2 at = canvas_.toWindow(pixel);
  const float arm = gui_.px(6);
  stroke({at - ImVec2(arm, 0), at + ImVec2(arm, 0)}, kInk, gui_.px(2));
  if (positive) stroke({at - ImVec2(0, arm), at + ImVec2(0, arm)}, kInk, gui_.px(2));
}

void CanvasPainter::force(Complex pixel, Complex vector) {
  const ImVec2 at = canvas_.toWindow(pixel);
  if (!canvas_.isNear(at)) return;
  const ImVec2 neck = at + toVector(vector - 4.0 * unit(vector)) * gui_.scale();
  const auto way = [&](Complex turned) { return neck + toVector(unit(vector) * turned) * gui_.scale(); };
  constexpr ImU32 kAmber = IM_COL32(255, 196, 40, 255);
  stroke({at, neck}, kInk, gui_.px(7));
  pen().AddTriangle(way(13), way(7.0 * kI), way(-7.0 * kI), kInk, gui_.px(3));
  pen().AddTriangleFilled(way(13), way(7.0 * kI), way(-7.0 * kI), kAmber);
  stroke({at, way(1)}, kAmber, gui_.px(4));
}

void CanvasPainter::badge(Complex pixel, Complex direction, const std::string& text) {
  const ImVec2 centre = canvas_.toWindow(pixel) + toVector(direction) * gui_.px(22);
  if (!canvas_.isNear(centre)) return;
  const ImVec2 half(std::max(gui_.measure(text, Face::Tiny).x / 2 + gui_.px(4), gui_.px(8)), gui_.px(8));
  pen().AddRectFilled(centre - half, centre + half, faded(kInk, 0.55F), gui_.px(8));
  gui_.text(centre, text, kWhite, Face::Tiny, {0.5F, 0.5F});
}

void CanvasPainter::tag(ImVec2 at, const std::string& text, ImU32 colour) const {
  if (text.empty() || !canvas_.isNear(at)) return;
  const ImRect& box = canvas_.box;
  const ImVec2 size = gui_.measure(text, Face::Small) + ImVec2(gui_.px(12), gui_.px(7));
  ImVec2 corner = at + ImVec2(gui_.px(11), -size.y - gui_.px(4));
  if (corner.x + size.x > box.Max.x) corner.x = std::max(at.x - gui_.px(11) - size.x, box.Min.x + gui_.px(2));
  corner = ImFloor({corner.x, std::max(corner.y, box.Min.y + gui_.px(2))});
  pen().AddRectFilled(corner, corner + size, faded(gui_.theme().panel, 0.94F), gui_.px(5));
  pen().AddRect(corner, corner + size, gui_.theme().border, gui_.px(5));
  gui_.text(corner + size / 2, text, colour, Face::Small, {0.5F, 0.5F});
}

}  // namespace lightning::page
