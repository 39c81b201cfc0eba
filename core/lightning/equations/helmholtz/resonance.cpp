#include "lightning/equations/helmholtz/resonance.hpp"

#include <algorithm>

#include "lightning/solver/solver.hpp"

namespace lightning {
namespace {

/// Points of the domain from an evenly spread sequence that respects no symmetry, the deepest first.
std::vector<Complex> scatterPoints(const Outline& outline) {
  const Frame& frame = outline.frame();
  std::vector<Complex> points;
  for (int k = 1; k < 20000 && count(points) < 200; ++k) {
    const Complex span = frame.high - frame.low;
    const Complex z =
        frame.low + Complex(span.real() * std::fmod(k * 0.7548776662, 1), span.imag() * std::fmod(k * 0.5698402910, 1));
    if (outline.contains(z)) points.push_back(z);
  }
  std::sort(points.begin(), points.end(),
            [&](Complex a, Complex b) { return outline.nearest(a).distance > outline.nearest(b).distance; });
  for (Complex& z : points) z /= frame.scale;
  return points;
}

}  // namespace

// The user's own data may happen not to excite the mode. So drive the domain by point sources instead, with zero
// boundary data. By Weyl's law the response is about 0.5 / d, where d is the distance from k^2 to the nearest
// eigenvalue in units of their mean spacing.
std::string checkResonance(const Domain& domain) {
  constexpr double kLoud = 10;
  Problem probe = domain.problem();
  const std::vector<Complex> points = scatterPoints(domain.region(0).outline());
  if (count(points) < 40) return "";
  probe.incident = {{}, {points[count(points) / 20], points[count(points) / 5], points[count(points) / 3]}};
  for (Side& side : probe.outer.sides) side.condition.value = Formula();
  for (Loop& hole : probe.holes) {
    for (Side& side : hole.sides) side.condition.value = Formula();
  }
  const Solution response = solve(probe, {.tolerance = 1e-2, .checkResonance = false});
  double total = 0;
  for (const Complex z : points) {
    const bool isSource = std::count(probe.incident.points.begin(), probe.incident.points.end(), z) > 0;
    if (!isSource) total += square(response.u(z)) + square(response.imag(z));
  }
  if (std::sqrt(total / count(points)) < kLoud && response.error() < 0.1) return "";
  return "k = " + formatNumber(*probe.wavenumber) +
         " is near a resonance of the domain: the error inside can be far larger than the residual on the boundary. "
         "Change the wavenumber or the shape a little.";
}

}  // namespace lightning
