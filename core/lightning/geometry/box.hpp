// A rectangle with its sides along the axes.
#pragma once

#include <algorithm>

#include "lightning/numbers.hpp"

namespace lightning {

/// Empty at first.
struct Box {
  Complex low{kInfinity, kInfinity};
  Complex high{-kInfinity, -kInfinity};

  Complex centre() const { return (low + high) / 2.0; }
  double size() const { return std::max((high - low).real(), (high - low).imag()); }
  Complex clamp(Complex z) const {
    return {std::max(low.real(), std::min(z.real(), high.real())),
            std::max(low.imag(), std::min(z.imag(), high.imag()))};
  }
  /// Point k of a sequence that spreads evenly over the box and respects no symmetry.
  Complex scattered(int k) const {
    return low + Complex((high - low).real() * std::fmod(k * 0.7548776662, 1),
                         (high - low).imag() * std::fmod(k * 0.5698402910, 1));
  }

  bool meets(const Box& other, double gap = 0) const {
    return low.real() <= other.high.real() + gap && other.low.real() <= high.real() + gap &&
           low.imag() <= other.high.imag() + gap && other.low.imag() <= high.imag() + gap;
  }

  Box with(const Box& other) const {
    return {{std::min(low.real(), other.low.real()), std::min(low.imag(), other.low.imag())},
            {std::max(high.real(), other.high.real()), std::max(high.imag(), other.high.imag())}};
  }
  Box widened(double margin) const { return {low - Complex(margin, margin), high + Complex(margin, margin)}; }
  static Box at(Complex z) { return {z, z}; }
  void include(Complex z) {
    low = {std::min(low.real(), z.real()), std::min(low.imag(), z.imag())};
    high = {std::max(high.real(), z.real()), std::max(high.imag(), z.imag())};
  }
};

}  // namespace lightning
