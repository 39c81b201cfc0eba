#include "lightning/boundary/source_dividers.hpp"

#include <algorithm>

#include "lightning/geometry/contacts.hpp"

namespace lightning {
namespace {

/// The zeros of a smooth, real formula, in the solver's units.
class ZeroSet {
 public:
  ZeroSet(Formula formula, const Frame& frame) : formula_(std::move(formula)), frame_(frame) {}

  /// By Newton's method along the gradient. NaN if that finds none.
  Complex project(Complex z) const {
    for (int iteration = 0; iteration < 50; ++iteration) {
      const Complex slope = gradient(z);
      const Complex step = slope * (at(z) / std::norm(slope));
      z -= step;
      if (length(step) <= frame_.rounding()) return z;
      if (!(length(step) < 1e3 * frame_.size())) break;
    }
    return {kNaN, kNaN};
  }

  /// The line or circle of zeros through one of them, if they form one.
  std::optional<Curve> through(Complex root) const {
    const Complex along = kI * unit(gradient(root)) * frame_.size();
    const Complex before = project(root - 0.01 * along);
    const Complex after = project(root + 0.01 * along);
    std::optional<Curve> curve;
    if (std::abs(cross(before - root, after - root)) < 1e-12 * std::norm(along)) {
      const Complex middle = root + along * (dot(frame_.centre() - root, along) / std::norm(along));
      curve = Curve::arc(project(middle - 0.8 * along), project(middle + 0.8 * along));
    } else {
      const Curve rough = circleThrough(before, root, after);
      curve = circleThrough(project(rough.at(0.1)), project(rough.at(0.4)), project(rough.at(0.7)));
    }
    const double gap = 8 * frame_.rounding() * std::max(1.0, length(curve->velocity(0)) / frame_.size() / 8);
    for (int k = 0; k < 7; ++k) {
      const Complex z = curve->at((k + 0.3) / 7);
      if (!(length(project(z) - z) <= gap)) return std::nullopt;
    }
    return curve;
  }

 private:
  static Curve circleThrough(Complex a, Complex b, Complex c) {
    const Complex toCentre =
        -kI * (std::norm(b - a) * (c - a) - std::norm(c - a) * (b - a)) / (2 * cross(b - a, c - a));
    return Curve::circle(a + toCentre, length(toCentre));
  }

  double at(Complex z) const { return formula_({z / frame_.scale}).real(); }

  Complex gradient(Complex z) const {
    const double h = 1e-7 * frame_.size() + 1e3 * frame_.rounding();
    return Complex(at(z + h) - at(z - h), at(z + kI * h) - at(z - kI * h)) / (2 * h);
  }

  Formula formula_;
  const Frame& frame_;
};

bool liesOn(const Curve& curve, Complex z, double gap) {
  if (curve.isStraight()) return std::abs(cross(unit(curve.velocity(0)), z - curve.at(0))) < gap;
  const double radius = 1 / curve.curvature(0);
  return std::abs(length(z - (curve.at(0) - radius)) - radius) < gap;
}

SideCurves findSwitchingCurves(const Formula& source, const Frame& frame) {
  constexpr int kSeeds = 200;
  constexpr int kMostCurves = 24;
  SideCurves found{frame, {}};
  std::vector<Formula> switches = source.switches();
  switches.resize(std::min(count(switches), 4 * kMostCurves));
  for (const Formula& formula : switches) {
    for (int k = 1, failures = 0; k <= kSeeds && failures < 20; ++k) {
      const Complex seed = frame.scattered(k);
      const ZeroSet zeros(formula.frozenAt(seed / frame.scale), frame);
      const Complex root = zeros.project(seed);
      const auto isKnown = [&](const SideCurve& side) { return liesOn(side.curve, root, 1e3 * frame.rounding()); };
      if (!frame.meets({root, root}) || std::any_of(found.all.begin(), found.all.end(), isKnown)) continue;
      const auto curve = zeros.through(root);
      if (curve && length(curve->velocity(0)) > 1e-5 * frame.size()) {
        found.all.push_back(SideCurve::whole({Problem::kDivider, count(found.all)}, *curve));
      } else {
        ++failures;
      }
      if (count(found.all) > kMostCurves) return {frame, {}};
    }
  }
  return found;
}

/// Whether the formulas that hold on the two sides of a point of a curve differ.
bool changesAcross(const Formula& source, const Frame& frame, const Curve& curve, double t, double span) {
  const Complex z = curve.at(t) / frame.scale;
  const Complex across = kI * curve.velocity(t) * span / frame.scale;
  const Formula left = source.frozenAt(z + 1e-6 * across);
  const Formula right = source.frozenAt(z - 1e-6 * across);
  const std::array<Complex, 3> tests = {0, {0.013, 0.007}, {-0.011, 0.003}};
  return std::any_of(tests.begin(), tests.end(), [&](Complex step) {
    const Complex a = left({z + step * across});
    const Complex b = right({z + step * across});
    return !(std::abs(a - b) <= 1e-14 * (std::abs(a) + std::abs(b))) && (isFinite(a) || isFinite(b));
  });
}

/// A switch matters only along some stretches, as where two comparisons are multiplied.
void addDividers(const Formula& source, int within, const Frame& frame, std::vector<Divider>& dividers) {
  SideCurves curves = findSwitchingCurves(source, frame);
  joinSides(curves, [](Place /*a*/, Place /*b*/) { return true; });
  for (const auto& [place, curve, breaks] : curves.all) {
    for (int first = 0, end = 0; first + 1 < count(breaks); first = ++end) {
      for (; end + 1 < count(breaks); ++end) {
        const double span = breaks[end + 1].t - breaks[end].t;
        if (!changesAcross(source, frame, curve, breaks[end].t + 0.47 * span, span)) break;
      }
      if (end == first) continue;
      const bool entire = end - first + 1 == count(breaks);
      dividers.push_back({entire ? curve
                                 : Curve::arc(breaks[first].point, breaks[end].point,
                                              curve.turn() * (breaks[end].t - breaks[first].t)),
                          within});
    }
  }
}

}  // namespace

std::vector<Divider> dividersOfSources(const Problem& problem, const Frame& frame) {
  std::vector<Divider> dividers;
  if (problem.source) addDividers(*problem.source, -1, frame, dividers);
  for (int k = 0; k < count(problem.inclusions); ++k) {
    if (const auto& source = problem.inclusions[k].source) addDividers(*source, k, frame, dividers);
  }
  return dividers;
}

}  // namespace lightning
