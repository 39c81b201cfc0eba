// The pointer and the keys on the canvas.
#include "ui/canvas.hpp"

namespace lightning::page {
namespace {

using Pointer = PointerEvent::Type;

/// The keys that act while the canvas has the focus.
Edits canvasKeys(Gui& gui, const Workspace& workspace) {
  Edits edits;
  const double stride = gui.key->shift ? 20 : 4;
  const auto keys = {std::pair("ArrowLeft", Complex(-1, 0)), std::pair("ArrowRight", Complex(1, 0)),
                     std::pair("ArrowUp", Complex(0, -1)), std::pair("ArrowDown", Complex(0, 1))};
  for (const auto& [name, direction] : keys) {
    if (gui.takeKey(name)) edits.add(Nudge{stride * direction});
  }
  if (gui.takeKey("Delete") || gui.takeKey("Backspace")) edits.add(Command::DeleteSelection);
  if (gui.takeKey("Insert") || gui.takeKey("i")) edits.add(Command::SplitSelection);
  if (workspace.sketch().tool() == Tool::Move) return edits;
  if (gui.takeKey("Enter")) edits.add(Command::FinishDrawing);
  // With no pointer, the middle of the canvas stands in for it, and the arrows move the view beneath.
  if (gui.takeKey(" ")) {
    edits.add(PointerEvent{Pointer::Press, workspace.layout().middle(), 2});
    edits.add(Command::Release);
  }
  return edits;
}

Edits globalKeys(Gui& gui, Display display, ImGuiID canvas) {
  Edits edits;
  const bool shift = gui.key->shift;
  if (gui.takeKey("z", true)) edits.add(shift ? Command::Redo : Command::Undo);
  if (gui.takeKey("y", true)) edits.add(Command::Redo);
  if (gui.takeKey("f")) edits.add(Command::Fit);
  if (gui.takeKey("+") || gui.takeKey("=")) edits.add(Zoom{2});
  if (gui.takeKey("-")) edits.add(Zoom{0.5});
  display.grid = !display.grid;
  if (gui.takeKey("g")) edits.add(display);
  if (gui.takeKey("m")) edits.add(Show::Dive);
  if (gui.takeKey("?")) edits.add(Sheet::Help);
  const std::initializer_list<std::pair<const char*, Edit>> onCanvas = {
      {"d", Tool::Outline}, {"p", Tool::Probe}, {"n", shift ? Command::SelectPrevious : Command::SelectNext}};
  for (const auto& [name, edit] : onCanvas) {
    if (!gui.takeKey(name)) continue;
    edits.add(edit);
    gui.focusOn(canvas);
  }
  if (gui.takeKey("Escape")) {
    for (const Edit& edit :
         std::initializer_list<Edit>{Command::CancelGesture, Tool::Move, Handle(), Command::StopPlaying, Notice()})
      edits.add(edit);
  }
  return edits;
}

std::optional<int> poleAt(const Canvas& canvas, const Workspace& workspace, ImVec2 at) {
  const auto& poles = workspace.session().motion().poles();
  std::optional<int> nearest;
  float least = canvas.gui.px(7) * canvas.gui.px(7);
  for (int k = 0; k < count(poles) && workspace.display().poles; ++k) {
    if (const float distance = ImLengthSqr(canvas.toWindow(poles[k].at) - at); distance < least)
      std::tie(nearest, least) = std::pair(k, distance);
  }
  return nearest;
}

}  // namespace

std::string describeSelection(const Workspace& workspace) {
  const Handle handle = workspace.selection();
  if (!handle) return "Nothing selected";
  const Layout layout = workspace.layout();
  return handle.kind->title(layout.work, handle) + " at " +
         formatPoint(layout.snap(handle.kind->pixelOf(layout, handle)), layout.document().bounds().size());
}

Edits CanvasInput::read(const Canvas& canvas, const Workspace& workspace) {
  Gui& gui = canvas.gui;
  const ImGuiIO& io = ImGui::GetIO();
  const bool overControl = ImGui::GetCurrentContext()->HoveredId != 0;
  placeAt(canvas.box.Min);
  const Interaction control =
      gui.interact("Canvas", canvas.box.GetSize(), "press N to select a vertex or side, and the arrows to move it");
  const Complex pixel = canvas.toCanvas(io.MousePos);
  const double reach = (gui.touch ? 24.0 : 11.0) * gui.scale() / gui.pixelRatio;
  const bool over = ImGui::IsItemHovered() && !overControl;
  const bool drawing = workspace.sketch().tool() != Tool::Move;

  Edits edits;
  if (ImGui::IsItemActivated() || (over && io.MouseWheel != 0)) edits.add(Command::StopPlaying);
  if (ImGui::IsItemActivated()) edits.add(PointerEvent{Pointer::Press, pixel, reach});
  if (control.held && ImGui::IsMousePosValid()) edits.add(PointerEvent{Pointer::Drag, pixel});
  if (ImGui::IsItemDeactivated()) {
    const bool doubled = io.MouseClickedLastCount[0] == 2 && io.MouseDragMaxDistanceSqr[0] < gui.px(4) * gui.px(4);
    edits.add(Command::Release);
    if (doubled && !drawing && !justDrew_) edits.add(PointerEvent{Pointer::DoubleClick, pixel, reach});
    justDrew_ = drawing;
  }
  if (over && ImGui::IsMouseClicked(1)) edits.add(PointerEvent{Pointer::DoubleClick, pixel, reach});
  if (over && io.MouseWheel != 0) edits.add(Zoom{std::pow(1.35, std::clamp(io.MouseWheel, -4.0F, 4.0F)), pixel});
  if (workspace.sheet() == Sheet::None) {
    if (gui.key && (control.focused || !gui.hasFocus())) edits.add(canvasKeys(gui, workspace));
    if (const Chrome chrome = workspace.chrome();
        gui.takeKey("l") || (chrome.lecture && !drawing && gui.takeKey("Escape"))) {
      edits.add(Chrome{!chrome.lecture, chrome.unfolded});
    }
    if (gui.key) edits.add(globalKeys(gui, workspace.display(), control.id));
  }

  const bool flat = !workspace.display().surface;
  const bool pointing = over && flat && !gui.touch && !control.held && !drawing;
  hovered_ = pointing ? handleAt(workspace.layout(), pixel, reach) : Handle();
  pole_ = pointing && hovered_.kind != &vertexItems() && hovered_.kind != &sideItems()
              ? poleAt(canvas, workspace, io.MousePos)
              : std::nullopt;
  if (hovered_.kind == &vertexItems()) edits.add(LookAt{hovered_.place()});
  if (over) {
    ImGui::SetMouseCursor(drawing ? ImGuiMouseCursor_ResizeNWSE
                                  : (hovered_ || control.held ? ImGuiMouseCursor_ResizeAll : ImGuiMouseCursor_Arrow));
  }
  // The value is taken at a round point, so that it is the value at the coordinates shown.
  if (over && flat && !control.held) edits.add(MoveCursor{workspace.layout().snap(pixel)});
  if (!flat || (!gui.touch && (!over || control.held))) edits.add(MoveCursor{});
  if (drawing && gui.isKeyboardInUse()) {
    pen().AddCircle(canvas.toWindow(workspace.layout().middle()), gui.px(6), gui.theme().accent, 0, gui.px(2));
  }
  return edits;
}

}  // namespace lightning::page
