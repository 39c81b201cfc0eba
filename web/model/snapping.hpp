// Things that are brought close snap together, where their touching has a meaning.
#pragma once

#include "model/document.hpp"

namespace lightning::page {

/// A vertex of another loop within reach, or else the nearest point of a side. `own` is the loop that is being placed,
/// and `loop` its number, or -1 if it is new.
std::optional<Complex> snapPoint(const Document& document, const LoopDraft& own, int loop, Complex point, double reach);

/// Shifts a loop by at most about `reach`, so that it rests on others: in a corner, along a side, or centre on centre.
void snapLoop(Document& document, int loop, double reach);
/// Shifts a straight side square to itself, onto a parallel one.
void snapSide(Document& document, Place side, double reach);

/// After the outer loop has moved, puts the vertices of materials that lay on it back on it.
void followWalls(const Document& before, Document& after);

}  // namespace lightning::page
