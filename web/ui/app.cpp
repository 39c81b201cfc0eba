// Start-up, the frame, and the layout.
#include "ui/app.hpp"

#include <utility>

#include "panels/bars.hpp"
#include "panels/sheets.hpp"

namespace lightning::page {

App::App(Fonts::Files fonts, Library library, const Send& send)
    : workspace_(send, std::move(library)), gui_(std::move(fonts), send) {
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
  panel_.forgetTextures();
  imageIsNew_ = contextIsNew_ = true;
}

/// The shape is drawn after the input that moves it, but must lie beneath the controls, which see input first.
void App::layOutCanvas() {
  ImDrawListSplitter layers;
  layers.Split(&pen(), 2);
  layers.SetCurrentChannel(&pen(), 1);

  const bool flat = !workspace_.display().surface;
  if (flat && workspace_.sketch().tool() == Tool::Move) workspace_.apply(chips_.draw(canvas(), workspace_));
  if (!exporting_) workspace_.apply(canvasControls(canvas(), workspace_));
  const Handle selected = workspace_.selection();
  workspace_.apply(input_.read(canvas(), workspace_));
  if (workspace_.selection() != selected && gui_.isKeyboardInUse()) gui_.say(describeSelection(workspace_));
  layers.SetCurrentChannel(&pen(), 0);
  if (flat) drawShape(canvas(), workspace_, input_.hovered(), exporting_);
  drawLegends(canvas(), workspace_);
  layers.Merge(&pen());
}

Edits App::layOutSheet() {
  const Session& session = workspace_.session();
  switch (workspace_.sheet()) {
    case Sheet::Gallery:
      return sheet(gui_, "Gallery", {1160, 2000}, [&] { return gallery_.draw(gui_, workspace_.library().presets); });
    case Sheet::Lessons: return sheet(gui_, "Lessons", {1160, 660}, [&] { return lessonList(gui_, workspace_); });
    case Sheet::Help: return sheet(gui_, "Help", {520, 860}, [&] { return help(gui_); });
    case Sheet::File:
      return sheet(gui_, "File", {440, 470 + (workspace_.isOwn() ? 0.0F : 64) + 40 * static_cast<float>(shelf_.size())},
                   [&] { return fileMenu(gui_, workspace_, session.isResultCurrent() && !session.fault(), shelf_); });
    default: return {};
  }
}

/// The panel stands beside the canvas in a wide window, and beneath it in a tall one. In a lecture a card floats on it.
App::Regions App::divideWindow() {
  const Gui& gui = gui_;
  const ImVec2 window = ImGui::GetIO().DisplaySize;
  const bool stacked = window.x < gui.px(700) ? window.x < 1.3F * window.y : window.x < 0.85F * window.y;
  const bool floats = gui.lecture && !stacked;
  const float top = embedded_ || gui.lecture ? 0 : gui.px(50);
  const float right =
      stacked ? window.x : std::round(window.x - std::min(gui.px(floats ? 290 : 380), 0.44F * window.x));
  Regions regions{.top = {0, 0, window.x, top}};
  regions.statement = {0, top, floats ? window.x : right, top + statementHeight(gui, floats ? window.x : right)};
  const float statusHeight = gui.px(gui.isCompact() ? 34 : 38);
  const float bottom =
      stacked ? std::round(top + (window.y - top) * (workspace_.lesson() ? 0.46F : 0.54F)) : window.y - statusHeight;
  canvasBox_ = {0, regions.statement.Max.y, regions.statement.Max.x, bottom};
  canvasRoom_ = {canvasBox_.Min, {right, bottom}};
  regions.status = {0, bottom, canvasBox_.Max.x, bottom + statusHeight};
  regions.panel =
      stacked ? ImRect(0, regions.status.Max.y, window.x, window.y) : ImRect(right, top, window.x, window.y);
  if (floats) regions.panel = {right, canvasBox_.Min.y + gui.px(10), window.x - gui.px(10), bottom - gui.px(10)};

  const double unit = gui.scale() / gui.pixelRatio;
  const bool small = canvas().isSmall();
  const Complex covered((canvasBox_.Max.x - right) / gui.pixelRatio, 0);
  workspace_.resize(canvasBox_.GetWidth() / gui.pixelRatio, canvasBox_.GetHeight() / gui.pixelRatio,
                    {unit * Complex(small ? 30 : 50, 52), unit * Complex(small ? 50 : 90, 40) + covered});
  return regions;
}

void App::layOut() {
  Gui& gui = gui_;
  const ImVec2 window = ImGui::GetIO().DisplaySize;
  const Regions regions = divideWindow();
  const bool floats = canvasBox_.Contains(regions.panel);

  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(window);
  ImGui::Begin("page", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoScrollWithMouse);
  const ImVec2 edge(gui.px(1), gui.px(1));
  for (const ImRect& box : {regions.statement, regions.status, floats ? ImRect() : regions.panel}) {
    if (box.GetArea() == 0) continue;
    pen().AddRectFilled(box.Min - edge, {box.Max.x, box.Min.y}, gui.theme().border);
    pen().AddRectFilled(box.Min - edge, {box.Min.x, box.Max.y}, gui.theme().border);
    pen().AddRectFilled(box.GetBL(), box.Max + ImVec2(0, edge.y), gui.theme().border);
  }
  if (regions.top.GetArea() > 0) workspace_.apply(topBar(gui, regions.top, workspace_));
  workspace_.apply(statementBar(gui, regions.statement, workspace_.document(), workspace_.chrome()));

  ImGui::PushClipRect(canvasBox_.Min + ImVec2(0, edge.y), canvasBox_.Max - edge, true);
  layOutCanvas();
  ImGui::PopClipRect();

  workspace_.apply(panel_.draw(gui, regions.panel, workspace_, {embedded_, floats, !canvas().hasViewButtons()}));
  const Magnifier& magnifier = panel_.magnifier();
  workspace_.resizeMagnifier(Complex(magnifier.box().GetWidth(), magnifier.box().GetHeight()) /
                             static_cast<double>(gui.pixelRatio));
  workspace_.apply(ShowPole{input_.hoveredPole() ? input_.hoveredPole() : magnifier.hoveredPole()});
  workspace_.apply(statusBar(gui, regions.status, workspace_.session(), workspace_.document().tolerance, solvingFor_));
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
  gui.lecture = workspace_.chrome().lecture;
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
  // On software WebGL, clearing is far cheaper than drawing the panels' grounds.
  const auto clear = [](const ImRect& box, ImU32 colour) {
    const ImVec4 ground = ImGui::ColorConvertU32ToFloat4(colour);
    glScissor(static_cast<int>(box.Min.x), static_cast<int>(ImGui::GetIO().DisplaySize.y - box.Max.y),
              static_cast<int>(box.GetWidth()), static_cast<int>(box.GetHeight()));
    glClearColor(ground.x, ground.y, ground.z, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  };
  clear({}, gui.theme().panel);
  glEnable(GL_SCISSOR_TEST);
  clear(canvasBox_, gui.theme().canvas);
  glDisable(GL_SCISSOR_TEST);
  const bool ringing = session.modes.surface() != nullptr;
  const Image& image = ringing ? *session.modes.surface() : session.image();
  imageIsNew_ = std::exchange(wasRinging_, ringing) || ringing || imageIsNew_;
  for (const Image* each : {&image, &session.magnified()}) {
    if (imageIsNew_ && !each->real.empty()) renderer_->upload(*each);
  }
  imageIsNew_ = false;
  const double opacity = workspace_.sketch().tool() == Tool::Outline
                             ? 0.1
                             : (session.fault() ? 0.3 : (solvingFor_ > 0.4 && !session.isResultCurrent() ? 0.6 : 1));
  const auto styleAt = [&](ImVec2 corner, bool contours) {
    return FieldStyle{corner.x,
                      corner.y,
                      ImGui::GetIO().DisplaySize.y,
                      gui.pixelRatio,
                      0.95 * gui.scale(),
                      opacity,
                      ringing ? 0 : workspace_.player().phase(),
                      contours};
  };
  const FieldStyle style = styleAt(canvasBox_.Min, !ringing && showsContours(image, workspace_.display()));
  const Camera& camera = workspace_.camera();
  if (!image.real.empty() && workspace_.display().surface) {
    renderer_->drawSurface(image, camera.view(), session.scaleOf(image), style, camera.orbit());
  } else if (!image.real.empty()) {
    renderer_->draw(image, camera.view(), session.scaleOf(image), style);
  }
  guiRenderer_->draw(*ImGui::GetDrawData(), [&] {
    // Only a card that floats on the canvas lies where the stencil has been used.
    if (canvasBox_.Overlaps(panel_.magnifier().box())) glClear(GL_STENCIL_BUFFER_BIT);
    // Deep in a corner a mode is all but still, and its nodal line would be a blot.
    const bool lines = !workspace_.isReshaping() && session.magnified().shading != Shading::Standing;
    renderer_->drawMagnified(session.magnified(), session.scaleOf(session.magnified()),
                             styleAt(panel_.magnifier().box().Min, lines));
  });
}

}  // namespace lightning::page
