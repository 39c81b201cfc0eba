// Start-up, the frame, and the layout.
#include "ui/app.hpp"

#include <utility>

namespace lightning::page {

App::App(Fonts::Files fonts, Library library, const Send& send)
    : page_{Session(send), Gui(std::move(fonts), send), std::move(library)} {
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
  for (Thumbnail& thumbnail : page_.thumbnails) thumbnail.texture = 0;
  imageIsNew_ = contextIsNew_ = true;
}

/// The panel stands beside the canvas in a wide window, and beneath it in a tall one.
void App::layOut() {
  Gui& gui = page_.gui;
  const ImVec2 window = ImGui::GetIO().DisplaySize;
  const bool stacked = window.x < gui.px(700) ? window.x < 1.3F * window.y : window.x < 0.85F * window.y;
  const float top = page_.embedded ? 0 : gui.px(window.y < gui.px(480) ? 42 : 50);
  const float statusHeight = gui.px(gui.isCompact() ? 40 : 38);
  const float split = std::round(stacked ? top + (window.y - top) * (page_.session.bookmark ? 0.36F : 0.54F)
                                         : window.x - std::min(gui.px(380), 0.44F * window.x));
  page_.canvas = stacked ? ImRect(0, top, window.x, split) : ImRect(0, top, split, window.y - statusHeight);
  const ImRect status(0, page_.canvas.Max.y, page_.canvas.Max.x, page_.canvas.Max.y + statusHeight);
  const ImRect panel = stacked ? ImRect(0, status.Max.y, window.x, window.y) : ImRect(split, top, window.x, window.y);
  page_.editor().camera.resize(page_.canvas.GetWidth() / gui.pixelRatio, page_.canvas.GetHeight() / gui.pixelRatio);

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
  if (!page_.embedded) topBar(page_, {0, 0, window.x, top});

  // The shape is drawn after the input that moves it, but must lie beneath the controls, which see input first.
  ImGui::PushClipRect(page_.canvas.Min + ImVec2(0, page_.embedded ? 0 : gui.px(1)),
                      page_.canvas.Max - ImVec2(stacked ? 0 : gui.px(1), gui.px(1)), true);
  ImDrawListSplitter layers;
  layers.Split(&pen(), 2);
  layers.SetCurrentChannel(&pen(), 1);
  if (!page_.exporting) canvasControls(page_);
  canvasInput(page_);
  layers.SetCurrentChannel(&pen(), 0);
  drawShape(page_);
  drawKeys(page_);
  layers.Merge(&pen());
  ImGui::PopClipRect();

  sidePanel(page_, panel);
  statusBar(page_, status);
  ImGui::End();
  if (!page_.exporting) sheet(page_);
}

Json App::update(double seconds) {
  Gui& gui = page_.gui;
  Session& session = page_.session;
  const double elapsed = std::clamp(seconds - clock_, 1e-6, 10.0);
  clock_ = seconds;
  ImGuiIO& io = ImGui::GetIO();
  io.DeltaTime = static_cast<float>(elapsed);
  io.MouseDoubleClickMaxDist = gui.px(gui.touch ? 24 : 6);
  if (gui.fonts.prepare(gui.scale()) || contextIsNew_) guiRenderer_->uploadFonts(*io.Fonts);
  contextIsNew_ = false;
  ImGui::NewFrame();

  const double step = moving_ ? std::min(elapsed, 0.1) : 0;
  moving_ = page_.player.advance(step, session);
  moving_ = session.scale.advance(step) || moving_;
  const bool hadKey = gui.key.has_value();
  gui.beginFrame();
  layOut();
  gui.endFrame();
  ImGui::Render();
  if (!ImGui::IsMouseDown(0) && gui.entry.id == 0 && page_.player.show() != Player::Show::Sweep)
    session.editor.commit();
  session.sync();

  if (!session.isSolving() || session.editor.isReshaping()) solveBegan_ = kInfinity;
  if (session.isSolving()) solveBegan_ = std::min(solveBegan_, seconds);
  page_.solvingFor = std::max(0.0, seconds - solveBegan_);
  if (!session.isSolving() && statusText(page_) != spokenStatus_) {
    spokenStatus_ = statusText(page_);
    session.send({{"type", "status"}, {"text", spokenStatus_}});
  }
  const bool handled = hadKey && !gui.key;
  gui.key.reset();
  return {{"moving", moving_},
          {"solving", session.isSolving()},
          {"keyTaken", handled},
          {"cursor", ImGui::GetMouseCursor()}};
}

void App::draw() {
  const Gui& gui = page_.gui;
  const Session& session = page_.session;
  const ImVec4 background = ImGui::ColorConvertU32ToFloat4(gui.theme().canvas);
  glClearColor(background.x, background.y, background.z, 1);
  glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  if (!session.image().real.empty()) {
    if (std::exchange(imageIsNew_, false)) renderer_->upload(session.image());
    const double opacity =
        session.editor.tool() == Tool::Outline
            ? 0.1
            : (session.fault() ? 0.3 : (page_.solvingFor > 0.4 && !session.isResultCurrent() ? 0.6 : 1));
    renderer_->draw(session.image(), session.editor.camera.view(), session.scale,
                    {page_.canvas.Min.x, page_.canvas.Min.y, ImGui::GetIO().DisplaySize.y, gui.pixelRatio,
                     0.95 * gui.scale(), opacity, page_.player.phase(), session.editor.display.contours});
  }
  guiRenderer_->draw(*ImGui::GetDrawData());
}

}  // namespace lightning::page
