// The whole page: input comes in, update lays out the interface, draw puts it on the screen.
#pragma once

#include <memory>

#include "panels/gallery.hpp"
#include "panels/side_panel.hpp"
#include "render/field_renderer.hpp"
#include "render/gui_renderer.hpp"
#include "ui/canvas.hpp"

namespace lightning::page {

class App {
 public:
  /// A WebGL 2 context must be current.
  App(Fonts::Files fonts, Library library, const Send& send);

  /// Takes one message of web/host/messages.ts, and gives its answer if it has one.
  Json receive(const Json& message);
  void receivePicture(const Json& message, std::vector<float> real, std::vector<float> imag);

  /// Runs the interface once, without drawing. Returns the cursor to show and whether anything is moving.
  Json update(double seconds);
  void draw();

 private:
  Canvas canvas() { return {gui_, canvasBox_, canvasRoom_, workspace_.camera().view()}; }
  struct Regions {
    ImRect top;
    ImRect statement = {};
    ImRect status = {};
    ImRect panel = {};
  };

  /// Also sets the canvas's box.
  Regions divideWindow();
  void layOut();
  void layOutCanvas();
  Edits layOutSheet();
  void receiveInput(const Json& message);
  void open(const Json& message);
  Json describeState() const;
  Json describeDrawing() const;
  void restoreGraphics();

  Workspace workspace_;
  Gui gui_;
  CanvasInput input_;
  Chips chips_;
  SidePanel panel_;
  Gallery gallery_;
  std::unique_ptr<FieldRenderer> renderer_;
  std::unique_ptr<GuiRenderer> guiRenderer_;

  ImRect canvasBox_;
  ImRect canvasRoom_;
  std::vector<std::string> shelf_;  ///< the names of earlier work that the host has kept
  bool embedded_ = false;

  bool exporting_ = false;  ///< this frame is for a PNG, so the canvas has no controls on it
  bool contextIsNew_ = false;
  bool imageIsNew_ = false;
  bool wasRinging_ = false;
  bool moving_ = false;
  double clock_ = 0;
  double solveBegan_ = kInfinity;
  double solvingFor_ = 0;  ///< seconds
  std::string spokenStatus_;
};

}  // namespace lightning::page
