// The counterpart of poles for the Helmholtz equation.
#pragma once

#include "lightning/approx/poles.hpp"

namespace lightning {

/// H1(k r) exp(+-i theta) about each pole, which near it is a multiple of 1/(z - p) or of its conjugate.
class WavePoles final : public Family {
 public:
  WavePoles(double wavenumber, Complex origin, const std::vector<Pole>& poles, double crowding);

  int columns() const override { return 4 * count(poles_); }
  void fill(const Points& points, Matrix& matrix, int first) const override;
  void add(const Points& points, const double* coefficients, Values& values) const override;
  void addResolution(const Points& points, std::vector<Resolution>& resolution) const override {
    twin_.addResolution(points, resolution);
  }
  std::optional<Complex> place(int column) const override { return poles_[column / 4].place; }
  void write(Script& script, const double* coefficients) const override;

 private:
  double k_;
  Complex origin_;
  std::vector<Pole> poles_;
  std::vector<double> scales_;
  Poles twin_;
};

}  // namespace lightning
