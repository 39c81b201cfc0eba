// What the conditions say before any solve: how large the solution is, and how singular at each corner.
#pragma once

#include "lightning/equations/second_order/conditions.hpp"

namespace lightning {

/// Sets the space's scales, singularities and jumps, given its known part and its oscillation. /// Returns whether the
/// conditions fix u only up to a constant. Throws an InputError for data that is too large, or is complex where it must
/// be real.
bool analyseConditions(FunctionSpace& space);

}  // namespace lightning
