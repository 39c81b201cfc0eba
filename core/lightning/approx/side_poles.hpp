// Poles behind the sides, for whatever the corners' strings and the series cannot reach.
#pragma once

#include "lightning/approx/exterior.hpp"

namespace lightning {

/// A row of poles at depth d and spacing h damps singularities that deep by exp(-2 pi d / h). So a cell of the given
/// strength takes strength * width / (2 pi d) poles.
double polesInCell(const Cell& cell, double strength);

/// `strengths` has one entry for each cell of the exterior.
void addSidePoles(const FunctionSpace& space, const Exterior& exterior, const std::vector<double>& strengths,
                  Discretisation& discretisation);

}  // namespace lightning
