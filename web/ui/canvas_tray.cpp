// The tray. A thing is dragged from it, or chosen and then placed by a click.
#include "model/loop_edits.hpp"
#include "model/physics.hpp"
#include "model/things.hpp"
#include "ui/canvas_painter.hpp"

namespace lightning::page {
namespace {

void drawGhost(const Canvas& canvas, const Layout& layout, Tool tool, Complex pixel) {
  CanvasPainter painter(canvas);
  const auto draft = thingAt(layout, tool, layout.snap(pixel));
  for (int side = 0; draft && side < count(draft->sides); ++side) painter.path(draft->trace(side, layout.view));
  if (!draft) painter.knob(pixel, 4, Highlight::Hovered);
  if (!isPointLike(tool))
    painter.tag(pixel + Complex(8, -8), draft ? describeMeasures(*draft) : "drop it on the colours");
}

}  // namespace

Edits tray(const Canvas& canvas, const Workspace& workspace, float tileWidth) {
  Gui& gui = canvas.gui;
  const Layout layout = workspace.layout();
  const Complex pixel = canvas.toCanvas(ImGui::GetMousePos());
  const bool onCanvas = ImGui::IsMousePosValid() && canvas.room.Contains(ImGui::GetMousePos());
  Edits edits;
  for (const auto& [label, icon, tool] :
       {std::tuple("Draw", "pen-tool", Tool::Outline), std::tuple("Hole", "square-dashed", Tool::SquareHole),
        std::tuple("Wire", "circle-dot", Tool::Wire), std::tuple("Plate", "minus", Tool::Plate),
        std::tuple("Material", "blend", Tool::Material), std::tuple("Charge", "circle-plus", Tool::Charge),
        std::tuple("Dipole", "magnet", Tool::Dipole), std::tuple("Dye", "droplet", Tool::Dye),
        std::tuple("Probe", "crosshair", Tool::Probe)}) {
    if (tool == Tool::Dipole && !canvas.hasDipoleTile()) continue;
    if (tool == (physicsOf(layout.document()).viscous ? Tool::Charge : Tool::Dye)) continue;
    const bool active = workspace.sketch().tool() == tool;
    const bool enabled = canPlace(*layout.document().type, tool);
    if (tile(gui, label,
             {icon, active ? Emphasis::Strong : Emphasis::Floating, false, enabled, tileWidth,
              physicsOf(layout.document()).word(label)}))
      edits.add(active ? Tool::Move : tool);
    const bool carried = enabled && isThing(tool) && onCanvas &&
                         !ImGui::IsMouseHoveringRect(ImGui::GetItemRectMin(), ImGui::GetItemRectMax());
    if (carried && ImGui::IsItemActive() && workspace.display().surface) edits.add(tool);
    if (carried && (ImGui::IsItemActive() || (active && !gui.touch))) drawGhost(canvas, layout, tool, pixel);
    if (carried && ImGui::IsItemDeactivated()) edits.add(placeThing(layout, tool, layout.snap(pixel)));
    ImGui::SameLine(0, gui.px(3));
  }
  return edits;
}

}  // namespace lightning::page
