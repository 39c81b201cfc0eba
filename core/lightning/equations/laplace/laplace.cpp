#include "lightning/equations/laplace/laplace.hpp"

#include "lightning/equations/laplace/barrier.hpp"
#include "lightning/equations/laplace/capacitance.hpp"
#include "lightning/equations/laplace/charges.hpp"
#include "lightning/equations/laplace/conformal.hpp"
#include "lightning/equations/laplace/free_constant.hpp"
#include "lightning/equations/laplace/integrals.hpp"
#include "lightning/equations/laplace/kutta.hpp"
#include "lightning/equations/second_order/conditions.hpp"
#include "lightning/equations/second_order/flux.hpp"
#include "lightning/equations/second_order/gradient_error.hpp"
#include "lightning/solve/error_estimate.hpp"

namespace lightning {

Laplace::Laplace(const std::shared_ptr<const Domain>& domain) : Equation(domain), conductors_(*domain) {
  for (const Conductor& conductor : conductors_.all) {
    if (conductor.kutta) findTrailingEdge(*domain, *conductor.kutta);
  }
  for (int region = 0; region < domain->regionCount(); ++region)
    addSpace(std::make_unique<HarmonicSpace>(*domain, region, conductors_));
  checkFluxBalance(*this);
}

void Laplace::addConditions(int region, BoundaryPoint position, int index, Rows& rows) const {
  const FunctionSpace& here = space(region);
  const Edge& edge = here.boundary.outline().edges()[position.edge()];
  if (edge.interface) return addInterfaceRows(here, position, index, rows);
  auto [z, functional, target] = scaledCondition(here, position);
  functional.imaginaryWeight = 0;
  if (here.data.condition(position.edge()).kind == ConditionKind::Floating) functional.conductor = edge.body;
  rows.add(index, z, target.real(), region, functional);
}

std::vector<Constraint> Laplace::constraints(const Fit& fit) const { return fluxConstraints(fit); }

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
  if (!gradient && name != "conjugate") return std::nullopt;
  for (int region = 0; region < domain().regionCount() && !gradient; ++region) {
    if (sourceOf(domain(), region)) return std::nullopt;
  }
  // u + i conjugate is analytic, with the derivative du/dx - i du/dy.
  Values values = fit.evaluate(pointsUnder(points, gradient ? Functional{0, domain().scale()} : Functional{}),
                               gradient ? Summation::Fast : Summation::Direct);
  for (ComplexPack& pack : values.packs) pack = gradient ? conj(pack) : ComplexPack{pack.im};
  return values;
}

Uncertainty Laplace::errorOfField(const std::string& name, const Fit& fit, LocalPoint point, Complex value) const {
  const Uncertainty ofU = errorNear(fit, point);
  if (name == "map") return errorOfMap(value, ofU);
  const bool gradient = name == "gradient";
  Uncertainty doubt = gradient ? gradientError(fit, point, ofU) : ofU;
  // The flux to infinity has an error too.
  const Frame& frame = domain().whole().frame();
  if (conductors_.open && !gradient)
    doubt.error *= 1 + 3 * std::log(std::max(1.0, length(point.from(frame.centre())) / frame.size()));
  for (const Charge& charge : problem().charges) {
    const double distance = length(point.from(charge.at * frame.scale)) / frame.scale;
    if (distance == 0) return {kInfinity};
    const double size =
        std::abs(charge.dipole) / distance + std::abs(charge.charge) * (gradient ? 1 : std::abs(std::log(distance)));
    doubt.error += kEpsilon * size / (gradient ? distance : 1) /
                   domain().material(domain().regionAt(point.rounded())).conductivity;
  }
  return doubt;
}

std::optional<Reading> Laplace::quantity(const std::string& name, const Fit& fit,
                                         const std::optional<BoundaryPart>& part) const {
  if (part && part->charge) return name == "force" ? readForce(fit, *part->charge) : std::nullopt;
  if (part) {
    if (name == "potential") return readPotential(fit, *part);
    if (name != "flux") return std::nullopt;
    return readFlux(fit, *part, fit.everywhere, [&](RegionHalf at) { return fluxThrough(fit, at); });
  }
  if (name == "conductance") return readConductance(fit);
  if (name == "resistance") return readResistance(fit);
  if (name == "integral") return readIntegral(fit);
  if (name == "torsionConstant") return readTorsionConstant(fit);
  if (name == "conformalRadius") return readConformalRadius(fit);
  if (name == "conformalAngle") return readConformalAngle(fit);
  if (name == "circulation") return readCirculation(fit);
  if (name == "liftCoefficient") return readLiftCoefficient(fit);
  if (name != "impedance" && name != "effectivePermittivity") return std::nullopt;
  const auto line = fit.remember<std::optional<LineConstants>>("line", [&] { return readLineConstants(fit); });
  if (!line) return std::nullopt;
  return name == "impedance" ? line->impedance : line->effectivePermittivity;
}

std::vector<ProfilePoint> Laplace::profile(const std::string& name, const Fit& fit, int loop, int points) const {
  return name == "surfacePressure" ? readSurfacePressure(fit, loop, points) : readSurfaceCharge(fit, loop, points);
}

std::optional<Table> Laplace::table(const std::string& name, const Fit& fit) const {
  if (name != "capacitance" || problem().mapCenter) return std::nullopt;
  return fit.remember<std::optional<Table>>(name, [&] { return readCapacitanceMatrix(fit); });
}

}  // namespace lightning
