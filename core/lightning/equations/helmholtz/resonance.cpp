#include "lightning/equations/helmholtz/resonance.hpp"

#include <algorithm>

#include "lightning/solver/solver.hpp"

namespace lightning {
namespace {

/// In the user's units, the deepest first.
std::vector<Complex> scatterPoints(const Outline& outline) {
  const Frame& frame = outline.frame();
  std::vector<Complex> points = outline.scatteredPoints(200);
  std::sort(points.begin(), points.end(),
            [&](Complex a, Complex b) { return outline.nearest(a).distance > outline.nearest(b).distance; });
  for (Complex& z : points) z /= frame.scale;
  return points;
}

}  // namespace

// The user's own data may happen not to excite the mode. So drive the domain by point sources instead, with zero
// boundary data. By Weyl's law the response is about 0.5 / d, where d is the distance from k^2 to the nearest
// eigenvalue in units of their mean spacing.
bool isNearResonance(const Domain& domain) {
  constexpr double kLoud = 10;
  Problem probe = domain.problem();
  const std::vector<Complex> points = scatterPoints(domain.whole().outline());
  if (count(points) < 40) return false;
  probe.incident = {{}, {points[count(points) / 20], points[count(points) / 5], points[count(points) / 3]}};
  for (Side& side : probe.outer.sides) side.condition.value = Formula();
  for (auto* loops : {&probe.holes, &probe.slits}) {
    for (Loop& loop : *loops) {
      for (Side& side : loop.sides) side.condition.value = Formula();
    }
  }
  const Solution response = solve(probe, {.tolerance = 1e-2, .checkResonance = false});
  double total = 0;
  for (const Complex z : points) {
    const bool isSource = std::count(probe.incident.points.begin(), probe.incident.points.end(), z) > 0;
    if (!isSource) total += square(response.u(z)) + square(response.imag(z));
  }
  return !(std::sqrt(total / count(points)) < kLoud && response.error() < 0.1);
}

}  // namespace lightning
