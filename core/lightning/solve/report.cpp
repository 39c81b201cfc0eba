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

std::vector<BoundaryError> listMismatches(const Fit& fit) {
  using Key = std::tuple<int, bool, double, bool, double>;
  std::vector<std::pair<Key, BoundaryError>> keyed;
  for (int region = 0; region < count(fit.regions); ++region) {
    const Boundary& boundary = fit.equation->domain().region(region);
    const Residual& residual = fit.regions[region].residual;
    for (int i = 0; i < count(residual.positions); ++i) {
      const BoundaryPoint position = residual.positions[i];
      const Edge& edge = boundary.outline().edges()[position.edge()];
      if (edge.place.loop == Problem::kDivider || (edge.interface && edge.neighbour < region)) continue;
      const bool forward = edge.t1 > edge.t0;
      const bool firstHalf = (position.end() == 0) == forward;
      keyed.emplace_back(Key{edge.curve, !forward && !edge.interface, std::min(edge.t0, edge.t1), !firstHalf,
                             firstHalf ? position.u : -position.u},
                         report(boundary, position, residual.values[i]));
    }
  }
  std::stable_sort(keyed.begin(), keyed.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<BoundaryError> errors;
  errors.reserve(keyed.size());
  for (const auto& each : keyed) errors.push_back(each.second);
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

// An arc that turns through T subtends T/2 plus the argument of the ratio below, which is cut along the arc itself. On
// a wall the winding number may fall either way, so a small term that peaks there breaks the tie.
std::vector<Script> writeRegionTests(const Domain& domain) {
  std::vector<Script> scripts(domain.regionCount());
  for (int region = 0; region < count(scripts); ++region) {
    const Outline& outline = domain.region(region).outline();
    Script& script = scripts[region];
    script.assign("f", outline.isBounded() ? "0" : "1");
    const auto addArc = [&script](Complex from, Complex middle, Complex to) {
      const double turn = 2 * std::arg((to - middle) / (middle - from));
      script.assign("a", "imag(log(" + Script::number(std::polar(1.0, -turn / 2)) + " * " + Script::from(to) + " / " +
                             Script::from(from) + "))");
      script.add(1 / (2 * kPi), "* (a + " + Script::number(turn / 2) + ")");
      script.add(0.01, "* real(exp(200 * (abs(a) - " + Script::number(kPi) + ")))");
    };
    for (int e = 0; e < count(outline.edges()); ++e) {
      const Edge& edge = outline.edges()[e];
      const Curve& curve = outline.curve(e);
      if (edge.twin >= 0) continue;
      const std::vector<double> knots =
          curve.isFormula() ? curve.flatten(edge.t0, edge.t1) : std::vector{edge.t0, (edge.t0 + edge.t1) / 2, edge.t1};
      for (int k = 1; k < count(knots); ++k)
        addArc(curve.at(knots[k - 1]), curve.at((knots[k - 1] + knots[k]) / 2), curve.at(knots[k]));
    }
  }
  return scripts;
}

}  // namespace lightning
