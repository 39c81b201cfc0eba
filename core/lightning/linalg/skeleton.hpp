// Interpolative decomposition: a few columns of a matrix that span the others.
#pragma once

#include <vector>

#include "lightning/linalg/matrix.hpp"

namespace lightning {

/// A(:, dropped) = A(:, kept) * weights, to the accuracy asked for.
struct Skeleton {
  std::vector<int> kept;
  std::vector<int> dropped;
  Matrix weights;
};

/// By Gram-Schmidt with column pivoting, until no column has more than `accuracy` left, or `most` are kept.
Skeleton findSkeleton(Matrix a, double accuracy, int most = std::numeric_limits<int>::max());

// These two work on a sparse random sketch, so their cost grows only slowly with the long dimension.

/// The skeleton of the listed columns of a stack of matrices. Its indices count within the list.
Skeleton columnSkeleton(const std::vector<const Matrix*>& stack, const std::vector<int>& columns, double accuracy,
                        int expectedRank);

/// The skeleton of the rows of `a`, as judged on the listed columns.
Skeleton rowSkeleton(const Matrix& a, const std::vector<int>& columns, double accuracy, int expectedRank);

}  // namespace lightning
