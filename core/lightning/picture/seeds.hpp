// Where field lines start: at equal steps of flux, and symmetrically if the problem is symmetric.
#pragma once

#include "lightning/picture/tiles.hpp"

namespace lightning {

/// The arguments are those of traceFieldLines.
std::vector<Complex> findSeeds(const Mask& mask, const PixelFunction& gradient, Complex centre,
                               const std::vector<Complex>& charges);

}  // namespace lightning
