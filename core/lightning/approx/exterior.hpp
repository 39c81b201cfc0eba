// The outside of the domain as the automatic method sees it: where poles can stand, and how far out.
#pragma once

#include "lightning/approx/pole_strings.hpp"
#include "lightning/approx/series.hpp"

namespace lightning {

/// Where a pole behind a point of the boundary would stand: on the outward normal, about as far out as the nearest
/// singularity.
struct PolePlacement {
  double depth = 0;
  double scale = 0;      ///< the distance to the nearest singularity
  int cut = -1;          ///< the cut that it would lie behind, on the second sheet
  bool cramped = false;  ///< held to the middle of a gap, short of the nearest singularity
  double crowding = 0;   ///< 0 if the side's own corners are the nearest singularities; toward 1 as others are nearer
};

/// A short stretch of a half-edge, away from the corner, with one placement.
struct Cell {
  int half;
  double from;  ///< values of u
  double to;
  Complex at;
  double width;
  PolePlacement placement;
};

/// A hole, free slit or inclusion.
struct Hole {
  int cycle;

  SeriesVariable variable;
  double radius;       ///< about the inradius
  int edge;            ///< its first
  bool alone = false;  ///< its series has no poles to help it
  double decay = 1;    ///< of that series from term to term, as a logarithm
};

class Exterior {
 public:
  /// `depthFactor` scales the depth of side poles. Deep ones are economical; shallow ones survive a misjudged
  /// singularity.
  Exterior(const FunctionSpace& space, double depthFactor);

  const std::vector<PoleString>& strings() const { return strings_; }
  const std::vector<Chart>& cuts() const { return cuts_; }
  const std::vector<Hole>& holes() const { return holes_; }
  /// The hole that an edge belongs to, if the edge is left to the hole's series.
  const Hole* seriesOf(int edge) const;
  double clearance(int corner) const { return clearances_[corner]; }

  /// In order along each edge.
  const std::vector<Cell>& cells() const { return cells_; }

  /// Of an edge, or past the last edge.
  int firstCell(int edge) const { return firstCell_[edge]; }
  /// The cell that holds a position, or -1 if the position is so near a corner that its string alone serves.
  int cellAt(BoundaryPoint position) const;

  PolePlacement placement(BoundaryPoint position) const;

 private:
  /// The solution's continuation is singular within `size` of this point.
  struct Feature {
    Complex at;
    double size;
    int corner;
  };

  void addGapCuts();
  void indexCuts();
  void addHoles();
  void leaveToSeries(Hole& hole) const;
  void addFeatures();
  void addCells(int edge);
  double ownBend(BoundaryPoint position) const;
  double bendDistance(BoundaryPoint position, Complex z) const;
  int cutAcross(Complex z, Complex normal, double within) const;

  const FunctionSpace& space_;
  const Boundary& boundary_;
  double depthFactor_;
  std::vector<PoleString> strings_;
  std::vector<double> clearances_;
  std::vector<Chart> cuts_;
  std::vector<int> slitCuts_;  ///< by half
  std::vector<Hole> holes_;
  std::vector<Feature> features_;
  std::vector<Feature> bends_;  ///< points of curved edges, with the radius of curvature; `corner` holds the edge
  std::vector<std::vector<int>> ownFeatures_;  ///< by corner
  BoxTree featureTree_;
  BoxTree bendTree_;
  BoxTree cutTree_;  ///< of the first `indexedCuts_`
  int indexedCuts_ = 0;
  std::vector<Cell> cells_;
  std::vector<int> firstCell_;  ///< by edge, and one past the last
};

}  // namespace lightning
