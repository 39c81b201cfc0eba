// Links the user's sides into cycles of edges, and recognises slits.
#pragma once

#include "lightning/geometry/edge.hpp"

namespace lightning {

/// In order round the loop. An outer loop has its inside on the left, a slit goes there and back, and any other loop
/// has its outside on the left.
std::vector<Edge> edgesOfLoop(const SideCurves& curves, int loop, LoopRole role);

/// Positive if they run anticlockwise round it. Twins that are both listed cancel.
double enclosedArea(const SideCurves& curves, const std::vector<Edge>& edges, const std::vector<int>& listed);

/// The edges of the outer loop, the holes and the slits, with the domain on their left. Pairs the faces of slits, and
/// joins loops that touch. Adds the breaks that this needs to the curves.
std::vector<Edge> linkWalls(const Problem& problem, SideCurves& curves);

/// Wherever edges of different loops meet, makes each arriving edge go on along the first one to its left.
/// Throws an InputError if they cross there.
void linkAtJunctions(const Problem& problem, const SideCurves& curves, std::vector<Edge>& edges);

/// The edges of each cycle, in order.
std::vector<std::vector<int>> cyclesOf(const std::vector<Edge>& edges);

}  // namespace lightning
