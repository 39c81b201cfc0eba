#include "panels/bars.hpp"

#include "model/text.hpp"
#include "model/wording.hpp"

namespace lightning::page {
namespace {

void drawLogo(const Gui& gui, ImVec2 centre) {
  const float unit = gui.scale();
  pen().AddRectFilled(centre - ImVec2(14, 14) * unit, centre + ImVec2(14, 14) * unit, IM_COL32(43, 36, 110, 255),
                      8 * unit);
  for (const float sign : {unit, -unit}) {
    pen().AddTriangleFilled(centre + ImVec2(3, -10) * sign, centre + ImVec2(0.8F, 2) * sign,
                            centre + ImVec2(-6.5F, 2) * sign, IM_COL32(250, 230, 80, 255));
  }
}

std::string errorText(const Session& session, bool brief) {
  const Result& result = session.result();
  const std::string draft = typeset(formatError(result.error));
  // The bound is on the Green's function, which gives the modulus of a map but not its argument.
  const bool map = session.image().shading == Shading::Disk;
  if (session.image().document.type->hasModes() && result.spectrum.shown >= 0) {
    const std::string where = result.isBound() ? " in each eigenvalue, guaranteed" : " in each eigenvalue: an estimate";
    return (result.isBound() ? "Relative error ≤ " : "Relative error about ") + draft + (brief ? "" : where);
  }
  if (result.isBound())
    return (map ? "Error in |w| ≤ " : "Error ≤ ") + draft + (brief ? "" : " everywhere, guaranteed");
  if (result.errorKind == "weighted") return "Weighted error " + draft + (brief ? "" : ", not a guarantee");
  return "Error about " + draft + (brief ? "" : ": an estimate, not a guarantee");
}

std::string costText(const Result& result) {
  const double ms = result.milliseconds;
  const std::string time = ms < 999 ? formatNumber(ms, ms < 99 ? 2 : 3) + " ms" : formatNumber(ms / 1000, 3) + " s";
  return std::to_string(result.poles.size()) + " poles  ·  " + std::to_string(result.unknowns) + " unknowns" +
         (result.stage < 0 ? "  ·  " + time : "");
}

/// The digits reached, as a share of those wanted. A glint runs along it, since a step gives no sign until it ends.
void drawProgress(const Gui& gui, const ImRect& box, const Session& session, double tolerance, double seconds) {
  const double error = session.isResultCurrent() ? session.result().error : 1;
  const auto share = static_cast<float>(std::clamp(std::log(error) / std::log(std::min(tolerance, 0.1)), 0.03, 0.97));
  const auto fill = [&](float from, float to, float opacity) {
    pen().AddRectFilled({ImLerp(box.Min.x, box.Max.x, from), box.Min.y},
                        {ImLerp(box.Min.x, box.Max.x, to), box.Min.y + gui.px(4)}, faded(gui.theme().accent, opacity));
  };
  const auto glint = static_cast<float>(std::fmod(seconds / 4, 0.9));
  fill(0, 1, 0.18F);
  fill(glint, glint + 0.1F, 0.3F);
  fill(0, share > 0 ? share : 0, 1);
}

Edits titleField(Gui& gui, const ImRect& box, const std::string& title) {
  placeAt(box.Min);
  const Interaction control = gui.interact("Title", box.GetSize(), title + ", press Enter to edit");
  if (control.hovered) pen().AddRectFilled(box.Min, box.Max, gui.theme().well, gui.px(7));
  const std::string shown = gui.shortened(title.empty() ? "Untitled" : title, box.GetWidth() - gui.px(40));
  const ImVec2 at(box.Min.x + gui.px(9), box.GetCenter().y);
  gui.text(at, shown, gui.theme().muted, Face::Body, {0, 0.5F});
  gui.text(at + ImVec2(gui.measure(shown).x + gui.px(6), 0), gui.fonts.icon("pencil"), faded(gui.theme().muted, 0.6F),
           Face::Body, {0, 0.5F});
  Edits edits;
  if (const auto typed = editInPlace(gui, control, box, "Title", title))
    edits.change([text = *typed](Work& work) { work.document.title = text; });
  return edits;
}

}  // namespace

Edits topBar(Gui& gui, const ImRect& box, const Workspace& workspace) {
  const bool compact = box.GetWidth() < gui.px(980);
  drawLogo(gui, {box.Min.x + gui.px(compact ? 22 : 28), box.GetCenter().y});
  struct Entry {
    std::string label;
    ButtonStyle style;
    Edit edit;
  };
  std::vector<Entry> entries = {{"New", {"file-plus"}, Command::NewBlank},
                                {"Gallery", {"layout-grid"}, Sheet::Gallery},
                                {"Lessons", {"graduation-cap"}, Sheet::Lessons},
                                {"File", {"share-2"}, Sheet::File},
                                {"Lecture", {"presentation"}, Chrome{true, workspace.chrome().unfolded}},
                                {"Undo", {"undo-2", {}, true, workspace.canUndo()}, Command::Undo},
                                {"Redo", {"redo-2", {}, true, workspace.editor().canRedo()}, Command::Redo},
                                {"Help", {"circle-help", {}, true}, Sheet::Help}};
  if (gui.isCompact()) std::erase_if(entries, [](const Entry& entry) { return entry.label == "Lecture"; });
  float left = box.Max.x - gui.px(compact ? 2 : 10);
  for (Entry& entry : entries) {
    entry.style.emphasis = Emphasis::Flat;
    if (compact)
      entry.style.width =
          std::min(gui.px(52), std::floor((box.GetWidth() - gui.px(44)) / static_cast<float>(entries.size())));
    left -= buttonWidth(gui, entry.label, entry.style);
  }
  Edits edits;
  float after = box.Min.x + gui.px(compact ? 44 : 52);
  if (const Face face = compact ? Face::Bold : Face::Title; left - after > gui.px(150)) {
    gui.text({after, box.GetCenter().y}, "Lightning Laplace", gui.theme().text, face, {0, 0.5F});
    after += gui.measure("Lightning Laplace", face).x + gui.px(10);
  }
  const float y = std::floor(box.GetCenter().y - rowHeight(gui) / 2);
  if (left - after > gui.px(90)) {
    edits.add(titleField(gui, {after, y, std::min(left - gui.px(8), after + gui.px(320)), y + rowHeight(gui)},
                         workspace.document().title));
  }
  placeAt({left, compact ? std::floor(box.GetCenter().y - tileHeight(gui) / 2) : y});
  for (const Entry& entry : entries) {
    if (compact ? tile(gui, entry.label, entry.style) : button(gui, entry.label, entry.style)) edits.add(entry.edit);
    ImGui::SameLine(0, 0);
  }
  return edits;
}

float statementHeight(const Gui& gui, float width) { return gui.px(width < gui.px(720) ? 62 : 54); }

Edits statementBar(Gui& gui, const ImRect& box, const Document& document, Chrome chrome) {
  const Theme& theme = gui.theme();
  const bool narrow = box.GetWidth() < gui.px(720);
  const ImVec2 at = box.Min + ImVec2(gui.px(narrow ? 12 : 16), gui.px(narrow ? 6 : 8));
  float width = box.GetWidth() - gui.px(narrow ? 22 : 32);
  Edits edits;
  if (chrome.lecture) {
    width -= gui.px(56);
    placeAt({box.Max.x - gui.px(58), std::floor(box.GetCenter().y - tileHeight(gui) / 2)});
    if (tile(gui, "Leave lecture", {"x", Emphasis::Flat, false, true, gui.px(50), "Leave"}))
      edits.add(Chrome{false, chrome.unfolded});
  }
  const Statement statement = statementOf(document);
  const Face face = narrow ? Face::Small : Face::Body;
  // The technical name is the first thing to go.
  const auto fitted = [&](float room) {
    const std::size_t aside = statement.sentence.rfind(" (");
    return gui.measure(statement.sentence, face).x <= room || aside == std::string::npos
               ? statement.sentence
               : statement.sentence.substr(0, aside) + ".";
  };
  if (narrow) {
    gui.wrapped(at, width, gui.shortened(fitted(1.8F * width), 1.8F * width, face), theme.text, face);
  } else {
    gui.text(at, gui.shortened(fitted(width), width), theme.text);
  }
  gui.text({at.x, box.Max.y - gui.px(narrow ? 6 : 8)}, gui.shortened(statement.formula, width, face), theme.accent,
           face, {0, 1});
  return edits;
}

std::string statusText(const Session& session) {
  if (session.fault()) return "Not solved: " + session.fault()->message;
  const Result& result = session.result();
  return errorText(session, false) + ". " + std::to_string(result.poles.size()) + " poles. " + result.message;
}

Edits statusBar(Gui& gui, const ImRect& box, const Session& session, double tolerance, double solvingFor) {
  const Theme& theme = gui.theme();
  Edits edits;
  const Result& result = session.result();
  const bool compact = box.GetWidth() < gui.px(620);
  const bool slow = session.isSolving() && solvingFor > 0.4;
  const float y = box.GetCenter().y;
  float right = box.Max.x - gui.px(12);

  const std::string value = session.cursor ? session.valueAt(*session.cursor) : "";
  if (slow) {
    drawProgress(gui, box, session, tolerance, solvingFor);
    const ButtonStyle style{.icon = "square", .caption = "Stop"};
    right -= buttonWidth(gui, "Cancel", style);
    placeAt({right, std::floor(y - rowHeight(gui) / 2)});
    if (button(gui, "Cancel", style)) edits.request("stop");
  } else if (!value.empty()) {
    const std::string point = "at (" + typeset(exactNumber(session.cursor->real())) + ", " +
                              typeset(exactNumber(session.cursor->imag())) + ")";
    const std::string readout = compact ? value : point + "   " + value;
    gui.text({right, y}, readout, theme.text, compact ? Face::Small : Face::Body, {1, 0.5F});
    right -= gui.measure(readout, compact ? Face::Small : Face::Body).x;
  }

  const bool shown = result.exists() && !session.fault();
  const bool met = shown && result.meets(tolerance);
  const ImU32 colour =
      session.fault() ? theme.danger
                      : (met ? theme.good : (session.isSolving() || result.stage >= 0 ? theme.accent : theme.warning));
  float x = box.Min.x + gui.px(compact ? 14 : 20);
  if (slow) {
    const auto turn = static_cast<float>(5 * solvingFor);
    pen().PathArcTo({x, y}, gui.px(6), turn, turn + 4.5F);
    pen().PathStroke(theme.accent, 0, gui.px(2));
  } else {
    pen().AddCircleFilled({x, y}, gui.px(4), colour);
  }
  x += gui.px(13);
  const auto write = [&](const std::string& text, ImU32 ink, Face face) {
    gui.text({x, y}, gui.shortened(text, right - x - gui.px(8), face), ink, face, {0, 0.5F});
    x += gui.measure(text, face).x + gui.px(14);
  };
  if (slow) write("Solving, " + std::to_string(static_cast<int>(solvingFor)) + " s", theme.accent, Face::Bold);
  if (session.fault() && !slow) write("Not solved", theme.danger, Face::Bold);
  if (!shown || (slow && !session.isResultCurrent())) return edits;
  const bool brief = (compact && (!value.empty() || slow)) ||
                     x + gui.measure(errorText(session, false), Face::Bold).x > right - gui.px(8);
  write(errorText(session, brief), theme.text, Face::Bold);
  if (x + gui.measure(costText(result), Face::Small).x < right - gui.px(8)) {
    write(costText(result), theme.muted, Face::Small);
  } else if (value.empty() && !slow && right - x > gui.px(70)) {
    write(std::to_string(result.poles.size()) + " poles", theme.muted, Face::Small);
  }
  return edits;
}

}  // namespace lightning::page
