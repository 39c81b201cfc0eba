// The constant in u, where the conditions leave it free or hardly feel it.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// With Neumann data alone, makes the mean of u over the boundary zero, or makes what obstacles add vanish at infinity.
/// With weak Robin sides, makes the total flux balance, which least squares does only to within the residual.
void fixConstant(Fit& fit);

}  // namespace lightning
