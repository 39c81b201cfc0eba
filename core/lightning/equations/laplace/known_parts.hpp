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

/// The fields of point charges and dipoles, each on its own in the plane. At a charge itself, a derivative leaves out
/// that charge's own.
class PointCharges final : public KnownPart {
 public:
  /// Places are in the solver's units. The logarithm is of the user's distance, so that it adds no constant.
  PointCharges(std::vector<Charge> charges, double conductivity, double scale)
      : charges_(std::move(charges)), scale_(scale) {
    for (Charge& each : charges_) {
      each.charge /= 2 * kPi * conductivity;
      each.dipole *= scale / (2 * kPi * conductivity);
    }
  }

  void add(const Points& points, Values& values) const override {
    for (int i = 0; i < points.size(); ++i) {
      const Functional functional = points.functional(i);
      for (const auto& [at, charge, dipole] : charges_) {
        const Complex w = points.point(i).from(at);
        if (std::norm(w) < 1e-200) {
          if (functional.weight != 0)
            values.add(i, functional.weight * (dipole == 0.0 ? (charge == 0 ? 0 : charge * kInfinity) : kNaN));
          continue;
        }
        const Complex q = std::conj(w) / dot(w, w);
        if (functional.weight != 0)
          values.add(i, functional.weight * (dipole * q - charge * Complex(std::log(length(w) / scale_), std::arg(w))));
        if (functional.slope != 0.0) values.add(i, -functional.slope * q * (charge + dipole * q));
      }
    }
  }

  void write(Script& script) const override {
    for (const auto& [at, charge, dipole] : charges_) {
      script.add(-charge, "* log(" + Script::from(at) + " / " + Script::number(scale_) + ")");
      if (dipole != 0.0) script.add(dipole, "/ " + Script::from(at));
    }
  }

  Complex primitive(Complex z) const override {
    Complex total = 0;
    for (const auto& [at, charge, dipole] : charges_) {
      total += (z - at) * ((dipole / (z - at)).real() - charge * (std::log(length(z - at) / scale_) / 2 - 0.25));
    }
    return total;
  }

  std::vector<Complex> singularities() const override {
    std::vector<Complex> places;
    places.reserve(charges_.size());
    for (const Charge& each : charges_) places.push_back(each.at);
    return places;
  }

 private:
  std::vector<Charge> charges_;
  double scale_;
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
