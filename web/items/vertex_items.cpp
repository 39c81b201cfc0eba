// A vertex, or the centre of a circle.
#include "items/shared_fields.hpp"
#include "model/magnifier.hpp"
#include "model/physics.hpp"
#include "model/shape_edits.hpp"
#include "model/smoothing.hpp"
#include "model/snapping.hpp"

namespace lightning::page {
namespace {

/// For each vertex in turn, whether it has room for a handle at this zoom. One without shows when it is pointed at.
std::vector<bool> findRoomy(const Layout& layout) {
  constexpr int kFew = 64;
  constexpr double kRoom = 14;
  const bool few = layout.document().sideCount() <= kFew;
  std::vector<bool> roomy;
  for (const LoopDraft& draft : layout.document().loops) {
    for (int k = 0; k < count(draft.vertices); ++k) {
      const Complex before = draft.vertices[(k + count(draft.vertices) - 1) % count(draft.vertices)];
      const double room = draft.isCircle() ? draft.radius
                                           : std::max(length(draft.vertices[k] - before),
                                                      length(draft.vertices[k] - draft.vertices[draft.nextVertex(k)]));
      roomy.push_back(few || room > kRoom * layout.view.pixel);
    }
  }
  return roomy;
}

class VertexItems final : public ItemKind {
 public:
  std::vector<Handle> all(const Work& work) const override {
    std::vector<Handle> handles;
    for (int loop = 0; loop < count(work.document.loops); ++loop) {
      for (int k = 0; k < count(work.document.loops[loop].vertices); ++k) handles.push_back({this, loop, k});
    }
    return handles;
  }

  std::pair<int, int> order(Handle handle) const override { return {handle.loop, 2 * handle.index}; }

  std::string title(const Work& work, Handle handle) const override {
    const bool circle = work.document.loops[handle.loop].isCircle();
    return (circle ? "Centre" : "Vertex " + std::to_string(handle.index)) + ownerOf(work.document, handle.loop);
  }

  Complex pixelOf(const Layout& layout, Handle handle) const override {
    return layout.toPixel(layout.document().loops[handle.loop].vertices[handle.index]);
  }

  bool drag(Work& work, const Layout& layout, Handle handle, Complex from, Complex to) const override {
    const LoopDraft& draft = layout.document().loops[handle.loop];
    Complex point = landing(layout, handle, from, to);
    if (!draft.isCircle())
      point = snapPoint(layout.document(), draft, handle.loop, point, layout.snapReach()).value_or(point);
    moveVertex(work.document, handle.place(), point);
    if (handle.loop == 0) followWalls(layout.document(), work.document);
    if (handle.loop > 0 && draft.isCircle()) snapLoop(work.document, handle.loop, layout.snapReach());
    return true;
  }

  /// The last vertices of a hole take it with them.
  bool canRemove(const Work& work, Handle handle) const override {
    return canDeleteVertex(work.document, handle.place()) || canDeleteLoop(work.document, handle.loop);
  }

  void remove(Work& work, Handle handle) const override {
    if (canDeleteVertex(work.document, handle.place())) return deleteVertex(work.document, handle.place());
    deleteLoop(work.document, handle.loop);
  }

  Edits doubleClick(const Layout& /*layout*/, Handle handle, Complex /*pixel*/) const override {
    Edits edits;
    edits.add(handle);
    edits.add(Command::DeleteSelection);
    return edits;
  }

  void draw(Painter& painter, const Layout& layout, const Marks& marks) const override {
    const Document& document = layout.document();
    const int total = count(all(layout.work));
    const std::vector<bool> shown = findRoomy(layout);
    int next = 0;
    for (int loop = 0; loop < count(document.loops); ++loop) {
      const LoopDraft& draft = document.loops[loop];
      const bool numbered = marks.labels && !draft.isCircle() && total <= 24 &&
                            (loop == 0 || !document.isBounded() || marks.selected.loop == loop);

      for (int index = 0; index < count(draft.vertices); ++index) {
        const Handle handle{this, loop, index};
        const bool hidden = !shown[next++] || (draft.isCircle() && loop == 0);
        if (hidden && marks.highlight(handle) == Highlight::None && draft.kutta != index) continue;
        // The number stands in the domain, since the poles are on the other side.
        if (numbered) {
          painter.badge(pixelOf(layout, handle), -std::conj(shapeOfCorner(document, handle.place()).outward),
                        "#" + std::to_string(index));
        }
        const bool tiny = draft.isCircle() && draft.radius < 12 * layout.view.pixel;
        painter.knob(pixelOf(layout, handle), total > 40 || tiny || !draft.isSharp(index) ? 2.5 : 4.5,
                     marks.highlight(handle));
        if (draft.floating && draft.kutta == index) painter.dot(pixelOf(layout, handle));
      }
    }
  }

  Edits panel(Form& form, const Work& work, const Result* /*result*/, Handle handle) const override {
    Edits edits;
    if (Complex at = work.document.loops[handle.loop].vertices[handle.index]; form.point("Vertex", at)) {
      edits.change([=](Work& edited) { moveVertex(edited.document, handle.place(), at); });
    }
    LoopDraft draft = work.document.loops[handle.loop];
    if (draft.isCircle()) return edits;
    const std::string trailing = physicsOf(work.document).word("kutta");
    if (bool on = draft.floating && draft.kutta == handle.index;
        handle.loop > 0 && draft.role != LoopRole::Inclusion && (on || !trailing.empty()) &&
        form.toggle(trailing.empty() ? "Finite gradient" : trailing, on)) {
      draft.kutta = on ? std::optional(handle.index) : std::nullopt;
      draft.floating = true;
      setSharp(draft, handle.index, true);
    }
    if (bool sharp = draft.isSharp(handle.index); draft.smooth && form.toggle("Sharp corner", sharp))
      setSharp(draft, handle.index, sharp);
    if (draft != work.document.loops[handle.loop])
      edits.change([=](Work& edited) { edited.document.loops[handle.loop] = draft; });
    edits.add(smoothField(form, work.document, handle.loop));
    return edits;
  }
};

}  // namespace

const ItemKind& vertexItems() {
  static const VertexItems kind;
  return kind;
}

}  // namespace lightning::page
