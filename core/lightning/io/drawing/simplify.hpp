// Fewer sides for an outline that has too many to solve.
#pragma once

#include "lightning/io/drawing/shape.hpp"

namespace lightning {

/// With every curve but a whole circle replaced by a few chords.
Shape straightened(const Shape& shape);

/// Takes vertices from a problem's loops until there are at most `sides`, or none can go. The least area is cut or
/// added first (Visvalingam and Whyatt, 1993), and no side comes to cross another. A vertex stays if a condition
/// changes at it or a curve ends there. The smallest holes go if there are too many.
void simplify(Json& problem, int sides, Notes& notes);

}  // namespace lightning
