// The canvas's buttons and messages, and the pointer and keys on it.
#include "model/text.hpp"
#include "ui/page.hpp"

namespace lightning::page {
namespace {

using Kind = Handle::Kind;

Complex middleOf(const Camera& camera) { return Complex(camera.view().width, camera.view().height) / 2.0; }

void zoomBy(Editor& editor, double factor) {
  const Handle selected = editor.selection();
  const bool follows = selected.kind == Kind::Vertex && editor.camera.view().shows(editor.pixelOf(selected));
  editor.zoomAt(follows ? editor.pixelOf(selected) : middleOf(editor.camera), factor);
}

void toolButton(Page& page, const std::string& label, const std::string& icon, Tool tool) {
  const bool active = page.editor().tool() == tool;
  const bool iconOnly = page.canvas.GetWidth() < page.gui.px(480);
  if (button(page.gui, label, {icon, active ? Emphasis::Strong : Emphasis::Floating, iconOnly}))
    page.editor().setTool(active ? Tool::Move : tool);
  ImGui::SameLine();
}

std::string toolHint(const Page& page) {
  const std::string click = page.gui.touch ? "Tap" : "Click";
  switch (page.session.editor.tool()) {
    case Tool::Move: return "";
    case Tool::Probe: return click + " a point to pin its value.";
    case Tool::RoundHole: return click + " where the round hole should go.";
    case Tool::Slit: return click + " the points of the slit, then the last one again. It may start on a wall.";
    default: return click + " each corner in turn, then the first again.";
  }
}

/// A message across the top of the canvas, with buttons at its right. Returns the one pressed, or -1.
int banner(Page& page, float& top, const std::string& text, ImU32 colour,
           const std::vector<std::pair<std::string, ButtonStyle>>& buttons = {}) {
  Gui& gui = page.gui;
  const float padding = gui.px(10);
  float aside = 0;
  for (const auto& [label, style] : buttons) aside += buttonWidth(gui, label, style) + gui.px(6);
  const Face face = page.canvas.GetWidth() < gui.px(560) ? Face::Small : Face::Body;
  const float room = std::min(page.canvas.GetWidth() - gui.px(24), gui.px(680)) - 2 * padding - aside;
  const float width = std::min(gui.measure(text, face).x + 2, room);
  const float textHeight = gui.wrapped({}, width, text, 0, face);
  const ImVec2 size(width + 2 * padding + aside,
                    std::max(textHeight + gui.px(14), buttons.empty() ? 0 : rowHeight(gui) + gui.px(8)));
  const ImVec2 at = ImFloor({page.canvas.GetCenter().x - size.x / 2, top});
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

void banners(Page& page, float top) {
  const Theme& theme = page.gui.theme();
  Session& session = page.session;
  Editor& editor = page.editor();
  const ButtonStyle close{"x", Emphasis::Flat, true};
  if (!page.notice.empty() &&
      banner(page, top, page.notice, page.noticeIsError ? theme.danger : theme.accent, {{"Dismiss", close}}) == 0) {
    page.notice.clear();
  }
  if (editor.tool() != Tool::Move) {
    std::vector<std::pair<std::string, ButtonStyle>> buttons = {{"Cancel drawing", close}};
    if (editor.canFinishDraft()) buttons.push_back({"Done", {"", Emphasis::Strong}});
    const int pressed = banner(page, top, toolHint(page), theme.accent, buttons);
    if (pressed == 0) editor.setTool(Tool::Move);
    if (pressed == 1) editor.finishDraft();
  } else if (session.fault()) {
    banner(page, top, capitalised(session.fault()->message), theme.danger);
  } else if (session.scale.isFinerThanError()) {
    banner(page, top, "This view is finer than the error supports, so the pattern may be error. Tighten the tolerance.",
           theme.warning);
  } else if (!session.isSolving() && session.result().stage < 0 && !session.result().message.empty() &&
             !session.bookmark) {
    banner(page, top, session.result().message, theme.warning);
  } else if (page.hinting && page.notice.empty() && !session.bookmark && session.result().exists()) {
    // It stands between the buttons, where it hides no corner.
    top -= rowHeight(page.gui) + page.gui.px(page.gui.isCompact() ? 3.0F : 8.0F);
    banner(page, top,
           page.canvas.GetWidth() > page.gui.px(720) ? "Drag a corner. Then tighten the tolerance." : "Drag a corner",
           theme.accent);
  }
}

std::string describeSelection(Page& page) {
  const Handle handle = page.editor().selection();
  const std::string owner = handle.loop == 0 ? "" : " of " + page.document().loopName(handle.loop);
  const std::string at =
      " at " + formatPoint(page.editor().snap(page.editor().pixelOf(handle)), page.document().bounds().size());
  switch (handle.kind) {
    case Kind::Vertex: return "Vertex " + std::to_string(handle.index) + owner + at;
    case Kind::Side: return "Side " + std::to_string(handle.index) + owner;
    case Kind::Loop: return page.document().loopName(handle.loop);
    case Kind::Probe: return "Probe" + at;
    case Kind::Marker: return (page.document().equation == Equation::Map ? "Centre" : "Source") + at;
    case Kind::Direction: return "Direction of the wave";
    default: return "Nothing selected";
  }
}

void canvasKeys(Page& page) {
  Gui& gui = page.gui;
  Editor& editor = page.editor();
  const double stride = gui.key->shift ? 20 : 4;
  const auto keys = {std::pair("ArrowLeft", Complex(-1, 0)), std::pair("ArrowRight", Complex(1, 0)),
                     std::pair("ArrowUp", Complex(0, -1)), std::pair("ArrowDown", Complex(0, 1))};
  for (const auto& [name, direction] : keys) {
    if (gui.takeKey(name)) editor.nudgeSelection(stride * direction);
  }
  if (gui.takeKey("Delete") || gui.takeKey("Backspace"))
    editor.tool() == Tool::Move ? editor.deleteSelection() : editor.shortenDraft();
  if (gui.takeKey("Insert") || gui.takeKey("i")) editor.splitSelection();
  if (editor.tool() != Tool::Move && gui.takeKey("Enter")) editor.finishDraft();
  // With no pointer, the middle of the canvas stands in for it, and the arrows move the view beneath.
  if (editor.tool() != Tool::Move && gui.takeKey(" ")) {
    editor.press(middleOf(editor.camera), 2);
    editor.release();
  }
}

void globalKeys(Page& page, ImGuiID canvas) {
  Gui& gui = page.gui;
  Editor& editor = page.editor();
  const bool shift = gui.key->shift;
  if (gui.takeKey("z", true)) shift ? editor.redo() : editor.undo();
  if (gui.takeKey("y", true)) editor.redo();
  if (gui.takeKey("f")) editor.camera.fit(editor.document());
  if (gui.takeKey("+") || gui.takeKey("=")) zoomBy(editor, 2);
  if (gui.takeKey("-")) zoomBy(editor, 0.5);
  if (gui.takeKey("g")) editor.display.grid = !editor.display.grid;
  if (gui.takeKey("m")) page.player.toggle(Player::Show::Dive, page.session);
  if (gui.takeKey("?")) page.sheet = Sheet::Help;
  for (const auto& [name, tool] : {std::pair("d", Tool::Outline), std::pair("p", Tool::Probe)}) {
    if (!gui.takeKey(name)) continue;
    editor.setTool(tool);
    gui.focusOn(canvas);
  }
  if (gui.takeKey("n")) {
    editor.selectNext(shift ? -1 : 1);
    gui.focusOn(canvas);
    gui.say(describeSelection(page));
  }
  if (gui.takeKey("Escape")) {
    editor.cancelGesture();
    editor.setTool(Tool::Move);
    editor.select({});
    page.player.stop();
    page.notice.clear();
  }
}

}  // namespace

void canvasControls(Page& page) {
  Gui& gui = page.gui;
  Editor& editor = page.editor();
  const float margin = gui.px(gui.isCompact() ? 8 : 12);
  placeAt(page.canvas.Min + ImVec2(margin, margin));
  toolButton(page, "Draw", "pen-tool", Tool::Outline);
  toolButton(page, "Probe", "crosshair", Tool::Probe);
  const auto floating = [](const char* icon) { return ButtonStyle{icon, Emphasis::Floating, true}; };
  if (page.session.image().shading == Shading::Wave &&
      button(gui, page.player.wavesRun ? "Pause the wave" : "Play the wave",
             floating(page.player.wavesRun ? "pause" : "play"))) {
    page.player.wavesRun = !page.player.wavesRun;
  }

  const bool zoomButtons = !gui.isCompact();
  placeAt({page.canvas.Max.x - margin + gui.px(6) - (zoomButtons ? 4.0F : 2.0F) * (rowHeight(gui) + gui.px(6)),
           page.canvas.Min.y + margin});
  const bool diving = page.player.show() == Player::Show::Dive;
  if (button(gui, "Dive into a corner", {"microscope", diving ? Emphasis::Strong : Emphasis::Floating, true}))
    page.player.toggle(Player::Show::Dive, page.session);
  ImGui::SameLine();
  for (const auto& [label, icon, factor] : {std::tuple("Zoom out", "minus", 0.5), std::tuple("Zoom in", "plus", 2.0)}) {
    if (zoomButtons && button(gui, label, floating(icon))) zoomBy(editor, factor);
    ImGui::SameLine();
  }
  if (button(gui, "Fit", floating("maximize"))) {
    page.player.stop();
    editor.camera.fit(editor.document());
  }
  banners(page, page.canvas.Min.y + margin + rowHeight(gui) + gui.px(8));
}

void canvasInput(Page& page) {
  Gui& gui = page.gui;
  Editor& editor = page.editor();
  const ImGuiIO& io = ImGui::GetIO();
  const bool overControl = ImGui::GetCurrentContext()->HoveredId != 0;
  placeAt(page.canvas.Min);
  const Interaction canvas =
      gui.interact("Canvas", page.canvas.GetSize(), "press N to select a vertex or side, and the arrows to move it");
  const Complex pixel = page.toCanvas(io.MousePos);
  const double reach = (gui.touch ? 24.0 : 11.0) * gui.scale() / gui.pixelRatio;
  const bool over = ImGui::IsItemHovered() && !overControl;

  if (ImGui::IsItemActivated()) {
    page.player.stop();
    editor.press(pixel, reach);
  }
  if (canvas.held && ImGui::IsMousePosValid()) editor.drag(pixel);
  if (ImGui::IsItemDeactivated()) {
    const bool drawing = editor.tool() != Tool::Move;
    const bool doubled = io.MouseClickedLastCount[0] == 2 && io.MouseDragMaxDistanceSqr[0] < gui.px(4) * gui.px(4);
    editor.release();
    if (doubled && !drawing && !page.justDrew) editor.toggleAt(pixel, reach);
    page.justDrew = drawing;
  }
  if (over && ImGui::IsMouseClicked(1)) editor.toggleAt(pixel, reach);
  if (over && io.MouseWheel != 0) {
    page.player.stop();
    editor.zoomAt(pixel, std::pow(1.35, std::clamp(io.MouseWheel, -4.0F, 4.0F)));
  }
  if (gui.key && (canvas.focused || !gui.hasFocus()) && page.sheet == Sheet::None) canvasKeys(page);
  if (gui.key && page.sheet == Sheet::None) globalKeys(page, canvas.id);

  page.hinting = page.hinting && !editor.canUndo();
  page.hovered =
      over && !gui.touch && !canvas.held && editor.tool() == Tool::Move ? editor.handleAt(pixel, reach) : Handle();
  if (over)
    ImGui::SetMouseCursor(
        editor.tool() != Tool::Move
            ? ImGuiMouseCursor_ResizeNWSE
            : (page.hovered.kind != Kind::None || canvas.held ? ImGuiMouseCursor_ResizeAll : ImGuiMouseCursor_Arrow));
  // The value is taken at a round point, so that it is the value at the coordinates shown.
  if (over && !canvas.held) page.session.cursor = editor.snap(pixel);
  if (!gui.touch && (!over || canvas.held)) page.session.cursor.reset();
  if (editor.tool() != Tool::Move && gui.isKeyboardInUse()) {
    pen().AddCircle(page.toWindow(middleOf(editor.camera)), gui.px(6), gui.theme().accent, 0, gui.px(2));
  }
}

}  // namespace lightning::page
