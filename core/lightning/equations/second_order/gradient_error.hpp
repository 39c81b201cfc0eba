// The error of the gradient, from the error of u.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// A harmonic function no larger than 1 on a disk of radius 1 has at most this gradient at its centre.
inline constexpr double kGradientBound = 4 / kPi;

/// `ofU` is the error of u near the point. Inside, the result is of the same kind. Nearer to the boundary than the
/// spacing of the samples it is an estimate.
Uncertainty gradientError(const Fit& fit, LocalPoint point, Uncertainty ofU);

}  // namespace lightning
