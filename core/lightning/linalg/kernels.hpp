// The inner loops of the dense linear algebra.
#pragma once

#include <array>

#include "lightning/linalg/matrix.hpp"

namespace lightning {

/// Up to sixteen columns V, copied so that the two register kernels read them in one stream.
class Slab {
 public:
  static constexpr int kWidth = 16;

  /// Weights of a slab's columns in four other columns: entry [k] holds row k, as two packs.
  using Weights = std::array<std::array<Pack, 2>, kWidth>;  // NOLINT(clang-diagnostic-ignored-attributes)

  /// `width` is a multiple of four.
  void load(const Matrix& source, int first, int width);
  int width() const { return width_; }

  /// weights += V' C, for the four columns C of `matrix` from `first` on, and the first `depth` columns of V.
  void addProducts(const Matrix& matrix, int first, Weights& weights, int depth) const;

  /// C -= V weights.
  void subtractFrom(Matrix& matrix, int first, const Weights& weights) const;

 private:
  Matrix data_;
  int packs_ = 0;
  int width_ = 0;
};

/// `packs` is even.
double dot(const Pack* a, const Pack* b, int packs);

/// y -= factor * x; returns the new |y|^2.
double subtractMultiple(Pack* y, double factor, const Pack* x, int packs);

/// For each of four columns y, takes out the multiple of x that lies in it. Gives that multiple, and the new |y|^2.
using Projections = std::array<std::pair<double, double>, 4>;
Projections projectOut(const std::array<Pack*, 4>& y, const Pack* x, double squaredLength,
                       int packs);  // NOLINT(clang-diagnostic-ignored-attributes)

/// c -= a b.
void subtractProduct(Matrix& c, const Matrix& a, const Matrix& b);

Matrix negatedProduct(const Matrix& a, const Matrix& b);
Matrix product(const Matrix& a, const Matrix& b);
Matrix transposed(const Matrix& a);

}  // namespace lightning
