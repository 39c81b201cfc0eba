// Solvers for the overdetermined system A x = b.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "lightning/geometry/box.hpp"
#include "lightning/linalg/matrix.hpp"

namespace lightning {

/// A system whose rows are made on demand.
struct LinearSystem {
  int rows = 0;
  int unknowns = 0;

  /// The listed rows of [A b].
  std::function<Matrix(const std::vector<int>&)> block;

  /// Where in the plane each row and unknown belongs, for solveHierarchical. An unknown that matters everywhere has
  /// no place.
  std::vector<Complex> rowPlaces = {};
  std::vector<std::optional<Complex>> unknownPlaces = {};
  /// For solveNested, or else empty: the listed rows and columns of [A b], and for each unknown that has a place, the
  /// box outside which its function is harmonic.
  std::function<Matrix(const std::vector<int>&, const std::vector<int>&)> part = {};
  std::vector<Box> unknownExtents = {};
};

/// The consecutive integers from `first`.
std::vector<int> indexRange(int first, int size);

/// Solves the same system for another b, at little cost. Each solver below sets one if it is given somewhere to put it,
/// and otherwise saves the memory of its factors.
using Resolver = std::function<std::vector<double>(const std::vector<double>&)>;

/// Minimises |A x - b|^2 + |ridge x|^2 by blocked Householder QR. The columns of A should have norms near 1.
std::vector<double> solveDense(const LinearSystem& system, double ridge, Resolver* again = nullptr);

/// The same, in little more time than it takes to fill A, using that distant rows and unknowns interact with low rank.
/// A is perturbed by about `ridge`.
std::vector<double> solveHierarchical(const LinearSystem& system, double ridge, Resolver* again = nullptr);

/// The same without filling most of A: time and memory are nearly proportional to the unknowns along a curve. It relies
/// on samples of A, so the caller must check the residual.
std::vector<double> solveNested(const LinearSystem& system, double ridge, Resolver* again = nullptr);

/// Of the matrix with its columns scaled to unit norm, and of the solution for that matrix.
struct Conditioning {
  double conditionNumber = kNaN;
  double coefficientNorm = kNaN;
};

/// The paper's solver: columns scaled to unit norm, then Eigen's QR with column pivoting.
std::vector<double> solvePivoted(const LinearSystem& system, Conditioning* conditioning = nullptr,
                                 Resolver* again = nullptr);

}  // namespace lightning
