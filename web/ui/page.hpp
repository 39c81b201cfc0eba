// The state that the parts of the page share, and the function that draws each part.
#pragma once

#include "model/library.hpp"
#include "model/player.hpp"
#include "ui/widgets.hpp"

namespace lightning::page {

enum class Sheet { None, Gallery, Lessons, File, Help };

struct Thumbnail {
  std::vector<std::uint32_t> pixels = {};
  std::vector<std::vector<Complex>> outline = {};
  unsigned texture = 0;
};

struct Page {
  Session session;
  Gui gui;
  Library library;
  Player player = {};

  bool embedded = false;
  bool visiting = false;   ///< the scene came from someone's link, and the user's own work lies in the autosave
  bool exporting = false;  ///< this frame is for a PNG, so the canvas has no controls on it
  bool hinting = true;     ///< until the first drag
  bool justDrew = false;   ///< the last click was a tool's, so the next is not half of a double click
  Sheet sheet = Sheet::None;
  int tab = 0;
  int randomCorners = 8;
  unsigned seed = 1;
  std::vector<ShownStep> pinned = {};
  std::vector<Thumbnail> thumbnails = {};
  std::string notice = {};
  bool noticeIsError = false;
  double solvingFor = 0;  ///< seconds
  ImRect canvas = {};
  Handle hovered = {};
  Handle inspected = {};  ///< the selection when the panel was last drawn

  Editor& editor() { return session.editor; }
  Document& document() { return session.editor.work.document; }
  void request(const char* action) const { session.send({{"type", "action"}, {"action", action}}); }

  void open(const Scene& scene) {
    session.open(scene);
    player.stop();
    sheet = Sheet::None;
    notice.clear();
  }

  /// From CSS pixels of the canvas to ImGui's.
  ImVec2 toWindow(Complex pixel) const { return canvas.Min + toVector(pixel) * gui.pixelRatio; }
  ImVec2 toWindow(LocalPoint point) const { return toWindow(session.editor.camera.view().toPixel(point)); }
  Complex toCanvas(ImVec2 at) const {
    return Complex(at.x - canvas.Min.x, at.y - canvas.Min.y) / static_cast<double>(gui.pixelRatio);
  }
};

void topBar(Page& page, const ImRect& box);
void statusBar(Page& page, const ImRect& box);
std::string statusText(const Page& page);
void sidePanel(Page& page, const ImRect& box);

/// The gallery, lesson list, file menu or help, over everything else.
void sheet(Page& page);
void addThumbnail(Page& page, int index, const Image& image);

// The canvas, from the bottom up. The field itself is drawn beneath all these by the FieldRenderer.
void drawShape(Page& page);
void drawKeys(Page& page);
void canvasControls(Page& page);
void canvasInput(Page& page);

void drawPole(const Gui& gui, ImVec2 at, ShownPole::Kind kind, float size = 1);

/// Each kind of condition has a pattern of its own.
void strokeSide(const Gui& gui, const std::vector<ImVec2>& line, ConditionKind kind, ImU32 colour);

// The parts of the side panel.
void toleranceSection(Page& page);
void dataSection(Page& page);
void selectionSection(Page& page);
void shapeSection(Page& page);
void equationSection(Page& page);
void wavenumberSection(Page& page);
void methodSection(Page& page);
void viewSection(Page& page);
void quantitySection(Page& page);
void microscopeSection(Page& page);
void quantitiesSection(Page& page);
void polesPlot(Page& page);
void convergencePlot(Page& page);
void boundaryPlot(Page& page);
void conditioningPlot(Page& page);

/// One control of the paper's method by name, or all of them for "experiments". Returns whether the name is known.
bool experimentSection(Page& page, const std::string& name);

/// The kind and the formulas of a condition. `owner` starts the labels of its fields.
bool conditionFields(Page& page, const std::string& owner, ConditionText& condition, bool withKind);

}  // namespace lightning::page
