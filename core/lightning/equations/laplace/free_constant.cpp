#include "lightning/equations/laplace/free_constant.hpp"

#include "lightning/equations/laplace/laplace.hpp"
#include "lightning/equations/second_order/flux.hpp"

namespace lightning {
namespace {

struct Sum {
  CompensatedSum sum;
  double rounding = 0;
};

/// The integral of alpha u that the conditions ask for: that of the data, less the flux that the source drives out.
Sum requiredLeak(const HarmonicSpace& space, const Fit& fit) {
  const double scale = space.boundary.frame().scale;
  Sum total;
  for (int half = 0; half < space.boundary.halfEdgeCount(); ++half) {
    for (const auto& [position, weight] : quadratureOfData(space.boundary, space.data, half)) {
      total.sum.add(weight / scale * space.data.value(position).real());
      total.rounding += weight / scale * space.data.rounding(position);
    }
    if (space.particular() == nullptr) continue;
    const Points normals = normalDerivatives(space.boundary, half, knotsOfFit(fit, 0, half));
    Values outflow(normals);
    space.known->add(normals, outflow);
    for (int i = 0; i < normals.size(); ++i) {
      total.sum.add(-outflow[i].real());
      total.rounding += 4 * kEpsilon * std::abs(outflow[i].real());
    }
  }
  const Complex sides = space.boundary.frame().high - space.boundary.frame().low;
  if (space.known) total.rounding += space.known->misfit() * sides.real() * sides.imag();
  return total;
}

}  // namespace

void fixConstant(Fit& fit) {
  const HarmonicSpace& space = harmonicSpace(*fit.equation);
  const Boundary& boundary = space.boundary;
  const bool free = space.hasFreeConstant();
  if (!free && !space.isNearlyInsulated()) return;
  fit.errorOfMean = 0;
  if (free && !boundary.outline().isBounded()) {
    fit.constant = -fit.regions[0].evaluate(pointsUnder({{1e40}}))[0].real();
    return;
  }
  Points points;
  std::vector<double> weights;
  for (int half = 0; half < boundary.halfEdgeCount(); ++half) {
    const ConditionKind kind = space.data.condition(half / 2).kind;
    if (free ? kind == ConditionKind::Interface : kind != ConditionKind::Robin) continue;
    for (const auto& [position, weight] : quadrature(boundary, half, knotsOfFit(fit, 0, half))) {
      points.add(boundary.point(position));
      weights.push_back(weight / boundary.frame().scale * (free ? 1 : space.data.alpha(position).real()));
    }
  }
  // Summing differences from one value keeps a large constant out of the rounding.
  const Values values = fit.evaluate(0, points);
  double total = 0;
  double moment = 0;
  for (int i = 0; i < points.size(); ++i) {
    total += weights[i];
    moment += weights[i] * (values[i] - values[0]).real();
  }
  const Sum wanted = free ? Sum() : requiredLeak(space, fit);
  const double mean = free ? 0 : wanted.sum.value() / space.leakage();
  fit.constant = (mean - values[0].real()) - moment / total;
  fit.errorOfMean = wanted.rounding / total + 8 * kEpsilon * std::abs(mean);
}

}  // namespace lightning
