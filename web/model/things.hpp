// What the tray holds: things that arrive whole, at a size that fits where they are put.
#pragma once

#include "model/edits.hpp"
#include "model/layout.hpp"

namespace lightning::page {

/// Whether the tool places a thing with one click or one drop.
bool isThing(Tool tool);
bool canPlace(const ProblemType& type, Tool tool);

/// The loop that a tool would put at a point; nothing for a probe, or where there is no room.
std::optional<LoopDraft> thingAt(const Layout& layout, Tool tool, Complex point);

Edits placeThing(const Layout& layout, Tool tool, Complex point);

/// Adds a loop, selects it, and puts the tool down.
Edits addAndSelect(Document document, LoopDraft draft);

/// A line cut across the middle of the shape.
Cut defaultCut(const Document& document);

/// An averaging circle at a roomy point.
Ring defaultRing(const Document& document);

/// A square with 0 on every side, in the same physics.
Scene blankScene(const Document& before);

}  // namespace lightning::page
