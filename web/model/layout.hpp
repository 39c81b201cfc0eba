// The work as it lies on the canvas. Positions are in CSS pixels of the canvas.
#pragma once

#include "lightning/picture/view.hpp"
#include "model/scene.hpp"

namespace lightning::page {

/// A point of a side, and its distance in pixels from some other.
struct SidePoint {
  Place side;
  double t;
  double distance;
};

struct Layout {
  const Work& work;
  const View& view;
  bool grid;
  bool nudging = false;  ///< by a key, whose small steps could never leave what they snapped to

  const Document& document() const { return work.document; }
  Complex toPixel(Complex z) const { return view.toPixel({z}); }
  Complex toPoint(Complex pixel) const { return view.toPoint(pixel).rounded(); }
  Complex middle() const { return Complex(view.width, view.height) / 2.0; }

  /// The point under a pixel, on the grid if that is on and otherwise at a round number.
  Complex snap(Complex pixel) const;
  double gridStep() const;
  /// The distance within which things snap together.
  double snapReach() const { return nudging ? 0 : 8 * view.pixel; }

  SidePoint nearestSide(Complex pixel) const;
};

}  // namespace lightning::page
