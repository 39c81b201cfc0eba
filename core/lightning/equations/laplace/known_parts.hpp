// The closed forms that a harmonic fit may be added to.
#pragma once

#include "lightning/approx/known_part.hpp"

namespace lightning {

/// -E.(x, y), as the real part of an analytic function.
class AppliedField final : public KnownPart {
 public:
  AppliedField(Complex field, double scale) : slope_(-std::conj(field) / scale) {}

  void add(const Points& points, Values& values) const override {
    for (int i = 0; i < points.size(); ++i) {
      const Functional functional = points.functional(i);
      values.add(i, slope_ * (functional.weight * points.point(i).rounded() + functional.slope));
    }
  }
  void write(Script& script) const override { script.add(slope_, "* z"); }

 private:
  Complex slope_;
};

/// -log(z - centre).
class GreenLogarithm final : public KnownPart {
 public:
  explicit GreenLogarithm(Complex centre) : centre_(centre) {}

  void add(const Points& points, Values& values) const override {
    for (int i = 0; i < points.size(); ++i) {
      const Functional functional = points.functional(i);
      const Complex w = points.point(i).from(centre_) + 1e-150;
      values.add(i, -functional.weight * Complex(std::log(length(w)), std::arg(w)) -
                        functional.slope * std::conj(w) / dot(w, w));
    }
  }
  void write(Script& script) const override { script.add(-1, "* log" + Script::from(centre_)); }
  std::vector<Complex> singularities() const override { return {centre_}; }

 private:
  Complex centre_;
};

}  // namespace lightning
