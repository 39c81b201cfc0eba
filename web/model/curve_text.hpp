// Edits to the formula of a curved side. Text that does not parse is returned as it is.
#pragma once

#include <string>

#include "lightning/numbers.hpp"

namespace lightning::page {

/// The curve turned, scaled and shifted to run between two points, as a + b*(curve). Doing it again replaces a and b.
std::string fitCurve(const std::string& curve, Complex from, Complex to);

/// The part of the curve between two values of t.
std::string restrictCurve(const std::string& curve, double from, double to);

}  // namespace lightning::page
