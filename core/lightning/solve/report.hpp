// What a fit tells of itself, in the user's units: its poles, samples, mismatch and formula.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

struct ReportedPole {
  LocalPoint at;  ///< anchored at a corner, for full precision
  Place vertex;   ///< index -1 unless it clusters at a vertex
  int cluster;    ///< shared by the poles of one corner or kink; -1 for side poles
  double distance;
  PoleKind kind;
};

/// A point of the boundary and the signed mismatch there.
struct BoundaryError {
  Place side;  ///< in the loop Problem::kDivider if it is on a line that the solver added
  double t;
  Complex at;
  double error;
};

std::vector<ReportedPole> listPoles(const Fit& fit);
std::vector<Complex> listSamples(const Fit& fit);

/// Where the mismatch is largest, with the fit's error.
BoundaryError worstPoint(const Fit& fit);

/// Side by side in the user's order, with t ascending. The second face of a slit follows the first.
std::vector<BoundaryError> listMismatches(const Fit& fit);

/// For each region, statements that compute f from z, with u = real(f) and z = (x + i y) * Frame::scale.
std::vector<Script> writeScripts(const Fit& fit);
/// For each region, statements that compute a real f from z. It is largest for the region that holds z.
std::vector<Script> writeRegionTests(const Domain& domain);

}  // namespace lightning
