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

  static SideCurve whole(Place place, const Curve& curve) {
    return {place, curve, {{0, curve.at(0)}, {1, curve.at(1)}}};
  }

  /// Does nothing if there is a break within `gap` already. Returns the point of the break.
  Complex addBreak(Break added, double gap);
};

struct SideCurves {
  Frame frame;
  std::vector<SideCurve> all;  ///< loop by loop, in the user's order; then any dividers

  /// Sides that come this near are meant to touch.
  double gap() const { return 16 * frame.rounding(); }
};

/// Throws an InputError for too few or too many sides, repeated or non-finite vertices, and faulty curves.
SideCurves makeSideCurves(const Problem& problem);

}  // namespace lightning
