// A hole, slit or inclusion as a whole.
#include "items/shared_fields.hpp"
#include "model/loop_edits.hpp"
#include "model/shape_edits.hpp"
#include "model/snapping.hpp"
#include "model/text.hpp"

namespace lightning::page {
namespace {

/// In proportion to the largest.
void drawForcesOnBodies(Painter& painter, const Layout& layout, const Result& result) {
  const Document& document = layout.document();
  double largest = 0;
  for (const ShownReadings& readings : result.loops) {
    for (const ShownReading& reading : readings) largest = std::max(largest, length(reading.arrow.value_or(0)));
  }
  for (int loop = 1; loop < count(document.loops) && largest > 0; ++loop) {
    drawForces(painter, document, layout.toPixel(boundsOf(document.loops[loop]).centre()), result.ofLoop(loop),
               largest / 2);
  }
}

class LoopItems final : public ItemKind {
 public:
  std::vector<Handle> all(const Work& work) const override {
    std::vector<Handle> handles;
    for (int loop = 1; loop < count(work.document.loops); ++loop) handles.push_back({this, loop});
    return handles;
  }

  std::pair<int, int> order(Handle handle) const override { return {handle.loop, 2 * Problem::kMaxSides + 2}; }
  std::string title(const Work& work, Handle handle) const override {
    return capitalised(work.document.loopName(handle.loop));
  }

  Complex pixelOf(const Layout& layout, Handle handle) const override {
    return layout.toPixel(layout.document().loops[handle.loop].vertices[0]);
  }

  Hit hit(const Layout& layout, Complex pixel, double /*reach*/) const override {
    Hit innermost;
    for (const Handle handle : all(layout.work)) {
      if (!layout.document().encloses(handle.loop, layout.toPoint(pixel))) continue;
      innermost = std::min(innermost, {handle, 2, std::abs(layout.document().loops[handle.loop].winding())});
    }
    return innermost;
  }

  bool drag(Work& work, const Layout& layout, Handle handle, Complex from, Complex to) const override {
    moveLoop(work.document, handle.loop,
             landing(layout, handle, from, to) - layout.document().loops[handle.loop].vertices[0]);
    snapLoop(work.document, handle.loop, layout.snapReach());
    return true;
  }

  bool canRemove(const Work& work, Handle handle) const override { return canDeleteLoop(work.document, handle.loop); }
  void remove(Work& work, Handle handle) const override { deleteLoop(work.document, handle.loop); }

  /// Its sides and vertices draw themselves.
  void draw(Painter& painter, const Layout& layout, const Marks& marks) const override {
    if (marks.result != nullptr) drawForcesOnBodies(painter, layout, *marks.result);
    const int loop = marks.hovered.loop > 0 ? marks.hovered.loop : marks.selected.loop;
    if (loop == 0) return;
    const LoopDraft& draft = layout.document().loops[loop];
    const Box box = boundsOf(draft);
    painter.tag(layout.toPixel({box.high.real(), box.low.imag()}) + Complex(-6, 28), describeMeasures(draft));
  }

  Edits panel(Form& form, const Work& work, const Result* result, Handle handle) const override {
    Edits edits = loopFields(form, work.document, handle.loop);
    if (double size = roundTo(sizeOf(work.document.loops[handle.loop]), 1e-12);
        form.number("Size", "size", size) && size > 0) {
      edits.change([=](Work& edited) { resizeLoop(edited.document, handle.loop, size); });
    }
    edits.add(smoothField(form, work.document, handle.loop));
    if (result != nullptr) showReadings(form, work.document, result->ofLoop(handle.loop));
    return edits;
  }
};

}  // namespace

const ItemKind& loopItems() {
  static const LoopItems kind;
  return kind;
}

}  // namespace lightning::page
