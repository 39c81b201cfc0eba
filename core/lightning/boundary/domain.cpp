#include "lightning/boundary/domain.hpp"

namespace lightning {
namespace {

/// A derivative is unbounded at corners. Times this length, it has the size and the units of u.
double derivativeReach(const Boundary& boundary, Site site, LocalPoint z) {
  const bool seam = !std::isfinite(boundary.corners()[boundary.cornerOf(site.arm)].exponent);
  return length(seam ? boundary.outline().offset(site.edge(), 0, 0.5) : z.offset);
}

}  // namespace

Domain::Domain(Problem problem) : problem_(std::move(problem)) {
  problem_.checkCombination();
  regions_.push_back(std::make_unique<Boundary>(problem_, 0));
  for (int loop = problem_.firstInclusion(); loop < problem_.loopCount(); ++loop) {
    regions_.push_back(std::make_unique<Boundary>(problem_, loop));
  }
}

int Domain::regionAt(Complex z) const {
  for (int index = 1; index < regionCount(); ++index) {
    if (region(index).outline().contains(z)) return index;
  }
  return 0;
}

Conditions Domain::conditions(int region, const std::vector<Site>& sites) const {
  Conditions rows{std::vector<Points>(regions_.size())};
  addConditions(region, sites, rows);
  return rows;
}

void Domain::addConditions(int region, const std::vector<Site>& sites, Conditions& conditions) const {
  const Boundary& boundary = *regions_[region];
  const int firstRow = count(conditions.targets);
  for (Points& points : conditions.points) points.reserve(firstRow + count(sites));
  for (int index = 0; index < count(sites); ++index) {
    const Site site = sites[index];
    const LocalPoint z = boundary.point(site);
    const auto addRow = [&](double target, const Functional& own, int neighbour = -1, const Functional& across = {}) {
      for (int k = 0; k < regionCount(); ++k) {
        if (k == region || k == neighbour) {
          conditions.points[k].add(z, k == region ? own : across);
        } else {
          conditions.points[k].add(regions_[k]->point({0, 0.5}), {0});  // any point where its functions are finite
        }
      }
      conditions.targets.push_back(target);
      conditions.sites.push_back(index);
    };

    const Edge& edge = boundary.outline().edges()[site.edge()];
    const ConditionKind kind = boundary.condition(site.edge()).kind;
    double weight = problem_.errorNorm == ErrorNorm::Weighted ? boundary.cornerWeight(z) : 1;
    if (kind == ConditionKind::Interface) {
      const int other = region == 0 ? edge.place.loop - problem_.firstInclusion() + 1 : 0;
      const Complex slope = weight * derivativeReach(boundary, site, z) * boundary.normal(site) /
                            std::max(conductivity(region), conductivity(other));
      addRow(0, {weight}, other, {-weight});
      addRow(0, {0, conductivity(region) * slope}, other, {0, -conductivity(other) * slope});
      continue;
    }
    Functional functional{.weight = weight, .conductor = kind == ConditionKind::Floating ? edge.cycle : -1};
    if (kind == ConditionKind::Neumann || kind == ConditionKind::Robin) {
      const double reach = derivativeReach(boundary, site, z) / boundary.frame().scale;
      const Complex alpha = boundary.alpha(site);
      weight *= reach / (1 + (std::abs(alpha) + problem_.wavenumber.value_or(0)) * reach);
      functional = {weight * alpha.real(), weight * boundary.frame().scale * boundary.normal(site),
                    problem_.wavenumber ? weight * alpha.imag() : 0};
    }
    const Complex target = weight * boundary.data(site);
    addRow(target.real(), functional);
    functional.imaginary = true;
    if (problem_.wavenumber) addRow(target.imag(), functional);
  }

  if (const Given* given = regions_[0]->given()) {
    Values known(conditions.points[0]);
    given->add(conditions.points[0], known);
    for (int row = firstRow; row < count(conditions.targets); ++row) conditions.targets[row] -= known[row].real();
  }
}

}  // namespace lightning
