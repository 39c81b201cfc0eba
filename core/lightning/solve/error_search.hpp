// How far a fit is from its boundary conditions. Both functions set the residual of every region.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// The mismatch at the fitted points: the paper's step 2f. It can be far below the true error.
void measureOnSamples(Fit& fit);

/// The paper's step 3, made thorough: the mismatch on the check mesh, with its peaks climbed and with an allowance for
/// rounding.
void searchError(Fit& fit);

}  // namespace lightning
