// The sectors that meet at a corner, across any interfaces, and how singular the solution is there.
#pragma once

#include "lightning/boundary/domain.hpp"

namespace lightning {

struct Fan {
  struct Sector {
    RegionHalf leaving;
    RegionHalf arriving;
    double angle;  ///< over pi
    double conductivity;
  };

  std::vector<Sector> sectors;  ///< anticlockwise: from one wall to the next, or else all the way round
  bool closed;

  RegionHalf first() const { return sectors.front().leaving; }
  RegionHalf last() const { return sectors.back().arriving; }
  double angle() const;
  bool isUniform() const;

  /// The least a > 0 for which r^a f(theta) meets the conditions, or the second least. Each wall fixes either u or its
  /// derivative. Between materials the search stops at 2, or with no wall at 1.
  double exponent(bool fixedFirst, bool fixedLast, bool second = false) const;
};

/// The fan that holds the sector beside a half-edge.
Fan fanAt(const Domain& domain, RegionHalf at);

}  // namespace lightning
