// The constant in u, where the conditions leave it free or hardly feel it.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// With Neumann data alone, makes the mean of u over the boundary zero, or makes what obstacles add vanish at infinity.
/// With weak Robin sides, makes the total flux balance, which least squares does only to within the residual.
void fixConstant(Fit& fit);

/// Throws an InputError if no side fixes u, and the fluxes that the problem gives do not add up.
void checkFluxBalance(const Equation& equation);

/// Far away in an unbounded domain, the fitted part of u tends to level + growth log r, with r in the user's units.
struct FarField {
  double level;
  double growth;
};
FarField farFieldOf(const Fit& fit, const std::vector<double>& coefficients);

}  // namespace lightning
