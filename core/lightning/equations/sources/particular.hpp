// A particular solution of Poisson's equation, or of a loaded plate's.
#pragma once

#include <memory>

#include "lightning/approx/known_part.hpp"

namespace lightning {

/// A function whose Laplacian matches the source on the domain: exactly if the source is a polynomial, and otherwise
/// until its error is well below the tolerance or stops falling. It is a polynomial, fitted on the domain alone, or a
/// sine series if the source has fine detail and is also smooth round the domain. For a `power` of 2 it is the
/// Laplacian's Laplacian that matches, and always a polynomial.
std::unique_ptr<KnownPart> makeParticularSolution(const Formula& source, const Outline& outline, double tolerance,
                                                  int power = 1);

}  // namespace lightning
