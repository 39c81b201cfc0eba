// A solution as straight-line code, in the syntax that Python and MATLAB share.
#pragma once

#include <string>
#include <vector>

#include "lightning/input_error.hpp"

namespace lightning {

/// The statements take a complex z and add to f. They call only sqrt, log, exp, abs, real, imag, besselj and besselh.
class Script {
 public:
  static std::string number(Complex z) {
    if (z.imag() == 0) return z.real() < 0 ? "(" + formatNumber(z.real(), 17) + ")" : formatNumber(z.real(), 17);
    return "(" + formatNumber(z.real(), 17) + (z.imag() < 0 ? "-" : "+") + formatNumber(std::abs(z.imag()), 17) + "j)";
  }

  /// z - origin, kept off zero so that nothing divides by it at a corner.
  static std::string from(Complex origin) { return "(z - " + number(origin) + " + 1e-100)"; }

  void assign(const std::string& name, const std::string& value) { statements_.push_back(name + " = " + value); }

  /// `factor` starts with * or /.
  void add(Complex coefficient, const std::string& factor) { assign("f", "f + " + number(coefficient) + " " + factor); }

  const std::vector<std::string>& statements() const { return statements_; }

 private:
  std::vector<std::string> statements_;
};

}  // namespace lightning
