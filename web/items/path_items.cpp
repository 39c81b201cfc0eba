// The line cut, and the ring over which u is averaged.
#include "items/item.hpp"
#include "lightning/geometry/chord.hpp"
#include "model/text.hpp"

namespace lightning::page {
namespace {

/// A handle's index says which end.
class CutItems final : public ItemKind {
 public:
  std::vector<Handle> all(const Work& work) const override {
    return work.cut ? std::vector<Handle>{{this, 0, 0}, {this, 0, 1}} : std::vector<Handle>();
  }

  std::string title(const Work& /*work*/, Handle handle) const override {
    return handle.index == 0 ? "End A of the cut" : "End B of the cut";
  }
  Complex pixelOf(const Layout& layout, Handle handle) const override {
    return layout.toPixel(endOf(layout.work.cut.value(), handle));
  }

  Hit hit(const Layout& layout, Complex pixel, double reach) const override {
    const Hit end = ItemKind::hit(layout, pixel, reach);
    if (end.handle || !layout.work.cut) return end;
    const double distance =
        length(pixel - nearestOnSegment(pixel, pixelOf(layout, {this, 0, 0}), pixelOf(layout, {this, 0, 1})));
    return distance < 0.7 * reach ? Hit{{this, 0, 0, kWhole}, 1, distance - 1} : Hit();
  }

  bool drag(Work& work, const Layout& layout, Handle handle, Complex from, Complex to) const override {
    Cut& cut = work.cut.value();
    if (handle.part == kWhole || handle.index == 0) cut.from = landing(layout, {this, 0, 0}, from, to);
    if (handle.part == kWhole || handle.index == 1) cut.to = landing(layout, {this, 0, 1}, from, to);
    return true;
  }

  bool canRemove(const Work& /*work*/, Handle /*handle*/) const override { return true; }
  void remove(Work& work, Handle /*handle*/) const override { work.cut.reset(); }

  void draw(Painter& painter, const Layout& layout, const Marks& marks) const override {
    if (!layout.work.cut) return;
    painter.path({pixelOf(layout, {this, 0, 0}), pixelOf(layout, {this, 0, 1})});
    for (const Handle handle : all(layout.work)) {
      painter.knob(pixelOf(layout, handle), 5, marks.highlight(handle));
      painter.badge(pixelOf(layout, handle), -kI, handle.index == 0 ? "A" : "B");
    }
  }

  Edits panel(Form& form, const Work& work, const Result* /*result*/, Handle handle) const override {
    Cut cut = work.cut.value();
    form.point("End", handle.index == 0 ? cut.from : cut.to);
    form.text("Compare with", "Compare with", cut.compare);
    Edits edits;
    if (cut != work.cut) edits.change([cut](Work& edited) { edited.cut = cut; });
    return edits;
  }

 private:
  static constexpr int kWhole = 1;

  static Complex endOf(const Cut& cut, Handle handle) { return handle.index == 0 ? cut.from : cut.to; }
};

class RingItems final : public ItemKind {
 public:
  std::vector<Handle> all(const Work& work) const override {
    return work.ring ? std::vector<Handle>{{this}} : std::vector<Handle>();
  }
  std::string title(const Work& /*work*/, Handle /*handle*/) const override { return "Averaging circle"; }
  Complex pixelOf(const Layout& layout, Handle /*handle*/) const override {
    return layout.toPixel(layout.work.ring.value().centre);
  }

  Hit hit(const Layout& layout, Complex pixel, double reach) const override {
    if (!layout.work.ring) return {};
    const double beyond = length(pixel - pixelOf(layout, {})) - layout.work.ring->radius / layout.view.pixel;
    if (std::abs(beyond) < 0.7 * reach) return {{this, 0, 0, kRim}, 1, std::abs(beyond)};
    return beyond < 0 ? Hit{{this}, 2, -1} : Hit();
  }

  bool drag(Work& work, const Layout& layout, Handle handle, Complex from, Complex to) const override {
    Ring& ring = work.ring.value();
    const double step = niceStep(layout.view.pixel);
    if (handle.part == kRim) {
      ring.radius = std::max(roundTo(length(layout.toPoint(to) - ring.centre), step), 10 * step);
    } else {
      ring.centre = landing(layout, handle, from, to);
    }
    return true;
  }

  bool canRemove(const Work& /*work*/, Handle /*handle*/) const override { return true; }
  void remove(Work& work, Handle /*handle*/) const override { work.ring.reset(); }

  void draw(Painter& painter, const Layout& layout, const Marks& marks) const override {
    if (!layout.work.ring) return;
    const Ring& ring = *layout.work.ring;
    painter.path(LoopDraft::circle(LoopRole::Hole, ring.centre, ring.radius).trace(0, layout.view));
    painter.knob(pixelOf(layout, {}), 5, marks.highlight({this}));
    painter.grip(layout.toPixel(ring.centre + ring.radius), marks.hovered.kind == this && marks.hovered.part == kRim);
  }

  Edits panel(Form& form, const Work& work, const Result* /*result*/, Handle /*handle*/) const override {
    Ring ring = work.ring.value();
    form.point("Centre", ring.centre);
    form.number("Radius", "radius", ring.radius);
    Edits edits;
    if (ring != work.ring && ring.radius > 0) edits.change([ring](Work& edited) { edited.ring = ring; });
    return edits;
  }

 private:
  static constexpr int kRim = 1;
};

}  // namespace

const ItemKind& cutItems() {
  static const CutItems kind;
  return kind;
}

const ItemKind& ringItems() {
  static const RingItems kind;
  return kind;
}

}  // namespace lightning::page
