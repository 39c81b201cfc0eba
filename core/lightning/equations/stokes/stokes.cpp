#include "lightning/equations/stokes/stokes.hpp"

#include "lightning/equations/stokes/forces.hpp"
#include "lightning/solve/error_estimate.hpp"

namespace lightning {

Stokes::Stokes(const std::shared_ptr<const Domain>& domain) : Equation(domain) {
  addSpace(std::make_unique<FlowSpace>(*domain));
}

const FlowSpace& Stokes::flow() const { return static_cast<const FlowSpace&>(space(0)); }

void Stokes::addConditions(int region, BoundaryPoint position, int index, Rows& rows) const {
  const FlowSpace& here = flow();
  const Boundary& boundary = here.boundary;
  const LocalPoint z = boundary.point(position);
  const double weight = here.weightAt(z);
  if (here.givesVelocity(position.edge())) {
    const Complex velocity = weight * here.velocityAt(position);
    rows.add(index, z, velocity.real(), region, here.along(weight));
    rows.add(index, z, velocity.imag(), region, here.along(weight * kI));
    return;
  }
  const Complex normal = boundary.normal(position);
  const double reach = weight * here.reachAt(position) / domain().scale() / 2;
  if (here.data.condition(position.edge()).kind == ConditionKind::Pressure) {
    const double factor = reach / here.viscosity();
    rows.add(index, z, 0, region, here.along(weight * kI * normal));
    rows.add(index, z, factor * here.data.value(position).real(), region, here.pressure(factor));
    return;
  }
  // With no flow through a side, its shear stress is the vorticity less twice the curvature times the speed.
  const Edge& edge = boundary.outline().edges()[position.edge()];
  const double t = boundary.parameter({position.half, std::max(position.u, 1e-9)});
  const double curvature =
      (edge.t1 > edge.t0 ? 1 : -1) * boundary.outline().curve(position.edge()).curvature(t) * domain().scale();
  Functional shear = here.vorticity(reach);
  shear.slope = here.along(-2 * reach * curvature * kI * normal).slope;
  rows.add(index, z, 0, region, here.along(weight * normal));
  rows.add(index, z, 0, region, shear);
}

void Stokes::normalise(Fit& fit) const { levelOff(fit, fit.regions[0].coefficients); }

std::pair<std::string, std::string> Stokes::explainSensitivity(const Fit& /*fit*/) const {
  return {"Some of the fluid is hardly held, or is forced through a narrow gap",
          "widen the gap, or make a slipping side a wall"};
}

std::optional<Functional> Stokes::functionalOf(const std::string& name) const {
  if (name == "pressure") return flow().pressure();
  if (name == "vorticity") return flow().vorticity();
  return name == "u" ? std::optional(Functional()) : std::nullopt;
}

std::optional<Values> Stokes::field(const std::string& name, const Fit& fit,
                                    const std::vector<LocalPoint>& points) const {
  const bool pair = name == "velocity" || name == "gradient";
  const std::optional<Functional> functional = pair ? flow().along(name == "velocity" ? 1 : -kI) : functionalOf(name);
  if (!functional) return std::nullopt;
  Values values = fit.evaluate(pointsUnder(points, *functional));
  for (ComplexPack& pack : values.packs) pack = pair ? conj(pack) : ComplexPack{pack.re};
  return values;
}

Uncertainty Stokes::errorOfField(const std::string& name, const Fit& fit, LocalPoint point, Complex value) const {
  const std::optional<Functional> functional = functionalOf(name);
  if (!functional) return errorNear(fit, point);
  Points terms;
  terms.add(point, *functional);
  if (name == "u") terms.add(flow().origin(), {-1});
  if (name == "pressure" && !flow().hasOpening()) terms.add(flow().gaugePoint(), flow().pressure(-1));
  // The responses lack the smooth part of the error, which is small beside the rest, but reaches further.
  const double size = flow().boundary.frame().size() / domain().scale();
  const double smooth =
      fit.everywhere.error * (name == "u" ? 0.02 * size : (name == "pressure" ? flow().viscosity() : 1) / size);
  return {spreadOfResponses(fit, terms) + smooth + 4 * kEpsilon * std::abs(value)};
}

std::optional<Reading> Stokes::quantity(const std::string& name, const Fit& fit,
                                        const std::optional<BoundaryPart>& part) const {
  if (part && part->charge) return std::nullopt;
  if (part && name == "flux") return readVolumeFlux(fit, *part);
  if (part && name == "force") return readFluidForce(fit, *part);
  if (part && name == "torque") return readFluidTorque(fit, *part);
  if (part || name != "flowRate") return std::nullopt;

  Reading total{0.0, 0, ErrorKind::Max};
  for (int loop = 0; loop < problem().loopCount(); ++loop) {
    for (int side = 0; side < count(problem().loop(loop).sides); ++side) {
      const Reading flux = readVolumeFlux(fit, {loop, side});
      total = {total.number() + std::abs(flux.number()) / 2, total.error + flux.error / 2,
               std::max(total.errorKind, flux.errorKind)};
    }
  }
  return total.number() > total.error ? std::optional(total) : std::nullopt;
}

}  // namespace lightning
