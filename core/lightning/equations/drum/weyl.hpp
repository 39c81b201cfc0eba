// Weyl's law: about how many eigenvalues lie below k^2, from the area, the perimeter and the corners.
#pragma once

#include "lightning/boundary/boundary.hpp"

namespace lightning {

inline bool isFixed(const Boundary& boundary, int edge) {
  return boundary.problem().side(boundary.outline().edges()[edge].place).condition.kind == ConditionKind::Dirichlet;
}

/// In the solver's units.
struct WeylsLaw {
  explicit WeylsLaw(const Boundary& boundary);

  double countBelow(double k) const { return (area * k + freeLength - fixedLength) * k / (4 * kPi) + constant; }
  /// Without the constant, which means nothing for the lowest modes.
  double wavenumberOf(int mode) const;

  double area = 0;
  double fixedLength = 0;
  double freeLength = 0;
  double constant = 0;
};

}  // namespace lightning
