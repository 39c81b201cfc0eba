// Dividers that put the two faces of a slit into different regions, for functions that cannot jump across it.
#pragma once

#include "lightning/geometry/partition.hpp"

namespace lightning {

/// An arc from end to end of each slit that is neither straight nor circular. With `all` there is one for every slit,
/// unless each is a single segment that stands clear of everything else.
std::vector<Divider> dividersRoundSlits(const Problem& problem, const Outline& whole, bool all);

}  // namespace lightning
