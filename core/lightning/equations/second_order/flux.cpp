#include "lightning/equations/second_order/flux.hpp"

#include <algorithm>

#include "lightning/equations/second_order/conditions.hpp"
#include "lightning/equations/second_order/gradient_error.hpp"
#include "lightning/equations/second_order/junctions.hpp"

namespace lightning {
namespace {

struct Flux {
  double value = 0;
  Uncertainty doubt = {0, ErrorKind::Max};

  Flux times(double factor) const { return {factor * value, {std::abs(factor) * doubt.error, doubt.kind}}; }

  void add(const Flux& other) {
    value += other.value;
    doubt.error += other.doubt.error;
    if (other.doubt.kind != ErrorKind::Max) doubt.kind = ErrorKind::Residual;
  }
};

/// The error's flux through a half-edge equals its flux through any path beside it. Along one through the middles of
/// the inscribed disks its gradient is bounded, but the path cannot reach the corner, so the last stretch is estimated.
double estimateFluxError(const Fit& fit, int region, int half, double errorOfU) {
  const FunctionSpace& space = fit.equation->space(region);
  const Boundary& boundary = space.boundary;
  const int corner = boundary.cornerOf(half);
  const bool singular = space.isSingular(corner);
  const double speed = length(boundary.point({half, 1e-3}).offset) / 1e-3;
  const auto steepness = [&](double u) {
    const LocalPoint z = boundary.point({half, u});
    const double most = std::min(singular ? length(z.offset) : speed / (2 * kPi), 1 / (space.oscillation + 1e-300));
    return kGradientBound * boundary.speed({half, u}) /
           boundary.outline().tangentRadius(z.rounded(), -boundary.normal({half, u}), most);
  };
  double u = 0;
  double path = 0;
  if (singular) {
    // Close to a corner the picture is the same at every scale.
    const auto& samples = fit.regions[region].discretisation.mesh.samples;
    const auto first = std::upper_bound(samples.begin(), samples.end(), BoundaryPoint{half, 0});
    const double innermost = first != samples.end() && first->half == half ? first->u : 0.5;
    u = std::clamp(innermost, 1e-5, 1e-2);
    path = steepness(u) * u *
           (std::max(0.0, std::log(u / innermost)) + 1 / std::min(1.0, space.singularities[corner].exponent));
  }
  while (u < 0.5) {
    const double next = std::min(singular ? u + std::min(u, 0.05) : u + 0.05, 0.5);
    path += steepness((u + next) / 2) * (next - u);
    u = next;
  }
  return path * errorOfU;
}

/// The most flux that the residual on the Neumann and Robin sides can drive.
double fluxOfResidual(const Fit& fit) {
  const FunctionSpace& space = fit.equation->space(0);
  const Residual& residual = fit.regions[0].residual;
  double total = 0;
  for (int i = 1; i < count(residual.positions); ++i) {
    const BoundaryPoint position = residual.positions[i];
    if (position.half != residual.positions[i - 1].half || fixesValue(space.data.condition(position.edge()))) continue;
    const double width = (position.u - residual.positions[i - 1].u) * space.boundary.speed(position);
    total += std::abs(residual.values[i]) * width /
             (derivativeLength(space, position, space.boundary.point(position)) + 1e-300);
  }
  return total;
}

/// On a Neumann or Robin side the condition itself gives du/dn.
Flux fluxFromCondition(const Fit& fit, int region, int half, Uncertainty ofU) {
  const FunctionSpace& space = fit.equation->space(region);
  const double scale = space.boundary.frame().scale;
  Flux flux;
  CompensatedSum given;
  for (const auto& [position, weight] : quadratureOfData(space.boundary, space.data, half)) {
    const double value = space.data.value(position).real();
    given.add(weight / scale * value);
    flux.doubt.error += weight / scale * (16 * kEpsilon * std::abs(value) + 2 * space.data.rounding(position));
  }
  flux.value = given.value();
  if (space.data.condition(half / 2).kind == ConditionKind::Neumann) return flux;
  Points points;
  double leak = 0;
  for (const auto& [position, weight] : quadrature(space.boundary, half, knotsOfFit(fit, region, half))) {
    const Complex alpha = weight / scale * space.data.alpha(position);
    points.add(space.boundary.point(position), {alpha.real(), 0, alpha.imag()});
    leak += std::abs(alpha);
  }
  flux.add({-fit.evaluate(region, points).total().real(), {leak * ofU.error, ofU.kind}});
  return flux;
}

/// A bound for a whole cycle of edges: its flux is that through the curve that runs round it halfway to the nearest
/// other edge, whose length is at most the perimeter plus 2 pi times that distance.
double boundCycleFluxError(const Outline& outline, int cycle, double errorOfU) {
  const auto& edges = outline.edges();
  double perimeter = 0;
  double gap = 2 * outline.frame().size();
  if (outline.cycleCount() > 1) {
    const auto own =
        std::find_if(edges.begin(), edges.end(), [cycle](const Edge& edge) { return edge.cycle == cycle; });
    gap = std::min(gap, outline.nearest(own->from, [&](int edge) { return edges[edge].cycle == cycle; }).distance);
  }
  const auto toChord = [](Complex z, const Chord& chord) {
    return length(z - nearestOnSegment(z, chord.from, chord.to));
  };
  for (const Chord& own : outline.chords()) {
    if (edges[own.edge].cycle != cycle) continue;
    perimeter += length(own.to - own.from) + 2 * own.sag;
    if (outline.cycleCount() == 1) continue;
    for (const int near : outline.chordsNear(own.box(), std::max(gap, 0.0))) {
      const Chord& other = outline.chords()[near];
      if (edges[other.edge].cycle == cycle) continue;
      gap = std::min(gap, std::min(toChord(own.from, other), toChord(other.from, own)) - own.sag - other.sag);
    }
  }
  const double distance = std::max(1e-300, gap / 2);
  return kGradientBound * errorOfU * (perimeter / distance + 2 * kPi);
}

/// At a jump the flux diverges: du/dn is positive on the higher wall and negative on the lower. Zero if the part holds
/// both, and NaN on an interface between them.
template <class Test>
double divergence(const Domain& domain, RegionHalf at, Test isInPart) {
  if (domain.edge(at).interface) return kNaN;
  const Fan fan = fanAt(domain, at);
  const RegionHalf other = at.half % 2 == 0 ? fan.last() : fan.first();
  const auto valueAt = [&](RegionHalf wall) { return domain.data(wall.region).value({wall.half, 0}).real(); };
  return isInPart(other) ? 0 : std::copysign(kInfinity, valueAt(at) - valueAt(other));
}

}  // namespace

std::vector<double> knotsOfFit(const Fit& fit, int region, int half) {
  const double start = 1e-52 / length(fit.equation->domain().region(region).point({half, 1e-12}).offset);
  const Mesh& mesh = fit.regions[region].discretisation.mesh;
  const std::vector<BoundaryPoint>& checks = mesh.checks.empty() ? mesh.samples : mesh.checks;
  std::vector<double> knots = {start};
  for (auto at = std::upper_bound(checks.begin(), checks.end(), BoundaryPoint{half, start});
       at != checks.end() && at->half == half; ++at) {
    while (at->u > 2 * knots.back()) knots.push_back(std::max(2 * knots.back(), 1e-6 * at->u));
    knots.push_back(at->u);
  }
  knots.push_back(0.5);
  return knots;
}

Points normalDerivatives(const Boundary& boundary, int half, const std::vector<double>& knots) {
  Points points;
  for (const auto& [position, weight] : quadrature(boundary, half, knots)) {
    points.add(boundary.point(position), {0, weight * boundary.normal(position)});
  }
  return points;
}

std::optional<Reading> readFlux(const Fit& fit, BoundaryPart part, Uncertainty ofU, const HalfEdgeFlux& fitted) {
  const Equation& equation = *fit.equation;
  const Domain& domain = equation.domain();
  // The flux into an inclusion is taken on its inside.
  const bool inclusion = domain.problem().role(part.loop) == LoopRole::Inclusion;
  const auto isInPart = [&](RegionHalf at) {
    const Edge& edge = domain.edge(at);
    const auto matches = [&](Place place) {
      return place.loop == part.loop && place.index == part.side.value_or(place.index);
    };
    return inclusion ? std::any_of(edge.linings.begin(), edge.linings.end(), matches) : matches(edge.place);
  };
  const auto& halves = domain.halfEdges();
  const auto first = std::find_if(halves.begin(), halves.end(), isInPart);
  if (first == halves.end()) return std::nullopt;
  const int cycle = domain.edge(*first).cycle;
  const bool closed =
      equation.space(0).oscillation == 0 && !inclusion && std::all_of(halves.begin(), halves.end(), [&](RegionHalf at) {
        return isInPart(at) == (at.region == first->region && domain.edge(at).cycle == cycle);
      });
  const Complex sides = domain.whole().frame().high - domain.whole().frame().low;
  const double fromSource = equation.misfit() * sides.real() * sides.imag();
  // Under a bound the error is the sum of two parts: one of the residual's size, and one that derivatives drive.
  const bool split = ofU.kind == ErrorKind::Max && !equation.residualIsBound();
  const double driven = split ? fluxOfResidual(fit) + fromSource : 0;

  Flux bySides;
  double total = 0;
  for (const RegionHalf at : halves) {
    if (!isInPart(at)) continue;
    const ConditionKind kind = domain.condition(at).kind;
    const double conductivity = domain.material(at.region).conductivity;
    Flux flux{fitted(at),
              {conductivity * estimateFluxError(fit, at.region, at.half, split ? fit.residual().error : ofU.error) +
               driven / 2}};
    total += flux.value;
    if (kind == ConditionKind::Neumann || kind == ConditionKind::Robin) {
      if (const Flux given = fluxFromCondition(fit, at.region, at.half, ofU).times(conductivity);
          given.doubt.error <= 3 * flux.doubt.error)
        flux = given;
    }
    if (equation.space(at.region).jumps[at.half]) flux.value += divergence(domain, at, isInPart);
    bySides.add(flux.times(inclusion ? -1 : 1));
  }
  if (std::isnan(bySides.value)) return std::nullopt;
  if (std::isinf(bySides.value)) return Reading{bySides.value, 0, ErrorKind::Max};
  const double round =
      closed ? domain.material(first->region).conductivity *
                   (boundCycleFluxError(domain.region(first->region).outline(), cycle, ofU.error) + fromSource)
             : kInfinity;
  // A bound is worth more than an estimate of the same size.
  if (round < (bySides.doubt.kind == ofU.kind ? 1 : 10) * bySides.doubt.error) return Reading{total, round, ofU.kind};
  return Reading{bySides.value, bySides.doubt.error, bySides.doubt.kind};
}

}  // namespace lightning
