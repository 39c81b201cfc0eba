// The two types of problem that the biharmonic equation poses.
#include "lightning/equations/stokes/plate.hpp"
#include "lightning/equations/stokes/stokes.hpp"

namespace lightning {
namespace {

void checkViscosity(const Problem& problem) {
  const auto given = problem.parameters.find("viscosity");
  const double viscosity = given == problem.parameters.end() ? 1 : std::get<double>(given->second);
  if (!(viscosity > 1e-100 && viscosity < 1e100)) throw InputError("viscosity: must be between 1e-100 and 1e100");
}

void checkPlate(const Problem& problem) {
  if (problem.source && problem.source->dependsOnParameter())
    throw InputError("source: may use x, y, z, r and theta, but not t");
  const auto given = problem.parameters.find("poissonRatio");
  const double ratio = given == problem.parameters.end() ? 0 : std::get<double>(given->second);
  if (!(ratio > -1 && ratio <= 0.5)) throw InputError("poissonRatio: must be above -1 and at most 0.5");
}

}  // namespace

const std::vector<ProblemType>& Stokes::types() {
  static const std::vector<ProblemType> all = {
      {.name = "stokes",
       .label = "Stokes",
       .formula = "Δ²u = 0",
       .note = "slow, viscous flow",
       .parameters = {{"viscosity", Parameter::Type::Positive, "Viscosity", "μ =", "Of Stokes flow; 1 by default",
                       "1"}},
       .conditions =
           {{.kind = ConditionKind::Velocity,
             .key = "velocity",
             .label = "No slip",
             .formula = "velocity =",
             .isPair = true},
            {.kind = ConditionKind::Belt, .key = "belt", .label = "Moving wall", .formula = "speed =", .drives = true},
            {.kind = ConditionKind::Inflow,
             .key = "inflow",
             .label = "Poiseuille",
             .formula = "mean speed =",
             .drives = true},
            {ConditionKind::Pressure, "pressure", "Opening", "p ="},
            {.kind = ConditionKind::Slip, .key = "slip", .label = "Free slip", .formula = "shear = 0", .isFlag = true}},
       .features = {.defaultCondition = true},
       .fields = {{"u", "u"},
                  {"velocity", "velocity", true, true},
                  {"pressure", "p", false, true},
                  {"vorticity", "ω", false, true}},
       .readout = {"u"},
       .quantities = {{"flowRate", "Flow rate"},
                      {"force", "Force", true},
                      {"torque", "Torque", true},
                      {"flux", "Flow out", true}},
       .pictures = {{"u", Shading::Scalar, "Stream", "ψ"},
                    {"velocity", Shading::Modulus, "Speed", "speed"},
                    {"pressure", Shading::Scalar, "Pressure", "pressure", true},
                    {"vorticity", Shading::Scalar, "Vorticity", "vorticity", true}},
       .check = checkViscosity,
       .strength = "velocity",
       .whyBounded = ": no slow flow past a body in the plane settles to a uniform stream (Stokes's paradox), so put "
                     "walls round it"}};
  return all;
}

const std::vector<ProblemType>& Plate::types() {
  static const std::vector<ProblemType> all = {
      {.name = "plate",
       .label = "Clamped",
       .formula = "Δ²u = f",
       .note = "a thin plate, clamped all round",
       .parameters = {{.key = "source",
                       .type = Parameter::Type::Formula,
                       .label = "Load",
                       .prefix = "Load, Δ²u =",
                       .meaning = "f in Poisson's equation, or the load on a plate",
                       .initial = "1",
                       .usual = true,
                       .store = [](Problem& p, const ParameterValue& value) { p.source = std::get<Formula>(value); },
                       .isStored = [](const Problem& p) { return p.source.has_value(); }},
                      {"poissonRatio", Parameter::Type::Number, "Poisson's ratio",
                       "ν =", "Of a plate, for its moments; 0.3 by default", "0.3"}},
       .fields = {{"u", "u"},
                  {"gradient", "grad u", true},
                  {"momentX", "Mx", false, true},
                  {"momentY", "My", false, true},
                  {"momentXY", "Mxy", false, true},
                  {"moment", "M", false, true}},
       .readout = {"u"},
       .pictures = {{"u", Shading::Scalar, "Sag", "u"},
                    {"moment", Shading::Scalar, "Bending", "moment", true},
                    {"momentX", Shading::Scalar, "Mx", "Mx", true},
                    {"momentY", Shading::Scalar, "My", "My", true},
                    {"momentXY", Shading::Scalar, "Twist", "Mxy", true}},
       .check = checkPlate,
       .strength = "moment"}};
  return all;
}

}  // namespace lightning
