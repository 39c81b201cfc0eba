// The whole page: input comes in, update lays out the interface, draw puts it on the screen.
#pragma once

#include <memory>

#include "render/field_renderer.hpp"
#include "render/gui_renderer.hpp"
#include "ui/page.hpp"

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
  void layOut();
  void receiveInput(const Json& message);
  Json open(const Json& message);
  Json describeDrawing() const;
  void restoreGraphics();

  Page page_;
  std::unique_ptr<FieldRenderer> renderer_;
  std::unique_ptr<GuiRenderer> guiRenderer_;
  bool contextIsNew_ = false;
  bool imageIsNew_ = false;
  bool moving_ = false;
  double clock_ = 0;
  double solveBegan_ = kInfinity;
  std::string spokenStatus_;
};

}  // namespace lightning::page
