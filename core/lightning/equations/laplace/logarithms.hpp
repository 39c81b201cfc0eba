// Single logarithmic functions: the one that carries flux out of a hole, and those that carry jumps in the data.
#pragma once

#include "lightning/approx/series.hpp"

namespace lightning {

/// A family of one function with a real coefficient.
class SingleTerm : public Family {
 public:
  int columns() const final { return 1; }
  void fill(const Points& points, Matrix& matrix, int first) const final;
  void add(const Points& points, const double* coefficients, Values& values) const final;
  void addResolution(const Points& points, std::vector<Resolution>& resolution) const final;
  std::optional<Complex> place(int /*column*/) const override { return singularities_.front(); }
  std::optional<Box> extent() const final { return extent_; }

 protected:
  SingleTerm(std::vector<Complex> singularities, Box extent)
      : singularities_(std::move(singularities)), extent_(extent) {}

  /// The function and its derivative.
  virtual Chart::Image evaluate(const PointPack& z) const = 0;
  /// The same, where the function's imaginary part is not needed.
  virtual Chart::Image evaluateReal(const PointPack& z) const { return evaluate(z); }

 private:
  std::vector<Complex> singularities_;
  Box extent_;
};

/// log v, for the variable of a hole's Laurent series. Its imaginary part is the only multivalued one in a basis.
/// In an unbounded domain the same term for another hole is subtracted, which keeps it bounded at infinity.
/// Where there is no constant beside it, a `shift` keeps it from vanishing all round the hole.
class HoleLogarithm final : public SingleTerm {
 public:
  explicit HoleLogarithm(const SeriesVariable& variable, const std::optional<SeriesVariable>& sink = {},
                         double shift = 0)
      : SingleTerm({variable.chart().origin()}, variable.box().with(sink ? sink->box() : Box())),
        variable_(variable),
        sink_(sink),
        shift_(shift) {}

  double conjugateChange(const Points& path, const double* coefficients) const override;
  void write(Script& script, const double* coefficients) const override;
  double growth(const double* coefficients) const override { return sink_ ? 0 : -coefficients[0]; }

 private:
  Chart::Image evaluate(const PointPack& z) const override;
  Chart::Image evaluateReal(const PointPack& z) const override;

  SeriesVariable variable_;
  std::optional<SeriesVariable> sink_;
  double shift_;
};

/// A cut that starts at a corner. One along a slit ends on the boundary; any other ends outside the domain.
struct CornerCut {
  Chart chart;
  bool alongSlit;
};

/// Its real part is the angle about a corner, measured from a cut. That takes up a jump in Dirichlet data exactly, so
/// that the rest converges in the maximum norm.
class AngleTerm final : public SingleTerm {
 public:
  explicit AngleTerm(const CornerCut& cut)
      : SingleTerm({cut.chart.origin(), cut.chart.end()}, cut.chart.box()), cut_(cut) {}

  void write(Script& script, const double* coefficients) const override;

 private:
  Chart::Image evaluate(const PointPack& z) const override;

  CornerCut cut_;
};

/// The distance to a corner raised to a power, times the cosine or the sine of that multiple of the angle.
class PowerTerm final : public SingleTerm {
 public:
  /// `phase` is 1 or i.
  PowerTerm(const CornerCut& cut, double power, Complex phase)
      : SingleTerm({cut.chart.origin(), cut.chart.end()}, cut.chart.box()), cut_(cut), power_(power), phase_(phase) {}

  double conjugateChange(const Points& path, const double* coefficients) const override;
  void write(Script& script, const double* coefficients) const override;

 private:
  Chart::Image evaluate(const PointPack& z) const override;

  CornerCut cut_;
  double power_;
  Complex phase_;
};

/// Two cuts from one corner divide the domain there into sectors, in which the solution is unrelated. The difference D
/// of their logarithms tends to a different constant in each sector, which poles could only approximate slowly.
class SectorTerm final : public SingleTerm {
 public:
  enum class Part {
    Level,  ///< Im D: a step in u from one sector to the other
    Flux,   ///< Re D: a step in the conjugate, which is the flux into the slit
    Slope,  ///< D times the sum of the logarithms: a different multiple of the angle in each sector
  };

  SectorTerm(const CornerCut& first, const CornerCut& second, Part part);

  void write(Script& script, const double* coefficients) const override;

 private:
  Chart::Image evaluate(const PointPack& z) const override;

  CornerCut first_;
  CornerCut second_;
  Part part_;
};

}  // namespace lightning
