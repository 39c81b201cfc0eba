// What the tray holds: things that arrive whole, at a size that fits where they are put.
#pragma once

#include "model/edits.hpp"
#include "model/layout.hpp"
#include "model/physics.hpp"

namespace lightning::page {

/// Whether the tool places a thing with one click or one drop.
bool isThing(Tool tool);
bool canPlace(const ProblemType& type, Tool tool);

/// Whether the tool places a point, and not a loop.
inline bool isPointLike(Tool tool) {
  return tool == Tool::Probe || tool == Tool::Charge || tool == Tool::Dipole || tool == Tool::Dye;
}
/// Gives a new loop a condition or a material that shows something.
void furnish(const Document& document, LoopDraft& draft);

/// The loop that a tool would put at a point; nothing for a point, or where there is no room. A material becomes a
/// layer beside a wall, and a coat on a wire.
std::optional<LoopDraft> thingAt(const Layout& layout, Tool tool, Complex point);

Edits placeThing(const Layout& layout, Tool tool, Complex point);

/// Adds a loop, selects it, and puts the tool down.
Edits addAndSelect(Document document, LoopDraft draft);

/// A line cut across the middle of the shape.
Cut defaultCut(const Document& document);

/// An averaging circle at a roomy point.
Ring defaultRing(const Document& document);

/// A roomy point, off any line of symmetry.
inline Complex defaultStrike(const Document& document) {
  const Ring ring = defaultRing(document);
  return ring.centre + ring.radius * Complex(0.75, 0.45);
}

/// What a physics mode starts from: unless it has its own, a square with 0 on every side.
Scene blankScene(const Physics& physics);
/// Gives the work a mode's words, and its equation if it needs another. An untouched blank becomes that mode's.
void choosePhysics(Work& work, const Physics& physics);
/// Makes the shape an obstacle, with the keys of its mode's unbounded blank.
void moveOutside(Document& document);

}  // namespace lightning::page
