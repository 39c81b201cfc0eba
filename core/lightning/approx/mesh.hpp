// Where on the boundary a basis is fitted, and where the fit is then judged.
#pragma once

#include "lightning/approx/function_space.hpp"

namespace lightning {

/// Both lists are sorted, and the second contains the first.
struct Mesh {
  std::vector<BoundaryPoint> samples;
  std::vector<BoundaryPoint> checks;
};

/// Samples follow the basis's density of unknowns, with `rowsPerUnknown` for each. The checks are at least twice as
/// dense, and resolve every singularity of the basis and every feature of the data, whatever the samples do.
/// `finest` is the smallest length in the basis at each corner.
Mesh makeMesh(const FunctionSpace& space, const Basis& basis, const std::vector<double>& finest, double rowsPerUnknown);

/// Halfway between two values of u: on a logarithmic scale where they are far apart, as near a corner.
double halfway(double low, double high);

}  // namespace lightning
