#include "lightning/equations/laplace/integrals.hpp"

#include <algorithm>
#include <set>

#include "lightning/equations/laplace/laplace.hpp"
#include "lightning/equations/second_order/conditions.hpp"
#include "lightning/equations/second_order/flux.hpp"

#include "lightning/solve/error_estimate.hpp"

namespace lightning {
namespace {

/// With the domain on the left, du/dn of a harmonic function is its conjugate's derivative along the boundary.
double harmonicFlux(const Boundary& boundary, const RegionFit& part, int half, const std::vector<double>& knots) {
  Points path;
  for (const double u : knots) path.add(boundary.point({half, u}));
  return (half % 2 == 0 ? 1 : -1) * part.discretisation.basis.conjugateChange(path, part.coefficients);
}

struct Integral {
  double value = 0;
  double area = 0;
  double moment = 0;  ///< what an error of 1 in evaluating u can add
};

/// The harmonic part is integrated by Green's identity with q = |z - centre|^2 / 4, whose Laplacian is 1.
void integrateRegion(const Fit& fit, int region, Integral& total) {
  const Boundary& boundary = fit.equation->domain().region(region);
  const ParticularSolution* particular = harmonicSpace(*fit.equation).particular();
  const Complex centre = boundary.frame().centre();
  for (int half = 0; half < boundary.halfEdgeCount(); ++half) {
    const std::vector<double> knots = knotsOfFit(fit, region, half);
    const Complex corner = boundary.corners()[boundary.cornerOf(half)].at - centre;
    Points points;
    for (const auto& [position, weight] : quadrature(boundary, half, knots)) {
      const LocalPoint z = boundary.point(position);
      const Complex normal = weight * boundary.normal(position);
      const double rise = (2 * dot(corner, z.offset) + std::norm(z.offset)) / 4;  // q less its value at the corner
      const double area = dot(z.from(centre), normal) / 2;
      points.add(z, {area, -rise * normal});
      total.area += area;
      total.moment += weight * length(z.from(centre));
      total.value += fit.constant * area;
      if (particular != nullptr) total.value += particular->antiderivative(z.rounded()) * normal.real();
    }
    total.value += fit.regions[region].evaluate(points).total().real();
    total.value -= std::norm(corner) / 4 * harmonicFlux(boundary, fit.regions[region], half, knots);
  }
}

/// The two potentials, if the conditions are those of a pair of conductors.
std::optional<std::pair<double, double>> conductorLevels(const FunctionSpace& space) {
  if (space.known) return std::nullopt;
  std::set<double> levels;
  for (int half = 0; half < space.boundary.halfEdgeCount(); ++half) {
    const Condition& condition = space.data.condition(half / 2);
    if (!condition.value.isConstant() || condition.kind == ConditionKind::Robin || space.jumps[half])
      return std::nullopt;
    const double value = space.data.value({half, 0}).real();
    if (condition.kind == ConditionKind::Dirichlet) levels.insert(value);
    if (condition.kind != ConditionKind::Dirichlet && value != 0) return std::nullopt;
  }
  return levels.size() == 2 ? std::optional(std::pair(*levels.begin(), *levels.rbegin())) : std::nullopt;
}

/// The integral of the modulus of du/dn over the insulated sides, and the number of floating conductors.
std::pair<double, int> measureLeaks(const Fit& fit) {
  const FunctionSpace& space = fit.equation->space(0);
  std::set<int> conductors;
  double leak = 0;
  for (int half = 0; half < space.boundary.halfEdgeCount(); ++half) {
    const ConditionKind kind = space.data.condition(half / 2).kind;
    if (kind == ConditionKind::Floating) conductors.insert(space.boundary.outline().edges()[half / 2].cycle);
    if (kind != ConditionKind::Neumann) continue;
    const Points points = normalDerivatives(space.boundary, half, knotsOfFit(fit, 0, half));
    const Values values = fit.evaluate(0, points);
    for (int i = 0; i < points.size(); ++i) leak += std::abs(values[i].real());
  }
  return {leak, count(conductors)};
}

}  // namespace

double fluxThrough(const Fit& fit, int half) {
  const FunctionSpace& space = fit.equation->space(0);
  const std::vector<double> knots = knotsOfFit(fit, 0, half);
  const double harmonic = harmonicFlux(space.boundary, fit.regions[0], half, knots);
  if (!space.known) return harmonic;
  const Points normals = normalDerivatives(space.boundary, half, knots);
  Values values(normals);
  space.known->add(normals, values);
  return harmonic + values.total().real();
}

std::optional<Reading> readPotential(const Fit& fit, BoundaryPart part) {
  const FunctionSpace& space = fit.equation->space(0);
  const auto& edges = space.boundary.outline().edges();
  for (int edge = 0; edge < count(edges) && !part.side; ++edge) {
    if (edges[edge].place.loop != part.loop || space.data.condition(edge).kind != ConditionKind::Floating) continue;
    // The true u has the same value all over it, so any one point serves.
    const LocalPoint point = space.boundary.point({2 * edge, 0.5});
    const auto [error, kind] = errorNear(fit, point);
    return Reading{fit.evaluate(0, pointsUnder({point}))[0].real(), error, kind};
  }
  return std::nullopt;
}

// By reciprocity with the true solution v, between 0 and 1, the error's flux is the integral of e dv/dn over the
// conductors less that of v de/dn over the insulated sides. No conductor carries more than the conductance each way.
std::optional<Reading> readConductance(const Fit& fit) {
  const FunctionSpace& space = fit.equation->space(0);
  const auto levels = conductorLevels(space);
  if (!levels) return std::nullopt;
  double total = 0;
  for (int half = 0; half < space.boundary.halfEdgeCount(); ++half) {
    const bool fixed = space.data.condition(half / 2).kind == ConditionKind::Dirichlet;
    if (fixed && space.data.value({half, 0}).real() == levels->second) total += fluxThrough(fit, half);
  }
  const double difference = levels->second - levels->first;
  const double conductance = total / difference;
  const auto [error, kind] = fit.everywhere;
  const auto [leak, floating] = measureLeaks(fit);
  const double share = 2 * (1 + floating) * error / difference;
  const double rounding = 2 * fit.residual().rounding * space.boundary.halfEdgeCount();
  const double bound = (share * std::abs(conductance) + (leak + rounding) / difference) / (1 - share);
  if (!(share < 1)) return Reading{conductance, kInfinity, kind};
  return Reading{conductance, bound, kind};
}

std::optional<Reading> readResistance(const Fit& fit) {
  const auto conductance = readConductance(fit);
  if (!conductance) return std::nullopt;
  const double value = conductance->number();
  const double least = value - conductance->error;
  return Reading{1 / value, least > 0 ? conductance->error / (value * least) : kInfinity, conductance->errorKind};
}

std::optional<Reading> readIntegral(const Fit& fit) {
  const Problem& problem = fit.equation->problem();
  if (!problem.isBounded() || problem.mapCenter) return std::nullopt;
  Integral total;
  for (int region = 0; region < count(fit.regions); ++region) integrateRegion(fit, region, total);
  const double unit = square(fit.equation->domain().scale());
  const auto [error, kind] = fit.everywhere;
  return Reading{total.value / unit, (error * total.area + fit.residual().rounding * total.moment) / unit, kind};
}

std::optional<Reading> readTorsionConstant(const Fit& fit) {
  const Problem& problem = fit.equation->problem();
  const FunctionSpace& space = fit.equation->space(0);
  if (!problem.source || !problem.source->isConstant() || space.boundary.outline().cycleCount() > 1)
    return std::nullopt;
  for (int edge = 0; edge < space.boundary.halfEdgeCount() / 2; ++edge) {
    const Condition& condition = space.data.condition(edge);
    if (condition.kind != ConditionKind::Dirichlet || !condition.value.isConstant() || condition.value({}) != 0.0)
      return std::nullopt;
  }
  const double factor = -4 / (*problem.source)({}).real();
  if (!std::isfinite(factor)) return std::nullopt;
  const Reading integral = readIntegral(fit).value();
  return Reading{factor * integral.number(), std::abs(factor) * integral.error, integral.errorKind};
}

}  // namespace lightning
