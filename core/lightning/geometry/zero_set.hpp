// The curves along which a smooth, real formula vanishes.
#pragma once

#include "lightning/geometry/side_curves.hpp"

namespace lightning {

/// Points are in the solver's units. The frame must outlive it.
class ZeroSet {
 public:
  ZeroSet(Formula formula, const Frame& frame) : formula_(std::move(formula)), frame_(frame) {}

  /// By Newton's method, along the gradient or else along a given direction. NaN if that finds no zero.
  Complex project(Complex z, Complex direction = 0) const;

  /// The zeros that are joined to one of them, to beyond the frame: a line, a circle, or else a chain of polynomial
  /// arcs. Empty if they cannot be followed.
  std::vector<Curve> through(Complex root) const;

 private:
  double at(Complex z) const { return formula_({z / frame_.scale}).real(); }
  Complex gradient(Complex z) const;
  std::optional<Curve> lineOrCircle(Complex root) const;
  std::vector<Complex> march(Complex root, double sense) const;
  bool addArcs(const std::vector<Complex>& points, int first, int last, std::vector<Curve>& arcs) const;

  Formula formula_;
  const Frame& frame_;
};

}  // namespace lightning
