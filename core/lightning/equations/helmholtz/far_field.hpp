// How much of a wave goes off in each direction.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// The limit of r |u - plane wave|^2, at angles from -pi to pi. Empty for a bounded domain.
std::vector<ProfilePoint> readFarField(const Fit& fit, int points);

}  // namespace lightning
