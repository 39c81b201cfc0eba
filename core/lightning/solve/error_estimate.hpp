// The error of a fit where no theorem bounds it. The error solves the problem with the residual as its data. So data of
// the residual's local size, with random signs, is fitted by the same factorisation, and the size of the response is
// measured: a statistical estimate of the condition.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// The largest error of u, given searched residuals. Keeps the responses in the fit.
double estimateError(Fit& fit, const Refit& refit);

/// The error of u near a point. Only under the weighted norm does it differ from place to place.
Uncertainty errorNear(const Fit& fit, LocalPoint point);

}  // namespace lightning
