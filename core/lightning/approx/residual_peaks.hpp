// The peaks of a residual that call for more poles.
#pragma once

#include "lightning/approx/exterior.hpp"

namespace lightning {

struct ResidualPeak {
  BoundaryPoint position;
  LocalPoint at;
  double height;
  double scale;  ///< the distance to the nearest singularity
  int cell;      ///< -1 in the zone of a corner's string
};

/// The peaks above the threshold that larger peaks do not explain, highest first.
std::vector<ResidualPeak> findResidualPeaks(const Boundary& boundary, const Exterior& exterior,
                                            const Residual& residual, double threshold);

}  // namespace lightning
