#include "panels/sheets.hpp"

namespace lightning::page {

namespace {

using Table = std::vector<std::pair<const char*, const char*>>;

void helpTable(Gui& gui, const char* title, const Table& rows) {
  divider(gui);
  heading(gui, title);
  for (const auto& [what, how] : rows) fact(gui, what, how);
}

/// Without room for its summary, only its title.
bool lessonTile(Gui& gui, const Workspace& workspace, const Lesson& lesson, int number, float width) {
  const Theme& theme = gui.theme();
  int done = 0;
  for (int step = 0; step < count(lesson.steps); ++step) done += workspace.hasDone(lesson.keyOf(step)) ? 1 : 0;
  const bool complete = done == count(lesson.steps);
  const std::string progress =
      complete ? "complete" : std::to_string(done) + " of " + std::to_string(lesson.steps.size());
  const bool brief = gui.isCompact() || ImGui::GetWindowHeight() < gui.px(520);
  const Interaction control =
      card(gui, lesson.title, {width, gui.px(brief ? 40 : 64)}, progress + ". " + lesson.summary);
  const ImVec2 at = control.box.Min + ImVec2(gui.px(44), gui.px(brief ? 11 : 7));
  const float room = width - gui.px(52);
  gui.text({control.box.Min.x + gui.px(22), control.box.GetCenter().y},
           complete ? gui.fonts.icon("check") : std::to_string(number), complete ? theme.good : theme.accent,
           complete ? Face::Body : Face::Title, {0.5F, 0.5F});
  const float aside = done > 0 ? gui.measure(progress, Face::Small).x + gui.px(6) : 0;
  gui.text(at, gui.shortened(lesson.title, room - aside, Face::Bold), theme.text, Face::Bold);
  if (!brief) gui.wrapped(at + ImVec2(0, gui.px(19)), room, lesson.summary, theme.muted, Face::Small);
  if (done > 0) gui.text({at.x + room, at.y + gui.px(2)}, progress, theme.good, Face::Small, {1, 0});
  return control.activated;
}

}  // namespace

Edits lessonList(Gui& gui, const Workspace& workspace) {
  const int columns = std::clamp(static_cast<int>(availableWidth() / gui.px(300)), 1, 3);
  const float width = shareOfRow(columns);
  Edits edits;
  int number = 0;
  int column = 0;
  std::string group;
  for (const auto& lesson : workspace.library().lessons) {
    if (lesson->group != group) {
      heading(gui, group = lesson->group);
      column = 0;
    }
    if (column++ % columns != 0) ImGui::SameLine();
    if (lessonTile(gui, workspace, *lesson, ++number, width)) edits.add(OpenLesson{lesson});
  }
  if (button(gui, "Open a lesson file", {.icon = "folder-open", .width = availableWidth()})) edits.request("open");
  return edits;
}

Edits fileMenu(Gui& gui, const Workspace& workspace, bool canExport, const std::vector<std::string>& shelf) {
  Edits edits;
  if (std::string title = workspace.document().title; textField(gui, "Title", "Title", title)) {
    edits.change([title](Work& work) { work.document.title = title; });
  }
  struct Item {
    const char* label;
    const char* icon;
    const char* action;
  };
  const auto group = [&](const char* title, const std::vector<Item>& items, bool enabled = true) {
    heading(gui, title);
    const float width = shareOfRow(2);
    for (int k = 0; k < count(items); ++k) {
      if (k % 2 == 1) ImGui::SameLine();
      if (!button(gui, items[k].label, {items[k].icon, Emphasis::Quiet, false, enabled, width})) continue;
      edits.add(Sheet::None);
      edits.request(items[k].action);
    }
  };
  group("Share", {{"Copy link", "link", "copyLink"}, {"Copy embed code", "code", "copyEmbed"}});
  group("Problem", {{"Open a file", "folder-open", "open"}, {"Save", "save", "save"}});
  note(gui,
       "Open, drop or paste a problem file, a lesson, a table of coordinates, a list in code, an aerofoil, SVG, DXF, "
       "WKT or "
       "GeoJSON.");
  group("Export",
        {{"PNG", "image", "png"},
         {"SVG", "spline", "svg"},
         {"CSV", "table", "csv"},
         {"Python", "file-code", "python"},
         {"MATLAB", "file-code", "matlab"}},
        canExport);
  if (!workspace.isOwn() && button(gui, "Back to my work", {.icon = "rotate-ccw", .width = availableWidth()}))
    edits.add(Command::BackToOwnWork);
  if (!shelf.empty()) heading(gui, "Earlier work", "replaced, or edited from an example");
  for (int k = 0; k < count(shelf); ++k) {
    const std::string label = "Earlier work " + std::to_string(k + 1);
    if (button(gui, label, {.icon = "history", .width = availableWidth(), .caption = shelf[k]}))
      edits.add(TellHost{{{"type", "unshelve"}, {"index", k}}});
  }
  return edits;
}

Edits help(Gui& gui) {
  Edits edits;
  paragraph(
      gui,
      "You give values on the edge of a shape, and the page finds the values inside. It builds them from simple terms, "
      "each of which is infinite at one point outside the shape: a pole. Corners are the hard part, so the poles crowd "
      "toward them. The method is Gopal and Trefethen's (2019).",
      gui.theme().text);
  if (gui.touch) {
    helpTable(gui, "With a finger",
              {{"Move a corner, a side or a hole", "drag it"},
               {"Bend a side", "drag its middle"},
               {"Set a side's value", "tap its label"},
               {"Add a wire or a plate", "drag it in"},
               {"Draw a shape", "Draw, then a stroke"},
               {"Add or delete a corner", "tap twice"},
               {"See one pole's term", "tap it in the magnifier"},
               {"Zoom", "pinch"}});
  } else {
    helpTable(gui, "Pointer",
              {{"Move a corner, a side, a hole or the view", "drag"},
               {"Bend a side", "drag its middle"},
               {"Set a side's value", "click its label"},
               {"Add a wire, a plate or a hole", "drag it in"},
               {"Add or delete a corner", "double-click"},
               {"See one pole's term", "point at it"},
               {"Zoom", "wheel or pinch"}});
    helpTable(gui, "Keys",
              {{"Go to the next control", "Tab"},
               {"Select the next vertex or side", "N, Shift N"},
               {"Move it, bend it, or pan", "arrows"},
               {"Add or delete a vertex", "I, Delete"},
               {"Draw a shape, or pin a probe", "D, P"},
               {"Place a point, then finish", "Space, Enter"},
               {"Undo and redo", "Ctrl Z, Ctrl Y"},
               {"Zoom, and fit", "+, −, F"},
               {"Dive into a corner", "M"},
               {"Snap to grid", "G"},
               {"Lecture mode", "L"},
               {"Cancel", "Esc"}});
  }
  divider(gui);
  heading(gui, "Formulas");
  note(gui,
       "Use x, y, z, r, theta, and t from 0 to 1 along each side; pi, e and i; and functions such as sin, exp, log, "
       "sqrt, abs, re, im, step, mod, min and max.");
  if (button(gui, "Licence and notices", {.icon = "file-code", .width = availableWidth()})) edits.request("notices");
  return edits;
}

Edits sheet(Gui& gui, const char* title, ImVec2 wanted, const std::function<Edits()>& contents) {
  const ImVec2 window = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(window);
  ImGui::Begin("sheet", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoScrollWithMouse);
  gui.beginModal();
  const float margin = gui.px(gui.isCompact() ? 16 : 56);
  const ImVec2 size =
      ImMin((wanted + ImVec2(0, gui.isCompact() ? 60 : 0)) * gui.scale(), window - ImVec2(margin, margin));
  const ImRect box(ImFloor((window - size) / 2), ImFloor((window + size) / 2));
  pen().AddRectFilled({0, 0}, window, IM_COL32(8, 10, 18, 140));
  pen().AddRectFilled(box.Min, box.Max, gui.theme().panel, gui.px(14));
  gui.text(box.Min + ImVec2(gui.px(18), gui.px(28)), title, gui.theme().text, Face::Title, {0, 0.5F});
  placeAt({box.Max.x - rowHeight(gui) - gui.px(12), box.Min.y + gui.px(11)});
  const bool outside = ImGui::IsMouseClicked(0) && !box.Contains(ImGui::GetMousePos());
  const bool close = button(gui, "Close", {"x", Emphasis::Flat, true}) || gui.takeKey("Escape") || outside;
  gui.beginScroll(title, {box.Min + ImVec2(0, gui.px(50)), box.Max - ImVec2(gui.px(2), gui.px(8))}, gui.px(18));
  const float stride = ImGui::GetWindowHeight() / 2;
  if (gui.takeKey("ArrowDown") || gui.takeKey("PageDown")) ImGui::SetScrollY(ImGui::GetScrollY() + stride);
  if (gui.takeKey("ArrowUp") || gui.takeKey("PageUp")) ImGui::SetScrollY(ImGui::GetScrollY() - stride);
  Edits edits = contents();
  ImGui::EndChild();
  ImGui::End();
  if (close) edits.add(Sheet::None);
  return edits;
}

}  // namespace lightning::page
