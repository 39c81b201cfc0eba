// The three terms are those of Baltes and Hilf, "Spectra of Finite Systems" (1976).
#include "lightning/equations/drum/weyl.hpp"

#include "lightning/boundary/quadrature.hpp"

namespace lightning {

WeylsLaw::WeylsLaw(const Boundary& boundary) {
  const Outline& outline = boundary.outline();
  std::vector<double> knots;
  for (int edge = 0; edge < count(outline.edges()); ++edge) {
    const int pieces = outline.curve(edge).isStraight() ? 1 : 16;
    knots.resize(pieces + 1);
    for (int k = 0; k <= pieces; ++k) knots[k] = 0.5 * k / pieces;
    for (const int half : {2 * edge, 2 * edge + 1}) {
      for (const auto& [position, weight] : quadrature(boundary, half, knots)) {
        area += weight * dot(boundary.point(position).from(boundary.frame().centre()), boundary.normal(position)) / 2;
        (isFixed(boundary, edge) ? fixedLength : freeLength) += weight;
      }
    }
    // The sides turn through all that the corners do not.
    const double angle = outline.angleAfter(edge);
    const bool alike = isFixed(boundary, edge) == isFixed(boundary, outline.edges()[edge].next);
    constant += ((alike ? 1 : -0.5) / std::max(angle, 0.05) - angle) / 24 - (1 - angle) / 12;
  }
  constant += (2 - outline.cycleCount()) / 6.0;
}

double WeylsLaw::wavenumberOf(int mode) const {
  const double excess = fixedLength - freeLength;
  return (excess + std::sqrt(square(excess) + 16 * kPi * area * mode)) / (2 * area);
}

}  // namespace lightning
