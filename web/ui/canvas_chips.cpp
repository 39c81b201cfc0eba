// The chips that show each side's condition.
#include <algorithm>

#include "items/shared_fields.hpp"
#include "model/loop_edits.hpp"
#include "model/text.hpp"
#include "model/wording.hpp"
#include "ui/canvas.hpp"

namespace lightning::page {
namespace {

struct Chip {
  Handle owner;  ///< a side, or a loop whose sides all agree
  ConditionText condition;
  std::string text;
  ImRect box;
};

ImRect boxAt(const Gui& gui, const std::string& text, ImVec2 foot, Complex outward, float gap) {
  const ImVec2 half = (gui.measure(text, Face::Small) + ImVec2(gui.px(14), gui.px(gui.isCompact() ? 11 : 8))) / 2;
  const ImVec2 way = toVector(outward);
  const ImVec2 centre = foot + way * (gap + std::abs(way.x) * half.x + std::abs(way.y) * half.y);
  return {ImFloor(centre - half), ImFloor(centre + half)};
}

Chip chipFor(const Canvas& canvas, const Document& document, Handle owner) {
  const Gui& gui = canvas.gui;
  const LoopDraft& draft = document.loops[owner.loop];
  Chip chip{owner, document.conditionAt(owner.place()), "", {}};
  const bool whole = draft.role == LoopRole::Inclusion || draft.floating;
  const std::string text = whole ? describe(document, draft) : describe(document, chip.condition);
  chip.text = gui.shortened(text, gui.px(canvas.isSmall() ? 90 : 130), Face::Small);
  if (draft.role == LoopRole::Inclusion && !draft.isCircle()) {
    // It stands inside, since a strip or another layer may lie on top.
    const Box box = boundsOf(draft);
    const Complex foot(box.low.real() + 0.2 * (box.high - box.low).real(), box.centre().imag());
    chip.box = boxAt(gui, chip.text, canvas.toWindow(LocalPoint{foot}), 0, 0);
    if (document.encloses(owner.loop, foot) && (box.high - box.low).real() > 250 * canvas.view.pixel) return chip;
  }
  if (owner.kind == &loopItems() || draft.isCircle()) {
    const Box box = boundsOf(draft);
    chip.box =
        boxAt(gui, chip.text, canvas.toWindow(LocalPoint{{box.centre().real(), box.high.imag()}}), -kI, gui.px(9));
    return chip;
  }
  const Curve curve = draft.curve(owner.index);
  const double hand = (draft.winding() > 0) == (owner.loop == 0) ? 1 : -1;
  const Complex outward = std::conj(-hand * kI * unit(curve.velocity(0.5)));
  const ImVec2 foot = canvas.toWindow(LocalPoint{curve.at(0.5)});
  chip.box = boxAt(gui, chip.text, foot, isFinite(outward) ? outward : 1, gui.px(11));
  // It steps inside rather than lie on the tray or the legend.
  const bool covers = chip.box.Min.y < canvas.room.Min.y + tileHeight(gui) + gui.px(10) ||
                      chip.box.Max.y > canvas.room.Max.y - gui.px(46);
  if (covers && isFinite(outward)) chip.box = boxAt(gui, chip.text, foot, -outward, gui.px(11));
  return chip;
}

/// The selected one first, so that it is never the one left out.
std::vector<Handle> findOwners(const Workspace& workspace) {
  const Document& document = workspace.document();
  const double least = 36 * workspace.camera().view().pixel;
  std::vector<Handle> owners;
  for (int loop = 0; loop < count(document.loops); ++loop) {
    const LoopDraft& draft = document.loops[loop];
    bool agree = loop > 0;
    for (int side = 1; side < count(draft.sides) && agree; ++side)
      agree = document.conditionAt({loop, side}) == document.conditionAt({loop, 0});
    // Among many holes, only those that are large on the screen have a chip.
    const Handle whole{&loopItems(), loop};
    if (agree &&
        (count(document.loops) <= 17 || whole.loop == workspace.selection().loop || boundsOf(draft).size() > 2 * least))
      owners.push_back(whole);
    for (int side = 0; side < count(draft.sides) && !agree; ++side) {
      const Handle handle{&sideItems(), loop, side};
      const bool roomy = count(draft.sides) <= 16 && (!draft.smooth || side % 4 == 0 || draft.sides[side].condition) &&
                         length(draft.curve(side).velocity(0.5)) > least;
      if (roomy || handle == workspace.selection()) owners.push_back(handle);
    }
  }
  std::stable_partition(owners.begin(), owners.end(), [&](Handle owner) { return owner == workspace.selection(); });
  return owners;
}

ChangeWork setCondition(Handle owner, const ConditionText& condition) {
  return {[owner, condition](Work& work) {
    LoopDraft& draft = work.document.loops[owner.loop];
    if (owner.kind == &sideItems()) {
      draft.sides[owner.index].condition = condition;
      return;
    }
    draft.condition = condition;
    for (SideText& side : draft.sides) side.condition.reset();
  }};
}

/// A short menu of the kinds of condition, by the chip. Adds the room that it covers to `taken`.
Edits offerKinds(const Canvas& canvas, const Document& document, const Chip& chip, std::vector<ImRect>& taken) {
  Gui& gui = canvas.gui;
  const Physics& physics = physicsOf(document);
  const auto& kinds = document.type->conditions;
  const ImVec2 size(gui.px(116), static_cast<float>(kinds.size()) * (rowHeight(gui) + gui.px(2)));
  const float below = chip.box.Max.y + gui.px(10);
  ImVec2 at(std::clamp(chip.box.GetCenter().x - size.x / 2, canvas.room.Min.x + gui.px(2),
                       canvas.room.Max.x - size.x - gui.px(2)),
            below + size.y < canvas.room.Max.y ? below : chip.box.Min.y - gui.px(8) - size.y);
  taken.emplace_back(at, at + size);
  Edits edits;
  for (const ConditionType& kind : kinds) {
    const std::string name = physics.word(kind.key, kind.label);
    const bool chosen = kind.kind == chip.condition.kind;
    placeAt(ImFloor(at));
    if (button(gui, "Make it " + lowered(name),
               {"", chosen ? Emphasis::Strong : Emphasis::Floating, false, true, size.x, name})) {
      if (!chosen) edits.add(setCondition(chip.owner, startingCondition(kind, chip.condition)));
    }
    at.y += rowHeight(gui) + gui.px(2);
  }
  return edits;
}

}  // namespace

Edits Chips::draw(const Canvas& canvas, const Workspace& workspace) {
  Gui& gui = canvas.gui;
  const Document& document = workspace.document();
  const Theme& theme = gui.theme();
  if (open_ != workspace.selection()) open_ = {};
  Edits edits;
  std::vector<ImRect> taken;
  for (const Handle owner : document.type->conditions.empty() ? std::vector<Handle>() : findOwners(workspace)) {
    Chip chip = chipFor(canvas, document, owner);
    if (!canvas.room.Contains(chip.box.GetCenter()) || chip.box.Min.y < canvas.room.Min.y + tileHeight(gui)) continue;
    chip.box.TranslateX(std::max(0.0F, canvas.room.Min.x + gui.px(2) - chip.box.Min.x) +
                        std::min(0.0F, canvas.room.Max.x - gui.px(2) - chip.box.Max.x));
    if (std::any_of(taken.begin(), taken.end(), [&](const ImRect& box) { return box.Overlaps(chip.box); })) continue;
    taken.push_back(chip.box);

    const std::string label = "Chip of " + lowered(owner.kind->title(workspace.work(), owner));
    placeAt(chip.box.Min);
    const Interaction control = gui.interact(label, chip.box.GetSize(), chip.text + ", press Enter to edit");
    const bool lit = control.hovered || owner == workspace.selection();
    pen().AddRectFilled(chip.box.Min, chip.box.Max, faded(theme.panel, 0.95F), gui.px(20));
    pen().AddRect(chip.box.Min, chip.box.Max, lit ? theme.accent : theme.border, gui.px(20), 0, gui.px(1));
    gui.text(chip.box.GetCenter(), chip.text, lit ? theme.accent : theme.text, Face::Small, {0.5F, 0.5F});
    if (control.activated) edits.add(owner);
    const ConditionType* type = document.type->condition(chip.condition.kind);
    if (type == nullptr) continue;

    // A chip that reads "insulated" is edited as that word, and a number typed over it is a value to hold.
    const bool isWord = describe(document, chip.condition) == physicsOf(document).word(type->key + ".zero");
    if (control.activated)
      std::tie(open_, before_) =
          std::pair(owner, isWord ? ConditionText{.alpha = chip.condition.alpha} : chip.condition);
    const ImVec2 half(gui.px(62), rowHeight(gui) / 2);
    const ImVec2 centre = ImClamp(chip.box.GetCenter(), canvas.room.Min + half, canvas.room.Max - half);
    const std::string text = isWord ? describe(document, chip.condition) : editableValue(document, chip.condition);
    if (const auto typed = editInPlace(gui, control, {centre - half, centre + half}, label, text)) {
      edits.add(setCondition(owner, withTypedValue(document, before_, *typed)));
    }
    if (owner != open_) continue;
    const Edits chosen = offerKinds(canvas, document, chip, taken);
    if (!chosen.list().empty()) open_ = {};
    edits.add(chosen);
  }
  return edits;
}

}  // namespace lightning::page
