// Finds where the sides of different loops touch or cross, and breaks both there.
#pragma once

#include "lightning/geometry/chord.hpp"
#include "lightning/geometry/side_curves.hpp"

namespace lightning {

/// The parameter at which the curve of these chords passes within `gap` of the point, if it does.
std::optional<double> passesThrough(const std::vector<Chord>& chords, Complex point, double gap);

using CrossingRule = std::function<bool(Place, Place)>;

/// Afterwards, sides that meet have breaks at the very same point. Each divider counts as a loop. Crossings that the
/// rule does not allow are left for validation to find.
void joinSides(SideCurves& curves, const CrossingRule& mayCross);

}  // namespace lightning
