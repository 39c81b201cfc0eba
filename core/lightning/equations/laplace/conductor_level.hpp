// The unknown potential of a floating conductor.
#pragma once

#include "lightning/approx/family.hpp"

namespace lightning {

/// Enters the conductor's own rows, as u - level = 0, and is no part of u.
class ConductorLevel final : public Family {
 public:
  explicit ConductorLevel(int body) : body_(body) {}

  int columns() const override { return 1; }
  void fill(const Points& points, Matrix& matrix, int first) const override {
    for (int i = 0; i < points.size(); ++i) matrix(i, first) = entry(points.functional(i));
  }
  void add(const Points& points, const double* coefficients, Values& values) const override {
    for (int i = 0; i < points.size(); ++i) values.add(i, coefficients[0] * entry(points.functional(i)));
  }
  void addResolution(const Points& /*points*/, std::vector<Resolution>& /*resolution*/) const override {}
  void write(Script& /*script*/, const double* /*coefficients*/) const override {}

 private:
  double entry(const Functional& functional) const { return functional.conductor == body_ ? -functional.weight : 0; }

  int body_;
};

}  // namespace lightning
