#include "panels/bars.hpp"

#include "model/text.hpp"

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
  if (result.isBound())
    return (map ? "Error in |w| ≤ " : "Error ≤ ") + draft + (brief ? "" : " everywhere, guaranteed");
  if (result.errorKind == "weighted") return "Weighted error " + draft + (brief ? "" : ", not a guarantee");
  return "Error about " + draft + (brief ? "" : ": an estimate, not a guarantee");
}

std::string costText(const Result& result) {
  const double ms = result.milliseconds;
  const std::string time = ms < 999 ? formatNumber(ms, ms < 99 ? 2 : 3) + " ms" : formatNumber(ms / 1000, 3) + " s";
  return std::to_string(result.samples) + " × " + std::to_string(result.unknowns) + " matrix  ·  " +
         std::to_string(result.poles.size()) + " poles" + (result.stage < 0 ? "  ·  " + time : "");
}

}  // namespace

Edits topBar(Gui& gui, const ImRect& box, const Editor& editor) {
  const bool compact = box.GetWidth() < gui.px(820);
  const float y = std::floor(box.GetCenter().y - rowHeight(gui) / 2);
  drawLogo(gui, {box.Min.x + gui.px(compact ? 22 : 28), box.GetCenter().y});
  const float name = box.Min.x + gui.px(compact ? 44 : 52);
  const std::string title = box.GetWidth() < gui.px(480) ? "Lightning" : "Lightning Laplace";
  if (box.GetWidth() > gui.px(370))
    gui.text({name, box.GetCenter().y}, title, gui.theme().text, compact ? Face::Bold : Face::Title, {0, 0.5F});

  struct Entry {
    std::string label;
    ButtonStyle style;
    Edit edit;
  };
  const std::vector<Entry> entries = {{"Gallery", {"layout-grid", Emphasis::Flat, compact}, Sheet::Gallery},
                                      {"Lessons", {"graduation-cap", Emphasis::Flat, compact}, Sheet::Lessons},
                                      {"File", {"share-2", Emphasis::Flat, compact}, Sheet::File},
                                      {"Undo", {"undo-2", Emphasis::Flat, true, editor.canUndo()}, Command::Undo},
                                      {"Redo", {"redo-2", Emphasis::Flat, true, editor.canRedo()}, Command::Redo},
                                      {"Help", {"circle-help", Emphasis::Flat, true}, Sheet::Help}};
  Edits edits;
  float left = box.Max.x - gui.px(compact ? 4 : 10);
  for (const Entry& entry : entries) left -= buttonWidth(gui, entry.label, entry.style) + gui.px(2);
  placeAt({left, y});
  for (const Entry& entry : entries) {
    if (button(gui, entry.label, entry.style)) edits.add(entry.edit);
    ImGui::SameLine(0, gui.px(2));
  }
  const float after = name + gui.measure(title, Face::Title).x + gui.px(18);
  if (!compact)
    gui.text({after, box.GetCenter().y + gui.px(1)}, gui.shortened(editor.document().title, left - after - gui.px(10)),
             gui.theme().muted, Face::Body, {0, 0.5F});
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
    const ButtonStyle style{"square", Emphasis::Quiet};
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
  const bool met = shown && result.error <= tolerance;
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
  write(errorText(session, compact), theme.text, Face::Bold);
  if (x + gui.measure(costText(result), Face::Small).x < right - gui.px(8)) {
    write(costText(result), theme.muted, Face::Small);
  } else if (value.empty() && !slow) {
    write(std::to_string(result.poles.size()) + " poles", theme.muted, Face::Small);
  }
  return edits;
}

}  // namespace lightning::page
