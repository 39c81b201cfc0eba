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
  void include(Complex z) {
    low = {std::min(low.real(), z.real()), std::min(low.imag(), z.imag())};
    high = {std::max(high.real(), z.real()), std::max(high.imag(), z.imag())};
  }
};

}  // namespace lightning
