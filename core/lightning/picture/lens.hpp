// A log-polar window on one corner: angles are as they are, and each ring inward is ten times nearer to the corner.
#pragma once

#include "lightning/picture/view.hpp"

namespace lightning {

/// Pixel coordinates run right and down from the top left.
struct Lens {
  Complex corner = 0;
  double innermost = 1;  ///< the distance that the apex stands for, with everything nearer
  Complex apex = 0;      ///< in pixels
  double decade = 1;     ///< pixels
  double width = 1;
  double height = 1;

  double radiusOf(double distance) const { return decade * std::log10(std::max(distance / innermost, 1.0)); }

  Complex toPixel(LocalPoint z) const {
    const Complex offset = z.from(corner);
    const double distance = std::abs(offset);
    return distance > innermost ? apex + std::conj(offset) / distance * radiusOf(distance) : apex;
  }

  LocalPoint toPoint(Complex pixel) const {
    const Complex from = std::conj(pixel - apex);
    const double radius = length(from);
    return {corner, (radius > 0 ? from / radius : 1) * innermost * std::pow(10.0, std::min(radius / decade, 60.0))};
  }

  bool operator==(const Lens&) const = default;
};

/// A curve as a polyline in the pixels of a lens.
std::vector<Complex> traceCurve(const Curve& curve, const Lens& lens);

}  // namespace lightning
