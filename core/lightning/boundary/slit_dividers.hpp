// Dividers that put the two faces of a slit into different regions, for functions that cannot jump across it.
#pragma once

#include "lightning/geometry/partition.hpp"

namespace lightning {

/// An arc from end to end of each slit that is neither straight nor circular. For functions with no branch cuts
/// there is one for every slit, unless they have screens and each slit is a single segment that stands clear.
std::vector<Divider> dividersRoundSlits(const Problem& problem, const Outline& whole);

}  // namespace lightning
