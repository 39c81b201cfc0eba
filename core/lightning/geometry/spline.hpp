// The cubic spline through the vertices of a smooth loop.
#pragma once

#include "lightning/geometry/curve.hpp"

namespace lightning {

/// One curve for each side. Tangent and curvature are continuous at every vertex but the corners, and the ends of an
/// open chain. Neighbouring vertices must differ.
std::vector<Curve> splineThrough(const std::vector<Complex>& vertices, const std::vector<int>& corners, bool closed);

}  // namespace lightning
