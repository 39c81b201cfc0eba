#include "lightning/boundary/domain.hpp"

#include <algorithm>

namespace lightning {

Domain::Domain(Problem problem) : problem_(std::move(problem)) {
  problem_.checkCombination();
  addRegion(0);
  for (int loop = problem_.firstInclusion(); loop < problem_.loopCount(); ++loop) addRegion(loop);
}

void Domain::addRegion(int outerLoop) {
  SideCurves curves = makeSideCurves(problem_, outerLoop);
  const std::vector<Panels> panels = breakAtRoughData(problem_, curves);
  regions_.push_back(std::make_unique<Region>(problem_, std::move(curves), panels));
}

int Domain::regionAt(Complex z) const {
  for (int index = 1; index < regionCount(); ++index) {
    if (region(index).outline().contains(z)) return index;
  }
  return 0;
}

std::optional<LocalPoint> Domain::locate(Complex z, bool twoValued) const {
  const Boundary& boundary = region(0);
  const Outline& outline = boundary.outline();
  const Frame& frame = boundary.frame();
  z *= frame.scale;
  if (!(std::norm(z - frame.centre()) < (outline.isBounded() ? square(frame.size()) : 1e140))) return std::nullopt;
  const bool inside = outline.contains(z) || regionAt(z) > 0;
  if (inside && !twoValued) return LocalPoint{z};
  const Foot foot = outline.nearest(z);
  if (foot.distance > 4 * frame.rounding()) return inside ? std::optional(LocalPoint{z}) : std::nullopt;
  const double fraction = std::clamp(foot.fraction, 0.0, 1.0);
  const BoundaryPoint position = BoundaryPoint::at(foot.edge, fraction);
  const LocalPoint onBoundary = boundary.point(position);
  // Within rounding of a slit, the terms that are cut along it may disagree about which face a point is on.
  if (const int twin = outline.edges()[foot.edge].twin; twin >= 0 && foot.distance < 1e-3 * length(onBoundary.offset)) {
    const bool behind = dot(z - foot.point, boundary.normal(position)) > 0;
    return behind ? boundary.point(BoundaryPoint::at(twin, 1 - fraction)) : onBoundary;
  }
  return inside && foot.distance > 0 ? LocalPoint{z} : onBoundary;
}

}  // namespace lightning
