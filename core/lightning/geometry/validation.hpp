// Checks that an outline bounds one connected domain.
#pragma once

#include "lightning/geometry/outline.hpp"

namespace lightning {

/// Throws an InputError that names the sides at fault and the place.
void validate(const Problem& problem, const Outline& outline);

}  // namespace lightning
