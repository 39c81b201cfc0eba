// Checks that an outline bounds one connected domain.
#pragma once

#include "lightning/geometry/outline.hpp"

namespace lightning {

/// Throws an InputError that names the sides at fault and the place.
void validate(const Problem& problem, const Outline& outline);

/// The same, only for edges that cross, or touch other than at a shared end.
void checkCrossings(const Problem& problem, const Outline& outline);

/// Holes and slits may cross the edge of a material, and dividers anything.
bool mayCross(const Problem& problem, Place a, Place b);

}  // namespace lightning
