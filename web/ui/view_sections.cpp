// The controls for what is shown, and how.
#include "model/text.hpp"
#include "ui/page.hpp"

namespace lightning::page {
namespace {

bool isScalar(const Document& document) {
  return document.equation == Equation::Laplace || document.equation == Equation::Poisson;
}

}  // namespace

void quantitySection(Page& page) {
  if (!isScalar(page.document())) return;
  choice(page.gui, "Potential u", "Strength |grad u|", page.editor().display.gradient);
  toggle(page.gui, "Field lines", page.editor().display.fieldLines);
}

void viewSection(Page& page) {
  Gui& gui = page.gui;
  Display& display = page.editor().display;
  if (isScalar(page.document())) toggle(gui, "Contours", display.contours);
  toggle(gui, "Poles", display.poles);
  toggle(gui, "Vertex numbers", display.labels);
  if (int look = static_cast<int>(gui.look); choice(gui, {"Light", "Dark", "Projector"}, look)) {
    page.session.send({{"type", "look"}, {"look", look}});
  }
  divider(gui);
}

void microscopeSection(Page& page) {
  double decades = std::max(0.0, page.editor().camera.magnification());
  if (slider(page.gui, "Corner microscope", decades, {0, 12, 0.05, 0.5, 12},
             "× " + powerOfTen(static_cast<int>(std::lround(decades))))) {
    page.player.stop();
    setMagnification(page.session, decades);
  }
  if (!page.session.bookmark)
    note(page.gui, "It looks at the selected vertex, or else at the one with the nearest poles.");
}

}  // namespace lightning::page
