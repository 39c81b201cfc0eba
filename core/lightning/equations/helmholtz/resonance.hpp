// Near an eigenvalue of the domain, a wave is far more sensitive to its data than usual.
#pragma once

#include "lightning/boundary/domain.hpp"

namespace lightning {

/// For a bounded domain, whether or not the problem's own data excites the mode. It takes a second, loose solve.
bool isNearResonance(const Domain& domain);

}  // namespace lightning
