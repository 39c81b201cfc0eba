#include "lightning/solve/report.hpp"

#include <algorithm>

namespace lightning {
namespace {

BoundaryError report(const Boundary& boundary, BoundaryPoint position, double error) {
  const Edge& edge = boundary.outline().edges()[position.edge()];
  return {edge.place, edge.t0 + position.fraction() * (edge.t1 - edge.t0),
          boundary.point(position).rounded() / boundary.frame().scale, error};
}

}  // namespace

BoundaryError worstPoint(const Fit& fit) {
  return report(fit.equation->domain().region(fit.worstRegion()), fit.residual().worst, fit.error.error);
}

std::vector<ReportedPole> listPoles(const Fit& fit) {
  const Domain& domain = fit.equation->domain();
  const double scale = domain.scale();
  std::vector<ReportedPole> poles;
  for (int region = 0, clusters = 0; region < domain.regionCount();
       clusters += count(domain.region(region++).corners())) {
    for (const PoleLocation& pole : fit.regions[region].discretisation.poles) {
      const bool clustered = pole.corner >= 0;
      poles.push_back({{pole.at.anchor / scale, pole.at.offset / scale},
                       clustered ? domain.region(region).corners()[pole.corner].vertex : Place{0, -1},
                       clustered ? clusters + pole.corner : -1,
                       pole.distance / scale,
                       pole.kind});
    }
  }
  return poles;
}

std::vector<Complex> listSamples(const Fit& fit) {
  std::vector<Complex> points;
  for (int region = 0; region < count(fit.regions); ++region) {
    for (const BoundaryPoint position : fit.regions[region].discretisation.mesh.samples) {
      points.push_back(report(fit.equation->domain().region(region), position, 0).at);
    }
  }
  return points;
}

// Every side borders region 0.
std::vector<BoundaryError> listMismatches(const Fit& fit) {
  const Boundary& boundary = fit.equation->domain().region(0);
  const Residual& residual = fit.regions[0].residual;
  std::vector<std::tuple<int, bool, double, bool, double, int>> order;
  for (int i = 0; i < count(residual.positions); ++i) {
    const BoundaryPoint position = residual.positions[i];
    const Edge& edge = boundary.outline().edges()[position.edge()];
    const bool forward = edge.t1 > edge.t0;
    const bool firstHalf = (position.end() == 0) == forward;
    order.emplace_back(edge.curve, !forward, std::min(edge.t0, edge.t1), !firstHalf,
                       firstHalf ? position.u : -position.u, i);
  }
  std::sort(order.begin(), order.end());
  std::vector<BoundaryError> errors;
  errors.reserve(order.size());
  for (const auto& key : order)
    errors.push_back(report(boundary, residual.positions[std::get<5>(key)], residual.values[std::get<5>(key)]));
  return errors;
}

std::vector<Script> writeScripts(const Fit& fit) {
  std::vector<Script> scripts(fit.regions.size());
  for (int region = 0; region < count(scripts); ++region) {
    scripts[region].assign("f", Script::number(fit.constant));
    fit.regions[region].discretisation.basis.write(scripts[region], fit.regions[region].coefficients);
    if (const auto& known = fit.equation->space(region).known) known->write(scripts[region]);
  }
  return scripts;
}

}  // namespace lightning
