// The places that a residual blames.
#pragma once

#include "lightning/solver/terrain.hpp"

namespace lightning {

struct Hotspot {
  Site site;
  LocalPoint at;
  double height;
  double scale;  ///< the distance to the nearest singularity
  int cell;      ///< -1 in the zone of a corner's string
};

/// The peaks above the threshold that larger peaks do not explain, highest first.
std::vector<Hotspot> findHotspots(const Boundary& boundary, const Terrain& terrain, const Residual& residual,
                                  double threshold);

}  // namespace lightning
