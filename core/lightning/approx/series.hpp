// Power series: the polynomial (the paper's Runge part), and the Laurent series of each hole or free slit.
#pragma once

#include <array>

#include "lightning/approx/chart.hpp"
#include "lightning/approx/family.hpp"

namespace lightning {

/// The variable v(z) of a series, with |v| <= 1 in the domain.
class SeriesVariable {
 public:
  /// v = (z - centre) / radius.
  static SeriesVariable inside(Complex centre, double radius) { return {Chart(centre), radius, false}; }

  /// v = radius / (z - centre).
  static SeriesVariable outside(Complex centre, double radius) { return {Chart(centre), radius, true}; }

  /// The conformal map from the outside of the chart's cut onto the unit disk, with v = 0 at infinity.
  static SeriesVariable outside(const Chart& slit) { return {slit, 1, true}; }

  bool isOutside() const { return outside_; }
  const Chart& chart() const { return chart_; }
  double radius() const { return radius_; }
  /// Of an outside variable: where it is singular or large.
  Box box() const { return chart_.hasCut() ? chart_.box() : chart_.box().widened(0.6 * radius_); }
  Chart::Image map(const PointPack& z) const;

  /// Writes statements that set v.
  void write(Script& script) const;

 private:
  SeriesVariable(Chart chart, double radius, bool outside) : chart_(chart), radius_(radius), outside_(outside) {}

  Chart chart_;
  double radius_;
  bool outside_;
};

enum class SeriesKind { Monomials, Arnoldi };

/// Polynomials in v of degree 1 up to `degree`, and for an inside variable also the constant. Arnoldi's process makes
/// them orthogonal on the sample points (Brubeck, Nakatsukasa and Trefethen, "Vandermonde with Arnoldi").
class Series final : public Family {
 public:
  /// `constantScale` enlarges the constant's column, for conditions that hardly feel it.
  Series(SeriesVariable variable, int degree, SeriesKind kind, double constantScale = 1)
      : variable_(variable), degree_(degree), kind_(kind), constantScale_(constantScale) {}

  int columns() const override { return 2 * degree_ + constants(); }
  void fill(const Points& points, Matrix& matrix, int first) const override;
  void add(const Points& points, const double* coefficients, Values& values) const override;
  void addResolution(const Points& points, std::vector<Resolution>& resolution) const override;
  std::optional<Complex> place(int column) const override;
  void write(Script& script, const double* coefficients) const override;
  std::optional<Box> extent() const override {
    return variable_.isOutside() ? std::optional(variable_.box()) : std::nullopt;
  }
  void adaptTo(const Points& samples) override;
  bool adapts() const override { return kind_ == SeriesKind::Arnoldi; }

  /// Sets terms[k][j] to derivative j of polynomial k, with respect to v, for each j up to `order`, which is 1 or 2.
  /// Arnoldi's only.
  void differentiate(ComplexPack v, int order, std::vector<std::array<ComplexPack, 3>>& terms) const;

 private:
  /// Four points at a time: two independent chains of additions keep the processor busy.
  struct Quad {
    ComplexPack a;
    ComplexPack b;
  };

  int constants() const { return variable_.isOutside() ? 0 : 1; }

  /// Calls use(pack index, terms) with terms 0 to degree under the functionals of two packs of points.
  template <class Use>
  void forEachQuad(const Points& points, Use use) const;
  Quad advance(int k, Quad product, const std::vector<Quad>& terms) const;

  SeriesVariable variable_;
  int degree_;
  SeriesKind kind_;
  double constantScale_;
  double first_ = 1;                     ///< the constant q_0
  std::vector<ComplexPack> hessenberg_;  ///< q_(k+1) = (v q_k - sum of h_jk q_j) * inverseNorms_[k]
  std::vector<double> inverseNorms_;
};

}  // namespace lightning
