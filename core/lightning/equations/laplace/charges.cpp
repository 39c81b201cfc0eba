#include "lightning/equations/laplace/charges.hpp"

#include "lightning/equations/laplace/free_constant.hpp"
#include "lightning/equations/laplace/integrals.hpp"
#include "lightning/equations/laplace/kutta.hpp"
#include "lightning/equations/laplace/laplace.hpp"
#include "lightning/equations/second_order/gradient_error.hpp"
#include "lightning/solve/error_estimate.hpp"

namespace lightning {
namespace {

Constraint chargeCondition(const Fit& fit, const Conductor& conductor) {
  const Domain& domain = fit.equation->domain();
  std::vector<HarmonicFlux> fluxes;
  double target = conductor.charge;
  for (const RegionHalf at : domain.halfEdges()) {
    if (domain.edge(at).body != conductor.body) continue;
    fluxes.emplace_back(fit, at);
    target -= knownFlux(fit, at);
  }
  const auto value = [fluxes](const Coefficients& coefficients) {
    double total = 0;
    for (const HarmonicFlux& flux : fluxes) total += flux(coefficients[flux.region()]);
    return total;
  };
  return {value, target};
}

/// `make` takes the gradient, the normal and the conductivity to a value and its sensitivity to the gradient.
template <class Make>
std::vector<ProfilePoint> alongWall(const Fit& fit, int loop, int points, Make make) {
  const Domain& domain = fit.equation->domain();
  const Boundary& boundary = domain.whole();
  const Outline& outline = boundary.outline();
  std::vector<double> spans(outline.edges().size());
  double total = 0;
  for (const Chord& chord : outline.chords()) {
    if (outline.edges()[chord.edge].place.loop != loop) continue;
    spans[chord.edge] += length(chord.to - chord.from);
    total += length(chord.to - chord.from);
  }
  std::vector<ProfilePoint> profile;
  double walked = 0;
  for (int e = 0; e < count(spans); ++e) {
    const int size = spans[e] == 0 ? 0 : std::max(2, static_cast<int>(std::lround(points * spans[e] / total)));
    Complex previous = outline.edges()[e].from;
    for (int k = 0; k < size; ++k) {
      const BoundaryPoint position = BoundaryPoint::at(e, (k + 0.5) / size);
      const LocalPoint z = boundary.point(position);
      const Complex normal = boundary.normal(position);
      const LocalPoint inside{z.anchor, z.offset - 1e-9 * spans[e] * normal};
      const int region = domain.regionAt(inside.rounded());
      const Complex gradient = std::conj(fit.evaluate(region, pointsUnder({z}, {0, domain.scale()}))[0]);
      const double error = gradientError(fit, inside, errorNear(fit, inside)).error;
      const auto [value, doubt] = make(gradient, error, normal, domain.material(region).conductivity);
      walked += length(z.rounded() - std::exchange(previous, z.rounded()));
      profile.push_back({walked / domain.scale(), z.rounded() / domain.scale(), {value, doubt, ErrorKind::Residual}});
    }
    if (size > 0) walked += length(outline.edges()[e].to - previous);
  }
  return profile;
}

}  // namespace

std::vector<Constraint> fluxConstraints(const Fit& fit) {
  const Domain& domain = fit.equation->domain();
  const Conductors& conductors = harmonicSpace(*fit.equation).conductors();
  std::vector<Constraint> constraints;
  for (const Conductor& conductor : conductors.all) {
    if (conductor.constraint >= 0)
      constraints.push_back(conductor.kutta ? kuttaCondition(fit, *conductor.kutta) : chargeCondition(fit, conductor));
  }
  if (conductors.bounding < 0) return constraints;
  double outside = 0;
  for (const Charge& charge : domain.problem().charges)
    outside += domain.regionAt(charge.at * domain.scale()) == 0 ? charge.charge : 0;
  constraints.push_back({[&fit](const Coefficients& coefficients) { return farFieldOf(fit, coefficients[0]).growth; },
                         outside / (2 * kPi)});
  return constraints;
}

std::optional<Reading> readForce(const Fit& fit, int charge) {
  const Domain& domain = fit.equation->domain();
  const auto [at, q, dipole] = domain.problem().charges[charge];
  const LocalPoint z{at * domain.scale()};
  const int region = domain.regionAt(z.anchor);
  const Uncertainty ofU = errorNear(fit, z);
  const Uncertainty ofGradient = gradientError(fit, z, ofU);
  const Complex force = -q * std::conj(fit.evaluate(region, pointsUnder({z}, {0, domain.scale()}))[0]);
  Reading reading{force, std::abs(q) * ofGradient.error + 8 * kEpsilon * std::abs(force), ofGradient.kind};
  if (dipole == 0.0) return reading;
  if (sourceOf(domain, region)) return std::nullopt;

  // The second derivative, by Cauchy's formula on a small circle. The dipole's own field adds nothing to it.
  const double room = domain.region(region).outline().nearest(z.anchor).distance;
  double radius = room / 3;
  for (const Charge& other : domain.problem().charges) {
    if (other.at != at) radius = std::min(radius, length(other.at - at) * domain.scale() / 3);
  }
  constexpr int kPoints = 36;
  Points points;
  for (int k = 0; k < kPoints; ++k) {
    const Complex offset = std::polar(radius, 2 * kPi * k / kPoints);
    points.add({z.anchor, offset}, {0, square(domain.scale()) / kPoints / offset});
  }
  const Values terms = fit.evaluate(region, points);
  reading.value = force - std::conj(dipole * terms.total());
  reading.error += std::abs(dipole) * (2 * kGradientBound * ofU.error * square(domain.scale() / room) +
                                       8 * kEpsilon * kPoints * std::abs(terms[0]));
  return reading;
}

std::vector<ProfilePoint> readSurfaceCharge(const Fit& fit, int loop, int points) {
  return alongWall(fit, loop, points, [](Complex gradient, double error, Complex normal, double conductivity) {
    return std::pair(conductivity * dot(gradient, normal), conductivity * error);
  });
}

std::vector<ProfilePoint> readSurfacePressure(const Fit& fit, int loop, int points) {
  const double speed = std::abs(fit.equation->problem().field.value_or(0));
  if (speed == 0) return {};
  return alongWall(
      fit, loop, points, [speed](Complex gradient, double error, Complex /*normal*/, double /*conductivity*/) {
        return std::pair(1 - std::norm(gradient / speed), error * (2 * std::abs(gradient) + error) / square(speed));
      });
}

}  // namespace lightning
