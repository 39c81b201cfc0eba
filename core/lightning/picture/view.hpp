// A window on the plane, and curves as seen through it.
#pragma once

#include <vector>

#include "lightning/geometry/curve.hpp"
#include "lightning/geometry/local_point.hpp"

namespace lightning {

/// Pixel coordinates run right and down from the top left. The centre is held as anchor + offset, so that a view
/// anchored at a corner can be far smaller than the spacing of doubles there.
struct View {
  LocalPoint centre{0};
  double pixel = 1;  ///< the length of a pixel
  double width = 1;
  double height = 1;

  Complex toPixel(LocalPoint z) const {
    return std::conj((z.from(centre.anchor) - centre.offset) / pixel) + Complex(width, height) / 2.0;
  }
  LocalPoint toPoint(Complex p) const {
    return {centre.anchor, centre.offset + std::conj(p - Complex(width, height) / 2.0) * pixel};
  }
  bool shows(Complex p, double margin = 0) const {
    return p.real() >= -margin && p.imag() >= -margin && p.real() <= width + margin && p.imag() <= height + margin;
  }
  View scaled(double scale) const {
    return {{centre.anchor * scale, centre.offset * scale}, pixel * scale, width, height};
  }
};

/// A polyline in pixels, within a tenth of a pixel of the curve wherever that is in view. Parts far out of view are
/// drawn in to a box round it, in a way that keeps what a closed loop encloses in view.
std::vector<Complex> traceCurve(const Curve& curve, double t0, double t1, Complex from, Complex to, const View& view);

}  // namespace lightning
