// The controls for the shape, and for whatever is selected on it.
#include "model/edits.hpp"
#include "model/text.hpp"
#include "ui/page.hpp"

namespace lightning::page {
namespace {

using Kind = Handle::Kind;

void selectionHeader(Page& page, const std::string& title, bool deletable) {
  Gui& gui = page.gui;
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float width = availableWidth() - 4 * rowHeight(gui);
  gui.text(at + ImVec2(0, rowHeight(gui) / 2), gui.shortened(title, width, Face::Bold), gui.theme().accent, Face::Bold,
           {0, 0.5F});
  placeAt(at + ImVec2(width, 0));
  const auto icon = [&](const char* label, const char* name, bool enabled = true) {
    const bool pressed = button(gui, label, {name, Emphasis::Flat, true, enabled});
    ImGui::SameLine(0, 0);
    return pressed;
  };
  if (icon("Select previous", "chevron-left")) page.editor().selectNext(-1);
  if (icon("Select next", "chevron-right")) page.editor().selectNext(1);
  if (icon("Delete", "trash-2", deletable)) page.editor().deleteSelection();
  if (icon("Deselect", "x")) page.editor().select({});
  ImGui::NewLine();
}

void fluxFact(Page& page, Place side) {
  const auto& fluxes = page.session.result().fluxes;
  const bool known =
      page.session.isResultCurrent() && side.loop < count(fluxes) && side.index < count(fluxes[side.loop]);
  if (known) fact(page.gui, "Flux, ∫ du/dn", fluxes[side.loop][side.index]);
}

void loopControls(Page& page, int loop) {
  Document& document = page.document();
  Figure& figure = document.loops[loop];
  if (figure.role == LoopRole::Inclusion) {
    double decades = std::log10(figure.conductivity);
    if (slider(page.gui, "Conductivity", decades, {-4, 4, 0.25, 0, 8}, typeset(formatNumber(figure.conductivity, 3)))) {
      figure.conductivity = *readNumber(formatNumber(std::pow(10.0, decades), 2));
    }
    return;
  }
  if (document.equation == Equation::Laplace || figure.floating)
    toggle(page.gui, "Floating conductor", figure.floating);
  if (figure.floating || document.equation == Equation::Map) return;
  if (ConditionText condition = document.conditionAt({loop, 0}); conditionFields(page, "Loop", condition, true)) {
    figure.condition = condition;
    for (SideText& side : figure.sides) side.condition.reset();
  }
}

void sideControls(Page& page, Place place) {
  Gui& gui = page.gui;
  Document& document = page.document();
  Figure& figure = document.loops[place.loop];
  SideText& side = figure.sides[place.index];
  if (figure.role == LoopRole::Inclusion || figure.floating) {
    loopControls(page, place.loop);
  } else if (ConditionText condition = document.conditionAt(place);
             document.equation != Equation::Map && conditionFields(page, "Side", condition, true)) {
    side.condition = condition;
  }
  const float half = shareOfRow(2);
  if (figure.isCircle()) {
    if (double radius = figure.radius; numberField(gui, "Radius", "radius", radius, half) && radius > 0)
      figure.radius = radius;
  } else if (double bulge = side.bulge; numberField(gui, "Bulge", "bulge", bulge, half)) {
    bendSide(document, place, bulge);
  }
  ImGui::SameLine();
  const bool split = button(gui, "Insert vertex", {.icon = "plus", .width = half});
  if (!figure.isCircle() && figure.role != LoopRole::Slit) textField(gui, "Curve", "or a curve z(t) =", side.curve);
  fluxFact(page, place);
  if (split) page.editor().splitSelection();
}

void selectionControls(Page& page, Handle selected) {
  Document& document = page.document();
  if (selected.kind == Kind::Vertex) {
    if (Complex at = document.loops[selected.loop].vertices[selected.index]; pointFields(page.gui, "Vertex", at))
      moveVertex(document, selected.place(), at);
  } else if (selected.kind == Kind::Side) {
    sideControls(page, selected.place());
  } else if (selected.kind == Kind::Loop) {
    loopControls(page, selected.loop);
  } else if (selected.kind == Kind::Probe) {
    pointFields(page.gui, "Probe", page.editor().work.probes[selected.index]);
  } else if (selected.kind == Kind::Marker) {
    pointFields(page.gui, "Marker", document.marker);
  } else if (selected.kind == Kind::Direction) {
    numberField(page.gui, "Wave direction", "in radians", document.angle);
  }
}

}  // namespace

void selectionSection(Page& page) {
  const Handle selected = page.editor().selection();
  if (selected.kind == Kind::None) return;
  const Document& document = page.document();
  const std::string owner = selected.loop == 0 ? "" : " of " + document.loopName(selected.loop);
  const bool circle = document.loops[selected.loop].isCircle();
  const std::string number = " " + std::to_string(selected.index);
  const std::map<Kind, std::string> titles = {
      {Kind::Vertex, (circle ? "Centre" : "Vertex" + number) + owner},
      {Kind::Side, (circle ? "Rim" : "Side" + number) + owner},
      {Kind::Loop, capitalised(document.loopName(selected.loop))},
      {Kind::Probe, "Probe"},
      {Kind::Marker, document.equation == Equation::Map ? "Centre of the map" : "Point source"},
      {Kind::Direction, "Direction of the wave"}};
  const bool deletable = selected.kind == Kind::Probe || canDeleteLoop(document, selected.loop) ||
                         (selected.kind == Kind::Vertex && canDeleteVertex(document, selected.place()));
  if (!page.gui.isCompact()) divider(page.gui);
  selectionHeader(page, titles.at(selected.kind), deletable);
  selectionControls(page, page.editor().selection());
  if (page.gui.isCompact()) divider(page.gui);
}

void shapeSection(Page& page) {
  Gui& gui = page.gui;
  Editor& editor = page.editor();
  const Equation equation = page.document().equation;
  note(gui,
       "Drag a corner to move it, or the middle of a side to bend it. Double-click a side to add a corner, or a corner "
       "to delete it.");
  heading(gui, "Add");
  const float half = shareOfRow(2);
  const auto tool = [&](const char* label, const char* icon, Tool which, bool enabled) {
    const bool active = editor.tool() == which;
    if (button(gui, label, {icon, active ? Emphasis::Strong : Emphasis::Quiet, false, enabled, half}))
      editor.setTool(active ? Tool::Move : which);
  };
  tool("Hole", "pentagon", Tool::Hole, equation != Equation::Map);
  ImGui::SameLine();
  tool("Round hole", "circle", Tool::RoundHole, equation != Equation::Map);
  tool("Slit", "slash", Tool::Slit, equation != Equation::Waves);
  ImGui::SameLine();
  tool("Inclusion", "blend", Tool::Inclusion, equation == Equation::Laplace);
  toggle(gui, "Snap to grid", editor.display.grid);

  divider(gui);
  double corners = page.randomCorners;
  const bool resized = slider(gui, "Corners", corners, {3, 128, 1}, std::to_string(page.randomCorners));
  page.randomCorners = static_cast<int>(corners);
  if (button(gui, "Random polygon", {.icon = "dices", .width = half}) || resized) {
    replaceShape(page.document(), {randomPolygon(page.randomCorners, resized ? page.seed : ++page.seed)});
    editor.camera.fit(page.document());
  }
  ImGui::SameLine();
  if (button(gui, "Random data", {.icon = "dices", .enabled = equation != Equation::Map, .width = half}))
    randomiseData(page.document(), ++page.seed);

  const auto& fluxes = page.session.result().fluxes;
  if (fluxes.size() != page.document().loops.size() || page.session.fault()) return;
  divider(gui);
  heading(gui, "Flux through each side", "∫ du/dn");
  for (int loop = 0; loop < count(fluxes); ++loop) {
    for (int side = 0; side < count(fluxes[loop]); ++side) {
      fact(gui, "Side " + std::to_string(side) + (loop == 0 ? "" : " of " + page.document().loopName(loop)),
           fluxes[loop][side]);
    }
  }
}

}  // namespace lightning::page
