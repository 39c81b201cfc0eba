#include "panels/sheets.hpp"

namespace lightning::page {

Edits lessonList(Gui& gui, const std::vector<Lesson>& lessons) {
  Edits edits;
  int number = 0;
  for (const Lesson& lesson : lessons) {
    const float width = availableWidth() - gui.px(58);
    const float title = gui.wrapped({}, width, lesson.title, 0, Face::Bold);
    const float summary = gui.wrapped({}, width, lesson.summary, 0, Face::Small);
    const Interaction control =
        card(gui, lesson.title, {availableWidth(), title + summary + gui.px(24)}, lesson.summary);
    const ImVec2 at = control.box.Min + ImVec2(gui.px(48), gui.px(10));
    gui.text({control.box.Min.x + gui.px(24), control.box.GetCenter().y}, std::to_string(++number), gui.theme().accent,
             Face::Title, {0.5F, 0.5F});
    gui.wrapped(at, width, lesson.title, gui.theme().text, Face::Bold);
    gui.wrapped(at + ImVec2(0, title + gui.px(4)), width, lesson.summary, gui.theme().muted, Face::Small);
    if (!control.activated) continue;
    edits.add(lesson.steps[0].scene);
    gui.say(lesson.steps[0].action + " " + lesson.steps[0].notice);
  }
  return edits;
}

Edits fileMenu(Gui& gui, bool canExport, bool visiting) {
  Edits edits;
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
       "Open, drop or paste a problem file, a table of coordinates, a MATLAB or Python list, SVG, WKT or GeoJSON.");
  group("Export",
        {{"PNG", "image", "png"},
         {"SVG", "spline", "svg"},
         {"CSV", "table", "csv"},
         {"Python", "file-code", "python"},
         {"MATLAB", "file-code", "matlab"}},
        canExport);
  if (visiting) group("You are on a shared link", {{"Back to my work", "rotate-ccw", "home"}});
  return edits;
}

Edits help(Gui& gui) {
  Edits edits;
  paragraph(
      gui,
      "The colours show u, which satisfies Laplace's equation inside the shape and matches your formula on its "
      "boundary. "
      "It is the real part of a rational function, whose poles crowd toward the corners (Gopal and Trefethen, 2019).",
      gui.theme().text);
  const std::vector<std::pair<const char*, std::vector<std::pair<const char*, const char*>>>> tables = {
      {"Pointer",
       {{"Move a corner, a hole or the view", "drag"},
        {"Bend a side", "drag its middle"},
        {"Set a side's condition", "click it"},
        {"Add or delete a corner", "double-click"},
        {"Zoom", "wheel or pinch"}}},
      {"Keys",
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
        {"Cancel", "Esc"}}}};
  for (const auto& [title, rows] : tables) {
    divider(gui);
    heading(gui, title);
    for (const auto& [what, how] : rows) fact(gui, what, how);
  }
  divider(gui);
  heading(gui, "Formulas");
  note(gui,
       "Use x, y, z, r, theta, and t from 0 to 1 along each side; pi, e and i; and functions such as sin, exp, log, "
       "sqrt, abs, re, im, step, min and max.");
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
