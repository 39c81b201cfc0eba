// What the pointer and the keys do to the things on the canvas.
#include <algorithm>
#include <utility>

#include "model/shape_edits.hpp"
#include "model/things.hpp"
#include "model/workspace.hpp"

namespace lightning::page {

void Workspace::carryOut(Tool tool) {
  sketch_.take(tool);
  if (tool == Tool::Move) return;
  selection_ = {};
  display_.surface = false;
}

void Workspace::carryOut(Handle handle) {
  selection_ = handle.whole();
  if (handle.kind == &vertexItems()) corner_ = handle.place();
}

void Workspace::carryOut(const PointerEvent& event) {
  if (event.type == PointerEvent::Type::Drag) {
    if (gesture_) apply(gesture_->moveTo(event.pixel, camera_.view(), display_.grid, sketch_.tool() != Tool::Move));
    return;
  }
  cancelGesture();
  editor_.commit();
  const Handle handle =
      sketch_.tool() == Tool::Move && !display_.surface ? handleAt(layout(), event.pixel, event.reach) : Handle();
  if (handle.kind == &vertexItems()) corner_ = handle.place();
  if (event.type == PointerEvent::Type::Press) {
    gesture_.emplace(work(), handle, event.pixel, event.reach);
  } else if (handle) {
    apply(handle.kind->doubleClick(layout(), handle, event.pixel));
  }
}

void Workspace::release() {
  if (!gesture_) return;
  const Gesture gesture = *std::exchange(gesture_, std::nullopt);
  if (gesture.hasMoved() && sketch_.tool() != Tool::Move)
    apply(sketch_.stroke(layout(), gesture.path(), gesture.reach()));
  if (gesture.hasMoved()) return;
  if (sketch_.tool() == Tool::Move && !gesture.handle() && document().type->hasModes()) {
    carryOut(Strike{display_.surface ? defaultStrike(document()) : layout().toPoint(gesture.start())});
  }
  if (sketch_.tool() == Tool::Move) return carryOut(gesture.handle());
  apply(sketch_.click(layout(), gesture.start(), gesture.reach()));
}

void Workspace::cancelGesture() {
  if (gesture_) editor_.replace(gesture_->before());
  gesture_.reset();
}

void Workspace::carryOut(Nudge nudge) {
  if (display_.surface) return camera_.turn(4.0 * nudge.pixels);
  if (!selection()) return camera_.pan(-4.0 * nudge.pixels);
  if (gesture_) return;
  const Handle handle = selection_.kind->keyboardPart(work(), selection_);
  const Complex step = display_.grid ? unit(nudge.pixels) * (layout().gridStep() / camera_.view().pixel) : nudge.pixels;
  const Complex from = handle.kind->pixelOf(layout(), handle);
  if (Work moved = work();
      handle.kind->drag(moved, {work(), camera_.view(), display_.grid, true}, handle, from, from + step))
    editor_.replace(std::move(moved));
}

void Workspace::selectNext(int direction) {
  const std::vector<Handle> all = allHandles(work());
  if (all.empty()) return;
  const int at = static_cast<int>(std::find(all.begin(), all.end(), selection()) - all.begin());
  carryOut(all[at == count(all) ? (direction > 0 ? 0 : at - 1) : (at + direction + count(all)) % count(all)]);
}

void Workspace::deleteSelection() {
  const Handle handle = selection();
  if (gesture_ || !handle || !handle.kind->canRemove(work(), handle)) return;
  editor_.change([handle](Work& edited) { handle.kind->remove(edited, handle); });
  selection_ = {};
}

/// The selected side, or the one that starts at the selected vertex.
void Workspace::splitSelection() {
  const Handle selected = selection();
  const bool onLoop = selected.kind == &sideItems() || selected.kind == &vertexItems();
  if (gesture_ || !onLoop || !exists(work(), {&sideItems(), selected.loop, selected.index})) return;
  editor_.change([&](Work& edited) {
    if (const auto vertex = insertVertex(edited.document, selected.place(), 0.5))
      selection_ = {&vertexItems(), vertex->loop, vertex->index};
  });
}

}  // namespace lightning::page
