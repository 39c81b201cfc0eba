#include "lightning/equations/laplace/conductors.hpp"

#include <algorithm>

#include "lightning/equations/second_order/conditions.hpp"
#include "lightning/geometry/topology.hpp"

namespace lightning {
namespace {

void addLoop(const Domain& domain, int index, Conductor& conductor) {
  const Problem& problem = domain.problem();
  const Loop& loop = problem.loop(index);
  const auto fail = [&](const std::string& cause) {
    throw InputError(problem.loopName(index) + cause, {{{index, 0}}});
  };
  if (loop.filled && (!problem.source || !problem.source->isConstant()))
    fail(R"( is "filled", which needs a constant "source")");
  const double charge = loop.filled ? -(*problem.source)({}).real() * areaOfLoop(domain, index) : loop.charge;
  if (!(std::abs(charge) < 1e100)) fail(" needs a finite charge, below 1e100");
  if (loop.kutta ? conductor.kutta || conductor.charge != 0 || charge != 0 : conductor.kutta && charge != 0) {
    fail(R"( is part of a body whose flux is fixed twice: "kutta" allows no other "kutta" and no "charge")");
  }
  conductor.charge += charge;
  if (loop.kutta) conductor.kutta = Place{index, *loop.kutta};
}

std::vector<Conductor> findConductors(const Domain& domain) {
  const auto& edges = domain.whole().outline().edges();
  const auto floats = [&](int e) {
    return domain.problem().side(edges[e].place).condition.kind == ConditionKind::Floating;
  };
  std::vector<Conductor> found;
  for (int e = 0; e < count(edges); ++e) {
    if (floats(e) != floats(edges[e].next))
      refuseAtEnd(domain.whole(), e, "a floating conductor that touches another boundary");
    if (!floats(e) || (e > 0 && edges[e - 1].place.loop == edges[e].place.loop)) continue;
    const auto known =
        std::find_if(found.begin(), found.end(), [&](const Conductor& each) { return each.body == edges[e].body; });
    addLoop(domain, edges[e].place.loop, known == found.end() ? found.emplace_back(Conductor{edges[e].body}) : *known);
  }
  return found;
}

}  // namespace

const std::optional<Formula>& sourceOf(const Domain& domain, int region) {
  return domain.material(region).source ? domain.material(region).source : domain.problem().source;
}

double areaOfLoop(const Domain& domain, int loop) {
  const Outline& outline = domain.whole().outline();
  std::vector<int> listed;
  for (int e = 0; e < count(outline.edges()); ++e) {
    if (outline.edges()[e].place.loop == loop) listed.push_back(e);
  }
  return std::abs(enclosedArea(outline.sides(), outline.edges(), listed)) / square(domain.scale());
}

Conductors::Conductors(const Domain& domain) : all(findConductors(domain)) {
  const Problem& problem = domain.problem();
  bool held = false;
  bool driven = !problem.charges.empty();
  std::vector<bool> tied(all.size());
  for (const RegionHalf at : domain.halfEdges()) {
    const Condition& condition = domain.condition(at);
    const bool leaks =
        condition.kind == ConditionKind::Robin && (!condition.alpha.isConstant() || condition.alpha({}) != 0.0);
    held = held || leaks || condition.kind == ConditionKind::Dirichlet;
    driven = driven || sourceOf(domain, at.region);
    const Conductor* conductor = condition.kind == ConditionKind::Floating ? find(domain.edge(at).body) : nullptr;
    if (conductor == nullptr) continue;
    const auto index = conductor - all.data();
    const Edge& next = domain.edge({at.region, domain.region(at.region).acrossCorner(at.half)});
    if (next.interface) all[index].surrounded = false;
    if (next.interface || sourceOf(domain, at.region) || conductor->charge != 0 || conductor->kutta) tied[index] = true;
  }
  int constraints = 0;
  for (int k = 0; k < count(all); ++k) {
    if (tied[k]) all[k].constraint = constraints++;
  }
  open = !problem.isBounded() && !held && (driven || constraints > 0);
  if (!problem.isBounded() && held && !problem.charges.empty()) bounding = constraints;
}

const Conductor* Conductors::find(int body) const {
  const auto found = std::find_if(all.begin(), all.end(), [body](const Conductor& each) { return each.body == body; });
  return found == all.end() ? nullptr : &*found;
}

bool Conductors::hasKutta() const {
  return std::any_of(all.begin(), all.end(), [](const Conductor& each) { return each.kutta.has_value(); });
}

double Conductors::totalCharge() const {
  double total = 0;
  for (const Conductor& each : all) total += each.charge;
  return total;
}

}  // namespace lightning
