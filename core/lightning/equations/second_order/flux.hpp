// The flux through a part of the boundary, with its error.
#pragma once

#include <functional>

#include "lightning/boundary/quadrature.hpp"
#include "lightning/solve/fit.hpp"

namespace lightning {

/// Values of u between which the fit is smooth along a half-edge. They start at the same tiny distance from the corner
/// on every half-edge, so that the infinite fluxes beside a jump cancel.
std::vector<double> knotsOfFit(const Fit& fit, int region, int half);

/// Points along a half-edge whose functionals sum to the integral of du/dn.
Points normalDerivatives(const Boundary& boundary, int half, const std::vector<double>& knots);

/// The integral of conductivity times the fit's du/dn along one half-edge.
using HalfEdgeFlux = std::function<double(RegionHalf)>;

/// `ofU` is the error of u everywhere. Infinite where the data jumps at an end, and nothing if it is so in both senses.
std::optional<Reading> readFlux(const Fit& fit, BoundaryPart part, Uncertainty ofU, const HalfEdgeFlux& fitted);

}  // namespace lightning
