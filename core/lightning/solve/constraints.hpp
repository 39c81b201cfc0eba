// Meets an equation's constraints exactly, by superposition.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

bool hasHeldColumns(const Fit& fit);

/// Sets the coefficients of a fit that was solved without its held columns. Afterwards the resolver's answers also meet
/// the constraints, with targets of zero.
void imposeConstraints(Fit& fit, const Rows& conditions, Resolver& resolver);

}  // namespace lightning
