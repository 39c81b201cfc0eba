// The part of the window that shows the plane, and what is drawn on it. The FieldRenderer draws the field beneath.
#pragma once

#include "model/workspace.hpp"
#include "ui/widgets.hpp"

namespace lightning::page {

struct Canvas {
  Gui& gui;
  ImRect box;
  ImRect room;  ///< the part of the box that no card covers
  const View& view;

  bool isSmall() const { return room.GetWidth() < gui.px(560); }

  /// Otherwise the panel has them.
  bool hasViewButtons() const { return room.GetWidth() >= gui.px(gui.lecture ? 480 : 740); }

  /// Otherwise a dipole is made from a charge, in its panel.
  bool hasDipoleTile() const { return room.GetWidth() >= gui.px(hasViewButtons() ? 820 : 500); }
  /// Between CSS pixels of the canvas and ImGui's.
  ImVec2 toWindow(Complex pixel) const { return box.Min + toVector(pixel) * gui.pixelRatio; }
  ImVec2 toWindow(LocalPoint point) const { return toWindow(view.toPixel(point)); }
  Complex toCanvas(ImVec2 at) const {
    return Complex(at.x - box.Min.x, at.y - box.Min.y) / static_cast<double>(gui.pixelRatio);
  }

  bool isNear(ImVec2 at) const {
    const ImVec2 margin(gui.px(30), gui.px(30));
    return ImRect(box.Min - margin, box.Max + margin).Contains(at);
  }
};

/// The grid, field lines, items and poles. For an export it leaves out what is selected or hovered.
void drawShape(const Canvas& canvas, const Workspace& workspace, Handle hovered, bool exporting);

/// Field lines with arrows, or streamlines with the tracers as they are after `clock` seconds.
void drawLines(const Canvas& canvas, const Image& image, double clock);
void drawDye(const Canvas& canvas, const Dye& dye);
/// Plus and minus signs along conductors, at equal steps of their charge.
void drawSurfaceCharge(const Canvas& canvas, const Session& session);
/// Faint axes. Returns false, and draws none, where the view is too deep for their labels.
bool drawAxes(const Canvas& canvas);

/// The colour bar, the axes or else a scale bar, and the legend.
void drawLegends(const Canvas& canvas, const Workspace& workspace);

/// The buttons and messages that lie over it.
Edits canvasControls(const Canvas& canvas, const Workspace& workspace);

/// The things that can be dragged onto it.
Edits tray(const Canvas& canvas, const Workspace& workspace, float tileWidth);

/// Each side wears its condition, which is edited in place.
class Chips {
 public:
  Edits draw(const Canvas& canvas, const Workspace& workspace);

 private:
  Handle open_;           ///< whose chip was last pressed
  ConditionText before_;  ///< what typing there builds on
};

/// The pointer and the keys.
class CanvasInput {
 public:
  Edits read(const Canvas& canvas, const Workspace& workspace);
  Handle hovered() const { return hovered_; }
  std::optional<int> hoveredPole() const { return pole_; }

 private:
  Handle hovered_;
  std::optional<int> pole_;
  bool justDrew_ = false;  ///< the last click was a tool's, so the next is not half of a double click
};

/// For a screen reader.
std::string describeSelection(const Workspace& workspace);

}  // namespace lightning::page
