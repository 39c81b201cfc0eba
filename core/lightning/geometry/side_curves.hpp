// The user's sides as curves in the solver's units, each checked on its own.
#pragma once

#include <vector>

#include "lightning/geometry/box.hpp"
#include "lightning/geometry/curve.hpp"
#include "lightning/problem/problem.hpp"

namespace lightning {

/// The solver's units and the extent of the shape in them. Scaling by a power of two loses nothing.
struct Frame : Box {
  double scale = 1;  ///< solver length per user length

  /// Points closer than this cannot be told apart.
  double rounding() const;

  std::string describe(Complex point) const { return formatPoint(point / scale, size() / scale); }
};

/// Where a side is cut into edges.
struct Break {
  double t;
  Complex point;
};

struct SideCurve {
  Place place;
  Curve curve;
  std::vector<Break> breaks;  ///< ascending in t, from 0 to 1

  /// Does nothing if there is a break within `gap` already. Returns the point of the break.
  Complex addBreak(Break added, double gap);
};

struct SideCurves {
  Frame frame;
  std::vector<SideCurve> all;  ///< loop by loop, in the user's order
  int outerLoop = 0;           ///< -1 if the region is unbounded
};

/// Throws an InputError for too few or too many sides, repeated or non-finite vertices, and faulty curves.
/// `outerLoop` is 0 for the domain outside all inclusions, or else the loop of the inclusion wanted.
SideCurves makeSideCurves(const Problem& problem, int outerLoop = 0);

}  // namespace lightning
