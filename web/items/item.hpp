// A kind of thing on the canvas. Each owns its hit test, its dragging, its drawing and its panel; items.cpp lists them.
#pragma once

#include "items/form.hpp"
#include "items/painter.hpp"
#include "model/edits.hpp"
#include "model/layout.hpp"
#include "model/result.hpp"

namespace lightning::page {

/// Of two things under the pointer, the one of lower dimension wins, and then the nearer.
struct Hit {
  Handle handle = {};
  int dimension = 3;
  double distance = kInfinity;

  bool operator<(const Hit& other) const {
    return std::pair(dimension, distance) < std::pair(other.dimension, other.distance);
  }
};

/// What the drawing of items shows beside the work itself.
struct Marks {
  Handle selected = {};
  Handle hovered = {};
  std::vector<Place> faulty = {};
  bool labels = false;
  std::function<std::string(Complex)> valueAt = {};
  const Result* result = nullptr;  ///< perhaps of a moment ago

  Highlight highlight(Handle handle) const {
    if (selected == handle) return Highlight::Selected;
    return hovered.whole() == handle ? Highlight::Hovered : Highlight::None;
  }
};

class ItemKind {
 public:
  virtual ~ItemKind() = default;

  virtual std::vector<Handle> all(const Work& work) const = 0;
  virtual std::string title(const Work& work, Handle handle) const = 0;
  virtual Complex pixelOf(const Layout& layout, Handle handle) const = 0;

  /// By default, the nearest one whose pixel is within reach.
  virtual Hit hit(const Layout& layout, Complex pixel, double reach) const;

  /// Applies to `work`, a copy of the layout's, a drag between two pixels. False leaves the drag to move the view.
  virtual bool drag(Work& work, const Layout& layout, Handle handle, Complex from, Complex to) const = 0;

  /// The part that the arrow keys move.
  virtual Handle keyboardPart(const Work& /*work*/, Handle handle) const { return handle; }

  virtual bool canRemove(const Work& /*work*/, Handle /*handle*/) const { return false; }
  virtual void remove(Work& /*work*/, Handle /*handle*/) const {}

  virtual Edits doubleClick(const Layout& /*layout*/, Handle /*handle*/, Complex /*pixel*/) const { return {}; }

  /// Draws all of this kind.
  virtual void draw(Painter& painter, const Layout& layout, const Marks& marks) const = 0;

  /// The controls of one that is selected. `result` is null unless it is of the work as it stands.
  virtual Edits panel(Form& form, const Work& work, const Result* result, Handle handle) const = 0;

  /// Its place in the order in which the keyboard steps through things.
  virtual std::pair<int, int> order(Handle handle) const { return {Problem::kMaxSides + 1, handle.index}; }

 protected:
  /// Where the handle lands, snapped, when it is dragged between two pixels.
  Complex landing(const Layout& layout, Handle handle, Complex from, Complex to) const {
    return layout.snap(pixelOf(layout, handle) + to - from);
  }
};

const ItemKind& sideItems();
const ItemKind& loopItems();
const ItemKind& vertexItems();
const ItemKind& pointParameterItems();
const ItemKind& angleParameterItems();
const ItemKind& vectorParameterItems();
const ItemKind& chargeItems();
const ItemKind& probeItems();
const ItemKind& cutItems();
const ItemKind& ringItems();

/// From the bottom of the drawing up.
const std::vector<const ItemKind*>& itemKinds();

/// In the keyboard's order.
std::vector<Handle> allHandles(const Work& work);
bool exists(const Work& work, Handle handle);
Handle handleAt(const Layout& layout, Complex pixel, double reach);

}  // namespace lightning::page
