// The source of Poisson's equation, or the load on a plate, sampled in the solver's units.
#pragma once

#include "lightning/formula/formula.hpp"
#include "lightning/geometry/outline.hpp"

namespace lightning {

/// Refers to the formula and the outline.
class Source {
 public:
  /// Room for peaks of a misfit between the points at which it is measured.
  static constexpr double kPeakMargin = 1.5;

  struct Sample {
    Complex z;
    double f;
    double spacing = 0;  ///< of the features round it
  };

  /// It equals that `power` of the Laplacian, 1 or 2.
  Source(const Formula& formula, const Outline& outline, int power = 1)
      : formula_(formula), outline_(outline), power_(power) {}

  const Frame& box() const { return outline_.frame(); }
  int power() const { return power_; }

  /// NaN where it is not real and finite, which is allowed outside the domain.
  double operator()(Complex z) const;

  /// A Chebyshev grid of the box, less its points outside, and points along the boundary that crowd toward corners.
  /// `shift` between 0 and 1 moves them all.
  std::vector<Sample> grid(int lines, double shift) const;

  /// Points of boxes, refined until the formula is smooth over each, so that no narrow bump goes unseen.
  std::vector<Sample> features() const;
  std::vector<Complex> featurePoints() const;

  /// How much u can change if the source is off by at most `misfit` at some closely spaced points.
  double effectOf(double misfit) const;

 private:
  /// Calls `visit` with each point of features(), and its spacing.
  void forEachFeature(const std::function<void(Complex, double)>& visit) const;
  /// Throws an InputError where the source is not real and finite.
  Sample at(Complex z, double spacing = 0) const;

  const Formula& formula_;
  const Outline& outline_;
  int power_;
};

}  // namespace lightning
