// The exact curves of a drawing: lines, circular and elliptical arcs, and rational Bezier curves.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lightning/geometry/box.hpp"
#include "lightning/problem/problem.hpp"

namespace lightning {

/// Takes (x, y) to x * across + y * down + shift.
struct Affine {
  Complex across = 1;
  Complex down = kI;
  Complex shift = 0;

  static Affine moving(Complex by) { return {1, kI, by}; }
  static Affine scaling(double x, double y) { return {x, kI * y}; }
  /// Exact at right angles.
  static Affine turning(double degrees);

  Complex direction(Complex z) const { return z.real() * across + z.imag() * down; }
  Complex operator()(Complex z) const { return direction(z) + shift; }
  /// `inner` first, then this.
  Affine after(const Affine& inner) const {
    return {direction(inner.across), direction(inner.down), (*this)(inner.shift)};
  }
};

/// Runs from `from` at t = 0 to `to` at t = 1. Its ends may be moved a little, and the rest follows.
struct Piece {
  enum class Kind { Line, Arc, Ellipse, Bezier };
  struct Control {
    Complex at;
    double weight = 1;
  };

  Complex from;
  Complex to;
  Kind kind = Kind::Line;
  double sweep = 0;  ///< of an arc or ellipse, in radians
  double bulge = 0;  ///< of an arc: tan(sweep / 4), as it was given
  Complex a = 0;     ///< an ellipse is centre + a cos(sweep t) + b sin(sweep t)
  Complex b = 0;
  std::vector<Control> controls = {};  ///< between the ends, whose weights are 1
  std::optional<Circle> circle = {};   ///< the whole one that this was drawn as a part of

  static Piece arc(Complex from, Complex to, double bulge);
  /// A circular arc if it is one.
  static Piece ellipse(Complex from, Complex to, Complex a, Complex b, double sweep);
  /// The controls include the ends. A line if it is one.
  static Piece bezier(std::vector<Control> controls);

  Complex at(double t) const;
  Piece part(double t0, double t1) const;
  Piece mapped(const Affine& map) const;
  /// The number of equal steps whose chords stay within `tolerance` of it.
  int steps(double tolerance) const;
  /// In t, as a side's `curve`. Empty for a line or a circular arc.
  std::string formula() const;
};

using Path = std::vector<Piece>;

/// centre + a cos(t) + b sin(t) from t = start, in two pieces if the sweep is a whole turn.
Path ellipsePath(Complex centre, Complex a, Complex b, double start = 0, double sweep = 2 * kPi);
/// Closed.
Path polygonPath(const std::vector<Complex>& vertices);
Path mapped(const Path& path, const Affine& map);
Path reversed(const Path& path);
/// With a line back to its start, if it needs one.
Path closed(Path path);
/// Points along it, from its start to its end.
std::vector<Complex> flatten(const Path& path);
Box boxOf(const std::vector<Complex>& points);
/// Positive if anticlockwise.
double areaOf(const std::vector<Complex>& polygon);
bool encloses(const std::vector<Complex>& polygon, Complex z);
/// The t in [0, 1] of the point of a segment that is nearest to z.
double nearestOn(Complex from, Complex to, Complex z);
double distanceTo(const std::vector<Complex>& polyline, Complex z);
/// Whether each segment has an end on either side of the other.
bool segmentsCross(Complex a0, Complex a1, Complex b0, Complex b1);
bool crossesItself(const std::vector<Complex>& polyline);

}  // namespace lightning
