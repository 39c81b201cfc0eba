#include "model/layout.hpp"

#include "model/text.hpp"

namespace lightning::page {

double Layout::gridStep() const { return niceStep(18 * view.pixel); }

Complex Layout::snap(Complex pixel) const {
  const Complex z = toPoint(pixel);
  const double step = grid ? gridStep() : std::pow(10.0, std::floor(std::log10(view.pixel)));
  return {roundTo(z.real(), step), roundTo(z.imag(), step)};
}

SidePoint Layout::nearestSide(Complex pixel) const {
  const Complex z = toPoint(pixel);
  SidePoint best{{}, 0, kInfinity};
  for (int loop = 0; loop < count(document().loops); ++loop) {
    const LoopDraft& draft = document().loops[loop];
    for (int side = 0; side < count(draft.sides); ++side) {
      const Curve curve = draft.curve(side);
      const int pieces = curve.isStraight() ? 1 : 48;
      double start = 0;
      for (int k = 1; k < pieces; ++k) {
        const double from = static_cast<double>(k) / pieces;
        if (std::norm(curve.at(from + 0.5 / pieces) - z) < std::norm(curve.at(start + 0.5 / pieces) - z)) start = from;
      }
      const double t = curve.project(z, start, start + 1.0 / pieces);
      const double distance = length(curve.at(t) - z) / view.pixel;
      if (distance < best.distance) best = {{loop, side}, t, distance};
    }
  }
  return best;
}

}  // namespace lightning::page
