// Triangles that fill an outline, with its curves cut into short chords.
#pragma once

#include <array>
#include <functional>

#include "lightning/geometry/outline.hpp"

namespace lightning {

struct Triangulation {
  /// Anticlockwise. Side k runs from corner k to the next.
  struct Triangle {
    std::array<int, 3> corners;
    std::array<int, 3> walls;  ///< the edge of the outline that each side lies along, or -1
  };
  std::vector<Complex> points;
  std::vector<Triangle> triangles;
};

/// No side is longer than `spacing`, and few angles are small. Toward the end of each edge the sides are halved
/// `halvings` times. Empty if the outline has gaps too fine for that.
Triangulation triangulate(const Outline& outline, double spacing, const std::function<int(int edge)>& halvings);

}  // namespace lightning
