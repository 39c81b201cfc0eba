// The side panel: a list of sections, chosen by the tab or by the lesson's step.
#include "ui/page.hpp"

namespace lightning::page {
namespace {

using Names = std::vector<std::string>;

void section(Page& page, const std::string& name) {
  static const std::map<std::string, void (*)(Page&)> sections = {
      {"tolerance", toleranceSection},  {"data", dataSection},
      {"selection", selectionSection},  {"shape", shapeSection},
      {"equation", equationSection},    {"wavenumber", wavenumberSection},
      {"method", methodSection},        {"view", viewSection},
      {"quantity", quantitySection},    {"microscope", microscopeSection},
      {"poles plot", polesPlot},        {"convergence plot", convergencePlot},
      {"boundary plot", boundaryPlot},  {"conditioning plot", conditioningPlot},
      {"quantities", quantitiesSection}};
  ImGui::PushID(name.c_str());
  if (!experimentSection(page, name)) sections.at(name)(page);
  ImGui::PopID();
}

void lessonCard(Page& page, const Lesson& lesson, int step) {
  Gui& gui = page.gui;
  const bool last = step + 1 == count(lesson.steps);
  const std::string progress = std::to_string(step + 1) + " of " + std::to_string(lesson.steps.size());
  if (gui.isCompact()) {
    heading(gui, lesson.title, progress);
  } else {
    note(gui, "Step " + progress);
    paragraph(gui, lesson.title, gui.theme().text, Face::Title);
  }
  for (const auto& [label, text] :
       {std::pair("Do", &lesson.steps[step].action), std::pair("Notice", &lesson.steps[step].notice)}) {
    const ImVec2 at = ImGui::GetCursorScreenPos();
    const float indent = gui.measure("Notice", Face::Bold).x + gui.px(10);
    gui.text(at, label, gui.theme().accent, Face::Bold);
    ImGui::Dummy(
        {availableWidth(), gui.wrapped(at + ImVec2(indent, 0), availableWidth() - indent, *text, gui.theme().text)});
  }
  ImGui::Dummy({1, 0});
  const float width = shareOfRow(3);
  const bool leave = button(gui, "Leave lesson", {.emphasis = Emphasis::Flat, .width = width});
  ImGui::SameLine();
  if (button(gui, "Back", {.enabled = step > 0, .width = width})) page.open(lesson.steps[step - 1].scene);
  ImGui::SameLine();
  const bool onward = button(gui, last ? "Finish" : "Next", {.emphasis = Emphasis::Strong, .width = width});
  if (onward && !last) {
    page.open(lesson.steps[step + 1].scene);
    gui.say(lesson.steps[step + 1].action + " " + lesson.steps[step + 1].notice);
  }
  if (leave || (onward && last)) page.session.bookmark.reset();
  if (onward && last) page.sheet = Sheet::Lessons;
  divider(gui);
}

}  // namespace

void sidePanel(Page& page, const ImRect& box) {
  Gui& gui = page.gui;
  const auto bookmark = page.session.bookmark;
  const Lesson* lesson = bookmark ? page.library.find(*bookmark) : nullptr;
  // Each step of a lesson, and each selection, starts at the top.
  const Handle selected = page.editor().selection();
  const std::string id = lesson != nullptr ? lesson->id + std::to_string(bookmark->step) : "panel";
  gui.beginScroll(id.c_str(), box, gui.px(16));
  if (selected != page.inspected && selected.kind != Handle::Kind::None) ImGui::SetScrollY(0);
  page.inspected = selected;

  Names names = {"tolerance", "data", "selection"};
  if (gui.isCompact() && selected.kind != Handle::Kind::None) names = {"selection", "tolerance", "data"};
  if (lesson != nullptr) {
    lessonCard(page, *lesson, bookmark->step);
    names = lesson->steps[bookmark->step].sections;
  }
  if (page.embedded && lesson == nullptr)
    names = {"tolerance", "data", "selection", "quantities", "poles plot", "convergence plot"};
  for (const std::string& name : names) section(page, name);
  if (lesson == nullptr && !page.embedded) {
    static const std::vector<Names> contents = {{"quantities", "poles plot", "convergence plot", "boundary plot"},
                                                {"shape"},
                                                {"equation"},
                                                {"method", "experiments", "convergence plot", "conditioning plot"},
                                                {"quantity", "view", "microscope"}};
    tabs(gui, {"Results", "Shape", "Problem", "Method", "View"}, page.tab);
    ImGui::Dummy({1, 0});
    for (const std::string& name : contents[page.tab]) section(page, name);
  }
  ImGui::EndChild();
}

}  // namespace lightning::page
