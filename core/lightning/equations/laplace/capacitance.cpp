#include "lightning/equations/laplace/capacitance.hpp"

#include <map>
#include <set>

#include "lightning/equations/laplace/integrals.hpp"
#include "lightning/equations/laplace/laplace.hpp"
#include "lightning/equations/second_order/conditions.hpp"
#include "lightning/equations/second_order/flux.hpp"
#include "lightning/solve/solver.hpp"

namespace lightning {
namespace {

constexpr int kMostConductors = 16;

bool hasJumps(const Equation& equation) {
  const auto& halves = equation.domain().halfEdges();
  return std::any_of(halves.begin(), halves.end(),
                     [&](RegionHalf at) { return equation.space(at.region).jumps[at.half]; });
}

/// The two potentials, if the conditions are those of a pair of conductors.
std::optional<std::pair<double, double>> conductorLevels(const Equation& equation) {
  for (const Conductor& conductor : harmonicSpace(equation).conductors().all) {
    if (conductor.charge != 0 || conductor.kutta) return std::nullopt;
  }
  std::set<double> levels;
  for (const RegionHalf at : equation.domain().halfEdges()) {
    const Condition& condition = equation.domain().condition(at);
    if (equation.space(at.region).known || !condition.value.isConstant() || condition.kind == ConditionKind::Robin)
      return std::nullopt;
    const double value = condition.value({}).real();
    if (condition.kind == ConditionKind::Dirichlet) levels.insert(value);
    if (condition.kind != ConditionKind::Dirichlet && value != 0) return std::nullopt;
  }
  return levels.size() == 2 && !hasJumps(equation) ? std::optional(std::pair(*levels.begin(), *levels.rbegin()))
                                                   : std::nullopt;
}

/// The integral of the modulus of the flux over the insulated sides.
double measureLeak(const Fit& fit) {
  const Domain& domain = fit.equation->domain();
  double leak = 0;
  for (const auto [region, half] : domain.halfEdges()) {
    if (domain.condition({region, half}).kind != ConditionKind::Neumann) continue;
    const Points points = normalDerivatives(domain.region(region), half, knotsOfFit(fit, region, half));
    const Values values = fit.evaluate(region, points);
    for (int i = 0; i < points.size(); ++i) leak += domain.material(region).conductivity * std::abs(values[i].real());
  }
  return leak;
}

template <class Test>
double fluxWhere(const Fit& fit, Test test) {
  double total = 0;
  for (const RegionHalf at : fit.equation->domain().halfEdges()) total += test(at) ? fluxThrough(fit, at) : 0;
  return total;
}

using SideKey = std::pair<int, int>;

/// Numbers the conductors: the connected runs of sides at a constant or floating potential. Empty if there is a side
/// that is neither one of them nor a Neumann side.
std::map<SideKey, int> numberConductors(const Domain& domain, std::vector<BoundaryPart>& parts) {
  const auto& edges = domain.whole().outline().edges();
  const auto keyOf = [&](int e) { return SideKey(edges[e].place.loop, edges[e].place.index); };
  std::map<SideKey, SideKey> first;
  for (int e = 0; e < count(edges); ++e) {
    const Condition& condition = domain.problem().side(edges[e].place).condition;
    if (condition.kind == ConditionKind::Neumann) continue;
    if (!fixesValue(condition) || !condition.value.isConstant()) return {};
    first[keyOf(e)] = keyOf(e);
  }
  for (bool changed = true; std::exchange(changed, false);) {
    for (int e = 0; e < count(edges); ++e) {
      const auto a = first.find(keyOf(e));
      const auto b = first.find(keyOf(edges[e].next));
      if (a == first.end() || b == first.end() || a->second == b->second) continue;
      a->second = b->second = std::min(a->second, b->second);
      changed = true;
    }
  }
  std::map<SideKey, int> numbers;
  for (const auto& [side, leader] : first) {
    const SideKey key = leader;
    if (side == key) {
      const auto members = std::count_if(
          first.begin(), first.end(), [&](auto& each) { return each.second == key && each.first.first == key.first; });
      parts.push_back({key.first, members == count(domain.problem().loop(key.first).sides)
                                      ? std::nullopt
                                      : std::optional(key.second)});
    }
    const int number = side == key ? count(parts) - 1 : numbers[key];
    numbers[side] = number;
  }
  return numbers;
}

/// The same shape and materials, driven only by one conductor.
Problem withOneAtUnit(Problem problem, const std::map<SideKey, int>& numbers, int live) {
  problem.source.reset();
  problem.field.reset();
  problem.charges.clear();
  problem.errorNorm = ErrorNorm::Max;
  for (Loop& inclusion : problem.inclusions) inclusion.source.reset();
  std::vector<Loop*> walls = {&problem.outer};
  for (auto* list : {&problem.holes, &problem.slits}) {
    for (Loop& loop : *list) walls.push_back(&loop);
  }
  for (int index = 0; index < count(walls); ++index) {
    for (int k = 0; k < count(walls[index]->sides); ++k) {
      const auto number = numbers.find({index, k});
      walls[index]->sides[k].condition =
          number == numbers.end() ? Condition{ConditionKind::Neumann}
                                  : Condition{ConditionKind::Dirichlet, Formula(number->second == live ? 1 : 0)};
    }
  }
  return problem;
}

}  // namespace

// By reciprocity with the true solution v, between 0 and 1, the error's flux is the integral of e dv/dn over the
// conductors less that of v de/dn over the insulated sides. No conductor carries more than the conductance each way.
std::optional<Reading> readConductance(const Fit& fit) {
  const Domain& domain = fit.equation->domain();
  const auto levels = conductorLevels(*fit.equation);
  if (!levels) return std::nullopt;
  const double difference = levels->second - levels->first;
  const double conductance = fluxWhere(fit,
                                       [&](RegionHalf at) {
                                         return domain.condition(at).kind == ConditionKind::Dirichlet &&
                                                domain.condition(at).value({}).real() == levels->second;
                                       }) /
                             difference;
  const auto [error, kind] = fit.everywhere;
  const double share = 2 * (1 + count(harmonicSpace(*fit.equation).conductors().all)) * error / difference;
  if (!(share < 1)) return Reading{conductance, kInfinity, kind};
  // Across an interface the flux may be off by about the residual at each corner.
  double doubt = measureLeak(fit);
  for (const RegionHalf at : domain.halfEdges()) {
    const Residual& residual = fit.regions[at.region].residual;
    doubt += domain.material(at.region).conductivity *
             (2 * residual.rounding + (domain.edge(at).interface ? residual.error / 2 : 0));
  }
  return Reading{conductance, (share * std::abs(conductance) + doubt / difference) / (1 - share), kind};
}

std::optional<Reading> readResistance(const Fit& fit) {
  const auto conductance = readConductance(fit);
  if (!conductance) return std::nullopt;
  const double value = conductance->number();
  const double least = value - conductance->error;
  return Reading{1 / value, least > 0 ? conductance->error / (value * least) : kInfinity, conductance->errorKind};
}

std::optional<LineConstants> readLineConstants(const Fit& fit) {
  constexpr double kVacuumImpedance = 376.730313412;  // CODATA 2022, to 1.6 parts in 1e10
  Problem problem = fit.equation->problem();
  const auto filled = problem.firstInclusion() > 1 ? readConductance(fit) : std::nullopt;
  if (!filled) return std::nullopt;
  const bool plain = problem.inclusions.empty();
  problem.inclusions.clear();
  const auto empty = plain ? filled : solve(std::move(problem)).quantity("conductance");
  if (!empty) return std::nullopt;
  const auto relativeError = [](const Reading& c) {
    return c.error < c.number() ? c.error / (c.number() - c.error) : kInfinity;
  };
  const double relative = (1 + relativeError(*filled)) * (1 + relativeError(*empty)) - 1;
  const ErrorKind kind = filled->errorKind == ErrorKind::Max ? empty->errorKind : ErrorKind::Residual;
  const double impedance = kVacuumImpedance / std::sqrt(filled->number() * empty->number());
  const double ratio = filled->number() / empty->number();
  return LineConstants{{impedance, impedance * (relative / 2 + 5e-10), kind},
                       {ratio, plain ? 0 : ratio * relative, kind}};
}

std::optional<Table> readCapacitanceMatrix(const Fit& fit) {
  Table table;
  const std::map<SideKey, int> numbers = numberConductors(fit.equation->domain(), table.parts);
  const int size = count(table.parts);
  if (size < 2 || size > kMostConductors || hasJumps(*fit.equation)) return std::nullopt;
  std::vector<std::vector<double>> charges(size);
  std::vector<Reading> diagonal;
  std::vector<double> shares;
  for (int j = 0; j < size; ++j) {
    const Solution solution = solve(withOneAtUnit(fit.equation->problem(), numbers, j));
    diagonal.push_back(solution.quantity("conductance").value());
    shares.push_back(2 * solution.error());
    for (int i = 0; i < size; ++i) {
      charges[i].push_back(fluxWhere(solution.fit(), [&](RegionHalf at) {
        const Place place = solution.domain().edge(at).place;
        const auto number = numbers.find({place.loop, place.index});
        return number != numbers.end() && number->second == i;
      }));
    }
  }
  // The argument for the conductance holds with conductor i's solution as v.
  table.entries.resize(size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) {
      const double more = std::max(0.0, diagonal[i].number() + diagonal[i].error - diagonal[j].number());
      table.entries[i].push_back({charges[i][j], diagonal[j].error + shares[j] * more, diagonal[j].errorKind});
    }
  }
  return table;
}

}  // namespace lightning
