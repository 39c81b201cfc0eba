// The lines and circles along which a source jumps or has a kink.
#pragma once

#include "lightning/geometry/partition.hpp"

namespace lightning {

/// For the sources of the problem and of its inclusions. Lines run on beyond the frame. Other curves are not found.
std::vector<Divider> dividersOfSources(const Problem& problem, const Frame& frame);

}  // namespace lightning
