// Householder QR without pivoting, fed a block of rows at a time.
#pragma once

#include <vector>

#include "lightning/linalg/matrix.hpp"

namespace lightning {

/// The Q of a StreamingQr, block by block.
class Reflectors {
 public:
  void add(Matrix vectors, std::vector<double> factors) { blocks_.push_back({std::move(vectors), std::move(factors)}); }

  /// The first `size` entries of Q' b.
  std::vector<double> apply(const std::vector<double>& b, int size) const;

 private:
  struct Block {
    Matrix vectors;
    std::vector<double> factors;
  };

  std::vector<Block> blocks_;
};

/// Keeps the triangular factor R of all the rows seen so far. Blocks that fit the cache make it fast, and the whole
/// matrix is never stored. For least squares, the right-hand side is one more column.
class StreamingQr {
 public:
  /// Rows in a block that suit the cache.
  static constexpr int kBlockRows = 400;

  /// The first `unknowns` columns start with `ridge` times the identity as their rows. That stands in for pivoting:
  /// it keeps the solution small where the matrix is rank-deficient.
  StreamingQr(int columns, int unknowns, double ridge);

  /// Folds the rows into R, and overwrites them; or moves them, as reflectors, to `keep`.
  void absorb(Matrix& rows, Reflectors* keep = nullptr);

  const Matrix& factor() const { return r_; }

  /// The least-squares solution, when the one column after the unknowns is the right-hand side.
  std::vector<double> solution() const;

  /// The same for another right-hand side, given the reflectors that were kept.
  std::vector<double> solution(const Reflectors& reflectors, const std::vector<double>& b) const;

 private:
  Matrix r_;
  int unknowns_;
};

/// Given the entries of x from `unknowns` on, sets the others so that the first `unknowns` entries of R x are those
/// of `top`. x may be shorter than a row of R.
void backSubstitute(const Matrix& r, int unknowns, const double* top, std::vector<double>& x);

}  // namespace lightning
