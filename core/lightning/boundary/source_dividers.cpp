#include "lightning/boundary/source_dividers.hpp"

#include <algorithm>

#include "lightning/geometry/contacts.hpp"
#include "lightning/geometry/zero_set.hpp"

namespace lightning {
namespace {

SideCurves findSwitchingCurves(const Formula& source, const Frame& frame) {
  constexpr int kSeeds = 200;
  constexpr int kMostCurves = 48;
  SideCurves found{frame, {}};
  std::vector<Chord> chords;
  found.all.reserve(2 * static_cast<std::size_t>(kMostCurves));  // the chords point at them
  std::vector<Formula> switches = source.switches();
  switches.resize(std::min(count(switches), 4 * kMostCurves));
  for (const Formula& formula : switches) {
    for (int k = 1, failures = 0; k <= kSeeds && failures < 5; ++k) {
      const Complex seed = frame.scattered(k);
      const ZeroSet zeros(formula.frozenAt(seed / frame.scale), frame);
      const Complex root = zeros.project(seed);
      if (!frame.meets({root, root}) || passesThrough(chords, root, 1e3 * frame.rounding())) continue;
      const std::vector<Curve> curves = zeros.through(root);
      if (count(found.all) + count(curves) > kMostCurves) return {frame, {}};
      if (curves.empty() || length(curves[0].velocity(0)) < 1e-5 * frame.size()) {
        ++failures;
        continue;
      }
      for (const Curve& each : curves) {
        const Curve& curve =
            found.all.emplace_back(SideCurve::whole({Problem::kDivider, count(found.all)}, each)).curve;
        for (const Chord& chord : chordsOf(curve, 0, 1, curve.at(0), curve.at(1))) chords.push_back(chord);
      }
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
      if (end > first) dividers.push_back({curve.part(breaks[first].t, breaks[end].t), within});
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
