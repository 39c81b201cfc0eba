// The canvas's buttons and messages.
#include "model/text.hpp"
#include "ui/canvas.hpp"

namespace lightning::page {
namespace {

using Buttons = std::vector<std::pair<std::string, ButtonStyle>>;

std::string toolHint(Tool tool, bool touch) {
  const std::string click = touch ? "Tap" : "Click";
  switch (tool) {
    case Tool::Probe: return click + " a point to pin its value.";
    case Tool::RoundHole: return click + " where the round hole should go.";
    case Tool::Slit: return click + " the points of the slit, then the last one again. It may start on a wall.";
    default: return click + " each corner in turn, then the first again.";
  }
}

/// A message across the top of the canvas, with buttons at its right. Returns the one pressed, or -1.
int banner(const Canvas& canvas, float& top, const std::string& text, ImU32 colour, const Buttons& buttons = {}) {
  Gui& gui = canvas.gui;
  const float padding = gui.px(10);
  float aside = 0;
  for (const auto& [label, style] : buttons) aside += buttonWidth(gui, label, style) + gui.px(6);
  const Face face = canvas.box.GetWidth() < gui.px(560) ? Face::Small : Face::Body;
  const float room = std::min(canvas.box.GetWidth() - gui.px(24), gui.px(680)) - 2 * padding - aside;
  const float width = std::min(gui.measure(text, face).x + 2, room);
  const float textHeight = gui.wrapped({}, width, text, 0, face);
  const ImVec2 size(width + 2 * padding + aside,
                    std::max(textHeight + gui.px(14), buttons.empty() ? 0 : rowHeight(gui) + gui.px(8)));
  const ImVec2 at = ImFloor({canvas.box.GetCenter().x - size.x / 2, top});
  pen().AddRectFilled(at, at + size, faded(blended(gui.theme().panel, colour, 0.08F), 0.96F), gui.px(8));
  pen().AddRect(at, at + size, faded(colour, 0.6F), gui.px(8), 0, gui.px(1));
  gui.wrapped(at + ImVec2(padding, (size.y - textHeight) / 2), width, text, gui.theme().text, face);
  top += size.y + gui.px(6);

  int pressed = -1;
  placeAt(ImFloor(at + ImVec2(size.x - aside + gui.px(2), (size.y - rowHeight(gui)) / 2)));
  for (int k = 0; k < count(buttons); ++k) {
    if (button(gui, buttons[k].first, buttons[k].second)) pressed = k;
    ImGui::SameLine();
  }
  return pressed;
}

Edits banners(const Canvas& canvas, const Workspace& workspace, float top) {
  Gui& gui = canvas.gui;
  const Theme& theme = gui.theme();
  const Session& session = workspace.session();
  const Sketch& sketch = workspace.sketch();
  const Notice& notice = workspace.notice();
  const ButtonStyle close{"x", Emphasis::Flat, true};
  Edits edits;
  if (!notice.text.empty() &&
      banner(canvas, top, notice.text, notice.isError ? theme.danger : theme.accent, {{"Dismiss", close}}) == 0) {
    edits.add(Notice());
  }
  if (sketch.tool() != Tool::Move) {
    Buttons buttons = {{"Cancel drawing", close}};
    if (sketch.canFinish()) buttons.push_back({"Done", {"", Emphasis::Strong}});
    const int pressed = banner(canvas, top, toolHint(sketch.tool(), gui.touch), theme.accent, buttons);
    if (pressed == 0) edits.add(Tool::Move);
    if (pressed == 1) edits.add(Command::FinishDrawing);
  } else if (session.fault()) {
    banner(canvas, top, capitalised(session.fault()->message), theme.danger);
  } else if (session.scale.isFinerThanError()) {
    banner(canvas, top,
           "This view is finer than the error supports, so the pattern may be error. Tighten the tolerance.",
           theme.warning);
  } else if (!session.isSolving() && session.result().stage < 0 && !session.result().message.empty() &&
             !workspace.bookmark()) {
    banner(canvas, top, session.result().message, theme.warning);
  } else if (!workspace.editor().canUndo() && !workspace.editor().canRedo() && notice.text.empty() &&
             !workspace.bookmark() && session.result().exists()) {
    // It stands between the buttons, where it hides no corner.
    top -= rowHeight(gui) + gui.px(gui.isCompact() ? 3.0F : 8.0F);
    banner(canvas, top,
           canvas.box.GetWidth() > gui.px(720) ? "Drag a corner. Then tighten the tolerance." : "Drag a corner",
           theme.accent);
  }
  return edits;
}

}  // namespace

Edits canvasControls(const Canvas& canvas, const Workspace& workspace) {
  Gui& gui = canvas.gui;
  const Player& player = workspace.player();
  const float margin = gui.px(gui.isCompact() ? 8 : 12);
  Edits edits;
  placeAt(canvas.box.Min + ImVec2(margin, margin));
  for (const auto& [label, icon, tool] :
       {std::tuple("Draw", "pen-tool", Tool::Outline), std::tuple("Probe", "crosshair", Tool::Probe)}) {
    const bool active = workspace.sketch().tool() == tool;
    if (button(gui, label, {icon, active ? Emphasis::Strong : Emphasis::Floating, canvas.box.GetWidth() < gui.px(480)}))
      edits.add(active ? Tool::Move : tool);
    ImGui::SameLine();
  }
  const auto floating = [](const char* icon) { return ButtonStyle{icon, Emphasis::Floating, true}; };
  if (workspace.session().image().shading == Shading::Wave &&
      button(gui, player.wavesRun ? "Pause the wave" : "Play the wave", floating(player.wavesRun ? "pause" : "play"))) {
    edits.add(Command::PauseOrResumeWaves);
  }

  const bool zoomButtons = !gui.isCompact();
  placeAt({canvas.box.Max.x - margin + gui.px(6) - (zoomButtons ? 4.0F : 2.0F) * (rowHeight(gui) + gui.px(6)),
           canvas.box.Min.y + margin});
  const bool diving = player.show() == Show::Dive;
  if (button(gui, "Dive into a corner", {"microscope", diving ? Emphasis::Strong : Emphasis::Floating, true}))
    edits.add(Show::Dive);
  ImGui::SameLine();
  for (const auto& [label, icon, factor] : {std::tuple("Zoom out", "minus", 0.5), std::tuple("Zoom in", "plus", 2.0)}) {
    if (zoomButtons && button(gui, label, floating(icon))) edits.add(Zoom{factor});
    ImGui::SameLine();
  }
  if (button(gui, "Fit", floating("maximize"))) {
    edits.add(Command::StopPlaying);
    edits.add(Command::Fit);
  }
  edits.add(banners(canvas, workspace, canvas.box.Min.y + margin + rowHeight(gui) + gui.px(8)));
  return edits;
}

}  // namespace lightning::page
