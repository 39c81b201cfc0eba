#include "model/sketch.hpp"

#include "items/item.hpp"
#include "model/shape_edits.hpp"
#include "model/text.hpp"

namespace lightning::page {
namespace {

Edits addAndSelect(Document document, LoopDraft draft) {
  // A hole or slit starts as a conductor, which shows more than the boundary's own formula would.
  if (document.type->features.floating && draft.role != LoopRole::Inclusion) draft.condition = ConditionText();
  Edits edits;
  edits.add(Tool::Move);
  if (const auto loop = addLoop(document, std::move(draft))) {
    edits.change([document](Work& work) { work.document = document; });
    edits.add(Handle{&loopItems(), *loop});
  }
  return edits;
}

}  // namespace

Edits Sketch::finish(const Layout& layout) const {
  if (!canFinish()) return {};
  if (tool_ != Tool::Outline) {
    const LoopRole role =
        tool_ == Tool::Hole ? LoopRole::Hole : (tool_ == Tool::Slit ? LoopRole::Slit : LoopRole::Inclusion);
    return addAndSelect(layout.document(), LoopDraft::through(role, points_));
  }
  Edits edits;
  edits.change(
      [outer = LoopDraft::through(LoopRole::Outer, points_)](Work& work) { replaceShape(work.document, {outer}); });
  edits.add(Tool::Move);
  return edits;
}

Edits Sketch::click(const Layout& layout, Complex pixel, double reach) {
  const Complex point = layout.snap(pixel);
  if (tool_ == Tool::Probe) {
    Edits edits;
    edits.change([point](Work& work) {
      if (count(work.probes) == Scene::kMaxProbes) work.probes.erase(work.probes.begin());
      work.probes.push_back(point);
    });
    edits.add(Tool::Move);
    return edits;
  }
  if (tool_ == Tool::RoundHole) {
    const double span = layout.view.pixel * std::min(layout.view.width, layout.view.height);
    return addAndSelect(layout.document(), LoopDraft::circle(LoopRole::Hole, point, niceStep(span / 25)));
  }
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
