// The formulas along one region's boundary: their values, and where and how they are rough.
#pragma once

#include "lightning/boundary/boundary.hpp"
#include "lightning/formula/panels.hpp"

namespace lightning {

/// A place near which the data varies on a scale of its own.
struct DataFeature {
  Complex at;
  double size;
};

/// Breaks each side at the kinks and jumps of its formulas, and gives its panels. Throws an InputError if there are too
/// many.
std::vector<Panels> breakAtRoughData(const Problem& problem, SideCurves& curves);

/// The narrow panels of an edge, other than those that merely shrink toward a rough point.
std::vector<DataFeature> featuresOf(const Outline& outline, int edge, const Panels& panels);

class BoundaryData {
 public:
  /// The boundary must outlive it. Dividers need no panels. Throws an InputError where the data is unbounded.
  BoundaryData(const Boundary& boundary, std::vector<Panels> panels);

  const Condition& condition(int edge) const {
    return boundary_.problem().side(boundary_.outline().edges()[edge].place).condition;
  }

  /// The side's formulas, in the user's units.
  Complex value(BoundaryPoint position) const { return finite(condition(position.edge()).value, position); }
  Complex alpha(BoundaryPoint position) const { return finite(condition(position.edge()).alpha, position); }

  /// How much the value changes when the point's coordinates are rounded.
  double noise(BoundaryPoint position) const;

  /// The same, with the rounding inside the formula.
  double rounding(BoundaryPoint position) const {
    return noise(position) + condition(position.edge()).value.rounding(arguments(position));
  }

  /// Ascending values of u between which the data along a half-edge is smooth.
  const std::vector<double>& knots(int half) const { return halves_[half].knots; }

  /// Whether the data has a kink, jump or root at a half-edge's corner, and the power of the distance, at most 1, with
  /// which it approaches its limit there.
  bool isRough(int half) const { return halves_[half].rough; }
  double exponent(int half) const { return halves_[half].exponent; }

  /// Whether a corner is only the start of a circle, with nothing to tell it from the other points.
  bool isSeam(int corner) const;
  /// Whether a corner is only a knot of a spline, with the same smooth data on both sides.
  bool isKnot(int corner) const;

  const std::vector<DataFeature>& features() const { return features_; }

  /// Throws an InputError: "the data on side 2 <cause> at (1, 0.5)".
  [[noreturn]] void fail(BoundaryPoint position, const std::string& cause) const;

 private:
  struct HalfEdge {
    std::vector<double> knots = {};
    bool rough = false;
    double exponent = 1;
    double margin = 0;  ///< the data is taken from no nearer the corner than this, to get its one-sided limit
  };

  void addEdge(int edge, const Panels& panels);
  void examineRoughEnd(int half, const Panels& panels);
  Formula::Arguments arguments(BoundaryPoint position) const;
  Complex finite(const Formula& formula, BoundaryPoint position) const;

  const Boundary& boundary_;
  std::vector<HalfEdge> halves_;
  std::vector<DataFeature> features_;
};

}  // namespace lightning
