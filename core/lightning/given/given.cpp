#include "lightning/given/given.hpp"

#include "lightning/basis/hankel.hpp"
#include "lightning/given/particular.hpp"

namespace lightning {
namespace {

/// -E.(x, y), as the real part of an analytic function.
class AppliedField final : public Given {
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
class GreenLogarithm final : public Given {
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

class IncidentWaves final : public Given {
 public:
  IncidentWaves(double wavenumber, std::optional<double> angle, std::vector<Complex> sources)
      : k_(wavenumber), angle_(angle), sources_(std::move(sources)) {}

  void add(const Points& points, Values& values) const override {
    const Complex wavevector = std::polar(k_, angle_.value_or(0));
    for (int i = 0; i < points.size(); ++i) {
      const Functional functional = points.functional(i);
      const Complex weight(functional.weight, functional.twist);
      const LocalPoint z = points.point(i);
      Complex total = 0;
      if (angle_)
        total = std::polar(1.0, dot(wavevector, z.rounded())) * (weight + kI * dot(wavevector, functional.slope));
      for (const Complex source : sources_) {
        const Complex w = z.from(source) + 1e-150;
        total += weight * hankel0(k_ * length(w)) - k_ * dot(unit(w), functional.slope) * hankel1(k_ * length(w));
      }
      values.add(i, functional.imaginary ? -kI * total : total);
    }
  }
  void write(Script& script) const override {
    if (angle_) script.add(1, "* exp(1j * real(" + Script::number(std::polar(k_, -*angle_)) + " * z))");
    for (const Complex source : sources_)
      script.add(1, "* besselh(0, " + Script::number(k_) + " * abs" + Script::from(source) + ")");
  }
  std::vector<Complex> singularities() const override { return sources_; }

 private:
  double k_;
  std::optional<double> angle_;
  std::vector<Complex> sources_;
};

Complex interiorPoint(const Outline& outline, Complex point, const std::string& name) {
  const Complex z = point * outline.frame().scale;
  if (!(length(z) < 1e100) || !outline.contains(z) || outline.nearest(z).distance < 1e-9 * outline.frame().size()) {
    throw InputError(name + " " + outline.frame().describe(z) + " must lie inside the domain, off its boundary",
                     {{}, point});
  }
  return z;
}

}  // namespace

std::unique_ptr<Given> makeGiven(const Problem& problem, const Outline& outline) {
  const double scale = outline.frame().scale;
  if (problem.source) return makeParticularSolution(*problem.source, outline, problem.tolerance);
  if (problem.field) return std::make_unique<AppliedField>(*problem.field, scale);
  if (problem.mapCenter) {
    if (outline.cycleCount() > 1) {
      throw InputError(R"("conformal" needs a simply connected domain, with no holes or free slits)");
    }
    return std::make_unique<GreenLogarithm>(interiorPoint(outline, *problem.mapCenter, "the map's centre"));
  }
  if (!problem.wavenumber) return nullptr;
  std::vector<Complex> sources;
  for (const Complex point : problem.incident.points)
    sources.push_back(interiorPoint(outline, point, "the point source"));
  return std::make_unique<IncidentWaves>(*problem.wavenumber / scale, problem.incident.angle, std::move(sources));
}

}  // namespace lightning
