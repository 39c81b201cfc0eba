// The controls for what is shown, and how.
#include <utility>

#include "model/text.hpp"
#include "model/things.hpp"
#include "panels/sections.hpp"

namespace lightning::page {

Edits viewButtons(Gui& gui, const Work& work, Display display, float tileWidth, Emphasis emphasis) {
  const ProblemType& type = *work.document.type;
  const bool scalar = type.pictures[0].shading == Shading::Scalar;
  const Display before = display;
  const auto offer = [&](const char* label, const char* icon, bool on, bool enabled) {
    const bool pressed = tile(gui, label,
                              {icon, on && enabled ? Emphasis::Strong : emphasis, false, enabled, tileWidth,
                               physicsOf(work.document).word(label)});
    ImGui::SameLine(0, gui.px(3));
    return pressed;
  };
  if (offer("Lines", "wind", display.fieldLines,
            scalar && (!type.fieldLines.empty() || physicsOf(work.document).flows)))
    display.fieldLines = !display.fieldLines;
  if (offer("Strength", "zap", fieldOfPicture(type, display) == type.strength && !display.error,
            !type.strength.empty())) {
    display.gradient = std::exchange(display.error, false) || fieldOfPicture(type, display) != type.strength;
    display.picture.clear();
  }
  if (offer("Error", "target", display.error, !type.hasModes())) display.error = !display.error;
  if (offer("3D", "box", display.surface, true)) display.surface = !display.surface;
  Edits edits;
  if (offer("Cut", "ruler", work.cut.has_value(), scalar || !type.strength.empty() || type.hasModes())) {
    edits.change(
        [](Work& edited) { edited.cut = edited.cut ? std::nullopt : std::optional(defaultCut(edited.document)); });
    display.surface = false;
  }
  if (offer("Average", "circle-dashed", work.ring.has_value(), scalar)) {
    edits.change(
        [](Work& edited) { edited.ring = edited.ring ? std::nullopt : std::optional(defaultRing(edited.document)); });
    display.surface = false;
  }
  ImGui::NewLine();
  if (display != before) edits.add(display);
  return edits;
}

Edits coloursSection(Gui& gui, const Document& document, Display display) {
  const ProblemType& type = *document.type;
  Edits edits;
  std::vector<std::string> labels;
  int chosen = 0;
  for (const PictureType& picture : type.pictures) {
    if (picture.field == fieldOfPicture(type, display)) chosen = count(labels);
    labels.push_back(picture.label);
  }
  if (count(labels) > 3 && choice(gui, labels, chosen)) {
    const std::string& field = type.pictures[chosen].field;
    display.gradient = field == type.strength;
    display.picture = chosen == 0 || display.gradient ? "" : field;
    display.error = false;
    edits.add(display);
  }
  if (physicsOf(document).viscous &&
      button(gui, "Reverse the motion", {.icon = "rotate-ccw", .width = availableWidth()}))
    edits.add(Command::ReverseMotion);
  return edits;
}

Edits polesSwitch(Gui& gui, const Work& work, Show playing) {
  const float width = shareOfRow(2);
  const bool off = work.dropsPoles();
  Edits edits;
  if (button(gui, off ? "Turn the poles on" : "Turn the poles off",
             {"", off ? Emphasis::Strong : Emphasis::Quiet, false, work.canDropPoles(), width,
              width < gui.px(150) ? (off ? "Poles on" : "Poles off") : ""})) {
    edits.change([off](Work& edited) { edited.withoutPoles = !off; });
  }
  ImGui::SameLine();
  if (button(gui, "Dive into a corner",
             {"microscope", playing == Show::Dive ? Emphasis::Strong : Emphasis::Quiet, false, true, width, "Dive in"}))
    edits.add(Show::Dive);
  return edits;
}

Edits viewSection(Gui& gui, const ProblemType& type, Display display) {
  const Display before = display;
  if (type.pictures[0].shading == Shading::Scalar) toggle(gui, "Contours", display.contours);
  toggle(gui, "Mark the poles", display.poles);
  toggle(gui, "Vertex numbers", display.labels);
  Edits edits;
  if (display != before) edits.add(display);
  if (int look = static_cast<int>(gui.look); choice(gui, {"Light", "Dark", "Projector"}, look)) {
    edits.add(TellHost{{{"type", "look"}, {"look", look}}});
  }
  divider(gui);
  return edits;
}

Edits microscopeSection(Gui& gui, double magnification, bool brief) {
  Edits edits;
  double decades = std::max(0.0, magnification);
  if (slider(gui, "Corner microscope", decades, {0, 12, 0.05, 0.5, 12},
             "× " + powerOfTen(static_cast<int>(std::lround(decades))))) {
    edits.add(Command::StopPlaying);
    edits.add(Magnify{decades});
  }
  if (!brief) note(gui, "It zooms the main picture into the ringed corner.");
  return edits;
}

}  // namespace lightning::page
