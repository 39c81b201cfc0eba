// The controls for the shape, and for whatever is selected on it.
#include <utility>

#include "items/shared_fields.hpp"
#include "model/loop_edits.hpp"
#include "model/physics.hpp"
#include "model/shape_edits.hpp"
#include "model/smoothing.hpp"
#include "model/snowflake.hpp"
#include "model/text.hpp"
#include "panels/sections.hpp"

namespace lightning::page {
namespace {

Edits selectionHeader(Gui& gui, const std::string& title, bool removable) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float width = availableWidth() - 4 * rowHeight(gui);
  gui.text(at + ImVec2(0, rowHeight(gui) / 2), gui.shortened(title, width, Face::Bold), gui.theme().accent, Face::Bold,
           {0, 0.5F});
  placeAt(at + ImVec2(width, 0));
  Edits edits;
  const auto icon = [&](const char* label, const char* caption, const char* name, const Edit& edit,
                        bool enabled = true) {
    const ButtonStyle style{name, Emphasis::Flat, true, enabled, rowHeight(gui), caption};
    if (gui.isCompact() ? tile(gui, label, style) : button(gui, label, style)) edits.add(edit);
    ImGui::SameLine(0, 0);
  };
  icon("Select previous", "Back", "chevron-left", Command::SelectPrevious);
  icon("Select next", "Next", "chevron-right", Command::SelectNext);
  icon("Delete", "Delete", "trash-2", Command::DeleteSelection, removable);
  icon("Deselect", "Close", "x", Handle());
  ImGui::NewLine();
  return edits;
}

}  // namespace

Edits selectionSection(Gui& gui, const Work& work, const Result* result, Handle selected) {
  if (!selected) return {};
  if (!gui.isCompact()) divider(gui);
  const Edits header =
      selectionHeader(gui, selected.kind->title(work, selected), selected.kind->canRemove(work, selected));
  GuiForm form(gui);
  Edits edits = selected.kind->panel(form, work, result, selected);
  edits.add(header);
  return edits;
}

Edits smoothSection(Gui& gui, const Document& document, bool always) {
  const int loop = document.isBounded() ? 0 : 1;
  const LoopDraft& draft = document.loops[loop];
  GuiForm form(gui);
  return always || draft.smooth || looksSampled(draft) ? smoothField(form, document, loop) : Edits();
}

Edits snowflakeSection(Gui& gui, const Document& document) {
  const auto found = snowflakeLevel(document.loops[0]);
  double level = found.value_or(0);
  Edits edits;
  if (found && slider(gui, "Level of the snowflake", level, {1, kDeepestSnowflake, 1},
                      formatNumber(level) + ": " + std::to_string(document.sideCount()) + " sides")) {
    edits.change([level](Work& work) {
      LoopDraft& outer = work.document.loops[0];
      outer.vertices = snowflake(static_cast<int>(level));
      outer.sides.assign(outer.vertices.size(), {});
    });
  }
  return edits;
}

Edits RepeatSection::draw(Gui& gui, const Document& document, int loop) {
  slider(gui, "How many", total_, {2, 24, 1}, formatNumber(total_));
  const float width = shareOfRow(3);
  Edits edits;
  for (const auto& [label, caption, pattern] : {std::tuple("Repeat in a row", "In a row", Pattern::Row),
                                                std::tuple("Repeat in a ring", "In a ring", Pattern::Ring),
                                                std::tuple("Duplicate", "One more", Pattern::Copy)}) {
    if (pattern != Pattern::Row) ImGui::SameLine();
    if (!button(gui, label, {.width = width, .caption = caption})) continue;
    try {
      Document repeated = document;
      const int last = repeatLoop(repeated, loop, pattern, static_cast<int>(total_));
      edits.change([repeated](Work& work) { work.document = repeated; });
      edits.add(pattern == Pattern::Copy ? Handle{&loopItems(), last} : Handle());
      if (!document.isBounded()) edits.add(Command::Fit);
    } catch (const InputError& error) {
      edits.add(Notice{capitalised(error.what()) + ".", true});
    }
  }
  return edits;
}

Edits toolsSection(Gui& gui, const ProblemType& type, Tool tool, Display display) {
  note(gui,
       "Drag a corner or a side to move it, or the middle of a side to bend it. Double-click a side to add a corner, "
       "or a corner "
       "to delete it.");
  heading(gui, "Draw, point by point");
  const float half = shareOfRow(2);
  Edits edits;
  const auto offer = [&](const char* label, const char* icon, Tool which, bool enabled) {
    if (button(gui, label, {icon, tool == which ? Emphasis::Strong : Emphasis::Quiet, false, enabled, half}))
      edits.add(tool == which ? Tool::Move : which);
  };
  offer("Any hole", "pentagon", Tool::Hole, type.features.holes);
  ImGui::SameLine();
  offer("Round hole", "circle", Tool::RoundHole, type.features.holes);
  offer("Slit", "slash", Tool::Slit, type.features.slits);
  ImGui::SameLine();
  offer("Inclusion", "blend", Tool::Inclusion, type.features.inclusions);
  if (toggle(gui, "Snap to grid", display.grid)) edits.add(display);
  return edits;
}

Edits RandomSection::draw(Gui& gui, const ProblemType& type) {
  divider(gui);
  double corners = corners_;
  const bool resized = slider(gui, "Corners", corners, {3, 128, 1}, std::to_string(corners_));
  corners_ = static_cast<int>(corners);
  const float half = shareOfRow(2);
  Edits edits;
  if (button(gui, "Random polygon", {.icon = "dices", .width = half}) || resized) {
    edits.change([outer = randomPolygon(corners_, resized ? seed_ : ++seed_)](Work& work) {
      replaceShape(work.document, {outer});
    });
    edits.add(Command::Fit);
  }
  ImGui::SameLine();
  if (button(
          gui, "Random data",
          {.icon = "dices", .enabled = !type.conditions.empty() && !type.features.defaultCondition, .width = half})) {
    edits.change([seed = ++seed_](Work& work) { randomiseData(work.document, seed); });
  }
  return edits;
}

void sidesSection(Gui& gui, const Document& document, const Result& result) {
  for (const QuantityType& quantity : document.type->quantities) {
    bool first = true;
    bool infinite = false;
    constexpr int kMostRows = 100;
    int rows = 0;
    for (int loop = 0; loop < count(document.loops); ++loop) {
      for (int side = 0; side < count(document.loops[loop].sides); ++side) {
        for (const auto& [name, text, arrow] : result.ofSide({loop, side})) {
          if (name != quantity.name || ++rows > kMostRows) continue;
          if (std::exchange(first, false)) {
            divider(gui);
            heading(gui, labelOf(document, name), "of each side");
          }
          fact(gui, "Side " + std::to_string(side) + ownerOf(document, loop), text);
          infinite = infinite || isInfinite(text);
        }
      }
    }
    if (rows > kMostRows) note(gui, "For another side, select it in the picture.");
    if (infinite) note(gui, physicsOf(document).word("infinite"));
  }
}

}  // namespace lightning::page
