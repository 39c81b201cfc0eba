// The boundary of the domain as cycles of edges, each with the domain on its left, in the solver's units.
#pragma once

#include <vector>

#include "lightning/geometry/chord.hpp"
#include "lightning/geometry/side_curves.hpp"

namespace lightning {

/// A side, or the part of one between two breaks. Each face of a slit is an edge, and the two are twins.
struct Edge {
  int curve;  ///< index into SideCurves::all
  Place place;
  double t0;  ///< the side's own parameter at `from`; above t1 if the edge runs against the side
  double t1;
  Complex from;
  Complex to;
  int next = -1;
  int twin = -1;
  int cycle = -1;          ///< 0 for the outer boundary and whatever is attached to it
  bool interface = false;  ///< between an inclusion and its surroundings
};

/// The point of the boundary nearest to some other point.
struct Foot {
  int edge = -1;
  double fraction = 0;  ///< along the edge
  Complex point;
  double distance = kInfinity;
};

class Outline {
 public:
  /// Throws an InputError unless the loops bound one connected domain.
  Outline(const Problem& problem, SideCurves curves);
  explicit Outline(const Problem& problem) : Outline(problem, makeSideCurves(problem)) {}

  // Chords point at the curves, so an outline stays where it is made.
  Outline(const Outline&) = delete;
  Outline& operator=(const Outline&) = delete;

  const Frame& frame() const { return sides_.frame; }
  const std::vector<Edge>& edges() const { return edges_; }
  const std::vector<Chord>& chords() const { return chords_; }
  const Curve& curve(int edge) const { return sides_.all[edges_[edge].curve].curve; }
  int cycleCount() const { return cycles_; }
  bool isBounded() const { return sides_.outerLoop >= 0; }

  /// From the start (end 0) or finish (end 1) of an edge to the point a fraction u of the way along it.
  Complex offset(int edge, int end, double u) const;

  /// The angle in the domain between an edge and the next, over pi: 0 at a cusp, 2 at the tip of a slit.
  double angleAfter(int edge) const;

  /// Points on the boundary may fall either way. With a loop given, tests against that loop alone.
  bool contains(Complex z, int loop = -1) const;

  /// Leaves out the edges for which `skip` holds.
  template <class Skip>
  Foot nearest(Complex z, Skip skip) const {
    Foot best;
    for (const Chord& chord : chords_) {
      const Complex point = nearestOnSegment(z, chord.from, chord.to);
      if (std::norm(z - point) < square(best.distance + chord.sag) && !skip(chord.edge)) improve(best, chord, z, point);
    }
    return best;
  }
  Foot nearest(Complex z) const {
    return nearest(z, [](int /*edge*/) { return false; });
  }

  /// The radius, up to `wanted`, of about the largest disk that touches the boundary at z, lies in the given direction
  /// from it, and meets it nowhere else.
  double tangentRadius(Complex z, Complex direction, double wanted) const;

  /// Counting both faces of a slit.
  double perimeter() const;

  /// Up to this many points of the domain within its frame, evenly spread but respecting no symmetry.
  std::vector<Complex> scatteredPoints(int most) const;

 private:
  void improve(Foot& best, const Chord& chord, Complex z, Complex onLine) const;

  SideCurves sides_;
  std::vector<Edge> edges_;
  std::vector<Chord> chords_;
  int cycles_ = 0;
};

}  // namespace lightning
