// The line outside each corner along which poles cluster, and how they are spaced on it.
#pragma once

#include "lightning/approx/discretisation.hpp"

namespace lightning {

struct PoleString {
  int corner;
  Chart ray;        ///< a cut from the corner to the string's far end, clear of the domain
  bool alongSlit;   ///< the cut is a slit of the domain
  bool root;        ///< the poles lie in the cut's square-root variable, not on the ray itself
  double angle;     ///< of the domain at the corner, over pi, in the poles' variable
  double exponent;  ///< of the leading singularity, in the poles' variable

  /// How many poles take a singularity of size 1 down to exp(-strength).
  int sizeFor(double strength) const;

  void addTo(Discretisation& discretisation, const FunctionSpace& space, int size) const;

 private:
  double sigma() const;
};

/// One string along each slit that ends at a corner, and one into each wedge of its outside.
std::vector<PoleString> layOutStrings(const FunctionSpace& space);

/// The chart whose cut is an edge of a slit, with its origin at the half-edge's corner.
Chart slitChart(const Boundary& boundary, int half);

/// The distance from a corner to the nearest other corner or edge.
double cornerClearance(const Boundary& boundary, int corner);

}  // namespace lightning
