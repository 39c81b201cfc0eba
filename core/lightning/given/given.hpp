// The part of a solution that is known before the fit: it is subtracted from the boundary data and added back to u.
#pragma once

#include <memory>

#include "lightning/basis/family.hpp"
#include "lightning/geometry/outline.hpp"

namespace lightning {

class Given {
 public:
  virtual ~Given() = default;

  /// Adds it under the points' functionals, as Family::add does.
  virtual void add(const Points& points, Values& values) const = 0;
  virtual void write(Script& script) const = 0;

  /// Points of the domain at which it is infinite.
  virtual std::vector<Complex> singularities() const { return {}; }

  /// Its degree, if it is a polynomial.
  virtual int degree() const { return 0; }

  /// Away from its singularities, it varies like a basis with this many unknowns per unit length.
  virtual double density() const { return 0; }

  /// How much its failure to satisfy the equation can change u.
  virtual double error() const { return 0; }

  /// The integral over the domain of its real part equals that of this times dy round the boundary.
  virtual double antiderivative(Complex /*z*/) const { return kNaN; }
};

/// A particular solution of Poisson's equation, the incident waves, the applied field, the logarithm of a Green's
/// function, or null. Throws an InputError for a source or centre outside the domain.
std::unique_ptr<Given> makeGiven(const Problem& problem, const Outline& outline);

}  // namespace lightning
