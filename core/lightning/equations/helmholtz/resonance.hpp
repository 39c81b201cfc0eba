// Near an eigenvalue of the domain, a wave can be wrong inside however small its residual on the boundary.
#pragma once

#include "lightning/boundary/domain.hpp"

namespace lightning {

/// A warning if the wavenumber is near a resonance of a bounded domain, and otherwise empty.
std::string checkResonance(const Domain& domain);

}  // namespace lightning
