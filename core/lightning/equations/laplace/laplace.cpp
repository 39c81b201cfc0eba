#include "lightning/equations/laplace/laplace.hpp"

#include "lightning/equations/laplace/barrier.hpp"
#include "lightning/equations/laplace/conformal.hpp"
#include "lightning/equations/laplace/free_constant.hpp"
#include "lightning/equations/laplace/integrals.hpp"
#include "lightning/equations/second_order/conditions.hpp"
#include "lightning/equations/second_order/flux.hpp"
#include "lightning/equations/second_order/gradient_error.hpp"
#include "lightning/solve/error_estimate.hpp"

namespace lightning {

Laplace::Laplace(const std::shared_ptr<const Domain>& domain) : Equation(domain) {
  for (int region = 0; region < domain->regionCount(); ++region)
    addSpace(std::make_unique<HarmonicSpace>(*domain, region));
}

void Laplace::addConditions(int region, BoundaryPoint position, int index, Rows& rows) const {
  const FunctionSpace& here = space(region);
  const Edge& edge = here.boundary.outline().edges()[position.edge()];
  if (!edge.interface) {
    auto [z, functional, target] = scaledCondition(here, position);
    functional.imaginaryWeight = 0;
    if (here.data.condition(position.edge()).kind == ConditionKind::Floating) functional.conductor = edge.cycle;
    return rows.add(index, z, target.real(), region, functional);
  }
  // u and conductivity times du/dn are continuous.
  const LocalPoint z = here.boundary.point(position);
  const double weight = here.weightAt(z);
  const int other = region == 0 ? edge.place.loop - problem().firstInclusion() + 1 : 0;
  // A wrong flux harms the poorer conductor most. Weighting for that alone would magnify rounding at a high contrast.
  const auto [poorer, better] = std::minmax({conductivity(region), conductivity(other)});
  const Complex slope =
      weight * derivativeLength(here, position, z) * here.boundary.normal(position) / std::max(poorer, better / 4);
  rows.add(index, z, 0, region, {weight}, other, {-weight});
  rows.add(index, z, 0, region, {0, conductivity(region) * slope}, other, {0, -conductivity(other) * slope});
}

void Laplace::normalise(Fit& fit) const { fixConstant(fit); }

bool Laplace::residualIsBound() const {
  const auto kinds = {ConditionKind::Neumann, ConditionKind::Robin, ConditionKind::Floating, ConditionKind::Interface};
  return std::none_of(kinds.begin(), kinds.end(), [this](ConditionKind kind) { return hasCondition(space(0), kind); });
}

std::optional<double> Laplace::bound(const Fit& fit, const Refit& refit) const { return barrierBound(fit, refit); }

std::pair<std::string, std::string> Laplace::explainSensitivity(const Fit& /*fit*/) const {
  const HarmonicSpace& outer = harmonicSpace(*this);
  if (outer.isNearlyInsulated()) {
    return {"The body is nearly insulated (alpha times the length of its sides is only " +
                formatNumber(outer.leakage(), 2) + ")",
            "raise alpha, or hold some side at a value"};
  }
  if (outer.gainsThroughRobin()) return {"A negative alpha puts the problem near a resonance", "change alpha a little"};
  for (const Loop& inclusion : problem().inclusions) {
    if (std::abs(std::log10(inclusion.conductivity)) >= 3)
      return {"The contrast of the conductivities is high", "lower the contrast"};
  }
  return {"Part of the body is nearly insulated from the sides that fix its value",
          "shorten or widen the way between them"};
}

std::optional<Values> Laplace::field(const std::string& name, const Fit& fit,
                                     const std::vector<LocalPoint>& points) const {
  if (name == "u") return fit.evaluate(pointsUnder(points));
  if (name == "map" && problem().mapCenter) return conformalMap(fit, points);
  const bool gradient = name == "gradient";
  if (!gradient && (name != "conjugate" || problem().source)) return std::nullopt;
  // u + i conjugate is analytic, with the derivative du/dx - i du/dy.
  Values values = fit.evaluate(pointsUnder(points, gradient ? Functional{0, domain().scale()} : Functional{}));
  for (ComplexPack& pack : values.packs) pack = gradient ? conj(pack) : ComplexPack{pack.im};
  return values;
}

Uncertainty Laplace::errorOfField(const std::string& name, const Fit& fit, LocalPoint point, Complex value) const {
  const Uncertainty ofU = errorNear(fit, point);
  if (name == "gradient") return gradientError(fit, point, ofU);
  return name == "map" ? errorOfMap(value, ofU) : ofU;
}

std::optional<Reading> Laplace::quantity(const std::string& name, const Fit& fit,
                                         const std::optional<BoundaryPart>& part) const {
  if (part) {
    if (name == "potential") return readPotential(fit, *part);
    if (name != "flux") return std::nullopt;
    return readFlux(fit, *part, fit.everywhere, [&](int half) { return fluxThrough(fit, half); });
  }
  if (name == "conductance") return readConductance(fit);
  if (name == "resistance") return readResistance(fit);
  if (name == "integral") return readIntegral(fit);
  if (name == "torsionConstant") return readTorsionConstant(fit);
  if (name == "conformalRadius") return readConformalRadius(fit);
  if (name == "conformalAngle") return readConformalAngle(fit);
  return std::nullopt;
}

}  // namespace lightning
