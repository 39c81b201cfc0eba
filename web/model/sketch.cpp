#include "model/sketch.hpp"

#include "items/item.hpp"
#include "lightning/geometry/chord.hpp"
#include "model/shape_edits.hpp"
#include "model/things.hpp"

namespace lightning::page {
namespace {

/// Douglas and Peucker's rule: keeps the farthest point from the chord while that is beyond `slack`.
void addCorners(const std::vector<Complex>& path, int first, int last, double slack, std::vector<Complex>& corners) {
  int farthest = first;
  double most = slack;
  for (int k = first + 1; k < last; ++k) {
    const Complex foot = path[first] == path[last] ? path[first] : nearestOnSegment(path[k], path[first], path[last]);
    if (length(path[k] - foot) <= most) continue;
    most = length(path[k] - foot);
    farthest = k;
  }
  if (farthest == first) return corners.push_back(path[last]);
  addCorners(path, first, farthest, slack, corners);
  addCorners(path, farthest, last, slack, corners);
}

}  // namespace

Edits Sketch::stroke(const Layout& layout, const std::vector<Complex>& pixels, double reach) {
  if (isThing(tool_)) return placeThing(layout, tool_, layout.snap(pixels.back()));
  std::vector<Complex> corners = {pixels[0]};
  addCorners(pixels, 0, count(pixels) - 1, 7, corners);
  const Complex start = points_.empty() ? pixels[0] : layout.toPixel(points_[0]);
  const bool closes =
      tool_ != Tool::Slit && count(points_) + count(corners) > 3 && length(corners.back() - start) < 3 * reach;
  while (closes && count(corners) > 1 && length(corners.back() - start) < 3 * reach) corners.pop_back();
  for (const Complex corner : corners) {
    const bool repeats = !points_.empty() && length(layout.toPixel(points_.back()) - corner) < reach;
    if (!repeats && count(points_) < Problem::kMaxSides) points_.push_back(layout.snap(corner));
  }
  return closes || tool_ == Tool::Slit ? finish(layout) : Edits();
}

Edits Sketch::finish(const Layout& layout) const {
  if (!canFinish()) return {};
  if (tool_ != Tool::Outline) {
    const LoopRole role =
        tool_ == Tool::Hole ? LoopRole::Hole : (tool_ == Tool::Slit ? LoopRole::Slit : LoopRole::Inclusion);
    LoopDraft draft = LoopDraft::through(role, points_);
    // A hole or slit starts as a conductor, which shows more than the boundary's own formula would.
    if (layout.document().type->features.floating && role != LoopRole::Inclusion) draft.condition = ConditionText();
    return addAndSelect(layout.document(), draft);
  }
  Edits edits;
  edits.change(
      [outer = LoopDraft::through(LoopRole::Outer, points_)](Work& work) { replaceShape(work.document, {outer}); });
  edits.add(Tool::Move);
  return edits;
}

Edits Sketch::click(const Layout& layout, Complex pixel, double reach) {
  const Complex point = layout.snap(pixel);
  if (isThing(tool_)) return placeThing(layout, tool_, point);
  const auto isAt = [&](Complex placed) { return length(layout.toPixel(placed) - pixel) < reach || placed == point; };
  if (!points_.empty() && (isAt(points_.back()) || isAt(points_[0]))) return finish(layout);
  if (count(points_) == Problem::kMaxSides) return {};
  points_.push_back(point);
  // A slit that starts or ends by a wall is meant to run in from it.
  if (const SidePoint wall = layout.nearestSide(pixel); tool_ == Tool::Slit && wall.distance < 0.7 * reach) {
    points_.back() = layout.document().loops[wall.side.loop].curve(wall.side.index).at(wall.t);
    return finish(layout);
  }
  return {};
}

}  // namespace lightning::page
