// A bound on the error with Neumann and Robin sides and floating conductors. docs/method.md gives the argument.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// Nothing where no barrier exists: with several regions, Kutta's condition, a negative alpha, or Neumann data alone.
/// Infinite if the basis is too coarse to hold one.
std::optional<double> barrierBound(const Fit& fit, const Refit& refit);

}  // namespace lightning
