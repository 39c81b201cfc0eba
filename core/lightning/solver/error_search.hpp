// How far a fit is from its boundary conditions. Both functions set the residual of every patch.
#pragma once

#include "lightning/solver/fit.hpp"

namespace lightning {

/// The mismatch at the fitted points: the paper's step 2f. It can be far below the true error.
void measureOnSamples(const Domain& domain, Fit& fit);

/// The paper's step 3, made thorough: the mismatch on the check mesh, with its peaks climbed and with an allowance for
/// rounding. For a Dirichlet problem the maximum principle makes this a bound on the error everywhere.
void searchError(const Domain& domain, Fit& fit);

}  // namespace lightning
