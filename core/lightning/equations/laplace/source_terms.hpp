// Takes a region's source apart, and finds a particular solution for each part.
#pragma once

#include "lightning/approx/known_part.hpp"

namespace lightning {

struct SourceTerms {
  std::shared_ptr<const KnownPart> particular = {};  ///< null where the source is zero
  std::vector<Complex> centres = {};                 ///< of its peaks and cones
  std::optional<Formula> detail = {};                ///< the formula, if its detail reaches the boundary data
};

/// For the Laplacian of u = source / conductivity. Comparisons and kinks that keep to one branch over the region are
/// replaced by that branch. Terms with a centre get a polar series, and the rest a polynomial or a sine series.
SourceTerms solveSourceTerms(const Formula& source, double conductivity, const Outline& outline, double tolerance);

}  // namespace lightning
