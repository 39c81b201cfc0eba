// One step's basis, its fitted coefficients, and how well they meet the boundary conditions.
#pragma once

#include "lightning/basis/poles.hpp"
#include "lightning/basis/series.hpp"
#include "lightning/boundary/domain.hpp"
#include "lightning/linalg/least_squares.hpp"
#include "lightning/solver/mesh.hpp"

namespace lightning {

enum class PoleKind {
  Corner,  ///< on a string of simple poles that cluster at a corner
  Root,    ///< the same in the square-root variable of a cut
  Side,    ///< behind a side
};

/// A pole as it is reported and drawn. One on the second sheet of a cut is shown on the cut.
struct PoleMark {
  LocalPoint at;
  int corner;       ///< index into Boundary::corners, or -1
  double distance;  ///< from its corner, or else from the boundary
  PoleKind kind;
};

/// Steps 2a to 2c of the paper's algorithm, for one region: a basis and its sample points.
struct Trial {
  double wavenumber = 0;  ///< if not 0, poles and series become their Helmholtz counterparts
  Basis basis = {};
  std::vector<PoleMark> poles = {};
  Mesh mesh = {};

  void addPoles(const Chart& chart, std::vector<Pole> poles, double crowding = 1);
  void addSeries(const SeriesVariable& variable, int degree, SeriesKind kind);

  /// The distance of the nearest pole from each corner, as makeMesh wants it.
  std::vector<double> finestLengths(const Boundary& boundary) const;
};

/// The mismatch of the conditions along one region's boundary.
struct Residual {
  std::vector<Site> sites = {};  ///< sorted
  std::vector<double> values = {};
  double error = kInfinity;
  Site worst = {0, 0};
  double onSamples = kInfinity;  ///< the largest mismatch at the fitted points alone
  double rounding = 0;           ///< the part of `error` that allows for rounding
  double inherited = 0;          ///< the part of `error` that comes from the particular solution
  bool searched = false;         ///< false if `error` is only `onSamples`
};

struct Patch {
  Trial trial;
  std::vector<double> coefficients = {};
  Residual residual = {};
};

/// A patch for each region.
struct Fit {
  std::vector<Patch> patches;
  Conditioning conditioning = {};
  int rows = 0;

  int unknowns() const;
  int worstRegion() const;
  const Residual& residual() const { return patches[worstRegion()].residual; }

  /// The conditions at all sample points. Also adapts each basis to them.
  Conditions prepare(const Domain& domain);

  /// Step 2d. The system refers to the fit and to the conditions.
  LinearSystem assemble(const Conditions& conditions) const;

  void setCoefficients(const std::vector<double>& x);
};

}  // namespace lightning
