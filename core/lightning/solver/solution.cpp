// A solution's values at points.
#include "lightning/solver/solution.hpp"

#include <algorithm>

namespace lightning {

Solution::Solution(Parts parts) : parts_(std::move(parts)) {
  const auto fittedPartAt = [this](Complex z) {
    Points points;
    points.add({z});
    return fit().patches[0].trial.basis.evaluate(points, fit().patches[0].coefficients)[0];
  };
  if (const auto centre = domain().problem().mapCenter) regularPart_ = fittedPartAt(*centre * boundary().frame().scale);
  if (!boundary().hasFreeConstant()) return;
  if (!boundary().outline().isBounded()) {
    shift_ = -fittedPartAt(1e40).real();  // what the obstacles add vanishes at infinity
    return;
  }
  // The constant is fixed by making the mean of u over the boundary zero.
  Points points;
  double perimeter = 0;
  for (const auto& [site, weight] : boundary().quadrature()) {
    if (boundary().outline().edges()[site.edge()].interface) continue;
    points.add(boundary().point(site), {weight});
    perimeter += weight;
  }
  const Values values = evaluate(0, points);
  double total = 0;
  for (int i = 0; i < points.size(); ++i) total += values[i].real();
  shift_ = -total / perimeter;
}

Values Solution::evaluate(int region, const Points& points) const {
  const Patch& patch = fit().patches[region];
  Values values = patch.trial.basis.evaluate(points, patch.coefficients);
  if (const Given* given = domain().region(region).given()) given->add(points, values);
  for (int i = 0; i < count(values.packs) && shift_ != 0; ++i) values.packs[i].re += shift_ * points.packs()[i].weight;
  return values;
}

Values Solution::evaluate(const Points& points) const {
  if (domain().regionCount() == 1) return evaluate(0, points);
  std::vector<Points> batches(domain().regionCount());
  std::vector<std::vector<int>> indices(batches.size());
  for (int i = 0; i < points.size(); ++i) {
    const int region = domain().regionAt(points.point(i).rounded());
    batches[region].add(points.point(i), points.functional(i));
    indices[region].push_back(i);
  }
  Values values(points);
  for (int region = 0; region < count(batches); ++region) {
    if (indices[region].empty()) continue;
    const Values part = evaluate(region, batches[region]);
    for (int k = 0; k < count(indices[region]); ++k) values.add(indices[region][k], part[k]);
  }
  return values;
}

/// A point just outside moves to the boundary, where the error bound holds: poles may be nearer than rounding.
std::optional<LocalPoint> Solution::locate(Complex z) const {
  const Outline& outline = boundary().outline();
  const Frame& frame = boundary().frame();
  z *= frame.scale;
  if (!(std::norm(z - frame.centre()) < (outline.isBounded() ? square(frame.size()) : 1e140))) return std::nullopt;
  const bool inside = outline.contains(z) || domain().regionAt(z) > 0;
  if (inside && !boundary().hasSlitsOrJumps()) return LocalPoint{z};
  const Foot foot = outline.nearest(z);
  if (foot.distance > 4 * frame.rounding()) return inside ? std::optional(LocalPoint{z}) : std::nullopt;
  const double fraction = std::clamp(foot.fraction, 0.0, 1.0);
  const Site site = Site::at(foot.edge, fraction);
  const LocalPoint onBoundary = boundary().point(site);
  // Within rounding of a slit, the terms that are cut along it may disagree about which face a point is on.
  if (const int twin = outline.edges()[foot.edge].twin; twin >= 0 && foot.distance < 1e-3 * length(onBoundary.offset)) {
    const bool behind = dot(z - foot.point, boundary().normal(site)) > 0;
    return behind ? boundary().point(Site::at(twin, 1 - fraction)) : onBoundary;
  }
  return inside && foot.distance > 0 ? LocalPoint{z} : onBoundary;
}

Complex Solution::valueAt(Complex z, Functional functional) const {
  const auto point = locate(z);
  if (!point) return {kNaN, kNaN};
  Points points;
  points.add(*point, functional);
  return evaluate(points)[0];
}

std::vector<double> Solution::uAtEach(const std::vector<Complex>& points) const {
  constexpr int kBatch = 256;
  std::vector<double> result(points.size(), kNaN);
  std::vector<int> indices;
  for (int next = 0; next < count(points);) {
    Points batch;
    batch.reserve(kBatch);
    indices.clear();
    for (; next < count(points) && batch.size() < kBatch; ++next) {
      if (const auto point = locate(points[next])) {
        batch.add(*point);
        indices.push_back(next);
      }
    }
    const Values values = evaluate(batch);
    for (int i = 0; i < batch.size(); ++i) result[indices[i]] = values[i].real();
  }
  return result;
}

double Solution::conjugate(Complex z) const {
  return domain().problem().source || domain().problem().wavenumber ? kNaN : valueAt(z).imag();
}

double Solution::imag(Complex z) const {
  if (domain().problem().wavenumber) return valueAt(z).imag();
  return locate(z) ? 0 : kNaN;
}

Complex Solution::gradient(Complex z) const {
  const double scale = boundary().frame().scale;
  if (!domain().problem().wavenumber) return std::conj(valueAt(z, {0, scale}));
  return {valueAt(z, {0, scale}).real(), valueAt(z, {0, kI * scale}).real()};
}

}  // namespace lightning
