#include "lightning/equations/stokes/flow_space.hpp"

#include "lightning/boundary/quadrature.hpp"

namespace lightning {
namespace {

/// The middle of the shape's box, unless that is outside or close to a side; then a point as deep as any.
Complex deepPoint(const Outline& outline) {
  const auto depth = [&](Complex z) { return outline.contains(z) ? outline.nearest(z).distance : 0; };
  Complex best = outline.frame().centre();
  double deepest = 3 * depth(best);
  for (const Complex z : outline.scatteredPoints(40)) {
    if (const double here = depth(z); here > deepest) std::tie(best, deepest) = std::pair(z, here);
  }
  return deepest > 0 ? best : outline.middle(0);
}

/// Between two sides that the flow can be mirrored in, its stream function is a sum of harmonic and r^2 times harmonic
/// terms.
double mirroredExponent(double angle, bool alike) {
  double least = 100;
  for (int k = 1; k < 6; ++k) {
    for (const double shift : {-1.0, 1.0}) {
      const double power = std::abs((alike ? k : k - 0.5) * kPi / angle + shift);
      if (power > 1e-6) least = std::min(least, power);
    }
  }
  return std::max(least, 0.1);
}

}  // namespace

FlowSpace::FlowSpace(const Domain& domain) : BiharmonicSpace(domain, 1 / domain.scale()) {
  const Problem& problem = domain.problem();
  if (const auto given = problem.parameters.find("viscosity"); given != problem.parameters.end())
    viscosity_ = std::get<double>(given->second);
  components = {along(-kI), along(1)};
  measureData();
  balanceFluxes();
  for (int edge = 0; edge < count(boundary.outline().edges()); ++edge) classifyCorner(edge);

  origin_ = boundary.point({0, 0});
  for (const Corner& corner : boundary.corners()) {
    if (corner.vertex.loop == 0 && corner.vertex.index == 0) origin_ = boundary.point({corner.halfEdges[0], 0});
  }
  gaugePoint_ = {deepPoint(boundary.outline())};
}

bool FlowSpace::givesVelocity(int edge) const {
  return data.condition(edge).kind != ConditionKind::Pressure && data.condition(edge).kind != ConditionKind::Slip;
}

Complex FlowSpace::velocityAt(BoundaryPoint position) const {
  const Edge& edge = boundary.outline().edges()[position.edge()];
  switch (data.condition(position.edge()).kind) {
    case ConditionKind::Velocity: return {data.value(position).real(), data.alpha(position).real()};
    case ConditionKind::Belt:
      return (edge.t1 > edge.t0 ? kI : -kI) * boundary.normal(position) * data.value(position).real();
    case ConditionKind::Inflow: {
      const double t = boundary.parameter(position);
      return -6 * t * (1 - t) * data.value(position).real() * boundary.normal(position);
    }
    default: return 0;
  }
}

std::pair<double, double> FlowSpace::givenFlux(int edge) const {
  CompensatedSum flux;
  double motion = 0;
  for (const int half : {2 * edge, 2 * edge + 1}) {
    for (const auto& [position, weight] : quadratureOfData(boundary, data, half)) {
      const Complex velocity = velocityAt(position) * (weight / domain.scale());
      flux.add(dot(velocity, boundary.normal(position)));
      motion += length(velocity);
    }
  }
  return {flux.value(), motion};
}

void FlowSpace::measureData() {
  const Frame& frame = boundary.frame();
  Box pressures;
  double widest = 0;
  for (int half = 0; half < boundary.halfEdgeCount(); ++half) {
    const bool opening = data.condition(half / 2).kind == ConditionKind::Pressure;
    const double width = 2 * length(boundary.outline().offset(half / 2, 0, 0.5)) / frame.scale;
    const std::vector<double>& u = data.knots(half);
    for (int k = 0; k <= 4 * (count(u) - 1); ++k) {
      const BoundaryPoint position{half, k % 4 == 0 ? u[k / 4] : u[k / 4] + (u[k / 4 + 1] - u[k / 4]) * (k % 4) / 4};
      const Complex value = data.value(position);
      const double size = std::abs(value) + std::abs(data.alpha(position));
      if (size > 1e100) data.fail(position, "is too large (above 1e100)");
      if (std::abs(value.imag()) + std::abs(data.alpha(position).imag()) >
          1e-12 * size + 1e-3 * boundary.problem().tolerance) {
        data.fail(position, "must be real (use re, im or abs), but is complex");
      }
      if (opening) pressures.include(value.real());
      scales.variation = std::max(scales.variation, length(velocityAt(position)));
      if (opening) scales.magnitude = std::max(scales.magnitude, 0.1 * size * width / viscosity_);
      if (!opening) scales.noise = std::fmax(scales.noise, data.noise(position));
    }
    if (opening) widest = std::max(widest, width);
  }
  open_ = widest > 0;
  // As in a channel as long as the shape.
  if (open_) scales.variation += pressures.size() * square(widest) * frame.scale / (8 * viscosity_ * frame.size());
  scales.magnitude += scales.variation;
  scales.noise += scales.variation * frame.rounding() / frame.size() / 4;
  scales.amplification = 3;
}

void FlowSpace::balanceFluxes() {
  const Outline& outline = boundary.outline();
  std::vector<double> byCycle(outline.cycleCount());
  double in = 0;
  double out = 0;
  double motion = 0;
  Culprit culprit;
  for (int e = 0; e < count(outline.edges()); ++e) {
    const Edge& edge = outline.edges()[e];
    const auto [flux, size] = givenFlux(e);
    (flux > 0 ? out : in) += std::abs(flux);
    motion += size;
    byCycle[edge.cycle] += flux;
    if (std::abs(flux) > 1e-12 * size) culprit.sides.push_back(edge.place);
    if (data.condition(e).kind == ConditionKind::Pressure) extras_[edge.cycle] = HoleTerms::Extra::Source;
  }
  const double harmless = 0.1 * boundary.problem().tolerance * outline.perimeter() / domain.scale();
  if (!open_ && std::abs(in - out) > std::min(harmless, 1e-6 * motion) + 1e-13 * motion) {
    const int digits = std::clamp(3 - static_cast<int>(std::log10(std::abs(in - out) / (in + out))), 6, 15);
    const auto show = [&](double flux) { return formatNumber(flux < 1e-13 * motion ? 0 : flux, digits); };
    throw InputError("the flow does not balance: " + show(in) + " comes in and " + show(out) +
                         R"( goes out. Change a side's velocity, or make one an opening with a "pressure")",
                     culprit);
  }
  for (int cycle = 1; cycle < count(byCycle); ++cycle) {
    if (std::abs(byCycle[cycle]) > 1e-14 * motion) extras_[cycle] = HoleTerms::Extra::Source;
  }
}

void FlowSpace::classifyCorner(int edge) {
  const Outline& outline = boundary.outline();
  const std::array<int, 2> halves = {2 * edge + 1, 2 * outline.edges()[edge].next};
  const double angle = std::max(kPi * outline.angleAfter(edge), 1e-3);
  const int given = (givesVelocity(halves[0] / 2) ? 1 : 0) + (givesVelocity(halves[1] / 2) ? 1 : 0);
  const bool alike = data.condition(halves[0] / 2).kind == data.condition(halves[1] / 2).kind;
  double exponent = given == 0 ? mirroredExponent(angle, alike) : clampedExponent(given == 2 ? angle : 2 * angle);

  const Complex velocity = velocityAt({halves[0], 0}) - velocityAt({halves[1], 0});
  double mismatch = length(velocity);
  for (const int half : halves) {
    const Condition& condition = data.condition(half / 2);
    const Complex normal = boundary.normal({half, 0});
    if (!givesVelocity(half / 2))
      mismatch = std::abs(condition.kind == ConditionKind::Slip ? dot(normal, velocity) : cross(normal, velocity));
    // Data that varies seldom suits an analytic flow beyond its first order.
    const bool uniform =
        condition.value.isConstant() && condition.alpha.isConstant() && condition.kind != ConditionKind::Inflow;
    if (!uniform || given == 0 || (!outline.curve(half / 2).isStraight() && velocityAt({half, 0}) != 0.0))
      exponent = std::min(exponent, 1.0);
    if (data.isRough(half)) exponent = std::min(exponent, data.exponent(half));
  }
  // The normal of a curve is taken a little way from its end.
  const double blur = outline.curve(edge).isStraight() && outline.curve(halves[1] / 2).isStraight() ? 1 : 16;
  markCorner(edge, exponent, mismatch > 64 * (blur * kEpsilon * scales.magnitude + scales.noise));
}

void levelOff(const Fit& fit, std::vector<double>& coefficients) {
  const auto& space = static_cast<const FlowSpace&>(fit.equation->space(0));
  Points points;
  points.add(space.origin());
  points.add(space.gaugePoint(), space.pressure());
  const Values values = fit.regions[0].discretisation.basis.evaluate(points, coefficients);
  Matrix constants(2, 2);
  Constants(space.boundary.frame(), 1 / space.domain.scale()).fill(points, constants, 0);
  for (int k = 0; k < (space.hasOpening() ? 1 : 2); ++k) coefficients[k] -= values[k].real() / constants(k, k);
}

}  // namespace lightning
