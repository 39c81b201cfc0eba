// The outside of the domain as the automatic method sees it: where poles can stand, and how far out.
#pragma once

#include "lightning/basis/series.hpp"
#include "lightning/solver/pole_strings.hpp"

namespace lightning {

/// Where a pole behind a site would stand: on the outward normal, about as far out as the nearest singularity.
struct Foothold {
  double depth = 0;
  double scale = 0;      ///< the distance to the nearest singularity
  int cut = -1;          ///< the cut that it would lie behind, on the second sheet
  bool cramped = false;  ///< held to the middle of a gap, short of the nearest singularity
  double crowding = 0;   ///< 0 if the side's own corners are the nearest singularities; toward 1 as others are nearer
};

/// A short stretch of an arm, away from the corner, with one foothold.
struct Cell {
  int arm;
  double from;  ///< values of u
  double to;
  Complex at;
  double width;
  Foothold foothold;
};

/// A hole, free slit or inclusion.
struct Island {
  int cycle;
  ConditionKind kind;  ///< of one of its sides
  SeriesVariable variable;
  double radius;  ///< about the inradius
};

class Terrain {
 public:
  /// `boldness` scales the depth of side poles. Deep ones are economical; shallow ones survive a misjudged singularity.
  Terrain(const Boundary& boundary, double boldness);

  const std::vector<PoleString>& strings() const { return strings_; }
  const std::vector<Chart>& cuts() const { return cuts_; }
  const std::vector<Island>& islands() const { return islands_; }
  double clearance(int corner) const { return clearances_[corner]; }

  /// In order along each edge.
  const std::vector<Cell>& cells() const { return cells_; }

  /// The cell that holds a site, or -1 if the site is so near a corner that its string alone serves.
  int cellAt(Site site) const;

  Foothold foothold(Site site) const;

 private:
  /// The solution's continuation is singular within `size` of this point.
  struct Feature {
    Complex at;
    double size;
    int corner;
  };

  void addGapCuts();
  void addIslands();
  void addFeatures();
  void addCells(int edge);
  double ownBend(Site site) const;
  double bendDistance(Site site, Complex z) const;
  double roomBehind(Complex z, Complex normal, double wanted) const;
  int cutAcross(Complex z, Complex normal, double within) const;

  const Boundary& boundary_;
  double boldness_;
  std::vector<PoleString> strings_;
  std::vector<double> clearances_;
  std::vector<Chart> cuts_;
  std::vector<int> slitCuts_;  ///< by arm
  std::vector<Island> islands_;
  std::vector<Feature> features_;
  std::vector<Feature> bends_;  ///< points of curved edges, with the radius of curvature; `corner` holds the edge
  std::vector<Cell> cells_;
  std::vector<int> firstCell_;  ///< by edge, and one past the last
};

}  // namespace lightning
