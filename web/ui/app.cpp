// Start-up, the frame, and the layout.
#include "ui/app.hpp"

#include <utility>

#include "panels/bars.hpp"
#include "panels/sheets.hpp"

namespace lightning::page {

App::App(Fonts::Files fonts, Library library, const Send& send)
    : workspace_(send), library_(std::move(library)), gui_(std::move(fonts), send) {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.ConfigInputTrickleEventQueue = false;  // the host runs a frame for each event
  io.MouseDoubleClickTime = 0.4F;
  restoreGraphics();
}

void App::restoreGraphics() {
  glEnable(GL_BLEND);
  glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
  guiRenderer_ = std::make_unique<GuiRenderer>();
  renderer_ = std::make_unique<FieldRenderer>();
  gallery_.forgetTextures();
  imageIsNew_ = contextIsNew_ = true;
}

/// The shape is drawn after the input that moves it, but must lie beneath the controls, which see input first.
void App::layOutCanvas() {
  ImDrawListSplitter layers;
  layers.Split(&pen(), 2);
  layers.SetCurrentChannel(&pen(), 1);
  if (!exporting_) workspace_.apply(canvasControls(canvas(), workspace_));
  const Handle selected = workspace_.selection();
  workspace_.apply(input_.read(canvas(), workspace_));
  if (workspace_.selection() != selected && gui_.isKeyboardInUse()) gui_.say(describeSelection(workspace_));
  layers.SetCurrentChannel(&pen(), 0);
  drawShape(canvas(), workspace_, input_.hovered(), exporting_);
  drawLegends(canvas(), workspace_);
  layers.Merge(&pen());
}

Edits App::layOutSheet() {
  const Session& session = workspace_.session();
  switch (workspace_.sheet()) {
    case Sheet::Gallery:
      return sheet(gui_, "Gallery", {1160, 2000}, [&] { return gallery_.draw(gui_, library_.presets); });
    case Sheet::Lessons: return sheet(gui_, "Lessons", {600, 590}, [&] { return lessonList(gui_, library_.lessons); });
    case Sheet::Help: return sheet(gui_, "Help", {520, 760}, [&] { return help(gui_); });
    case Sheet::File:
      return sheet(gui_, "File", {440, visiting_ ? 450.0F : 384.0F},
                   [&] { return fileMenu(gui_, session.isResultCurrent() && !session.fault(), visiting_); });
    default: return {};
  }
}

/// The panel stands beside the canvas in a wide window, and beneath it in a tall one.
void App::layOut() {
  Gui& gui = gui_;
  const ImVec2 window = ImGui::GetIO().DisplaySize;
  const bool stacked = window.x < gui.px(700) ? window.x < 1.3F * window.y : window.x < 0.85F * window.y;
  const float top = embedded_ ? 0 : gui.px(window.y < gui.px(480) ? 42 : 50);
  const float statusHeight = gui.px(gui.isCompact() ? 40 : 38);
  const float split = std::round(stacked ? top + (window.y - top) * (workspace_.bookmark() ? 0.36F : 0.54F)
                                         : window.x - std::min(gui.px(380), 0.44F * window.x));
  canvasBox_ = stacked ? ImRect(0, top, window.x, split) : ImRect(0, top, split, window.y - statusHeight);
  const ImRect status(0, canvasBox_.Max.y, canvasBox_.Max.x, canvasBox_.Max.y + statusHeight);
  const ImRect panel = stacked ? ImRect(0, status.Max.y, window.x, window.y) : ImRect(split, top, window.x, window.y);
  workspace_.resize(canvasBox_.GetWidth() / gui.pixelRatio, canvasBox_.GetHeight() / gui.pixelRatio);

  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(window);
  ImGui::Begin("page", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoScrollWithMouse);
  for (const ImRect& box : {status, panel, ImRect(0, -gui.px(1), window.x, top)}) {
    pen().AddRectFilled(box.Min - ImVec2(gui.px(1), gui.px(1)),
                        box.Max + ImVec2(0, box.Min.y < 0 && top > 0 ? gui.px(1) : 0), gui.theme().border);
    pen().AddRectFilled(box.Min, box.Max, gui.theme().panel);
  }
  if (!embedded_) workspace_.apply(topBar(gui, {0, 0, window.x, top}, workspace_.editor()));

  ImGui::PushClipRect(canvasBox_.Min + ImVec2(0, embedded_ ? 0 : gui.px(1)),
                      canvasBox_.Max - ImVec2(stacked ? 0 : gui.px(1), gui.px(1)), true);
  layOutCanvas();
  ImGui::PopClipRect();

  workspace_.apply(panel_.draw(gui, panel, workspace_, library_, embedded_));
  workspace_.apply(statusBar(gui, status, workspace_.session(), workspace_.document().tolerance, solvingFor_));
  ImGui::End();
  if (!exporting_) workspace_.apply(layOutSheet());
}

Json App::update(double seconds) {
  Gui& gui = gui_;
  const Session& session = workspace_.session();
  const double elapsed = std::clamp(seconds - clock_, 1e-6, 10.0);
  clock_ = seconds;
  ImGuiIO& io = ImGui::GetIO();
  io.DeltaTime = static_cast<float>(elapsed);
  io.MouseDoubleClickMaxDist = gui.px(gui.touch ? 24 : 6);
  if (gui.fonts.prepare(gui.scale()) || contextIsNew_) guiRenderer_->uploadFonts(*io.Fonts);
  contextIsNew_ = false;
  ImGui::NewFrame();

  moving_ = workspace_.advance(moving_ ? std::min(elapsed, 0.1) : 0);
  const bool hadKey = gui.key.has_value();
  gui.beginFrame();
  layOut();
  gui.endFrame();
  ImGui::Render();
  workspace_.sync(!ImGui::IsMouseDown(0) && gui.entry.id == 0);

  if (!session.isSolving() || workspace_.isReshaping()) solveBegan_ = kInfinity;
  if (session.isSolving()) solveBegan_ = std::min(solveBegan_, seconds);
  solvingFor_ = std::max(0.0, seconds - solveBegan_);
  if (!session.isSolving() && statusText(session) != spokenStatus_) {
    spokenStatus_ = statusText(session);
    workspace_.apply(TellHost{{{"type", "status"}, {"text", spokenStatus_}}});
  }
  const bool handled = hadKey && !gui.key;
  gui.key.reset();
  return {{"moving", moving_},
          {"solving", session.isSolving()},
          {"keyTaken", handled},
          {"cursor", ImGui::GetMouseCursor()}};
}

void App::draw() {
  const Gui& gui = gui_;
  const Session& session = workspace_.session();
  const ImVec4 background = ImGui::ColorConvertU32ToFloat4(gui.theme().canvas);
  glClearColor(background.x, background.y, background.z, 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  if (!session.image().real.empty()) {
    if (std::exchange(imageIsNew_, false)) renderer_->upload(session.image());
    const double opacity = workspace_.sketch().tool() == Tool::Outline
                               ? 0.1
                               : (session.fault() ? 0.3 : (solvingFor_ > 0.4 && !session.isResultCurrent() ? 0.6 : 1));
    renderer_->draw(session.image(), workspace_.camera().view(), session.scale,
                    {canvasBox_.Min.x, canvasBox_.Min.y, ImGui::GetIO().DisplaySize.y, gui.pixelRatio,
                     0.95 * gui.scale(), opacity, workspace_.player().phase(), workspace_.display().contours});
  }
  guiRenderer_->draw(*ImGui::GetDrawData());
}

}  // namespace lightning::page
