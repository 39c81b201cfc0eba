// A particular solution of Poisson's equation for a source with detail too fine for a polynomial fit.
#pragma once

#include "lightning/equations/sources/particular.hpp"
#include "lightning/equations/sources/source.hpp"

namespace lightning {

/// Fades the source to zero in a margin round the domain's box, expands it in sines, and divides each term by its
/// eigenvalue. Takes more terms until the error, on a grid and at the features, is below the target or the terms run
/// out. Null if the source is not defined all over the box and its margin, or is too rough to gain from this.
std::unique_ptr<KnownPart> makeSineSeries(const Source& source, const std::vector<Source::Sample>& features,
                                          double target);

}  // namespace lightning
