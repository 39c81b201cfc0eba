// What a solution tells of itself: its poles, samples, errors and formula.
#include <algorithm>

#include "lightning/solver/solution.hpp"

namespace lightning {

ErrorKind Solution::errorKind() const {
  if (!boundary().isDirichlet() || domain().problem().wavenumber) return ErrorKind::Residual;
  return domain().problem().errorNorm == ErrorNorm::Max ? ErrorKind::Max : ErrorKind::Weighted;
}

BoundaryError Solution::report(int region, Site site, double error) const {
  const Boundary& owner = domain().region(region);
  const Edge& edge = owner.outline().edges()[site.edge()];
  return {edge.place, edge.t0 + site.fraction() * (edge.t1 - edge.t0),
          owner.point(site).rounded() / owner.frame().scale, error};
}

BoundaryError Solution::worst() const { return report(fit().worstRegion(), fit().residual().worst, error()); }

std::vector<ReportedPole> Solution::poles() const {
  const double scale = boundary().frame().scale;
  std::vector<ReportedPole> poles;
  for (int region = 0, clusters = 0; region < domain().regionCount();
       clusters += count(domain().region(region++).corners())) {
    for (const PoleMark& pole : fit().patches[region].trial.poles) {
      const bool clustered = pole.corner >= 0;
      poles.push_back({{pole.at.anchor / scale, pole.at.offset / scale},
                       clustered ? domain().region(region).corners()[pole.corner].vertex : Place{0, -1},
                       clustered ? clusters + pole.corner : -1,
                       pole.distance / scale,
                       pole.kind});
    }
  }
  return poles;
}

std::vector<Complex> Solution::samplePoints() const {
  std::vector<Complex> points;
  for (int region = 0; region < domain().regionCount(); ++region) {
    for (const Site site : fit().patches[region].trial.mesh.samples) points.push_back(report(region, site, 0).at);
  }
  return points;
}

// Every side borders region 0.
std::vector<BoundaryError> Solution::boundaryErrors() const {
  const Residual& residual = fit().patches[0].residual;
  const auto& edges = boundary().outline().edges();
  std::vector<std::tuple<int, bool, double, bool, double, int>> order;
  for (int i = 0; i < count(residual.sites); ++i) {
    const Site site = residual.sites[i];
    const Edge& edge = edges[site.edge()];
    const bool forward = edge.t1 > edge.t0;
    const bool firstHalf = (site.end() == 0) == forward;
    order.emplace_back(edge.track, !forward, std::min(edge.t0, edge.t1), !firstHalf, firstHalf ? site.u : -site.u, i);
  }
  std::sort(order.begin(), order.end());
  std::vector<BoundaryError> errors;
  errors.reserve(order.size());
  for (const auto& key : order)
    errors.push_back(report(0, residual.sites[std::get<5>(key)], residual.values[std::get<5>(key)]));
  return errors;
}

std::vector<Script> Solution::scripts() const {
  std::vector<Script> scripts(domain().regionCount());
  for (int region = 0; region < count(scripts); ++region) {
    scripts[region].assign("f", Script::number(shift_));
    fit().patches[region].trial.basis.write(scripts[region], fit().patches[region].coefficients);
    if (const Given* given = domain().region(region).given()) given->write(scripts[region]);
  }
  return scripts;
}

}  // namespace lightning
