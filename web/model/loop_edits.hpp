// Holes, slits and inclusions as whole things: their measures, and copies of them.
#pragma once

#include "model/document.hpp"

namespace lightning::page {

Box boundsOf(const LoopDraft& draft);

/// A circle's diameter, and otherwise the longer side of its box, or a straight slit's length.
double sizeOf(const LoopDraft& draft);

/// "diameter 0.2", "length 0.5" or "0.4 × 0.3".
std::string describeMeasures(const LoopDraft& draft);

/// About its middle.
void resizeLoop(Document& document, int loop, double size);

/// The distance to the nearest side, leaving out one loop; negative outside the domain.
double roomAt(const Document& document, Complex point, int ignored = -1, bool materials = true);

enum class Pattern { Copy, Row, Ring };

/// Makes `total` of a loop, counting itself, smaller if they would not fit otherwise. Gives the number of the last.
/// Throws an InputError, and changes nothing, if there is no room.
int repeatLoop(Document& document, int loop, Pattern pattern, int total);

}  // namespace lightning::page
