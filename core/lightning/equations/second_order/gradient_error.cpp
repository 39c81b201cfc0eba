#include "lightning/equations/second_order/gradient_error.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// The length over which the error varies at a point of the boundary.
double residualLength(const Fit& fit, int region, const Foot& foot) {
  const FunctionSpace& space = fit.equation->space(region);
  const Boundary& boundary = space.boundary;
  const BoundaryPoint position = BoundaryPoint::at(foot.edge, std::clamp(foot.fraction, 0.0, 1.0));
  const std::vector<BoundaryPoint>& checks = fit.regions[region].residual.positions;
  const auto after = std::upper_bound(checks.begin(), checks.end(), position);
  const auto first = after - std::min<std::ptrdiff_t>(2, after - checks.begin());
  double spacing = kInfinity;
  for (auto at = first; at + 1 < checks.end() && at <= after; ++at) {
    if (at->half == position.half && (at + 1)->half == position.half) spacing = std::min(spacing, (at + 1)->u - at->u);
  }
  double most = std::min(spacing, 0.5) * boundary.speed(position);
  if (space.isSingular(boundary.cornerOf(position.half))) {
    most = std::min(most, position.u == 0 ? 0 : length(boundary.point(position).offset) / 2);
  }
  return most > 0 ? boundary.outline().tangentRadius(foot.point, -boundary.normal(position), most) : 0;
}

}  // namespace

// For an error that oscillates at the rate k, a disk of radius R gives the bound times k R / (2 J1(k R)), which is
// below 1 + (k R)^2 / 7 up to k R = 1.
Uncertainty gradientError(const Fit& fit, LocalPoint point, Uncertainty ofU) {
  const int region = fit.equation->domain().regionAt(point.rounded());
  const FunctionSpace& space = fit.equation->space(region);
  const Foot foot = space.boundary.outline().nearest(point.rounded());
  const auto within = [&](double distance) {
    const double radius = std::min(distance, 1 / (space.oscillation + 1e-300));
    const double fromSource = space.known ? space.known->misfit() * radius : 0;
    return (kGradientBound * ofU.error / radius * (1 + square(space.oscillation * radius) / 7) + fromSource) *
           space.boundary.frame().scale;
  };
  const double near = residualLength(fit, region, foot);
  return foot.distance >= near / 3 ? Uncertainty{within(foot.distance), ofU.kind} : Uncertainty{within(near)};
}

}  // namespace lightning
