// Steps 2a to 2c of the paper's algorithm, for one region: a basis and its sample points.
#pragma once

#include "lightning/approx/mesh.hpp"

namespace lightning {

enum class PoleKind {
  Corner,  ///< on a string of simple poles that cluster at a corner
  Root,    ///< the same in the square-root variable of a cut
  Side,    ///< behind a side
};

/// A pole as it is reported and drawn. One on the second sheet of a cut is shown on the cut.
struct PoleLocation {
  LocalPoint at;
  int corner;       ///< index into Boundary::corners, or -1
  double distance;  ///< from its corner, or else from the boundary
  PoleKind kind;
  int firstColumn = 0;  ///< of its term in the basis
  int columns = 0;
};

struct Discretisation {
  Basis basis = {};
  std::vector<PoleLocation> poles = {};
  Mesh mesh = {};

  /// Lists the poles of a family that has just been added, whose columns began at `first`.
  void list(std::vector<PoleLocation> added, int first) {
    for (int k = 0; k < count(added); ++k) {
      added[k].columns = (basis.columns() - first) / count(added);
      added[k].firstColumn = first + k * added[k].columns;
    }
    poles.insert(poles.end(), added.begin(), added.end());
  }

  /// The smallest length in the basis at each corner; infinite where there are no poles.
  std::vector<double> finestLengths(const Boundary& boundary) const {
    std::vector<double> finest(boundary.corners().size(), kInfinity);
    for (const PoleLocation& pole : poles) {
      // Near a branch point the basis varies like sqrt(distance), so it settles twice as many decades deeper.
      const double distance = pole.kind == PoleKind::Root ? 0.1 * pole.distance : pole.distance;
      if (pole.corner >= 0) finest[pole.corner] = std::min(finest[pole.corner], distance);
    }
    return finest;
  }
};

/// The mismatch of the conditions along one region's boundary.
struct Residual {
  std::vector<BoundaryPoint> positions = {};  ///< sorted
  std::vector<double> values = {};
  double error = kInfinity;  ///< the largest, with the allowances below
  BoundaryPoint worst = {0, 0};
  double onSamples = kInfinity;  ///< the largest mismatch at the fitted points alone
  double rounding = 0;           ///< the part of `error` that allows for rounding
  double inherited = 0;          ///< the part of `error` that comes from the known part
  bool searched = false;         ///< false if `error` is only `onSamples`
};

}  // namespace lightning
