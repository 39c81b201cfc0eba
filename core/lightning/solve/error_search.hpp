// How far a fit is from its boundary conditions. Both functions set the residual of every region.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// The mismatch at the fitted points: the paper's step 2f. It can be far below the true error.
void measureOnSamples(Fit& fit);

/// The paper's step 3, made thorough: the mismatch on the check mesh, with its peaks climbed and with an allowance for
/// rounding.
void searchError(Fit& fit);

/// How much rounding can change a value of the solution.
double roundingOfValues(const Fit& fit);

/// A slowly varying curve that lies above the moduli of values given at sorted points of the boundary.
std::vector<double> envelopeOf(const Boundary& boundary, const std::vector<BoundaryPoint>& positions,
                               std::vector<double> values);

/// The index of the first of the sorted points that is at or beyond a point, on its half-edge.
int indexNear(const std::vector<BoundaryPoint>& positions, BoundaryPoint position);

}  // namespace lightning
