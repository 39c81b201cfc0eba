// A point charge or a dipole, which other physics modes call a heater, a well or a vortex.
#include "items/shared_fields.hpp"
#include "model/physics.hpp"
#include "model/text.hpp"

namespace lightning::page {
namespace {

class ChargeItems final : public ItemKind {
 public:
  std::vector<Handle> all(const Work& work) const override {
    std::vector<Handle> handles;
    for (int k = 0; k < count(work.document.charges) && work.document.type->features.charges; ++k)
      handles.push_back({this, 0, k});
    return handles;
  }

  std::string title(const Work& work, Handle handle) const override {
    const bool dipole = work.document.charges[handle.index].dipole != 0.0;
    return physicsOf(work.document).word(dipole ? "Dipole" : "Charge", "Charge") + " " + std::to_string(handle.index);
  }

  Complex pixelOf(const Layout& layout, Handle handle) const override {
    const Charge& charge = layout.document().charges[handle.index];
    return layout.toPixel(charge.at) + (handle.part == kTip ? kArm * std::conj(unit(charge.dipole)) : 0);
  }

  Hit hit(const Layout& layout, Complex pixel, double reach) const override {
    Hit best = ItemKind::hit(layout, pixel, 1.4 * reach);
    for (const Handle handle : all(layout.work)) {
      const Handle tip{this, 0, handle.index, kTip};
      if (const double distance = length(pixelOf(layout, tip) - pixel); distance < reach)
        best = std::min(best, {tip, 0, distance});
    }
    return best;
  }

  bool drag(Work& work, const Layout& layout, Handle handle, Complex from, Complex to) const override {
    Charge& charge = work.document.charges[handle.index];
    if (handle.part == kTip) {
      charge.dipole = atWholeDegrees(std::abs(charge.dipole), -std::arg(to - layout.toPixel(charge.at)));
    } else {
      charge.at = landing(layout, handle, from, to);
    }
    return true;
  }

  bool canRemove(const Work& /*work*/, Handle /*handle*/) const override { return true; }
  void remove(Work& work, Handle handle) const override {
    work.document.charges.erase(work.document.charges.begin() + handle.index);
  }

  void draw(Painter& painter, const Layout& layout, const Marks& marks) const override {
    const Document& document = layout.document();
    for (const Handle handle : all(layout.work)) {
      const Charge& charge = document.charges[handle.index];
      const Complex at = pixelOf(layout, handle);
      // About the pull of an earthed wall half the shape's size away.
      const double size = document.bounds().size();
      const double typical = square(std::abs(charge.charge) + std::abs(charge.dipole) / size) / (2 * kPi * size);
      if (marks.result != nullptr) drawForces(painter, document, at, marks.result->ofCharge(handle.index), typical);
      if (charge.dipole != 0.0)
        painter.grip(pixelOf(layout, {this, 0, handle.index, kTip}), marks.hovered.part == kTip);
      painter.knob(at, 10, marks.highlight(handle));
      if (charge.dipole != 0.0) {
        painter.arrow(at, std::conj(unit(charge.dipole)));
      } else {
        painter.sign(at, charge.charge >= 0);
      }
    }
  }

  Edits panel(Form& form, const Work& work, const Result* result, Handle handle) const override {
    const Physics& physics = physicsOf(work.document);
    Charge charge = work.document.charges[handle.index];
    if (int kind = charge.dipole != 0.0 ? 1 : 0; form.choice({"Single", "Pair (dipole)"}, kind)) {
      const double arm = niceStep(work.document.bounds().size() / 25);
      charge = kind == 1 ? Charge{charge.at, 0, (charge.charge == 0 ? 1 : charge.charge) * arm}
                         : Charge{charge.at, roundTo(std::abs(charge.dipole) / arm, 1e-9)};
    }
    if (charge.dipole == 0.0 || charge.charge != 0)
      form.number("Charge strength", physics.word("charge.strength", "strength"), charge.charge);
    if (charge.dipole != 0.0) form.point("Dipole moment", charge.dipole);
    if (result != nullptr) showReadings(form, work.document, result->ofCharge(handle.index));
    form.point("Position", charge.at);
    Edits edits;
    if (charge != work.document.charges[handle.index])
      edits.change([=](Work& edited) { edited.document.charges[handle.index] = charge; });
    return edits;
  }

 private:
  static constexpr int kTip = 1;
  static constexpr double kArm = 26;
};

}  // namespace

const ItemKind& chargeItems() {
  static const ChargeItems kind;
  return kind;
}

}  // namespace lightning::page
