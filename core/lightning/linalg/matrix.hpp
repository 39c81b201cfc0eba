// A column-major matrix laid out for the SIMD kernels.
#pragma once

#include <cstddef>
#include <vector>

#include "lightning/linalg/pack.hpp"

namespace lightning {

inline int roundUp(int value, int multiple) { return (value + multiple - 1) / multiple * multiple; }

/// Starts as zeros. Rows and columns are both padded with zeros to multiples of four, so kernels need no edge cases.
class Matrix {
 public:
  Matrix() = default;
  Matrix(int rows, int columns)
      : rows_(rows),
        columns_(columns),
        packs_(roundUp(rows, 4) / 2),
        data_(static_cast<std::size_t>(packs_) * roundUp(columns, 4)) {}

  int rows() const { return rows_; }
  int columns() const { return columns_; }
  int packsPerColumn() const { return packs_; }

  Pack* packs(int column) { return reinterpret_cast<Pack*>(data_.data()) + start(column); }
  const Pack* packs(int column) const { return reinterpret_cast<const Pack*>(data_.data()) + start(column); }
  double* column(int column) { return reinterpret_cast<double*>(packs(column)); }
  const double* column(int column) const { return reinterpret_cast<const double*>(packs(column)); }
  double& operator()(int row, int col) { return column(col)[row]; }
  double operator()(int row, int col) const { return column(col)[row]; }

 private:
  struct Cell {
    Pack value;
  };

  std::ptrdiff_t start(int column) const { return static_cast<std::ptrdiff_t>(column) * packs_; }

  int rows_ = 0;
  int columns_ = 0;
  int packs_ = 0;
  std::vector<Cell> data_;
};

inline Matrix identity(int size) {
  Matrix matrix(size, size);
  for (int k = 0; k < size; ++k) matrix(k, k) = 1;
  return matrix;
}

}  // namespace lightning
