// Simple poles in one chart: the Newman part of the paper's rational function.
#pragma once

#include "lightning/approx/chart.hpp"
#include "lightning/approx/family.hpp"

namespace lightning {

/// The function clearance / (w - at), whose size on the boundary is then at most about 1.
struct Pole {
  Complex at;
  double clearance;  ///< about its distance from the boundary, in w
  Complex place;     ///< the corner or point of a side that it serves, in z
};

class Poles final : public Family {
 public:
  /// `crowding` scales the density of samples that these poles ask for.
  Poles(Chart chart, std::vector<Pole> poles, double crowding = 1)
      : chart_(chart), poles_(std::move(poles)), crowding_(crowding) {}

  int columns() const override { return 2 * count(poles_); }
  void fill(const Points& points, Matrix& matrix, int first) const override;
  void fillSome(const Points& points, Matrix& matrix, const Choice& choice) const override;
  std::optional<Box> extent() const override;
  void add(const Points& points, const double* coefficients, Values& values) const override;
  void addResolution(const Points& points, std::vector<Resolution>& resolution) const override;
  void write(Script& script, const double* coefficients) const override;
  std::optional<Complex> place(int column) const override { return poles_[column / 2].place; }

 private:
  /// The points in the chart, with each derivative times the point's slope.
  std::vector<Chart::Image> imagesOf(const Points& points) const;
  Chart chart_;
  std::vector<Pole> poles_;
  double crowding_;
};

}  // namespace lightning
