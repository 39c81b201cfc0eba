// Gauss-Legendre quadrature along the boundary.
#pragma once

#include "lightning/boundary/boundary_data.hpp"

namespace lightning {

struct QuadratureNode {
  BoundaryPoint position;
  double weight;  ///< arc length, in the solver's units
};

/// Integrates along a half-edge anything that is smooth between the given values of u.
std::vector<QuadratureNode> quadrature(const Boundary& boundary, int half, const std::vector<double>& knots);

/// Integrates the data, or anything as smooth, along a half-edge, to rounding.
std::vector<QuadratureNode> quadratureOfData(const Boundary& boundary, const BoundaryData& data, int half);

}  // namespace lightning
