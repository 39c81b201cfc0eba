// The three types of problem that this equation poses.
#include "lightning/equations/laplace/laplace.hpp"
#include "lightning/equations/second_order/conditions.hpp"

namespace lightning {
namespace {

void checkSources(const Problem& problem) {
  if (problem.source && problem.source->dependsOnParameter())
    throw InputError("source: may use x, y, z, r and theta, but not t");
  for (int k = 0; k < count(problem.inclusions); ++k) {
    if (const auto& source = problem.inclusions[k].source; source && source->dependsOnParameter()) {
      throw InputError("inclusions[" + std::to_string(k) + "].source: may use x, y, z, r and theta, but not t");
    }
  }
}

ProblemType laplaceType() {
  const Parameter field{.key = "field",
                        .type = Parameter::Type::Vector,
                        .label = "Applied field",
                        .prefix = "Field",
                        .meaning = "A uniform field E applied to an unbounded domain: u + E.(x, y) stays bounded",
                        .initial = "i",
                        .extent = Extent::Unbounded,
                        .store = [](Problem& p, const ParameterValue& value) { p.field = std::get<Complex>(value); },
                        .isStored = [](const Problem& p) { return p.field.has_value(); }};
  return {
      .name = "laplace",
      .label = "Laplace",
      .formula = "Δu = 0",
      .note = "steady heat, electrostatics, ideal flow",
      .parameters = {field},
      .conditions = scalarConditions(),
      .features = {.inclusions = true, .floating = true, .unbounded = true, .paperMethod = true, .charges = true},
      .fields = {{"u", "u"}, {"gradient", "grad u", true}},
      .readout = {"u"},
      .quantities = {{"conductance", "Capacitance"},
                     {"resistance", "Resistance"},
                     {.name = "impedance", .label = "Impedance in ohms", .costly = true},
                     {.name = "effectivePermittivity", .label = "Effective permittivity", .costly = true},
                     {"circulation", "Circulation"},
                     {"liftCoefficient", "Lift coefficient"},
                     {"integral", "Integral of u", false, false},
                     {"flux", "Flux", true},
                     {"potential", "Potential", true},
                     {"force", "Force", true, true, true}},
      .pictures = {{"u", Shading::Scalar, "Potential u", "u"},
                   {"gradient", Shading::Modulus, "Strength |grad u|", "|grad u|"}},
      .fieldLines = "gradient",
      .check = checkSources,
      .materials = {{"conductivity", false, "Conductivity", "10"}, {"source", true, "Source", ""}},
      .profiles = {{"surfaceCharge", "du/dn along the side", true}, {"surfacePressure", "Pressure coefficient", true}},
      .tables = {{.name = "capacitance", .label = "Capacitance matrix", .costly = true}},
      .strength = "gradient"};
}

ProblemType poissonType() {
  ProblemType type = laplaceType();
  type.name = "poisson";
  type.label = "Poisson";
  type.formula = "Δu = f";
  type.note = "torsion of a bar, flow in a duct";
  type.parameters = {{.key = "source",
                      .type = Parameter::Type::Formula,
                      .label = "Source",
                      .prefix = "Inside, Δu =",
                      .meaning = "f in Poisson's equation",
                      .initial = "-1",
                      .required = true,
                      .store = [](Problem& p, const ParameterValue& value) { p.source = std::get<Formula>(value); },
                      .isStored = [](const Problem& p) { return p.source.has_value(); }}};
  type.features.unbounded = false;
  type.quantities = {{"integral", "Integral of u"},
                     {"torsionConstant", "Torsion constant"},
                     {"flux", "Flux", true},
                     {"potential", "Potential", true},
                     {"force", "Force", true, true, true}};
  type.profiles.pop_back();
  return type;
}

ProblemType conformalType() {
  const Parameter centre{
      .key = "conformal.center",
      .type = Parameter::Type::Point,
      .label = "Centre of the map",
      .prefix = "Centre",
      .meaning = "Asks for the conformal map onto the unit disk that takes this point to 0",
      .initial = "0",
      .required = true,
      .store = [](Problem& p, const ParameterValue& value) { p.mapCenter = std::get<Complex>(value); },
      .isStored = [](const Problem& p) { return p.mapCenter.has_value(); }};
  return {.name = "conformal",
          .label = "Map",
          .formula = "w = f(z)",
          .note = "the conformal map onto the unit disk",
          .parameters = {centre},
          .features = {.holes = false, .paperMethod = true},
          .fields = {{"u", "u"}, {"gradient", "grad u", true}, {"map", "w", true}},
          .readout = {"map"},
          .quantities = {{"conformalRadius", "Conformal radius"}, {"flux", "Flux", true, false}},
          .pictures = {{"map", Shading::Disk, "The disk's grid", "1 − |w|"},
                       {"u", Shading::Scalar, "Green's function", "u"},
                       {"gradient", Shading::Modulus, "Strength |grad u|", "|grad u|"}},
          .fieldLines = "gradient"};
}

}  // namespace

const std::vector<ProblemType>& Laplace::types() {
  static const std::vector<ProblemType> all = {laplaceType(), poissonType(), conformalType()};
  return all;
}

}  // namespace lightning
