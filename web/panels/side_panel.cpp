#include "panels/side_panel.hpp"

#include "items/shared_fields.hpp"

namespace lightning::page {
namespace {

using Names = std::vector<std::string>;

Edits lessonCard(Gui& gui, const Lesson& lesson, int step) {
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
  Edits edits;
  if (button(gui, "Leave lesson", {.emphasis = Emphasis::Flat, .width = width})) edits.add(Command::LeaveLesson);
  ImGui::SameLine();
  if (button(gui, "Back", {.enabled = step > 0, .width = width})) edits.add(lesson.steps[step - 1].scene);
  ImGui::SameLine();
  const bool onward = button(gui, last ? "Finish" : "Next", {.emphasis = Emphasis::Strong, .width = width});
  if (onward && last) {
    edits.add(Command::LeaveLesson);
    edits.add(Sheet::Lessons);
  } else if (onward) {
    edits.add(lesson.steps[step + 1].scene);
    gui.say(lesson.steps[step + 1].action + " " + lesson.steps[step + 1].notice);
  }
  divider(gui);
  return edits;
}

}  // namespace

Edits SidePanel::section(Gui& gui, const Workspace& workspace, const std::string& name) {
  const Work& work = workspace.work();
  const Document& document = work.document;
  const Session& session = workspace.session();
  const Result* result = session.isResultCurrent() && !session.fault() ? &session.result() : nullptr;
  const bool brief = workspace.bookmark().has_value();
  const PlotSubject subject{session, document.tolerance, work.paper, brief && !gui.isCompact() ? 36.0F : 0.0F};
  if (name == "tolerance") return toleranceSection(gui, document.tolerance);
  if (name == "data") return dataSection(gui, document, static_cast<bool>(workspace.selection()));
  if (name == "equation") return equationSection(gui, document);
  if (name == "selection") return selectionSection(gui, work, result, workspace.selection());
  if (name == "tools") return toolsSection(gui, *document.type, workspace.sketch().tool(), workspace.display());
  if (name == "random") return random_.draw(gui, *document.type);
  if (name == "method") return methodSection(gui, work.paper, workspace.display(), brief);
  if (name == "quantity") return quantitySection(gui, *document.type, workspace.display());
  if (name == "view") return viewSection(gui, *document.type, workspace.display());
  if (name == "microscope") return microscopeSection(gui, workspace.camera().magnification(), brief);
  if (name == "convergence plot") return convergence_.draw(gui, subject, workspace.player().show());
  if (name == "poles plot") polesPlot(gui, subject);
  if (name == "boundary plot") boundaryPlot(gui, subject);
  if (name == "conditioning plot") conditioningPlot(gui, subject);
  if (name == "sides" && !session.fault()) sidesSection(gui, session.image().document, session.result());
  if (GuiForm form(gui); name == "quantities" && !session.fault()) {
    showReadings(form, *session.image().document.type, session.result().quantities);
  }
  return work.paper ? experimentSection(gui, name, work.experiment, document.bounds().size()) : Edits();
}

Edits SidePanel::draw(Gui& gui, const ImRect& box, const Workspace& workspace, const Library& library, bool embedded) {
  const auto& bookmark = workspace.bookmark();
  const Lesson* lesson = bookmark ? library.find(*bookmark) : nullptr;
  // Each step of a lesson, and each selection, starts at the top.
  const Handle selected = workspace.selection();
  const std::string id = lesson != nullptr ? lesson->id + std::to_string(bookmark->step) : "panel";
  gui.beginScroll(id.c_str(), box, gui.px(16));
  if (selected && selected != inspected_) ImGui::SetScrollY(0);
  inspected_ = selected;

  Edits edits;
  const auto show = [&](const Names& names) {
    for (const std::string& name : names) {
      ImGui::PushID(name.c_str());
      edits.add(section(gui, workspace, name));
      ImGui::PopID();
    }
  };
  if (lesson != nullptr) {
    const Edits navigation = lessonCard(gui, *lesson, bookmark->step);
    show(lesson->steps[bookmark->step].sections);
    edits.add(navigation);
  } else if (embedded) {
    show({"tolerance", "data", "selection", "quantities", "poles plot", "convergence plot"});
  } else {
    show(gui.isCompact() && selected ? Names{"selection", "tolerance", "data"}
                                     : Names{"tolerance", "data", "selection"});
    static const std::vector<Names> contents = {{"quantities", "poles plot", "convergence plot", "boundary plot"},
                                                {"tools", "random", "sides"},
                                                {"equation"},
                                                {"method", "experiments", "convergence plot", "conditioning plot"},
                                                {"quantity", "view", "microscope"}};
    tabs(gui, {"Results", "Shape", "Problem", "Method", "View"}, tab_);
    ImGui::Dummy({1, 0});
    show(contents[tab_]);
  }
  ImGui::EndChild();
  return edits;
}

}  // namespace lightning::page
