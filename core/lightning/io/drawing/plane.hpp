// Unions, differences and intersections of curved regions. Clipper works on their polygons, and the curves are then
// put back, so nothing stays approximated.
#pragma once

#include <clipper.hpp>
#include <map>

#include "lightning/geometry/box_tree.hpp"
#include "lightning/io/drawing/piece.hpp"

namespace lightning {

/// Anticlockwise polygons add to it, and clockwise ones are its holes.
using Area = ClipperLib::Paths;

class Plane {
 public:
  /// `box` sets the precision. The closed paths must outlive the plane. Throws an InputError for a tangle.
  Plane(const Box& box, const std::vector<const Path*>& paths);

  /// The paths must be among those given above.
  Area inside(const std::vector<const Path*>& paths, bool evenOdd);
  Area unite(const Area& a, const Area& b) { return combine(ClipperLib::ctUnion, a, b); }
  Area subtract(const Area& a, const Area& b) { return combine(ClipperLib::ctDifference, a, b); }
  Area intersect(const Area& a, const Area& b) { return combine(ClipperLib::ctIntersection, a, b); }
  /// Closes the hairline gaps between parts that were meant to abut.
  Area welded(const Area& area);
  /// Its simple loops, without slivers.
  Area loopsOf(const Area& area) const;

  bool covers(const Area& area, Complex z);
  /// Whether a loop lies inside another, to within the error of their polygons.
  bool holds(const ClipperLib::Path& outer, const ClipperLib::Path& inner);
  /// One of the given paths, unchanged, if the loop is just that.
  Path restore(const ClipperLib::Path& loop) const;
  std::vector<Complex> pointsOf(const ClipperLib::Path& loop) const;

 private:
  struct Segment {
    const Piece* piece;
    Complex from;
    Complex to;
    double t0;
    double t1;
    double slack;  ///< how far the piece, or an edge made from it, may be
  };
  struct Run;

  ClipperLib::IntPoint toGrid(Complex z) const;
  Area combine(ClipperLib::ClipType type, const Area& a, const Area& b, bool evenOdd = false);
  void spend(const Area& area);
  void refuseTangle() const;
  std::vector<Run> runsAlong(const std::vector<Complex>& points) const;

  Complex centre_;
  double size_;
  std::map<const Path*, ClipperLib::Path> polygons_;
  std::multimap<std::pair<ClipperLib::cInt, ClipperLib::cInt>, const Path*> byCentroid_;
  std::vector<Segment> segments_;
  BoxTree tree_;
  double work_ = 0;
};

}  // namespace lightning
