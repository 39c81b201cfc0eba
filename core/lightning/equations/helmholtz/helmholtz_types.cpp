// The type of problem that this equation poses.
#include "lightning/equations/helmholtz/helmholtz.hpp"
#include "lightning/equations/second_order/conditions.hpp"

namespace lightning {
namespace {

std::vector<Parameter> waveParameters() {
  return {{.key = "wavenumber",
           .type = Parameter::Type::Rate,
           .label = "Wavenumber",
           .prefix = "k =",
           .meaning = "k in the Helmholtz equation",
           .initial = "10",
           .required = true,
           .store = [](Problem& p, const ParameterValue& value) { p.wavenumber = std::get<double>(value); },
           .isStored = [](const Problem& p) { return p.wavenumber.has_value(); }},
          {.key = "incident.angle",
           .type = Parameter::Type::Angle,
           .label = "Plane wave",
           .prefix = "Direction",
           .meaning = "The direction of the incident plane wave, in radians",
           .initial = "0",
           .extent = Extent::Unbounded,
           .usual = true,
           .store = [](Problem& p, const ParameterValue& value) { p.incident.angle = std::get<double>(value); },
           .isStored = [](const Problem& p) { return p.incident.angle.has_value(); }},
          {.key = "incident.point",
           .type = Parameter::Type::Point,
           .label = "Point source",
           .prefix = "Source",
           .meaning = "Where the point source H0(k r) stands",
           .initial = "0",
           .usual = true,
           .store = [](Problem& p, const ParameterValue& value) { p.incident.points = {std::get<Complex>(value)}; },
           .isStored = [](const Problem& p) { return !p.incident.points.empty(); }}};
}

void checkWavenumber(const Problem& problem) {
  if (!(*problem.wavenumber > 0 && std::isfinite(*problem.wavenumber))) {
    throw InputError("wavenumber: must be greater than 0");
  }
}

}  // namespace

const std::vector<ProblemType>& Helmholtz::types() {
  static const std::vector<ProblemType> all = {
      {.name = "waves",
       .label = "Waves",
       .formula = "Δu + k²u = 0",
       .note = "the Helmholtz equation, for sound and light",
       .parameters = waveParameters(),
       .conditions = scalarConditions(),
       .features = {.inclusions = true, .unbounded = true, .selfDriven = true, .branchCuts = false},
       .fields = {{"u", "u"}, {"imag", "Im u"}, {"gradient", "grad u", true}, {"intensity", "|u|²"}},
       .readout = {"u", "imag"},
       .quantities = {{"flux", "Flux", true, false}},
       .pictures = {{"u", Shading::Wave, "Wave", "wave"}, {"intensity", Shading::Scalar, "Intensity |u|²", "|u|²"}},
       .check = checkWavenumber,
       .materials = {{"index", false, "Refractive index", "1.5"}, {"conductivity", false, "Conductivity", ""}},
       .profiles = {{"farField", "Intensity far away", false}},
       .strength = "intensity",
       .resonances = "drum"}};
  return all;
}

}  // namespace lightning
