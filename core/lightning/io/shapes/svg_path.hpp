// SVG path data and transforms.
#pragma once

#include "lightning/io/shapes/shape.hpp"

namespace lightning {

/// Takes (x, y) to x * across + y * down + shift.
struct Affine {
  Complex across = 1;
  Complex down = kI;
  Complex shift = 0;

  Complex direction(Complex z) const { return z.real() * across + z.imag() * down; }
  Complex operator()(Complex z) const { return direction(z) + shift; }

  /// `inner` first, then this.
  Affine after(const Affine& inner) const {
    return {direction(inner.across), direction(inner.down), (*this)(inner.shift)};
  }
};

Affine readTransform(const std::string& text);

/// Each subpath is a ring, closed by a line if it is open. Circular arcs become bulges; elliptical arcs and Beziers
/// become formulas, so nothing is approximated.
std::vector<Ring> readPath(const std::string& data, const Affine& transform);

}  // namespace lightning
