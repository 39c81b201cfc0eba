// The part of a solution that is known before the fit: it is subtracted from the boundary data and added back to u.
#pragma once

#include "lightning/approx/family.hpp"
#include "lightning/geometry/outline.hpp"

namespace lightning {

class KnownPart {
 public:
  virtual ~KnownPart() = default;

  /// Adds it under the points' functionals, as Family::add does.
  virtual void add(const Points& points, Values& values) const = 0;
  virtual void write(Script& script) const = 0;

  /// Points of the domain at which it is infinite.
  virtual std::vector<Complex> singularities() const { return {}; }

  /// Its degree, if it is a polynomial.
  virtual int degree() const { return 0; }

  /// Away from its singularities, it varies like a basis with this many unknowns per unit length.
  virtual double density() const { return 0; }

  /// The most by which it fails to satisfy the equation, and how much that can change u between Dirichlet sides.
  virtual double misfit() const { return 0; }
  virtual double error() const { return 0; }
};

/// The user's point in the solver's units. Throws an InputError, which starts with `name`, unless it is inside.
inline Complex interiorPoint(const Outline& outline, Complex point, const std::string& name) {
  const Complex z = point * outline.frame().scale;
  if (!(length(z) < 1e100) || !outline.contains(z) || outline.nearest(z).distance < 1e-9 * outline.frame().size()) {
    throw InputError(name + " " + outline.frame().describe(z) + " must lie inside the domain, off its boundary",
                     {{}, point});
  }
  return z;
}

}  // namespace lightning
