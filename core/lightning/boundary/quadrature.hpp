// Gauss-Legendre quadrature along the boundary.
#pragma once

#include "lightning/boundary/boundary_data.hpp"

namespace lightning {

/// Nodes and weights on [-1, 1].
std::vector<std::pair<double, double>> gaussLegendre(int size);

struct QuadratureNode {
  BoundaryPoint position;
  double weight;  ///< arc length, in the solver's units
};

/// Integrates along a half-edge anything that is smooth between the given values of u.
std::vector<QuadratureNode> quadrature(const Boundary& boundary, int half, const std::vector<double>& knots);

/// Integrates the data, or anything as smooth, along a half-edge, to rounding.
std::vector<QuadratureNode> quadratureOfData(const Boundary& boundary, const BoundaryData& data, int half);

/// A sum whose rounding does not grow with the number of terms.
class CompensatedSum {
 public:
  void add(double term) {
    const double next = sum_ + term;
    lost_ += std::abs(sum_) >= std::abs(term) ? (sum_ - next) + term : (term - next) + sum_;
    sum_ = next;
  }
  double value() const { return sum_ + lost_; }

 private:
  double sum_ = 0;
  double lost_ = 0;
};

}  // namespace lightning
