// The waves that a straight, free slit sends out: the counterpart of the Laurent series in Joukowski's variable.
#pragma once

#include "lightning/approx/series.hpp"

namespace lightning {

/// Single layers with the densities T_n(t) / sqrt(1 - t^2), for jumps in du/dn; and double layers with the densities
/// U_n(t) sqrt(1 - t^2), for jumps in u. Both have the right singularities at the tips.
class ScreenSeries final : public Family {
 public:
  struct Layers {
    bool single;
    bool dipole;
  };
  ScreenSeries(double wavenumber, const SeriesVariable& variable, int degree, Layers layers);

  int columns() const override { return 2 * (singles_ + dipoles_); }
  void fill(const Points& points, Matrix& matrix, int first) const override;
  void add(const Points& points, const double* coefficients, Values& values) const override;
  void addResolution(const Points& points, std::vector<Resolution>& resolution) const override {
    twin_.addResolution(points, resolution);
  }
  std::optional<Complex> place(int /*column*/) const override { return middle_; }
  void write(Script& script, const double* coefficients) const override;

 private:
  /// At each node: what multiplies a single layer's density, a double layer's, and the derivative of that. Or else
  /// those densities themselves.
  struct AtNode {
    Complex single = 0;
    Complex dipole = 0;
    Complex slope = 0;
  };
  /// The quadrature weights for log r, its gradient, and its derivative across the slit under a double layer.
  struct Weights {
    double value = 0;
    Complex gradient = 0;
    double across = 0;
  };

  double cosine(int order, int node) const { return cosines_[order * nodes_ + node]; }
  double secondKind(int order, int node) const { return secondKind_[order * nodes_ + node]; }
  AtNode density(int function, int node) const;
  std::vector<AtNode> densities(const double* coefficients) const;
  std::vector<Weights> weightsAt(Complex v, Complex derivative, bool slopes) const;
  void kernelsAt(const Points& points, int index, std::vector<AtNode>& kernels) const;

  SeriesVariable variable_;
  Complex middle_;
  Complex half_;  ///< from the middle to the end t = 1
  double k_;      ///< in units of that
  int singles_;
  int dipoles_;
  int nodes_;
  std::vector<double> cosines_;
  std::vector<double> secondKind_;
  Series twin_;
};

}  // namespace lightning
