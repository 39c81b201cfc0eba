// Links the user's sides into cycles of edges, and recognises slits.
#pragma once

#include "lightning/geometry/outline.hpp"

namespace lightning {

/// Orients every loop to keep the domain on the left, pairs the faces of slits, and joins a slit that ends on a wall
/// to that wall. Adds the breaks that this needs to the curves.
std::vector<Edge> linkEdges(const Problem& problem, SideCurves& curves);

}  // namespace lightning
