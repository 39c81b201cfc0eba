// Biharmonic functions Re(conj(z) F + G), with F and G both drawn from one family of analytic functions (Goursat,
// 1898).
//
// Under a functional the value is complex: weight (conj(z) F + G) + slope (u_x - i u_y), and the three further terms.
#pragma once

#include "lightning/approx/poles.hpp"
#include "lightning/approx/series.hpp"

namespace lightning {

/// A function and its first two derivatives.
using Jet = std::array<ComplexPack, 3>;

/// Each function f of the family gives four columns: Re and Im of n f, and of m f. The factors keep the gradient
/// bounded. With no cut, n is conj(z) less that of the place that f serves, and m is a length. With a cut, whose ends
/// are branch points, n vanishes along its chord and m is the quadratic that vanishes at its ends.
class Goursat : public Family {
 public:
  int columns() const final { return 4 * count(functions_); }
  void fill(const Points& points, Matrix& matrix, int first) const override;
  void add(const Points& points, const double* coefficients, Values& values) const final;
  void write(Script& script, const double* coefficients) const final;

 protected:
  struct Function {
    Complex place;  ///< from the chart's origin; 0 with a cut
    double size;    ///< multiplies m
  };

  /// `unit` multiplies every function.
  Goursat(const Chart& chart, double unit) : chart_(chart), unit_(unit) {}

  /// The variable of the functions, with its derivatives up to `order`.
  virtual Jet variable(const PointPack& z, int order) const;
  /// Their derivatives with respect to it. The list may start with others.
  virtual const Jet* differentiate(ComplexPack variable, int order, std::vector<Jet>& list) const = 0;
  /// Adds to f the analytic combination whose coefficients are listed as a family takes them.
  virtual void writeAnalytic(Script& script, const std::vector<double>& coefficients) const = 0;

  Chart chart_;
  std::vector<Function> functions_;

 private:
  /// The multiples of a function's derivatives that make a functional of n f, of m f, and the part with conj(f).
  struct Weights {
    Jet ofFirst;
    Jet ofSecond;
    ComplexPack ofConjugate;
    ComplexPack variable;
    int order;
  };
  Weights weigh(const Points& points, int pack) const;

  double unit_;
};

class GoursatPoles final : public Goursat {
 public:
  GoursatPoles(const Chart& chart, const std::vector<Pole>& poles, double crowding, double unit);

  void addResolution(const Points& points, std::vector<Resolution>& resolution) const override {
    twin_.addResolution(points, resolution);
  }
  std::optional<Complex> place(int column) const override { return poles_[column / 4].place; }

 private:
  const Jet* differentiate(ComplexPack w, int order, std::vector<Jet>& list) const override;
  void writeAnalytic(Script& script, const std::vector<double>& coefficients) const override;

  std::vector<Pole> poles_;
  std::vector<ComplexPack> atInfinity_;  ///< subtracted, so that n and m do not make them grow
  Poles twin_;
};

/// Degrees from 1 on.
class GoursatSeries final : public Goursat {
 public:
  GoursatSeries(const SeriesVariable& variable, int degree, double unit);

  void fill(const Points& points, Matrix& matrix, int first) const override;
  void addResolution(const Points& points, std::vector<Resolution>& resolution) const override {
    twin_.addResolution(points, resolution);
  }
  std::optional<Complex> place(int column) const override { return twin_.place(column); }
  void adaptTo(const Points& samples) override { twin_.adaptTo(samples); }

 private:
  Jet variable(const PointPack& z, int order) const override;
  const Jet* differentiate(ComplexPack v, int order, std::vector<Jet>& list) const override;
  void writeAnalytic(Script& script, const std::vector<double>& coefficients) const override;

  SeriesVariable variable_;
  Series twin_;
};

/// v, with its first two derivatives.
Jet differentiateVariable(const SeriesVariable& variable, const PointPack& z);

}  // namespace lightning
