// The Rayleigh-Ritz method on quadratic finite elements. It is good to only two or three digits, but cannot skip a
// mode.
#pragma once

#include "lightning/boundary/domain.hpp"
#include "lightning/linalg/matrix.hpp"

namespace lightning {

/// In the solver's units.
struct RoughSpectrum {
  std::vector<double> eigenvalues;  ///< ascending; none if the shape defeats the method
  std::vector<Complex> points;      ///< spread over the domain
  Matrix modes;                     ///< a row for each point
  double margin = 0;                ///< the eigenvalues should be off by under half this share of themselves
};

/// The lowest `wanted`, all that are within the margin of those, and one more. Each level is three times as accurate.
RoughSpectrum findRoughSpectrum(const Domain& domain, int wanted, int level);

}  // namespace lightning
