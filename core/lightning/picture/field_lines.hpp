// Field lines: the contours of the conjugate. They are followed along the gradient of u, not read off a grid, so the
// conjugate's branch cuts between holes leave no trace.
#pragma once

#include "lightning/picture/tiles.hpp"

namespace lightning {

/// Polylines in pixels, with equal flux between neighbours. `gradient` gives the gradient of u in pixel coordinates.
/// They run uphill. Where they come in from beyond the view, they lie evenly about the pixel `centre`.
/// They may also start at the pixels `charges`.
std::vector<std::vector<Complex>> traceFieldLines(const Mask& mask, const PixelFunction& gradient, Complex centre,
                                                  const std::vector<Complex>& charges);

}  // namespace lightning
