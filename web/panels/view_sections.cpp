// The controls for what is shown, and how.
#include "model/text.hpp"
#include "panels/sections.hpp"

namespace lightning::page {

Edits quantitySection(Gui& gui, const ProblemType& type, Display display) {
  const Display before = display;
  const bool scalar = type.pictures[0].shading == Shading::Scalar;
  if (const PictureType* strength = type.picture("gradient"); scalar && strength != nullptr) {
    choice(gui, type.pictures[0].label, strength->label, display.gradient);
  }
  if (scalar && !type.fieldLines.empty()) toggle(gui, "Field lines", display.fieldLines);
  Edits edits;
  if (display != before) edits.add(display);
  return edits;
}

Edits viewSection(Gui& gui, const ProblemType& type, Display display) {
  const Display before = display;
  if (type.pictures[0].shading == Shading::Scalar) toggle(gui, "Contours", display.contours);
  toggle(gui, "Poles", display.poles);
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
  if (!brief) note(gui, "It looks at the selected vertex, or else at the one with the nearest poles.");
  return edits;
}

}  // namespace lightning::page
