#include "lightning/equations/laplace/integrals.hpp"

#include "lightning/boundary/quadrature.hpp"
#include "lightning/equations/laplace/laplace.hpp"
#include "lightning/equations/second_order/flux.hpp"
#include "lightning/solve/error_estimate.hpp"

namespace lightning {
namespace {

struct Integral {
  double value = 0;
  double area = 0;
  double moment = 0;  ///< what an error of 1 in evaluating u can add
};

/// The harmonic part is integrated by Green's identity with q = |z - centre|^2 / 4, whose Laplacian is 1.
void integrateAlong(const Fit& fit, RegionHalf at, Integral& total) {
  const auto [region, half] = at;
  const HarmonicSpace& space = harmonicSpace(*fit.equation, region);
  const Boundary& boundary = space.boundary;
  const Complex centre = boundary.frame().centre();
  const Complex corner = boundary.corners()[boundary.cornerOf(half)].at - centre;
  Points points;
  for (const auto& [position, weight] : quadrature(boundary, half, knotsOfFit(fit, region, half))) {
    const LocalPoint z = boundary.point(position);
    const Complex normal = weight * boundary.normal(position);
    const double rise = (2 * dot(corner, z.offset) + std::norm(z.offset)) / 4;  // q less its value at the corner
    const double area = dot(z.from(centre), normal) / 2;
    points.add(z, {area, -rise * normal});
    total.area += area;
    total.moment += weight * length(z.from(centre));
    total.value += fit.constant * area;
    if (space.known) total.value += dot(space.known->primitive(z.rounded()), normal);
  }
  total.value += fit.regions[region].evaluate(points).total().real();
  total.value -= std::norm(corner) / 4 * HarmonicFlux(fit, at).of(fit) / space.conductivity();
}

}  // namespace

// With the domain on the left, du/dn of a harmonic function is its conjugate's derivative along the boundary.
HarmonicFlux::HarmonicFlux(const Fit& fit, RegionHalf at)
    : basis_(&fit.regions[at.region].discretisation.basis),
      region_(at.region),
      factor_((at.half % 2 == 0 ? 1 : -1) * fit.equation->domain().material(at.region).conductivity) {
  for (const double u : knotsOfFit(fit, at.region, at.half))
    path_.add(fit.equation->domain().region(at.region).point({at.half, u}));
}

double knownFlux(const Fit& fit, RegionHalf at) {
  const HarmonicSpace& space = harmonicSpace(*fit.equation, at.region);
  if (!space.known) return 0;
  const Points normals = normalDerivatives(space.boundary, at.half, knotsOfFit(fit, at.region, at.half));
  Values values(normals);
  space.known->add(normals, values);
  return space.conductivity() * values.total().real();
}

double fluxThrough(const Fit& fit, RegionHalf at) { return HarmonicFlux(fit, at).of(fit) + knownFlux(fit, at); }

std::optional<Reading> readPotential(const Fit& fit, BoundaryPart part) {
  const Domain& domain = fit.equation->domain();
  for (const RegionHalf at : domain.halfEdges()) {
    if (part.side || domain.edge(at).place.loop != part.loop || domain.condition(at).kind != ConditionKind::Floating)
      continue;
    // The true u has the same value all over it, so any one point serves.
    const LocalPoint point = domain.region(at.region).point({at.half, 0.5});
    const auto [error, kind] = errorNear(fit, point);
    return Reading{fit.evaluate(at.region, pointsUnder({point}))[0].real(), error, kind};
  }
  return std::nullopt;
}

std::optional<Reading> readIntegral(const Fit& fit) {
  const Problem& problem = fit.equation->problem();
  if (!problem.isBounded() || problem.mapCenter) return std::nullopt;
  Integral total;
  for (const RegionHalf at : fit.equation->domain().halfEdges()) integrateAlong(fit, at, total);
  const double unit = square(fit.equation->domain().scale());
  const auto [error, kind] = fit.everywhere;
  return Reading{total.value / unit, (error * total.area + fit.residual().rounding * total.moment) / unit, kind};
}

// Prandtl's stress function goes on at its own level across each hole.
std::optional<Reading> readTorsionConstant(const Fit& fit) {
  const Domain& domain = fit.equation->domain();
  const Problem& problem = domain.problem();
  if (!problem.source || !problem.source->isConstant() || !problem.inclusions.empty() || !problem.charges.empty())
    return std::nullopt;
  const double source = (*problem.source)({}).real();
  for (const Edge& edge : domain.whole().outline().edges()) {
    const Condition& condition = problem.side(edge.place).condition;
    const bool grounded =
        condition.kind == ConditionKind::Dirichlet && condition.value.isConstant() && condition.value({}) == 0.0;
    if (source == 0 || (edge.body == 0 ? !grounded : condition.kind != ConditionKind::Floating)) return std::nullopt;
  }
  Reading total = readIntegral(fit).value();
  for (int index = 1; index < problem.loopCount(); ++index) {
    const auto level = readPotential(fit, {index});
    if (!level) continue;
    const double area = areaOfLoop(domain, index);
    const double excess = problem.loop(index).filled ? 0 : std::abs(problem.loop(index).charge / source + area);
    if (excess > 1e-12 * area) return std::nullopt;
    total.value = total.number() + area * level->number();
    total.error += area * level->error + 2 * excess * std::abs(level->number());
  }
  return Reading{-4 / source * total.number(), 4 / std::abs(source) * total.error, total.errorKind};
}

}  // namespace lightning
