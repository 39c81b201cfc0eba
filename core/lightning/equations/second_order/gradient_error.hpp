// The error of the gradient, from the error of u.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// Of the real part, for functions that are not analytic: each component is a derivative of its own.
inline Values gradientByParts(const Fit& fit, const std::vector<LocalPoint>& points) {
  const double scale = fit.equation->domain().scale();
  Values values = fit.evaluate(pointsUnder(points, {0, scale}));
  const Values upward = fit.evaluate(pointsUnder(points, {0, kI * scale}));
  for (int i = 0; i < count(values.packs); ++i) values.packs[i].im = upward.packs[i].re;
  return values;
}

/// A harmonic function no larger than 1 on a disk of radius 1 has at most this gradient at its centre.
inline constexpr double kGradientBound = 4 / kPi;

/// `ofU` is the error of u near the point. Inside, the result is of the same kind. Nearer to the boundary than the
/// spacing of the samples it is an estimate.
Uncertainty gradientError(const Fit& fit, LocalPoint point, Uncertainty ofU);

}  // namespace lightning
