// The type of problem that a drum poses.
#include "lightning/equations/drum/drum.hpp"

namespace lightning {
namespace {

void checkDrum(const Problem& problem) {
  const auto given = problem.parameters.find("modes");
  const double modes = given == problem.parameters.end() ? 1 : std::get<double>(given->second);
  if (!(modes >= 1 && modes <= Drum::kMostModes)) {
    throw InputError("modes: must be from 1 to " + std::to_string(Drum::kMostModes) + ", not " + formatNumber(modes));
  }
  if (problem.errorNorm != ErrorNorm::Max)
    throw InputError(R"("equation": "drum" together with a weighted error is not supported)");
  for (int loop = 0; loop < problem.loopCount(); ++loop) {
    for (int side = 0; side < count(problem.loop(loop).sides); ++side) {
      const Formula& value = problem.side({loop, side}).condition.value;
      if (value.isConstant() && value({}) == 0.0) continue;
      throw InputError(
          problem.sideName({loop, side}) + R"( has data, but a drum's sides are fixed, or free with "neumann": 0)",
          {{{loop, side}}});
    }
  }
}

}  // namespace

const std::vector<ProblemType>& Drum::types() {
  static const std::vector<ProblemType> all = {
      {.name = "drum",
       .label = "Modes",
       .formula = "Δu + λu = 0",
       .note = "the ways in which a drum can ring",
       .parameters = {{.key = "modes",
                       .type = Parameter::Type::Count,
                       .label = "Number of modes",
                       .prefix = "",
                       .meaning = "How many of a drum's lowest modes to find; 10 by default",
                       .initial = "10",
                       .usual = true}},
       .conditions = {{.kind = ConditionKind::Dirichlet,
                       .key = "dirichlet",
                       .label = "Dirichlet",
                       .formula = "u = 0",
                       .isZero = true},
                      {.kind = ConditionKind::Neumann,
                       .key = "neumann",
                       .label = "Neumann",
                       .formula = "du/dn = 0",
                       .isZero = true}},
       .features = {.defaultCondition = true, .branchCuts = false, .screens = false},
       .fields = {{"u", "u"}, {"gradient", "grad u", true}},
       .readout = {"u"},
       .quantities = {{"eigenvalue", "Eigenvalue"}, {"frequency", "Frequency"}},
       .pictures = {{"u", Shading::Standing, "Mode", "mode"}},
       .check = checkDrum,
       .profiles = {{"weyl", "Weyl's law", false}},
       .whyBounded = ": a drum with no rim rings at every pitch",
       .lists = {{"eigenvalues", "eigenvalue", false}, {"modes", "u", true}}}};
  return all;
}

}  // namespace lightning
