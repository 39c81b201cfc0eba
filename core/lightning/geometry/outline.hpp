// The boundary of the domain as cycles of edges, each with the domain on its left, in the solver's units.
#pragma once

#include <vector>

#include "lightning/geometry/box_tree.hpp"
#include "lightning/geometry/chord.hpp"
#include "lightning/geometry/edge.hpp"

namespace lightning {

/// The point of the boundary nearest to some other point.
struct Foot {
  int edge = -1;
  double fraction = 0;  ///< along the edge
  Complex point;
  double distance = kInfinity;
};

class Outline {
 public:
  /// Of the whole domain, without its materials. Throws an InputError unless the loops bound one connected domain.
  Outline(const Problem& problem, SideCurves curves);
  explicit Outline(const Problem& problem) : Outline(problem, makeSideCurves(problem)) {}
  /// Of a part of it. A bounded part has the frame of its own edges.
  Outline(std::shared_ptr<const SideCurves> curves, std::vector<Edge> edges, bool bounded);

  const SideCurves& sides() const { return *sides_; }
  const Frame& frame() const { return frame_; }
  const std::vector<Edge>& edges() const { return edges_; }
  const std::vector<Chord>& chords() const { return chords_; }
  /// The indices of the chords that may come within `gap` of a box, ascending.
  std::vector<int> chordsNear(const Box& box, double gap) const { return tree_.meeting(box, gap); }
  /// Whether a curve that is not part of it comes within `gap`, apart from at the joints.
  bool touches(const Chord& other, double gap, const std::vector<Complex>& joints = {}) const;
  const Curve& curve(int edge) const { return sides_->all[edges_[edge].curve].curve; }
  int cycleCount() const { return cycles_; }
  bool isBounded() const { return bounded_; }

  /// From the start (end 0) or finish (end 1) of an edge to the point a fraction u of the way along it.
  Complex offset(int edge, int end, double u) const { return edges_[edge].offset(curve(edge), end, u); }
  Complex middle(int edge) const { return edges_[edge].from + offset(edge, 0, 0.5); }

  /// The angle in the domain between an edge and the next, over pi: 0 at a cusp, 2 at the tip of a slit.
  double angleAfter(int edge) const { return angleBetween(edge, edges_[edge].next); }
  /// The same, from an edge to any that leaves its end.
  double angleBetween(int edge, int next) const;

  /// Points on the boundary may fall either way. With a loop given, tests against that loop alone.
  bool contains(Complex z, int loop = -1) const;

  /// The loops that enclose a point, ascending.
  std::vector<int> loopsRound(Complex z) const;

  /// Leaves out the edges for which `skip` holds.
  template <class Skip>
  Foot nearest(Complex z, Skip skip) const {
    Foot best;
    tree_.visitNear(z, best.distance, [&](int index) {
      const Chord& chord = chords_[index];
      const Complex point = nearestOnSegment(z, chord.from, chord.to);
      if (std::norm(z - point) < square(best.distance + chord.sag) && !skip(chord.edge)) improve(best, chord, z, point);
    });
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

  void addChords();
  /// Calls cross(edge) each time that the ray from z to the right crosses an edge other than a slit's.
  template <class Cross>
  void castRay(Complex z, Cross cross) const;

  std::shared_ptr<const SideCurves> sides_;
  Frame frame_;
  bool bounded_;
  std::vector<Edge> edges_;
  std::vector<Chord> chords_;
  BoxTree tree_;  ///< of the chords
  int cycles_ = 1;
};

}  // namespace lightning
