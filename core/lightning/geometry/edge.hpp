// A directed stretch of boundary, with its region on the left.
#pragma once

#include "lightning/geometry/side_curves.hpp"

namespace lightning {

/// A side, or the part of one between two breaks. Each face of a slit is an edge, and the two are twins if they border
/// the same region.
struct Edge {
  int curve;  ///< index into SideCurves::all
  Place place;
  double t0;  ///< the side's own parameter at `from`; above t1 if the edge runs against the side
  double t1;
  Complex from;
  Complex to;
  int next = -1;
  int twin = -1;
  int cycle = -1;  ///< 0 for the outer boundary and whatever is attached to it
  int body = -1;   ///< of a wall: its cycle when the materials are left out

  bool interface = false;           ///< between two regions
  int neighbour = -1;               ///< the region across it
  int opposite = -1;                ///< the same stretch, as an edge of that region
  std::vector<Place> linings = {};  ///< the sides along it of inclusions that lie on its left

  Edge reversed() const {
    Edge back = *this;
    std::swap(back.t0, back.t1);
    std::swap(back.from, back.to);
    return back;
  }

  /// From its start (end 0) or finish (end 1) to the point a fraction u of the way along it.
  Complex offset(const Curve& path, int end, double u) const {
    const double signedU = end == 0 ? u : -u;
    return path.isStraight() ? (to - from) * signedU : path.offset(end == 0 ? t0 : t1, (t1 - t0) * signedU);
  }
};

}  // namespace lightning
