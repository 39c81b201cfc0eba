#include "lightning/equations/sources/chebyshev_surface.hpp"

#include <algorithm>

namespace lightning {

ChebyshevSurface::ChebyshevSurface(const Frame& box, std::vector<Term> terms)
    : centre_(box.centre()),
      halves_{(box.high - box.low).real() / 2, (box.high - box.low).imag() / 2},
      terms_(std::move(terms)) {
  for (const Term& term : terms_) degree_ = std::max({degree_, term.j, term.k});
}

std::array<std::vector<double>, 5> ChebyshevSurface::along(int axis, Complex z, int order) const {
  const double half = halves_[axis];
  const double x = (axis == 0 ? (z - centre_).real() : (z - centre_).imag()) / half;
  std::array<std::vector<double>, 5> t;
  for (int d = 0; d <= order; ++d) {
    t[d].assign(degree_ + 2, 0);
    t[d][0] = d == 0 ? 1 : 0;
    t[d][1] = d == 0 ? x : (d == 1 ? 1 / half : 0);
    for (int n = 1; n <= degree_; ++n) {
      t[d][n + 1] = 2 * x * t[d][n] - t[d][n - 1] + (d > 0 ? 2 * d / half * t[d - 1][n] : 0);
    }
  }
  return t;
}

double ChebyshevSurface::sum(const std::vector<double>& inX, const std::vector<double>& inY) const {
  double total = 0;
  for (const Term& term : terms_) total += term.coefficient * inX[term.j] * inY[term.k];
  return total;
}

double ChebyshevSurface::value(Complex z) const { return sum(along(0, z, 0)[0], along(1, z, 0)[0]); }

Complex ChebyshevSurface::gradient(Complex z) const {
  const auto x = along(0, z, 1);
  const auto y = along(1, z, 1);
  return {sum(x[1], y[0]), sum(x[0], y[1])};
}

double ChebyshevSurface::laplacian(Complex z, int power) const {
  const auto x = along(0, z, 2 * power);
  const auto y = along(1, z, 2 * power);
  return power == 1 ? sum(x[2], y[0]) + sum(x[0], y[2]) : sum(x[4], y[0]) + 2 * sum(x[2], y[2]) + sum(x[0], y[4]);
}

Complex ChebyshevSurface::hessian(Complex z) const {
  const auto x = along(0, z, 2);
  const auto y = along(1, z, 2);
  return {(sum(x[2], y[0]) - sum(x[0], y[2])) / 2, -sum(x[1], y[1])};
}

std::vector<double> ChebyshevSurface::termLaplacians(Complex z, int power) const {
  const int order = 2 * power;
  const auto x = along(0, z, order);
  const auto y = along(1, z, order);
  std::vector<double> values;
  values.reserve(terms_.size());
  for (const auto& [j, k, coefficient] : terms_) {
    values.push_back(x[order][j] * y[0][k] + x[0][j] * y[order][k] + (power == 2 ? 2 * x[2][j] * y[2][k] : 0));
  }
  return values;
}

double ChebyshevSurface::antiderivative(Complex z) const {
  const std::vector<double> t = along(0, z, 0)[0];
  std::vector<double> integrals = {t[1], t[2] / 4};
  for (int n = 2; n <= degree_; ++n) integrals.push_back((t[n + 1] / (n + 1) - t[n - 1] / (n - 1)) / 2);
  return halves_[0] * sum(integrals, along(1, z, 0)[0]);
}

void ChebyshevSurface::write(Script& script) const {
  const auto name = [](int axis, int n) { return (axis == 0 ? "tx" : "ty") + std::to_string(n); };
  for (int axis = 0; axis < 2; ++axis) {
    script.assign(name(axis, 0), "1");
    script.assign(name(axis, 1),
                  (axis == 0 ? "real" : "imag") + Script::from(centre_) + " / " + Script::number(halves_[axis]));
    for (int n = 1; n < degree_; ++n) {
      script.assign(name(axis, n + 1), "2 * " + name(axis, 1) + " * " + name(axis, n) + " - " + name(axis, n - 1));
    }
  }
  for (const Term& term : terms_) script.add(term.coefficient, "* " + name(0, term.j) + " * " + name(1, term.k));
}

}  // namespace lightning
