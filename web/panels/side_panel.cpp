#include "panels/side_panel.hpp"

#include <algorithm>

#include "items/shared_fields.hpp"
#include "model/magnifier.hpp"
#include "model/physics.hpp"
#include "panels/guide_cards.hpp"

namespace lightning::page {
namespace {

const std::vector<std::pair<std::string, std::vector<std::string>>>& tabContents() {
  static const std::vector<std::pair<std::string, std::vector<std::string>>> all = {
      {"Corner", {"modes", "spectrum", "quantities", "profile", "count plot", "magnifier", "poles"}},
      {"Results", {"quantities", "profile", "count plot", "poles plot", "convergence plot", "boundary plot", "sides"}},
      {"Shape", {"tools", "outline", "random"}},
      {"Problem", {"equation"}},
      {"Method", {"method", "experiments", "convergence plot", "conditioning plot"}},
      {"View", {"view", "microscope"}}};
  return all;
}

}  // namespace

Edits SidePanel::fold(Gui& gui, Chrome chrome) {
  Edits edits;
  if (button(gui, chrome.unfolded ? "Fewer controls" : "More controls",
             {chrome.unfolded ? "chevron-up" : "chevron-down", Emphasis::Flat, false, true, availableWidth()})) {
    edits.add(Chrome{chrome.lecture, !chrome.unfolded});
    tab_ = chrome.unfolded ? 0 : 1;
  }
  return edits;
}

Edits SidePanel::section(Gui& gui, const Workspace& workspace, const std::string& name) {
  const Work& work = workspace.work();
  const Document& document = work.document;
  const Session& session = workspace.session();
  const Handle selected = workspace.selection();
  const Show playing = workspace.player().show();
  const Result* result = session.isResultCurrent() && !session.fault() ? &session.result() : nullptr;
  const bool brief = workspace.lesson().has_value();
  const PlotSubject subject{session, document.tolerance, work.paper, brief && !gui.isCompact() ? 20.0F : 0.0F};
  if (name == "lesson") return lessonCard(gui, workspace.lesson().value());
  if (name == "story") return storyCard(gui, *workspace.story());
  if (name == "visit") return visitCard(gui, workspace.library().noteOn(document.title));
  if (name == "physics") return physicsSection(gui, document, workspace.display());
  if (name == "tolerance") {
    return toleranceSection(gui, work,
                            session.result().exists() && !session.fault() ? session.motion().errorLevel() : kNaN,
                            playing, brief);
  }
  if (name == "data") return dataSection(gui, document, static_cast<bool>(selected));
  if (name == "parameters") return parametersSection(gui, document);
  if (name == "smooth" || name == "outline") return smoothSection(gui, document, name == "outline");
  if (name == "snowflake") return snowflakeSection(gui, document);
  if (name == "magnifier") return magnifier_.draw(gui, session, playing, magnifierHeight_, gui.lecture);
  if (name == "poles") return polesSwitch(gui, work, playing);
  if (name == "views")
    return viewButtons(gui, work, workspace.display(), std::floor((availableWidth() - 5 * gui.px(3)) / 6),
                       Emphasis::Quiet);
  if (name == "colours") return coloursSection(gui, document, workspace.display());
  if (name == "modes" && document.type->hasModes()) return modes_.strip(gui, session, document, workspace.display());
  if (name == "spectrum" && document.type->hasModes())
    return modes_.ladder(gui, session, document, workspace.display());
  if (name == "count plot") ModeSections::countPlot(gui, session);
  if (name == "fold") return fold(gui, workspace.chrome());
  if (name == "equation") return equationSection(gui, document);
  if (name == "selection") return selectionSection(gui, work, result, selected);
  if (name == "repeat") return selected && selected.loop > 0 ? repeat_.draw(gui, document, selected.loop) : Edits();
  if (name == "tools") return toolsSection(gui, *document.type, workspace.sketch().tool(), workspace.display());
  if (name == "random") return random_.draw(gui, *document.type);
  if (name == "method") return methodSection(gui, work.paper, workspace.display(), brief);
  if (name == "view") return viewSection(gui, *document.type, workspace.display());
  if (name == "microscope") return microscopeSection(gui, workspace.camera().magnification(), brief);
  if (name == "convergence plot") return convergence_.draw(gui, subject, playing);
  if (name == "divider") divider(gui);
  if (name == "profile") profileSection(gui, session);
  if (name == "poles plot") polesPlot(gui, subject);
  if (name == "boundary plot") boundaryPlot(gui, subject);
  if (name == "conditioning plot") conditioningPlot(gui, subject);
  if (name == "sides" && !session.fault()) sidesSection(gui, session.image().document, session.result());
  if (name == "quantities" && !session.fault()) quantitiesSection(gui, session);
  if (name == "traces" && session.image().shading == Shading::Disk) diskSection(gui, session, work.probes);
  if (name == "traces" && work.cut) cutSection(gui, *work.cut, session);
  if (name == "traces" && work.ring) ringSection(gui, session);
  if (name == "tabs") {
    Names labels;
    for (const auto& each : tabContents()) labels.push_back(each.first);
    tabs(gui, labels, tab_);
  }
  if (Display display = workspace.display(); name == "samples" && toggle(gui, "Show sample points", display.samples)) {
    Edits edits;
    edits.add(display);
    return edits;
  }
  return work.paper ? experimentSection(gui, name, work.experiment, document.bounds().size()) : Edits();
}

/// On a phone the selection comes first, and the magnifier is on the first screen.
SidePanel::Names SidePanel::chooseSections(const Gui& gui, const Workspace& workspace, PanelSetting setting) const {
  Names names;
  const Session& session = workspace.session();
  const bool plain = isWavy(workspace.document()) && session.result().exists() && session.result().poles.empty();
  const auto add = [&names, plain](const Names& more, bool wanted = true) {
    for (const std::string& name : more) {
      if (plain && (name == "magnifier" || name == "poles")) continue;
      if (wanted && (name == "divider" || std::find(names.begin(), names.end(), name) == names.end()))
        names.push_back(name);
    }
  };
  const bool selected = static_cast<bool>(workspace.selection());
  if (workspace.lesson()) {
    add({"lesson", "divider"});
    Names own = workspace.lesson()->step().sections;
    if (!setting.holdsViews) std::erase(own, "views");
    add(own);
    add({"traces"}, !(workspace.lesson()->isPredicting() && workspace.work().ring));
    return names;
  }
  if (gui.lecture) {
    add({"modes", "spectrum"});
    add({"snowflake", "tolerance", "colours", "parameters", "quantities", "traces", "profile", "magnifier", "poles"});
    add({"views"}, setting.holdsViews);
    return names;
  }
  const bool compact = gui.isCompact();
  const bool unfolded = workspace.chrome().unfolded && !setting.embedded;
  add({"story"}, workspace.story() != nullptr);
  add({"visit"}, !workspace.isOwn() && !setting.embedded && !(compact && selected));
  add({"selection", "repeat", "divider"}, compact && selected);
  add({"physics"}, !compact && !setting.embedded);
  add({"modes", "spectrum", "quantities"}, workspace.document().type->hasModes() && !unfolded && !selected);
  add({"snowflake", "tolerance"});
  add({"traces", "magnifier"}, compact && !unfolded);
  add({"views"}, setting.holdsViews);
  add({"physics"}, !setting.embedded);
  add({"colours"});
  add({"parameters"}, !unfolded && workspace.selection().kind != &vectorParameterItems());
  add({"smooth"}, !unfolded && !selected);
  add({"traces", "data", "selection", "repeat"});
  add({"divider"}, selected && !compact && !unfolded);
  add({"tabs"}, unfolded);
  add(tabContents()[unfolded ? tab_ : 0].second);
  add({setting.embedded ? "convergence plot" : "fold"});
  return names;
}

Edits SidePanel::draw(Gui& gui, ImRect box, const Workspace& workspace, PanelSetting setting) {
  const float tall = box.GetHeight() / gui.scale();
  magnifierHeight_ = std::floor(gui.isCompact() ? std::clamp(tall - 165, 110.0F, 190.0F)
                                                : std::clamp(tall - (gui.lecture ? 175.0F : 458.0F), 170.0F, 340.0F));
  if (setting.floating) {
    box.Max.y = std::min(box.Max.y, box.Min.y + contentHeight_);
    pen().AddRectFilled(box.Min, box.Max, gui.theme().panel, gui.px(10));
    pen().AddRect(box.Min, box.Max, gui.theme().border, gui.px(10), 0, gui.px(1));
  }
  gui.beginScroll("panel", box, gui.px(setting.floating ? 12 : 16));
  // Each scene, and each selection, starts at the top.
  const Handle selected = workspace.selection();
  const bool opened = std::exchange(opening_, workspace.openings()) != workspace.openings();
  if (opened || (selected && selected != inspected_)) ImGui::SetScrollY(0);
  if (opened) convergence_.unpin();
  inspected_ = selected;

  magnifier_.hide();
  const float top = ImGui::GetCursorPosY();
  Edits edits;
  for (const std::string& name : chooseSections(gui, workspace, setting)) {
    ImGui::PushID(name.c_str());
    edits.add(section(gui, workspace, name));
    ImGui::PopID();
  }
  ImGui::Dummy({1, 0});
  contentHeight_ = ImGui::GetCursorPosY() - top + gui.px(18);
  ImGui::EndChild();
  return edits;
}

}  // namespace lightning::page
