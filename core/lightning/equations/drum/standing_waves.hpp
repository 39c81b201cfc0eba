// Real solutions of the Helmholtz equation, whose wavenumber can be changed while their places and scales stay.
#pragma once

#include "lightning/approx/poles.hpp"
#include "lightning/equations/second_order/wave_series.hpp"

namespace lightning {

/// The real and imaginary parts of waves Z_n(k r) exp(i n theta), for a real Bessel function Z.
class StandingWaves : public Family {
 public:
  void tune(double wavenumber) { k_ = wavenumber; }
  int columns() const final { return columns_; }
  void fill(const Points& points, Matrix& matrix, int first) const final;
  void add(const Points& points, const double* coefficients, Values& values) const final;

 protected:
  StandingWaves(double wavenumber, int columns) : k_(wavenumber), columns_(columns) {}
  /// Sets an entry for each column.
  virtual void evaluate(LocalPoint z, const Functional& functional, double* values) const = 0;
  /// A functional of a wave at w from its centre. The two orders on either side of it lie beside it in memory.
  Complex apply(const Functional& functional, Complex w, const Complex* wave) const;

  double k_;

 private:
  int columns_;
};

/// Y1 about each pole.
class StandingPoles final : public StandingWaves {
 public:
  StandingPoles(double wavenumber, Complex origin, const std::vector<Pole>& poles, double crowding);
  void addResolution(const Points& points, std::vector<Resolution>& resolution) const override {
    twin_.addResolution(points, resolution);
  }
  std::optional<Complex> place(int column) const override { return twin_.place(column); }
  void write(Script& script, const double* coefficients) const override;

 private:
  void evaluate(LocalPoint z, const Functional& functional, double* values) const override;

  Complex origin_;
  std::vector<std::pair<Complex, double>> poles_;  ///< each with its scale
  Poles twin_;
};

/// Orders 0 to `degree` about the variable's centre: J inside, and Y outside.
class StandingSeries final : public StandingWaves {
 public:
  StandingSeries(double wavenumber, const SeriesVariable& variable, int degree);
  void addResolution(const Points& points, std::vector<Resolution>& resolution) const override {
    twin_.addResolution(points, resolution);
  }
  std::optional<Complex> place(int column) const override { return twin_.place(column); }
  void adaptTo(const Points& samples) override { scales_ = scalesOfSeries(k_, variable_, degree_, samples); }
  void write(Script& script, const double* coefficients) const override;

 private:
  void evaluate(LocalPoint z, const Functional& functional, double* values) const override;

  SeriesVariable variable_;
  int degree_;
  std::vector<double> scales_;
  Series twin_;
};

/// J_p(k r) sin(p theta), or the cosine, about a corner between straight sides: the first terms of every mode there.
class CornerWaves final : public StandingWaves {
 public:
  struct Corner {
    Complex at;
    Complex ahead;  ///< along the side where theta is 0
    double cut;     ///< the theta of a ray that runs outside the domain for ever
    bool sines;
    std::vector<double> orders;
  };
  CornerWaves(double wavenumber, const Corner& corner, double size);
  void addResolution(const Points& points, std::vector<Resolution>& resolution) const override {
    twin_.addResolution(points, resolution);
  }
  void write(Script& script, const double* coefficients) const override;

 private:
  void evaluate(LocalPoint z, const Functional& functional, double* values) const override;

  Corner corner_;
  Complex toMiddle_;  ///< turns the cut onto the negative axis
  std::vector<Complex> factors_;
  std::vector<double> gammas_;  ///< of each order, plus 1
  Series twin_;
};

}  // namespace lightning
