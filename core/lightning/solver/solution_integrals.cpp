// Fluxes and other integrals of a solution.
#include <algorithm>
#include <set>

#include "lightning/solver/solution.hpp"

namespace lightning {
namespace {

/// The check mesh along an arm, between whose points the solution is smooth, carried on toward the corner.
std::vector<double> knotsAlong(const Patch& patch, int arm, double start) {
  std::vector<double> knots = {start};
  for (const Site site : patch.residual.sites) {
    if (site.arm != arm || site.u <= start) continue;
    while (site.u > 2 * knots.back()) knots.push_back(std::max(2 * knots.back(), 1e-6 * site.u));
    knots.push_back(site.u);
  }
  knots.push_back(0.5);
  return knots;
}

double sumOfRealParts(const Values& values) {
  Pack total{};
  for (const ComplexPack& pack : values.packs) total += pack.re;
  return sum(total);
}

/// With the domain on the left, du/dn of a harmonic function is its conjugate's derivative along the boundary.
double harmonicFlux(const Boundary& boundary, const Patch& patch, int arm, const std::vector<double>& knots) {
  Points path;
  for (const double u : knots) path.add(boundary.point({arm, u}));
  return (arm % 2 == 0 ? 1 : -1) * patch.trial.basis.sweep(path, patch.coefficients);
}

/// The same small distance from the corner on every arm, so that the infinite fluxes beside a jump cancel.
double cutoff(const Boundary& boundary, int arm) { return 1e-52 / length(boundary.point({arm, 1e-12}).offset); }

/// By Green's identity with q = |z - centre|^2 / 4, whose Laplacian is 1.
double integralOfHarmonicPart(const Boundary& boundary, const Patch& patch) {
  const Complex centre = boundary.frame().centre();
  double total = 0;
  for (int arm = 0; arm < boundary.armCount(); ++arm) {
    const std::vector<double> knots = knotsAlong(patch, arm, cutoff(boundary, arm));
    const Complex corner = boundary.corners()[boundary.cornerOf(arm)].at - centre;
    Points points;
    for (const auto& [site, weight] : boundary.quadrature(arm, knots)) {
      const LocalPoint z = boundary.point(site);
      const double rise = (2 * dot(corner, z.offset) + std::norm(z.offset)) / 4;  // q less its value at the corner
      points.add(z, {weight * dot(z.from(centre), boundary.normal(site)) / 2, -weight * rise * boundary.normal(site)});
    }
    total += sumOfRealParts(patch.trial.basis.evaluate(points, patch.coefficients));
    total -= std::norm(corner) / 4 * harmonicFlux(boundary, patch, arm, knots);
  }
  return total;
}

}  // namespace

double Solution::fluxThrough(int arm) const {
  const Patch& patch = fit().patches[0];
  const std::vector<double> knots = knotsAlong(patch, arm, cutoff(boundary(), arm));
  const bool waves = boundary().wavenumber() > 0;
  if (boundary().given() == nullptr) return harmonicFlux(boundary(), patch, arm, knots);
  Points normals;
  for (const auto& [site, weight] : boundary().quadrature(arm, knots)) {
    normals.add(boundary().point(site), {0, weight * boundary().normal(site)});
  }
  Values values = waves ? patch.trial.basis.evaluate(normals, patch.coefficients) : Values(normals);
  boundary().given()->add(normals, values);
  return sumOfRealParts(values) + (waves ? 0 : harmonicFlux(boundary(), patch, arm, knots));
}

double Solution::flux(Place side) const {
  const Problem& problem = domain().problem();
  if (side.loop < (problem.isBounded() ? 0 : 1) || side.loop >= problem.loopCount()) {
    throw InputError("there is no loop " + std::to_string(side.loop) + ": loops are numbered " +
                     (problem.isBounded() ? "0" : "1") + " to " + std::to_string(problem.loopCount() - 1));
  }
  if (const int sides = count(problem.loop(side.loop).sides); side.index < 0 || side.index >= sides) {
    throw InputError(problem.loopName(side.loop) + " has no side " + std::to_string(side.index) +
                     ": its sides are numbered 0 to " + std::to_string(sides - 1));
  }
  const auto isOnSide = [&](int arm) {
    const Place place = boundary().outline().edges()[arm / 2].place;
    return place.loop == side.loop && place.index == side.index;
  };
  double total = 0;
  for (int arm = 0; arm < boundary().armCount(); ++arm) {
    if (!isOnSide(arm)) continue;
    total += fluxThrough(arm);
    // At a jump the flux diverges: du/dn is positive on the higher side and negative on the lower.
    const int neighbour = boundary().armAcrossCorner(arm);
    if (boundary().jumpsAt(arm) && !isOnSide(neighbour)) {
      total += std::copysign(kInfinity, (boundary().data({arm, 0}) - boundary().data({neighbour, 0})).real());
    }
  }
  return total;
}

double Solution::integral() const {
  const Problem& problem = domain().problem();
  if (!problem.isBounded() || problem.wavenumber || problem.mapCenter) return kNaN;
  double total = 0;
  for (int region = 0; region < domain().regionCount(); ++region) {
    const Boundary& owner = domain().region(region);
    const Patch& patch = fit().patches[region];
    total += integralOfHarmonicPart(owner, patch);
    for (int arm = 0; arm < owner.armCount(); ++arm) {
      for (const auto& [site, weight] : owner.quadrature(arm, knotsAlong(patch, arm, 1e-17))) {
        const LocalPoint z = owner.point(site);
        const double rest = shift_ * z.from(owner.frame().centre()).real() +
                            (problem.source ? owner.given()->antiderivative(z.rounded()) : 0);
        total += weight * rest * owner.normal(site).real();
      }
    }
  }
  return total / square(boundary().frame().scale);
}

std::optional<double> Solution::conductance() const {
  if (boundary().given() != nullptr) return std::nullopt;
  std::set<double> levels;
  for (int arm = 0; arm < boundary().armCount(); ++arm) {
    const Condition& condition = boundary().condition(arm / 2);
    if (!condition.value.isConstant() || condition.kind == ConditionKind::Robin || boundary().jumpsAt(arm))
      return std::nullopt;
    const double value = boundary().data({arm, 0}).real();
    if (condition.kind == ConditionKind::Dirichlet) levels.insert(value);
    if (condition.kind != ConditionKind::Dirichlet && value != 0) return std::nullopt;
  }
  if (levels.size() != 2) return std::nullopt;
  double total = 0;
  for (int arm = 0; arm < boundary().armCount(); ++arm) {
    const bool fixed = boundary().condition(arm / 2).kind == ConditionKind::Dirichlet;
    if (fixed && boundary().data({arm, 0}).real() == *levels.rbegin()) total += fluxThrough(arm);
  }
  return total / (*levels.rbegin() - *levels.begin());
}

}  // namespace lightning
