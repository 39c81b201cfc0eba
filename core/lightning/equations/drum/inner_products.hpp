// The integrals of products of modes over the domain, from the boundary alone.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// The same functionals, of the derivative with respect to the eigenvalue.
Points ratesOf(const Points& points);

inline std::vector<double> columnOf(const Matrix& matrix, int j) {
  return {matrix.column(j), matrix.column(j) + matrix.rows()};
}

/// Of the functions whose coefficients are the columns. Any `corrections` give the same in theory; those that cancel
/// the functions' rates on the boundary give it most accurately.
Matrix innerProducts(const Fit& fit, const Matrix& coefficients, const Matrix& corrections);

}  // namespace lightning
