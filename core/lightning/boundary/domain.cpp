#include "lightning/boundary/domain.hpp"

#include <algorithm>

#include "lightning/boundary/slit_dividers.hpp"
#include "lightning/boundary/source_dividers.hpp"
#include "lightning/problem/problem_type.hpp"

namespace lightning {

Domain::Domain(Problem problem) : problem_(std::move(problem)) {
  problem_.checkCombination();
  SideCurves curves = makeSideCurves(problem_);
  const std::vector<Panels> panels = breakAtRoughData(problem_, curves);
  Outline outline(problem_, std::move(curves));

  const Features& features = typeOf(problem_).features;
  std::vector<Divider> dividers = dividersRoundSlits(problem_, outline);
  if (features.inclusions) {
    for (Divider& divider : dividersOfSources(problem_, outline.frame())) dividers.push_back(std::move(divider));
  }
  if (problem_.inclusions.empty() && dividers.empty()) {
    regions_.push_back(std::make_unique<Region>(problem_, std::move(outline), -1, panels));
  } else {
    for (Face& face : cutIntoFaces(problem_, outline, dividers)) {
      regions_.push_back(std::make_unique<Region>(problem_, std::move(face.outline), face.material, panels));
    }
    whole_.emplace(problem_, std::move(outline));
  }
  for (int index = 0; index < regionCount(); ++index) {
    for (int half = 0; half < region(index).halfEdgeCount(); ++half) halfEdges_.push_back({index, half});
  }
}

const Loop& Domain::material(int index) const {
  static const Loop background;
  return regions_[index]->material < 0 ? background : problem_.inclusions[regions_[index]->material];
}

int Domain::regionAt(Complex z) const {
  if (regionCount() == 1) return 0;
  for (int index = regionCount() - 1; index >= 0; --index) {
    const Outline& outline = region(index).outline();
    const bool near = !outline.isBounded() || outline.frame().meets({z, z}, 0.01 * outline.frame().size());
    if (near && outline.contains(z)) return index;
  }
  std::pair<double, int> nearest(kInfinity, 0);
  for (int index = 0; index < regionCount(); ++index)
    nearest = std::min(nearest, {region(index).outline().nearest(z).distance, index});
  return nearest.second;
}

std::optional<LocalPoint> Domain::locate(Complex z, bool twoValued) const {
  const Boundary& boundary = whole();
  const Outline& outline = boundary.outline();
  const Frame& frame = boundary.frame();
  z *= frame.scale;
  if (!(std::norm(z - frame.centre()) < (outline.isBounded() ? square(frame.size()) : 1e140))) return std::nullopt;
  const bool inside = outline.contains(z);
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
