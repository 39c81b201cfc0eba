// Householder QR without pivoting, fed a block of rows at a time.
#pragma once

#include <vector>

#include "lightning/linalg/matrix.hpp"

namespace lightning {

/// Keeps the triangular factor R of all the rows seen so far. Blocks that fit the cache make it fast, and the whole
/// matrix is never stored. For least squares, the right-hand side is one more column.
class StreamingQr {
 public:
  /// Rows in a block that suit the cache.
  static constexpr int kBlockRows = 400;

  /// The first `unknowns` columns start with `ridge` times the identity as their rows. That stands in for pivoting:
  /// it keeps the solution small where the matrix is rank-deficient.
  StreamingQr(int columns, int unknowns, double ridge);

  /// Folds the rows into R, and overwrites them.
  void absorb(Matrix& rows);

  const Matrix& factor() const { return r_; }

  /// The least-squares solution, when the one column after the unknowns is the right-hand side.
  std::vector<double> solution() const;

 private:
  Matrix r_;
  int unknowns_;
};

/// KnownPart the entries of x from `unknowns` on, sets the others so that the first `unknowns` rows of R x vanish.
void backSubstitute(const Matrix& r, int unknowns, std::vector<double>& x);

}  // namespace lightning
