#include "model/sketch.hpp"

#include "items/item.hpp"
#include "model/shape_edits.hpp"
#include "model/smoothing.hpp"
#include "model/snapping.hpp"
#include "model/things.hpp"

namespace lightning::page {
LoopRole Sketch::role() const {
  if (tool_ == Tool::Outline) return LoopRole::Outer;
  return tool_ == Tool::Hole ? LoopRole::Hole : (tool_ == Tool::Slit ? LoopRole::Slit : LoopRole::Inclusion);
}

Complex Sketch::landing(const Layout& layout, Complex pixel) const {
  const Complex point = layout.snap(pixel);
  if (role() != LoopRole::Inclusion) return point;
  return snapPoint(layout.document(), LoopDraft::circle(role(), point, 1), -1, point, layout.snapReach())
      .value_or(point);
}

Edits Sketch::stroke(const Layout& layout, const std::vector<Complex>& pixels, double reach) {
  if (isThing(tool_)) return placeThing(layout, tool_, layout.snap(pixels.back()));
  const Complex start = points_.empty() ? pixels[0] : layout.toPixel(points_[0]);
  const auto isHome = [&](Complex pixel) { return length(pixel - start) < 3 * reach; };
  const bool closes =
      tool_ != Tool::Slit && isHome(pixels.back()) && !std::all_of(pixels.begin(), pixels.end(), isHome);
  // Where it ran on past its start, it ends at its nearest.
  auto end = pixels.end();
  for (auto at = pixels.end(); closes && isHome(*(at - 1)); --at) {
    if (length(*(at - 1) - start) <= length(*(end - 1) - start)) end = at;
  }
  std::vector<Knot> knots = knotsOfStroke({pixels.begin(), closes ? end - 1 : end}, closes && points_.empty());
  if (closes && !points_.empty()) knots.pop_back();
  for (const auto& [pixel, sharp] : knots) {
    const bool repeats = !points_.empty() && length(layout.toPixel(points_.back()) - pixel) < (sharp ? reach : 3);
    if (repeats || count(points_) == Problem::kMaxSides) continue;
    if (!sharp) rounded_.insert(count(points_));
    points_.push_back(landing(layout, pixel));
  }
  return closes || tool_ == Tool::Slit ? finish(layout) : Edits();
}

Edits Sketch::finish(const Layout& layout) const {
  if (!canFinish()) return {};
  LoopDraft draft = LoopDraft::through(role(), points_);
  draft.smooth = !rounded_.empty();
  for (int k = 0; k < count(points_); ++k) setSharp(draft, k, rounded_.count(k) == 0);
  if (tool_ != Tool::Outline) {
    furnish(layout.document(), draft);
    return addAndSelect(layout.document(), draft);
  }
  Edits edits;
  edits.change([draft](Work& work) { replaceShape(work.document, {draft}); });
  edits.add(Tool::Move);
  return edits;
}

Edits Sketch::click(const Layout& layout, Complex pixel, double reach) {
  if (isThing(tool_)) return placeThing(layout, tool_, layout.snap(pixel));
  const Complex point = landing(layout, pixel);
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
