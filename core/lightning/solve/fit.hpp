// One step's bases, their fitted coefficients, and how well they meet the boundary conditions.
#pragma once

#include "lightning/approx/discretisation.hpp"
#include "lightning/linalg/least_squares.hpp"
#include "lightning/solve/equation.hpp"

namespace lightning {

struct RegionFit {
  Discretisation discretisation;
  std::vector<double> coefficients = {};
  Residual residual = {};

  /// Without the known part or the constant.
  Values evaluate(const Points& points) const { return discretisation.basis.evaluate(points, coefficients); }
};

struct Fit {
  std::shared_ptr<const Equation> equation;
  std::vector<RegionFit> regions = {};
  double constant = 0;  ///< added to the solution, where the conditions leave that free
  Uncertainty error = {};
  Conditioning conditioning = {};
  int rows = 0;

  int unknowns() const;
  int worstRegion() const;
  const Residual& residual() const { return regions[worstRegion()].residual; }

  /// The conditions at all sample points. Also adapts each basis to them.
  Rows prepare();

  /// Step 2d. The system refers to the fit and to the conditions.
  LinearSystem assemble(const Rows& conditions) const;

  void setCoefficients(const std::vector<double>& x);

  /// The solution under the points' functionals, whether or not they are in the domain.
  Values evaluate(int region, const Points& points) const;
  Values evaluate(const Points& points) const;
};

/// The error of u near a point, and anywhere. They differ from the fit's own only under the weighted norm.
inline Uncertainty errorEverywhere(const Fit& fit) {
  return fit.equation->problem().errorNorm == ErrorNorm::Weighted ? Uncertainty{std::cbrt(fit.error.error)} : fit.error;
}
inline Uncertainty errorNear(const Fit& fit, LocalPoint /*point*/) { return errorEverywhere(fit); }

}  // namespace lightning
