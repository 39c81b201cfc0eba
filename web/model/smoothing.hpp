// Smooth loops: from a polygon with many vertices, and from a stroke of the pointer.
#pragma once

#include "model/document.hpp"

namespace lightning::page {

/// Makes a loop a spline that keeps its real corners, or a polygon again.
void setSmooth(LoopDraft& draft, bool smooth);
void setSharp(LoopDraft& draft, int vertex, bool sharp);
/// Whether it looks like a curve that was cut into short straight sides.
bool looksSampled(const LoopDraft& draft);

struct Knot {
  Complex at;
  bool sharp;
};

/// A few points that stand for a stroke, in its pixels. Nearly straight runs between corners become straight.
std::vector<Knot> knotsOfStroke(const std::vector<Complex>& pixels, bool closed);

}  // namespace lightning::page
