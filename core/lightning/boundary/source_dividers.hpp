// The curves along which a source jumps or has a kink.
#pragma once

#include "lightning/geometry/partition.hpp"

namespace lightning {

/// For the sources of the problem and of its inclusions. They may run on beyond the frame.
std::vector<Divider> dividersOfSources(const Problem& problem, const Frame& frame);

}  // namespace lightning
