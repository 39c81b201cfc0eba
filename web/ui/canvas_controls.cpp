// The canvas's buttons and messages.
#include "model/text.hpp"
#include "model/things.hpp"
#include "panels/sections.hpp"
#include "ui/canvas.hpp"

namespace lightning::page {
namespace {

using Buttons = std::vector<std::pair<std::string, ButtonStyle>>;

std::string toolHint(Tool tool, bool touch) {
  const std::string click = touch ? "Tap" : "Click";
  switch (tool) {
    case Tool::Probe: return click + " a point to pin its value.";

    case Tool::Slit: return click + " the points of the slit, then the last one again. It may start on a wall.";
    default:
      return click + (isThing(tool)
                          ? " where it should go."
                          : " each corner in turn, then the first again. Or draw it freehand, in one stroke.");
  }
}

/// A message at the top of the space, which it takes up, with buttons at its right or beneath it. Returns the one
/// pressed, or -1.
int banner(const Canvas& canvas, ImRect& space, const std::string& text, ImU32 colour, const Buttons& buttons = {}) {
  Gui& gui = canvas.gui;
  const float padding = gui.px(10);
  float aside = 0;
  for (const auto& [label, style] : buttons) aside += buttonWidth(gui, label, style) + gui.px(6);
  const Face face = canvas.isSmall() ? Face::Small : Face::Body;
  const float whole = std::min(space.GetWidth(), gui.px(680)) - 2 * padding;
  const bool beneath = aside > 0.4F * whole;
  const float room = beneath ? whole : whole - aside;
  const float width = std::min(gui.measure(text, face).x + 2, room);
  const float textHeight = gui.wrapped({}, width, text, 0, face);
  const float row = buttons.empty() ? 0 : rowHeight(gui) + gui.px(8);
  const ImVec2 words(width + 2 * padding, std::max(textHeight + gui.px(14), beneath ? 0 : row));
  const ImVec2 size = beneath ? ImVec2(std::max(words.x, aside + padding), words.y + row) : words + ImVec2(aside, 0);
  const ImVec2 at = ImFloor({space.GetCenter().x - size.x / 2, space.Min.y});
  pen().AddRectFilled(at, at + size, faded(blended(gui.theme().panel, colour, 0.08F), 0.96F), gui.px(8));
  pen().AddRect(at, at + size, faded(colour, 0.6F), gui.px(8), 0, gui.px(1));
  gui.wrapped(at + ImVec2(padding, (words.y - textHeight) / 2), width, text, gui.theme().text, face);
  space.Min.y += size.y + gui.px(6);

  int pressed = -1;
  placeAt(ImFloor(at + ImVec2(size.x - aside + gui.px(2), beneath ? words.y : (size.y - rowHeight(gui)) / 2)));
  for (int k = 0; k < count(buttons); ++k) {
    if (button(gui, buttons[k].first, buttons[k].second)) pressed = k;
    ImGui::SameLine();
  }
  return pressed;
}

Edits banners(const Canvas& canvas, const Workspace& workspace, ImRect space) {
  Gui& gui = canvas.gui;
  const Theme& theme = gui.theme();
  const Session& session = workspace.session();
  const Sketch& sketch = workspace.sketch();
  const Notice& notice = workspace.notice();
  const ButtonStyle close{"x", Emphasis::Flat, true};
  Edits edits;
  if (!notice.text.empty()) {
    Buttons buttons;
    for (const std::string& offer : notice.offers) buttons.push_back({offer, {"", Emphasis::Strong}});
    buttons.emplace_back("Dismiss", close);
    const int pressed = banner(canvas, space, notice.text, notice.isError ? theme.danger : theme.accent, buttons);
    if (pressed >= 0) edits.add(Notice());
    if (pressed >= 0 && pressed < count(notice.offers)) edits.add(TellHost{{{"type", "offer"}, {"index", pressed}}});
  }
  if (sketch.tool() != Tool::Move) {
    Buttons buttons = {{"Cancel drawing", close}};
    if (sketch.canFinish()) buttons.push_back({"Done", {"", Emphasis::Strong}});
    const int pressed = banner(canvas, space, toolHint(sketch.tool(), gui.touch), theme.accent, buttons);
    if (pressed == 0) edits.add(Tool::Move);
    if (pressed == 1) edits.add(Command::FinishDrawing);
  } else if (session.fault()) {
    const bool tooLarge = session.fault()->message.ends_with("simplify the outline");
    const Buttons buttons = tooLarge ? Buttons{{"Simplify", {"", Emphasis::Strong}}} : Buttons();
    if (banner(canvas, space, capitalised(session.fault()->message), theme.danger, buttons) == 0)
      edits.request("simplify");
  } else if (session.image().subject == Subject::Term) {
    banner(canvas, space,
           "The colours show this one pole's term. The answer is the sum of all such terms and a polynomial.",
           theme.accent);
  } else if (workspace.work().dropsPoles()) {
    if (!workspace.lesson())
      banner(canvas, space, "With the poles off, only a smooth polynomial is left. It cannot follow a sharp corner.",
             theme.warning);
  } else if (session.scale.isFinerThanError() && session.image().subject == Subject::Solution) {
    banner(canvas, space,
           "This view is finer than the error supports, so the pattern may be error. Tighten the tolerance.",
           theme.warning);
  } else if (!session.isSolving() && session.result().stage < 0 && !session.result().message.empty() &&
             !workspace.lesson()) {
    Document drum = workspace.document();
    const bool offers = !session.result().warning.empty() && turnIntoDrum(drum);
    const Buttons buttons = offers ? Buttons{{"Show that mode", {"", Emphasis::Strong}}} : Buttons();
    if (banner(canvas, space, session.result().message, theme.warning, buttons) == 0) edits.add(Command::ShowResonance);
  }
  return edits;
}

/// Down the right edge, or on a small canvas at the end of the tray's row.
Edits viewportButtons(const Canvas& canvas, const Workspace& workspace, ImVec2 corner, float tileWidth) {
  Gui& gui = canvas.gui;
  const bool running = workspace.player().wavesRun;
  Edits edits;
  const auto offer = [&](const char* label, const char* caption, const char* icon) {
    const bool tiled = gui.isCompact();
    placeAt(corner - ImVec2(tiled ? tileWidth : rowHeight(gui), 0));
    corner.y += (tiled ? tileHeight(gui) : rowHeight(gui)) + gui.px(4);
    return tiled ? tile(gui, label, {icon, Emphasis::Floating, false, true, tileWidth, caption})
                 : button(gui, label, {icon, Emphasis::Floating, true});
  };
  if (offer("Fit", "Fit", "maximize")) {
    edits.add(Command::StopPlaying);
    edits.add(Command::Fit);
  }
  if (!gui.isCompact() && !gui.lecture && offer("Zoom in", "", "plus")) edits.add(Zoom{2});
  if (!gui.isCompact() && !gui.lecture && offer("Zoom out", "", "minus")) edits.add(Zoom{0.5});
  const bool wave = workspace.session().image().lineTimes.empty();
  const std::string motion = std::string(running ? "Pause" : "Play") + (wave ? " the wave" : " the flow");
  if (Player::canMove(workspace.session().image()) &&
      offer(motion.c_str(), running ? "Pause" : "Play", running ? "pause" : "play")) {
    edits.add(Command::PauseOrResumeWaves);
  }
  return edits;
}

}  // namespace

Edits canvasControls(const Canvas& canvas, const Workspace& workspace) {
  Gui& gui = canvas.gui;
  const ImRect& room = canvas.room;
  const float margin = gui.px(canvas.isSmall() ? 6 : 10);
  const float tiles = (canvas.hasViewButtons() ? 13.2F : 8.0F) + (canvas.hasDipoleTile() ? 1.0F : 0.0F);
  const float tileWidth = std::min(gui.px(56), std::floor((room.GetWidth() - 2 * margin) / tiles - gui.px(3)));
  placeAt(room.Min + ImVec2(margin, margin));
  Edits edits = tray(canvas, workspace, tileWidth);
  const float below = room.Min.y + margin + tileHeight(gui) + gui.px(8);
  if (canvas.hasViewButtons()) {
    placeAt({room.Max.x - margin - 6 * tileWidth - 5 * gui.px(3), room.Min.y + margin});
    edits.add(viewButtons(gui, workspace.work(), workspace.display(), tileWidth, Emphasis::Floating));
  }
  edits.add(viewportButtons(canvas, workspace,
                            {room.Max.x - margin, canvas.hasViewButtons() ? below : room.Min.y + margin}, tileWidth));
  const float inset = gui.px(canvas.isSmall() ? 12 : 56);
  const bool besidePause = canvas.isSmall() && Player::canMove(workspace.session().image());
  edits.add(banners(canvas, workspace,
                    {room.Min.x + inset, below, room.Max.x - inset - (besidePause ? tileWidth : 0), room.Max.y}));
  if (workspace.display().surface) {
    gui.text({room.GetCenter().x, room.Max.y - gui.px(10)}, "Drag to turn it. Press 3D again to edit.",
             gui.theme().muted, Face::Small, {0.5F, 1});
  }
  return edits;
}

}  // namespace lightning::page
