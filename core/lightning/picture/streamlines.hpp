// Streamlines: the contours of a stream function, with the time that a particle takes along them.
#pragma once

#include "lightning/picture/tiles.hpp"

namespace lightning {

struct Streamline {
  std::vector<Complex> points = {};  ///< in pixels, the way that the fluid goes; a closed one ends where it starts
  std::vector<double> times = {};    ///< from the first point, if a pixel has length 1
};

/// `values` holds rows from the top, less the value on some wall, and NaN outside. Neighbouring lines carry equal
/// flows, except that an eddy too weak for those has lines of its own, if it is well above the error.
/// That is given for the difference between two values some pixels apart.
std::vector<Streamline> traceStreamlines(const std::vector<float>& values, int width,
                                         const std::function<double(double)>& error);

}  // namespace lightning
