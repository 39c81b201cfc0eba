// The operators and functions that formulas may use: the value, derivative and smoothness of each.
#pragma once

#include <string>
#include <vector>

#include "lightning/numbers.hpp"

namespace lightning {

/// A value with its derivative.
struct Dual {
  Complex value;
  Complex slope;
};

/// The values a subexpression takes along a stretch lie within these distances of the centre, part by part.
/// A distance no larger than rounding noise counts as zero.
struct Range {
  Complex centre;
  double real = 0;
  double imag = 0;

  double radius() const { return real + imag; }
};

/// Operations of one argument ignore `b`.
struct Operation {
  const char* name;
  int arity;
  Complex (*value)(Complex a, Complex b);
  Complex (*slope)(Dual a, Dual b, Complex value);
  bool (*isSmooth)(Range a, Range b);  ///< null for products and for linear operations, which always are
};

/// Null if there is none of that name. Operators go by their symbols, and "-x" by "negate".
const Operation* findOperation(const std::string& name);

std::vector<std::string> functionNames();

}  // namespace lightning
