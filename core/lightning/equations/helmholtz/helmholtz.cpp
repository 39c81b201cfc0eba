#include "lightning/equations/helmholtz/helmholtz.hpp"

#include "lightning/equations/helmholtz/far_field.hpp"
#include "lightning/equations/helmholtz/resonance.hpp"
#include "lightning/equations/helmholtz/wave_space.hpp"
#include "lightning/equations/second_order/conditions.hpp"
#include "lightning/equations/second_order/flux.hpp"
#include "lightning/equations/second_order/gradient_error.hpp"
#include "lightning/solve/error_estimate.hpp"

namespace lightning {

Helmholtz::Helmholtz(const std::shared_ptr<const Domain>& domain) : Equation(domain) {
  for (int region = 0; region < domain->regionCount(); ++region) addSpace(std::make_unique<WaveSpace>(*domain, region));
}

void Helmholtz::addConditions(int region, BoundaryPoint position, int index, Rows& rows) const {
  if (domain().edge({region, position.half}).interface) return addInterfaceRows(space(region), position, index, rows);
  auto [z, functional, target] = scaledCondition(space(region), position);
  rows.add(index, z, target.real(), region, functional);
  functional.imaginary = true;
  rows.add(index, z, target.imag(), region, functional);
}

std::pair<std::string, std::string> Helmholtz::explainSensitivity(const Fit& /*fit*/) const {
  return {"k = " + formatNumber(*problem().wavenumber, 10) + " is near a resonance of " +
              (problem().isBounded() ? "the domain" : "the space that the obstacles enclose"),
          "change the wavenumber or the shape a little"};
}

std::string Helmholtz::warning(const Fit& fit) const {
  constexpr double kResonant = 1000;
  if (problem().isBounded() ? !isNearResonance(domain()) : fit.amplification() < kResonant) return "";
  return explainSensitivity(fit).first + ", so the least change of it or of the shape can change the wave greatly.";
}

std::optional<Values> Helmholtz::field(const std::string& name, const Fit& fit,
                                       const std::vector<LocalPoint>& points) const {
  if (name == "gradient") return gradientByParts(fit, points);
  if (name != "u" && name != "imag" && name != "intensity") return std::nullopt;
  Values values = fit.evaluate(pointsUnder(points));
  if (name == "u") return values;
  const bool imaginary = name == "imag";
  for (ComplexPack& pack : values.packs) pack = {imaginary ? pack.im : norm(pack)};
  return values;
}

Uncertainty Helmholtz::errorOfField(const std::string& name, const Fit& fit, LocalPoint point, Complex value) const {
  const Uncertainty ofU = errorNear(fit, point);
  if (name == "gradient") return gradientError(fit, point, ofU);
  return name == "intensity" ? Uncertainty{ofU.error * (2 * std::sqrt(value.real()) + ofU.error)} : ofU;
}

std::optional<Reading> Helmholtz::quantity(const std::string& name, const Fit& fit,
                                           const std::optional<BoundaryPart>& part) const {
  if (name != "flux" || !part || part->charge) return std::nullopt;
  return readFlux(fit, *part, fit.everywhere, [&](RegionHalf at) {
    const Points normals = normalDerivatives(domain().region(at.region), at.half, knotsOfFit(fit, at.region, at.half));
    return domain().material(at.region).conductivity * fit.evaluate(at.region, normals).total().real();
  });
}

std::vector<ProfilePoint> Helmholtz::profile(const std::string& /*name*/, const Fit& fit, int /*loop*/,
                                             int points) const {
  return readFarField(fit, points);
}

}  // namespace lightning
