// Families of solutions of the Helmholtz equation, each the counterpart of a family of rational functions.
#pragma once

#include "lightning/approx/series.hpp"

namespace lightning {

inline Complex coefficientAt(const double* coefficients, int function) {
  coefficients += static_cast<std::ptrdiff_t>(function) * 2;
  return {coefficients[0], -coefficients[1]};
}

/// Complex functions with complex coefficients, made from waves Z_n(k r) exp(i n theta) about some centres.
class WaveFamily : public Family {
 public:
  int columns() const final { return 2 * functions_; }
  void fill(const Points& points, Matrix& matrix, int first) const final;
  void add(const Points& points, const double* coefficients, Values& values) const final;

 protected:
  WaveFamily(double wavenumber, int functions) : k_(wavenumber), functions_(functions) {}

  /// Sets each entry of `values` to its function under the functional.
  virtual void evaluate(LocalPoint z, const Functional& functional, std::vector<Complex>& values) const = 0;

  /// A functional of the wave of order n, given the waves of orders n - 1, n and n + 1.
  Complex apply(const Functional& functional, Complex below, Complex wave, Complex above) const;

  double k_;

 private:
  template <class Use>
  void forEachRow(const Points& points, Use use) const;

  int functions_;
};

/// Orders -degree to degree about the variable's centre: Bessel functions inside, outgoing Hankel functions outside.
class WaveSeries final : public WaveFamily {
 public:
  WaveSeries(double wavenumber, const SeriesVariable& variable, int degree);

  void addResolution(const Points& points, std::vector<Resolution>& resolution) const override;
  std::optional<Complex> place(int column) const override { return twin_.place(column); }
  void adaptTo(const Points& samples) override;
  void write(Script& script, const double* coefficients) const override;

 private:
  void evaluate(LocalPoint z, const Functional& functional, std::vector<Complex>& values) const override;

  Complex centre_;
  bool outgoing_;
  int degree_;
  std::vector<double> scales_;  ///< by |order|
  Series twin_;
};

}  // namespace lightning
