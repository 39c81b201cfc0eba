// The shape of one region's boundary, in the solver's units: its corners, and points and normals measured from them.
#pragma once

#include <vector>

#include "lightning/geometry/local_point.hpp"
#include "lightning/geometry/outline.hpp"

namespace lightning {

/// Each edge has two halves: number 2 edge runs from its start and 2 edge + 1 from its finish, and they meet at
/// u = 1/2. Measuring from the nearer end keeps full precision at corners.
struct BoundaryPoint {
  int half;
  double u;

  int edge() const { return half / 2; }
  int end() const { return half % 2; }
  double fraction() const { return end() == 0 ? u : 1 - u; }
  static BoundaryPoint at(int edge, double fraction) {
    return fraction <= 0.5 ? BoundaryPoint{2 * edge, fraction} : BoundaryPoint{2 * edge + 1, 1 - fraction};
  }
  bool operator<(const BoundaryPoint& other) const { return half != other.half ? half < other.half : u < other.u; }
};

/// What lies outside a region at a corner, between an edge that arrives and one that leaves.
struct Wedge {
  int wallIn;
  int wallOut;
  double angle;  ///< of all else round the corner, over pi
};

/// A place where edges meet: a vertex, a kink or jump of the data in mid-side, or the seam of a circle.
/// Slits divide the domain round it into several sectors.
struct Corner {
  Complex at;
  Place vertex;  ///< index -1 if it is not one of the user's vertices
  std::vector<int> halfEdges = {};
  std::vector<Wedge> wedges = {};  ///< none along a slit, and several where loops touch
  double angle = 0;                ///< of all its sectors, over pi
};

class Boundary {
 public:
  /// Points at a corner are moved this far along their half-edge, which tells the half-edges apart.
  static constexpr double kNearestFraction = 1e-60;

  /// The problem must outlive it.
  Boundary(const Problem& problem, Outline outline);

  const Problem& problem() const { return problem_; }
  const Outline& outline() const { return outline_; }
  const Frame& frame() const { return outline_.frame(); }
  const std::vector<Corner>& corners() const { return corners_; }
  const BoxTree& cornerTree() const { return cornerTree_; }
  int halfEdgeCount() const { return count(halves_); }
  int cornerOf(int half) const { return halves_[half].corner; }

  /// The other half-edge of the sector that this one bounds at its corner.
  int acrossCorner(int half) const { return halves_[half].across; }

  LocalPoint point(BoundaryPoint position) const;

  /// The unit normal, pointing out of the domain.
  Complex normal(BoundaryPoint position) const;

  /// The side's own t, and the arc length per unit of u.
  double parameter(BoundaryPoint position) const;
  double speed(BoundaryPoint position) const;

  /// "vertex 3 at (1, 1)" near a corner, else "side 2 near (1, 1.5)".
  std::string describe(BoundaryPoint position) const;

 private:
  struct HalfEdge {
    int corner = 0;
    int across = 0;
    double nudge = 0;  ///< relative shift into the domain, which puts points on the right face of a cut
  };

  void findCorners();
  void addSector(int edge);
  void findWedges(Corner& corner) const;

  const Problem& problem_;
  Outline outline_;
  std::vector<HalfEdge> halves_;
  std::vector<Corner> corners_;
  BoxTree cornerTree_;
};

}  // namespace lightning
