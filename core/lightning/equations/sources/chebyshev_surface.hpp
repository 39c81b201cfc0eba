// A polynomial in x and y, in the Chebyshev basis of a box.
#pragma once

#include <algorithm>
#include <vector>

#include "lightning/geometry/side_curves.hpp"
#include "lightning/io/script.hpp"

namespace lightning {

class ChebyshevSurface {
 public:
  /// T_j(x) T_k(y).
  struct Term {
    int j;
    int k;
    double coefficient = 0;
  };

  ChebyshevSurface(const Frame& box, std::vector<Term> terms);

  std::vector<Term>& terms() { return terms_; }

  /// The longer side of its box.
  double size() const { return 2 * std::max(halves_[0], halves_[1]); }

  double value(Complex z) const;
  Complex gradient(Complex z) const;
  /// The Laplacian, or for a `power` of 2 the Laplacian of that.
  double laplacian(Complex z, int power = 1) const;
  /// (u_xx - u_yy) / 2 - i u_xy.
  Complex hessian(Complex z) const;

  /// With respect to x.
  double antiderivative(Complex z) const;

  /// The Laplacian of each term, without its coefficient.
  std::vector<double> termLaplacians(Complex z, int power) const;

  void write(Script& script) const;

 private:
  /// Derivatives of T_0, T_1, ... along one axis, of orders 0 to `order`.
  std::array<std::vector<double>, 5> along(int axis, Complex z, int order) const;
  double sum(const std::vector<double>& inX, const std::vector<double>& inY) const;

  Complex centre_;
  std::array<double, 2> halves_;
  std::vector<Term> terms_;
  int degree_ = 1;
};

}  // namespace lightning
