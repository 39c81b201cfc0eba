// The work in hand with its undo history, and what the pointer and the keys do to it. No drawing happens here.
#pragma once

#include "model/camera.hpp"
#include "model/scene.hpp"

namespace lightning::page {

/// Something on the canvas that can be pointed at.
struct Handle {
  enum class Kind { None, Vertex, Midpoint, Side, Loop, Marker, Direction, Probe };

  Kind kind = Kind::None;
  int loop = 0;
  int index = 0;

  Place place() const { return {loop, index}; }
  bool operator==(const Handle&) const = default;
};

enum class Tool { Move, Outline, Hole, RoundHole, Slit, Inclusion, Probe };

/// Positions are in CSS pixels of the canvas.
class Editor {
 public:
  Work work;
  Display display;
  Camera camera;

  const Document& document() const { return work.document; }

  /// One step of undo.
  void open(const Scene& scene);
  Scene scene() const;

  /// Ends a step of undo, if the work has changed since the last.
  void commit();
  bool canUndo() const { return position_ > 0; }
  bool canRedo() const { return position_ + 1 < count(history_); }
  void undo() { travel(-1); }
  void redo() { travel(1); }

  Handle selection() const { return exists(selection_) ? selection_ : Handle(); }
  void select(Handle handle) { selection_ = handle; }

  /// Steps through every vertex, side, marker and probe.
  void selectNext(int direction);
  void nudgeSelection(Complex pixels);
  void deleteSelection();
  void splitSelection();

  Tool tool() const { return tool_; }
  void setTool(Tool tool);
  const std::vector<Complex>& draft() const { return draft_; }
  bool canFinishDraft() const { return count(draft_) >= (tool_ == Tool::Slit ? 2 : 3); }
  void finishDraft();
  void shortenDraft();

  /// `reach` is how near counts as touching.
  Handle handleAt(Complex pixel, double reach) const;
  Complex pixelOf(Handle handle) const;

  /// The point under a pixel, on the grid if that is on and otherwise at a round number.
  Complex snap(Complex pixel) const;
  double gridStep() const;

  void press(Complex pixel, double reach);
  void drag(Complex pixel);
  void release();

  /// Puts back whatever the gesture has moved.
  void cancelGesture();

  /// Deletes the vertex or probe there, or adds a vertex to the side there.
  void toggleAt(Complex pixel, double reach);

  /// About the vertex under the pixel if there is one, so that the wheel can follow a corner down.
  void zoomAt(Complex pixel, double factor);

  /// Whether a drag is changing the problem.
  bool isReshaping() const;

 private:
  struct Gesture {
    Handle handle;
    Complex start;
    Complex last;
    double reach;
    Work before;
    bool moved = false;
  };
  struct SidePoint {
    Place side;
    double t;
    double distance;
  };

  bool exists(Handle handle) const;
  std::vector<Handle> handles() const;
  SidePoint nearestSide(Complex pixel) const;
  void travel(int steps);
  void click(Complex pixel, double reach);
  void add(Figure figure);
  void moveHandle(Handle handle, Complex from, Complex to);

  std::vector<Work> history_;
  int position_ = -1;
  Handle selection_;
  Tool tool_ = Tool::Move;
  std::vector<Complex> draft_;
  std::optional<Gesture> gesture_;
};

}  // namespace lightning::page
