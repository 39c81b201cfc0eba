// History, selection and tools.
#include "model/editor.hpp"

#include <algorithm>

#include "model/edits.hpp"

namespace lightning::page {

using Kind = Handle::Kind;

void Editor::open(const Scene& scene) {
  cancelGesture();
  commit();
  work = scene.work;
  display = scene.display;
  selection_ = {};
  setTool(Tool::Move);
  camera.fit(document());
  if (scene.framing) camera.show(scene.framing->centre, scene.framing->span);
  commit();
}

Scene Editor::scene() const {
  Scene scene{work, display};
  if (!camera.isFitted()) scene.framing = {camera.view().centre, camera.span()};
  return scene;
}

void Editor::commit() {
  constexpr int kLongestHistory = 10000;
  const bool empty = !document().isBounded() && count(document().loops) == 1;
  if (gesture_ || empty || (position_ >= 0 && history_[position_] == work)) return;
  history_.resize(position_ + 1);
  if (count(history_) == kLongestHistory) history_.erase(history_.begin() + 1);
  history_.push_back(work);
  position_ = count(history_) - 1;
}

void Editor::travel(int steps) {
  cancelGesture();
  commit();
  if (position_ + steps < 0 || position_ + steps >= count(history_)) return;
  const Box before = document().bounds();
  position_ += steps;
  work = history_[position_];
  const Box after = document().bounds();
  if (length(after.low - before.low) + length(after.high - before.high) > 0.5 * after.size()) camera.fit(document());
}

bool Editor::exists(Handle handle) const {
  const bool waves = document().equation == Equation::Waves;
  switch (handle.kind) {
    case Kind::None: return false;
    case Kind::Marker: return document().hasMarker();
    case Kind::Direction: return waves && document().excitation == Excitation::PlaneWave;
    case Kind::Probe: return handle.index < count(work.probes);
    default: break;
  }
  if (handle.loop >= count(document().loops)) return false;
  const Figure& figure = document().loops[handle.loop];
  return handle.index < (handle.kind == Kind::Vertex ? count(figure.vertices) : count(figure.sides));
}

std::vector<Handle> Editor::handles() const {
  std::vector<Handle> all;
  for (int loop = 0; loop < count(document().loops); ++loop) {
    for (int k = 0; k < count(document().loops[loop].vertices); ++k)
      all.insert(all.end(), {{Kind::Vertex, loop, k}, {Kind::Side, loop, k}});
    if (loop > 0) all.push_back({Kind::Loop, loop});
  }
  all.insert(all.end(), {{Kind::Marker}, {Kind::Direction}});
  for (int k = 0; k < count(work.probes); ++k) all.push_back({Kind::Probe, 0, k});
  all.erase(std::remove_if(all.begin(), all.end(), [this](Handle handle) { return !exists(handle); }), all.end());
  return all;
}

void Editor::selectNext(int direction) {
  const std::vector<Handle> all = handles();
  if (all.empty()) return;
  const int at = static_cast<int>(std::find(all.begin(), all.end(), selection()) - all.begin());
  selection_ = all[at == count(all) && direction > 0 ? 0 : (at + direction + count(all)) % count(all)];
}

void Editor::nudgeSelection(Complex pixels) {
  Handle handle = selection();
  if (handle.kind == Kind::None) return camera.pan(-4.0 * pixels);
  if (gesture_) return;
  if (handle.kind == Kind::Side && !document().loops[handle.loop].isCircle()) handle.kind = Kind::Midpoint;
  if (display.grid) pixels = unit(pixels) * (gridStep() / camera.view().pixel);
  const Complex from = pixelOf(handle);
  moveHandle(handle, from, from + pixels);
  commit();
}

void Editor::deleteSelection() {
  const Handle handle = selection();
  if (gesture_ || handle.kind == Kind::None || handle.kind == Kind::Marker || handle.kind == Kind::Direction) return;
  if (handle.kind == Kind::Probe) {
    work.probes.erase(work.probes.begin() + handle.index);
  } else if (handle.kind == Kind::Vertex && canDeleteVertex(document(), handle.place())) {
    deleteVertex(work.document, handle.place());
  } else if (canDeleteLoop(document(), handle.loop)) {
    deleteLoop(work.document, handle.loop);
  } else {
    return;
  }
  selection_ = {};
  commit();
}

void Editor::splitSelection() {
  const Handle side{Kind::Side, selection().loop, selection().index};
  if (gesture_ || (selection().kind != Kind::Side && selection().kind != Kind::Vertex) || !exists(side)) return;
  if (const auto vertex = insertVertex(work.document, side.place(), 0.5))
    selection_ = {Kind::Vertex, vertex->loop, vertex->index};
  commit();
}

void Editor::setTool(Tool tool) {
  tool_ = tool;
  draft_.clear();
  if (tool != Tool::Move) selection_ = {};
}

void Editor::add(Figure figure) {
  // A hole or slit starts as a conductor, which shows more than the boundary's own formula would.
  if (document().equation == Equation::Laplace && figure.role != LoopRole::Inclusion)
    figure.condition = ConditionText();
  if (const auto loop = addLoop(work.document, std::move(figure))) selection_ = {Kind::Loop, *loop};
  tool_ = Tool::Move;
  draft_.clear();
  commit();
}

void Editor::finishDraft() {
  if (!canFinishDraft() || gesture_) return;
  if (tool_ != Tool::Outline) {
    return add(Figure::through(
        tool_ == Tool::Hole ? LoopRole::Hole : (tool_ == Tool::Slit ? LoopRole::Slit : LoopRole::Inclusion), draft_));
  }
  replaceShape(work.document, {Figure::through(LoopRole::Outer, draft_)});
  setTool(Tool::Move);
  commit();
}

void Editor::shortenDraft() {
  if (!draft_.empty()) draft_.pop_back();
}

}  // namespace lightning::page
