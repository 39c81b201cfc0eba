// A nearly straight stretch of a curve: the unit on which distances and crossings are computed.
#pragma once

#include <optional>
#include <vector>

#include "lightning/geometry/box.hpp"
#include "lightning/geometry/curve.hpp"

namespace lightning {

struct Chord {
  const Curve* curve;
  double t0;
  double t1;
  Complex from;
  Complex to;
  double sag;  ///< the curve stays within this distance of the straight line
  int edge;

  static Chord of(const Curve& curve, double t0, double t1, Complex from, Complex to, int edge);

  /// Holds the curve.
  Box box() const {
    Box bounds;
    bounds.include(from);
    bounds.include(to);
    return {bounds.low - Complex(sag, sag), bounds.high + Complex(sag, sag)};
  }

  /// The parameter of the curve's point nearest to z.
  double project(Complex z) const;

  /// Whether z lies in the sliver between the straight line and the curve.
  bool encloses(Complex z) const;

  /// Positive to the left of the straight line. Measured from the nearer end, for accuracy at corners.
  double sideOf(Complex z) const { return cross(to - from, z - (std::norm(z - from) < std::norm(z - to) ? from : to)); }
};

/// The chords of a curve from `from` at t0 to `to` at t1.
std::vector<Chord> chordsOf(const Curve& curve, double t0, double t1, Complex from, Complex to, int edge = -1);

Complex nearestOnSegment(Complex z, Complex a, Complex b);

/// A point where the two curves come within `gap` of each other, apart from any of the given joints.
std::optional<Complex> findContact(const Chord& a, const Chord& b, double gap, const std::vector<Complex>& joints);

}  // namespace lightning
