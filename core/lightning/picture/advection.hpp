// Carries particles along with a flow.
#pragma once

#include "lightning/solve/solution.hpp"

namespace lightning {

/// Where each point is after a time, which may be negative, if u is the stream function. NaN once it has left the
/// domain. It is for display: the steps are as long as a picture allows, and no error is found.
std::vector<Complex> advect(const Solution& solution, std::vector<Complex> points, double time);

}  // namespace lightning
