// A point whose value stays on show.
#include "items/item.hpp"

namespace lightning::page {
namespace {

class ProbeItems final : public ItemKind {
 public:
  std::vector<Handle> all(const Work& work) const override {
    std::vector<Handle> handles;
    handles.reserve(work.probes.size());
    for (int k = 0; k < count(work.probes); ++k) handles.push_back({this, 0, k});
    return handles;
  }

  std::string title(const Work& /*work*/, Handle /*handle*/) const override { return "Probe"; }
  Complex pixelOf(const Layout& layout, Handle handle) const override {
    return layout.toPixel(layout.work.probes[handle.index]);
  }

  bool drag(Work& work, const Layout& layout, Handle handle, Complex from, Complex to) const override {
    work.probes[handle.index] = landing(layout, handle, from, to);
    return true;
  }

  bool canRemove(const Work& /*work*/, Handle /*handle*/) const override { return true; }
  void remove(Work& work, Handle handle) const override { work.probes.erase(work.probes.begin() + handle.index); }

  Edits doubleClick(const Layout& layout, Handle handle, Complex pixel) const override {
    return vertexItems().doubleClick(layout, handle, pixel);
  }

  void draw(Painter& painter, const Layout& layout, const Marks& marks) const override {
    for (const Handle handle : all(layout.work)) {
      painter.knob(pixelOf(layout, handle), 3, marks.highlight(handle));
      if (marks.valueAt) painter.tag(pixelOf(layout, handle), marks.valueAt(layout.work.probes[handle.index]));
    }
  }

  Edits panel(Form& form, const Work& work, const Result* /*result*/, Handle handle) const override {
    Edits edits;
    if (Complex at = work.probes[handle.index]; form.point("Probe", at)) {
      edits.change([=](Work& edited) { edited.probes[handle.index] = at; });
    }
    return edits;
  }
};

}  // namespace

const ItemKind& probeItems() {
  static const ProbeItems kind;
  return kind;
}

}  // namespace lightning::page
