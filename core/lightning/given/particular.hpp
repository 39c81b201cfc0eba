// A particular solution of Poisson's equation.
#pragma once

#include "lightning/given/given.hpp"

namespace lightning {

/// A polynomial whose Laplacian matches the source on the domain: exactly if the source is a polynomial, and otherwise
/// by least squares of rising degree, until its error is well below the tolerance or stops falling. The source is
/// evaluated in the domain only.
std::unique_ptr<Given> makeParticularSolution(const Formula& source, const Outline& outline, double tolerance);

}  // namespace lightning
