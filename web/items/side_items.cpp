// A side, or the rim of a circle.
#include <algorithm>

#include "items/shared_fields.hpp"
#include "model/shape_edits.hpp"
#include "model/snapping.hpp"
#include "model/text.hpp"

namespace lightning::page {
namespace {

class SideItems final : public ItemKind {
 public:
  std::vector<Handle> all(const Work& work) const override {
    std::vector<Handle> handles;
    for (int loop = 0; loop < count(work.document.loops); ++loop) {
      for (int k = 0; k < count(work.document.loops[loop].sides); ++k) handles.push_back({this, loop, k});
    }
    return handles;
  }

  std::pair<int, int> order(Handle handle) const override { return {handle.loop, 2 * handle.index + 1}; }

  std::string title(const Work& work, Handle handle) const override {
    return (isRim(work, handle) ? "Rim" : "Side " + std::to_string(handle.index)) + ownerOf(work.document, handle.loop);
  }

  Complex pixelOf(const Layout& layout, Handle handle) const override {
    return layout.toPixel(layout.document().loops[handle.loop].curve(handle.index).at(0.5));
  }

  Hit hit(const Layout& layout, Complex pixel, double reach) const override {
    const SidePoint point = layout.nearestSide(pixel);
    if (!(point.distance < 0.7 * reach)) return {};
    Handle handle{this, point.side.loop, point.side.index};
    if (canBend(layout.work, handle) && length(pixelOf(layout, handle) - pixel) < reach) handle.part = kMiddle;
    return {handle, 1, point.distance};
  }

  Handle keyboardPart(const Work& work, Handle handle) const override {
    return {this, handle.loop, handle.index, canBend(work, handle) ? kMiddle : 0};
  }

  bool drag(Work& work, const Layout& layout, Handle handle, Complex from, Complex to) const override {
    const LoopDraft& draft = layout.document().loops[handle.loop];
    const View& view = layout.view;
    if (handle.part == kMiddle) {
      const Complex start = draft.vertices[handle.index];
      const Complex chord = draft.vertices[draft.nextVertex(handle.index)] - start;
      const double sag = -cross(unit(chord), view.toPoint(pixelOf(layout, handle) + to - from).from(start));
      const double bulge = roundTo(std::clamp(2 * sag / length(chord), -20.0, 20.0), 0.001);
      if (std::isfinite(bulge)) bendSide(work.document, handle.place(), std::abs(sag) < 3 * view.pixel ? 0 : bulge);
      return true;
    }
    if (!draft.isCircle() && handle.loop > 0 && (draft.role != LoopRole::Inclusion || draft.smooth))
      return loopItems().drag(work, layout, {&loopItems(), handle.loop}, from, to);
    if (!draft.isCircle()) {
      // It stays parallel to itself, so a rectangle stays a rectangle.
      const Complex start = draft.vertices[handle.index];
      const Complex across = kI * unit(draft.vertices[draft.nextVertex(handle.index)] - start);
      const Complex by = across * dot(across, layout.snap(layout.toPixel(start) + to - from) - start);
      if (!isFinite(by)) return true;
      moveSide(work.document, handle.place(), by);
      if (handle.loop == 0) {
        followWalls(layout.document(), work.document);
      } else {
        snapSide(work.document, handle.place(), layout.snapReach());
      }
      return true;
    }
    const double step = layout.grid ? layout.gridStep() : niceStep(view.pixel / 4);
    work.document.loops[handle.loop].radius =
        std::max(roundTo(length(view.toPoint(to).from(draft.vertices[0])), step), step);
    return true;
  }

  bool canRemove(const Work& work, Handle handle) const override { return canDeleteLoop(work.document, handle.loop); }
  void remove(Work& work, Handle handle) const override { deleteLoop(work.document, handle.loop); }

  Edits doubleClick(const Layout& layout, Handle handle, Complex pixel) const override {
    const double t = std::clamp(roundTo(layout.nearestSide(pixel).t, 0.001), 0.001, 0.999);
    Document document = layout.document();
    Edits edits;
    if (const auto vertex = insertVertex(document, handle.place(), t)) {
      edits.change([document](Work& work) { work.document = document; });
      edits.add(Handle{&vertexItems(), vertex->loop, vertex->index});
    }
    return edits;
  }

  void draw(Painter& painter, const Layout& layout, const Marks& marks) const override {
    const Document& document = layout.document();
    // Materials go first, so that a wall hides one that lies along it.
    std::vector<Handle> handles = all(layout.work);
    std::stable_partition(handles.begin(), handles.end(),
                          [&](Handle each) { return document.loops[each.loop].role == LoopRole::Inclusion; });
    for (const Handle handle : handles) {
      Highlight highlight = std::max(marks.highlight(handle), marks.highlight({&loopItems(), handle.loop}));
      for (const Place place : marks.faulty) {
        if (place.loop == handle.loop && place.index == handle.index) highlight = Highlight::Faulty;
      }
      const std::vector<Complex> line =
          document.inOrderOfPattern(handle.place(), document.loops[handle.loop].trace(handle.index, layout.view));
      if (document.loops[handle.loop].role >= LoopRole::Slit) painter.halo(line);
      painter.side(line, document.conditionAt(handle.place()).kind, highlight);
    }
    for (const Handle handle : {marks.hovered, marks.selected}) {
      if (handle.kind == this && canBend(layout.work, handle))
        painter.grip(pixelOf(layout, handle), handle.part == kMiddle);
    }
  }

  Edits panel(Form& form, const Work& work, const Result* result, Handle handle) const override {
    const Document& document = work.document;
    const LoopDraft& draft = document.loops[handle.loop];
    const auto sideIn = [handle](Work& edited) -> SideText& {
      return edited.document.loops[handle.loop].sides[handle.index];
    };
    Edits edits;
    if (draft.role == LoopRole::Inclusion || draft.floating) {
      edits = loopFields(form, document, handle.loop);
    } else if (ConditionText condition = document.conditionAt(handle.place());
               conditionFields(form, document, "Side", condition)) {
      edits.change([=](Work& edited) { sideIn(edited).condition = condition; });
    }
    if (result != nullptr) showReadings(form, document, result->ofSide(handle.place()));
    if (double radius = draft.radius; draft.isCircle() && form.number("Radius", "radius", radius) && radius > 0) {
      edits.change([=](Work& edited) { edited.document.loops[handle.loop].radius = radius; });
    }
    if (double bulge = draft.sides[handle.index].bulge; canBend(work, handle) && form.number("Bulge", "bulge", bulge)) {
      edits.change([=](Work& edited) { bendSide(edited.document, handle.place(), bulge); });
    }
    std::string curve = draft.sides[handle.index].curve;
    if (canBend(work, handle) && form.text("Curve", "or a curve z(t) =", curve)) {
      edits.change([=](Work& edited) { sideIn(edited).curve = curve; });
    }
    if (form.button("Insert vertex", "plus")) edits.add(Command::SplitSelection);
    return edits;
  }

 private:
  static constexpr int kMiddle = 1;

  static bool canBend(const Work& work, Handle handle) {
    return !isRim(work, handle) && !work.document.loops[handle.loop].smooth;
  }
  static bool isRim(const Work& work, Handle handle) { return work.document.loops[handle.loop].isCircle(); }
};

}  // namespace

const ItemKind& sideItems() {
  static const SideItems kind;
  return kind;
}

}  // namespace lightning::page
