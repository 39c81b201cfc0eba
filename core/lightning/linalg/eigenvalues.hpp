// Eigenvalues of small dense matrices, and the lowest of a large sparse pair.
#pragma once

#include "lightning/linalg/matrix.hpp"

namespace lightning {

/// Ascending, with a vector in each column.
struct Eigenpairs {
  std::vector<double> values;
  Matrix vectors;
};

/// Of the symmetric parts: a x = value b x, for a positive definite b. Each x has x' b x = 1.
Eigenpairs symmetricEigenpairs(const Matrix& a, const Matrix& b);

/// Ascending; NaN if they cannot be found.
std::vector<double> realPartsOfEigenvalues(const Matrix& a);

/// An entry of two symmetric matrices. Entries at one place add up.
struct PencilEntry {
  int row;
  int column;
  double stiffness;
  double mass;
};

/// Of stiffness x = value mass x: the lowest `wanted`, and all that follow up to `reach` times the last of those, and
/// one more. `below` is under them all. Their number is confirmed by Sylvester's law of inertia; otherwise there are
/// none.
Eigenpairs lowestEigenpairs(int size, const std::vector<PencilEntry>& entries, int wanted, double reach, double below);

}  // namespace lightning
