// A particular solution of Poisson's equation for a source that is peaked or singular at one point.
#pragma once

#include "lightning/approx/known_part.hpp"

namespace lightning {

/// A Fourier series in the angle about the centre, whose terms are piecewise polynomials in log r. Null unless the
/// source is smooth on every circle about the centre that meets the region, and integrable at the centre.
std::unique_ptr<KnownPart> makePolarSeries(const Formula& source, Complex centre, const Outline& outline,
                                           double tolerance);

}  // namespace lightning
