// Kutta's condition, and the lift that follows from it.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// The edge of the whole domain that arrives at a trailing edge. Throws an InputError if the vertex is none.
int findTrailingEdge(const Domain& domain, Place vertex);

/// The coefficient of the term whose gradient is infinite there must vanish.
Constraint kuttaCondition(const Fit& fit, Place vertex);

/// Clockwise, round all bodies in an unbounded stream; and twice that over the speed and their joint chord.
std::optional<Reading> readCirculation(const Fit& fit);
std::optional<Reading> readLiftCoefficient(const Fit& fit);

}  // namespace lightning
