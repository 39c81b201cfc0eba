#include "lightning/solver/planner.hpp"

#include <algorithm>

#include "lightning/basis/conductor_level.hpp"
#include "lightning/basis/logarithms.hpp"
#include "lightning/solver/hotspots.hpp"
#include "lightning/solver/side_poles.hpp"
#include "lightning/solver/tuning.hpp"

namespace lightning {
namespace {

/// Between straight sides with the same smooth data, the singularity fades as the corner straightens.
double singularityScale(const Boundary& boundary, const Corner& corner) {
  if (count(corner.arms) != 2 || corner.wallIn < 0 || boundary.isRough(corner.arms[0]) ||
      boundary.isRough(corner.arms[1]))
    return 1;
  const Condition& in = boundary.condition(corner.wallIn);
  const Condition& out = boundary.condition(corner.wallOut);
  const bool same = in.kind == out.kind && in.value.text() == out.value.text() && !in.value.dependsOnParameter();
  const bool straight =
      boundary.outline().curve(corner.wallIn).isStraight() && boundary.outline().curve(corner.wallOut).isStraight();
  return same && straight ? std::clamp(3 * std::abs(corner.angle - 1), 1e-12, 1.0) : 1;
}

/// The order up to which waves of a series reach the boundary undamped.
double propagatingOrders(const Boundary& boundary, const Terrain& terrain, int cycle) {
  const Frame& frame = boundary.frame();
  return boundary.wavenumber() *
         (cycle == 0 ? length(frame.high - frame.low) / 2 : terrain.islands()[cycle - 1].radius);
}

}  // namespace

Plan Plan::plus(const Plan& extra, double share) const {
  Plan sum = *this;
  for (const auto part : {&Plan::corners, &Plan::cells, &Plan::degrees}) {
    for (int k = 0; k < count(sum.*part); ++k) (sum.*part)[k] += share * (extra.*part)[k];
  }
  return sum;
}

Plan Planner::seed(double strength) const {
  Plan plan;
  const double size = boundary_.frame().size();
  const bool waves = boundary_.wavenumber() > 0;
  for (int index = 0; index < count(boundary_.corners()); ++index) {
    const double scale = singularityScale(boundary_, boundary_.corners()[index]);
    plan.corners.push_back(tuning::kCornerSeed * strength + std::log(scale) + (waves ? tuning::kWaveCornerSeed : 0));
  }
  for (const Cell& cell : terrain_.cells()) {
    const Foothold& foothold = cell.foothold;
    const double closeness = foothold.cut >= 0 ? 1 : std::max(0.0, 1 - foothold.depth / (tuning::kDeepestSide * size));
    plan.cells.push_back(tuning::kSideSeed * strength * std::pow(foothold.crowding, tuning::kCrowdingPower) *
                         closeness);
    // An obstacle other than a circle needs poles in proportion to the wavelengths along its sides.
    const Edge& edge = boundary_.outline().edges()[cell.arm / 2];
    if (edge.cycle > 0 && edge.from != edge.to)
      plan.cells.back() += tuning::kWaveSideSeed * boundary_.wavenumber() * foothold.depth;
  }
  for (int cycle = 0; cycle <= count(terrain_.islands()); ++cycle) {
    const double degree = std::max(2.0, tuning::kDegreeSeed * strength);
    // Past the propagating orders m, waves fade like Airy's function, over a span that grows as the cube root of m.
    const double orders = propagatingOrders(boundary_, terrain_, cycle);
    plan.degrees.push_back(orders + std::max(degree, tuning::kWaveDegreeSeed * std::cbrt(orders * square(strength))));
  }
  if (const Given* given = boundary_.given()) plan.degrees[0] = std::max<double>(plan.degrees[0], given->degree());
  if (!boundary_.outline().isBounded()) plan.degrees[0] = 0;
  return plan;
}

std::optional<Plan> Planner::carryOver(const PlanMemory& memory) const {
  const auto& corners = boundary_.corners();
  if (memory.corners.size() != corners.size() || memory.plan.degrees.size() != 1 + terrain_.islands().size()) return {};
  for (int k = 0; k < count(corners); ++k) {
    if (length(corners[k].at - memory.corners[k] * boundary_.frame().scale) > 0.5 * terrain_.clearance(k)) return {};
  }
  Plan plan = memory.plan;
  plan.cells.assign(terrain_.cells().size(), 0);
  auto first = memory.cells.begin();
  for (int k = 0; k < count(plan.cells); ++k) {
    const Cell& cell = terrain_.cells()[k];
    first = std::find_if(first, memory.cells.end(), [&](const Cell& old) { return old.arm >= cell.arm; });
    for (auto old = first; old != memory.cells.end() && old->arm == cell.arm; ++old) {
      const double overlap = std::max(0.0, std::min(old->to, cell.to) - std::max(old->from, cell.from));
      plan.cells[k] += memory.plan.cells[old - memory.cells.begin()] * overlap / (cell.to - cell.from);
    }
  }
  return plan;
}

PlanMemory Planner::remember(const Plan& plan) const {
  PlanMemory memory{plan, terrain_.cells(), {}};
  for (const Corner& corner : boundary_.corners()) memory.corners.push_back(corner.at / boundary_.frame().scale);
  return memory;
}

int Planner::unknowns(const Plan& plan) const {
  double total = 1;
  for (const PoleString& string : terrain_.strings()) total += 2 * string.sizeFor(plan.corners[string.corner]);
  for (int k = 0; k < count(plan.cells); ++k) total += 2 * polesInCell(terrain_.cells()[k], plan.cells[k]);
  for (const double degree : plan.degrees) total += 2 * degree;
  return static_cast<int>(std::min(total * (boundary_.wavenumber() > 0 ? 2 : 1), 1e7));
}

void Planner::addSeries(const Plan& plan, Trial& trial) const {
  const Frame& frame = boundary_.frame();
  const bool bounded = boundary_.outline().isBounded();
  const auto degree = [&](int cycle) { return static_cast<int>(std::ceil(plan.degrees[cycle])); };
  // Outside everything only the constant stays bounded, and no outgoing wave is regular.
  if (bounded || (trial.wavenumber == 0 && !boundary_.hasFreeConstant())) {
    trial.addSeries(SeriesVariable::inside(frame.centre(), frame.size() / 2), degree(0), SeriesKind::Arnoldi);
  }
  std::optional<SeriesVariable> sink;
  for (const Island& island : terrain_.islands()) {
    trial.addSeries(island.variable, degree(island.cycle), SeriesKind::Arnoldi);
    if (island.kind == ConditionKind::Floating) trial.basis.emplace<ConductorLevel>(island.cycle);
    if (island.kind == ConditionKind::Floating || island.kind == ConditionKind::Interface || trial.wavenumber > 0)
      continue;
    if (bounded || sink) {
      trial.basis.emplace<HoleLogarithm>(island.variable, sink);
    } else {
      sink = island.variable;
    }
  }
}

void Planner::addCornerLogarithms(Basis& basis) const {
  std::optional<CornerCut> first;
  for (const PoleString& string : terrain_.strings()) {
    const bool jump = boundary_.corners()[string.corner].jump;
    const CornerCut cut{string.ray, string.alongSlit};
    if (first && first->chart.origin() == cut.chart.origin()) {
      basis.emplace<SectorTerm>(*first, cut, SectorTerm::Part::Level);
      basis.emplace<SectorTerm>(*first, cut, SectorTerm::Part::Flux);
      if (jump) basis.emplace<SectorTerm>(*first, cut, SectorTerm::Part::Slope);
    } else {
      first = cut;
      if (jump) basis.emplace<AngleTerm>(cut);
    }
  }
}

Trial Planner::build(const Plan& plan, double rowsPerUnknown) const {
  Trial trial{boundary_.wavenumber()};
  addSeries(plan, trial);
  if (trial.wavenumber == 0) addCornerLogarithms(trial.basis);
  for (const PoleString& string : terrain_.strings()) string.addTo(trial, string.sizeFor(plan.corners[string.corner]));
  addSidePoles(boundary_, terrain_, plan.cells, trial);
  trial.mesh = makeMesh(boundary_, trial.basis, trial.finestLengths(boundary_), rowsPerUnknown);
  return trial;
}

// The error falls exponentially with strength, so a hotspot asks for log(height / target) more: a Newton step. That
// goes to the corner's string as far as the corner is to blame, to the series as far as the spot lies in the open,
// and to the side poles round the spot.
Plan Planner::demand(const Plan& plan, const Residual& residual, double target, double strength, int urgency) const {
  const std::vector<Cell>& cells = terrain_.cells();
  Plan extra = plan.plus(plan, -1);
  const auto raise = [](double& value, double wanted) { value = std::max(value, wanted); };
  for (const Hotspot& spot : findHotspots(boundary_, terrain_, residual, tuning::kHotspotThreshold * target)) {
    const double gain = std::min(std::log(spot.height / target) + tuning::kGainMargin + urgency, strength + 2);
    const int corner = boundary_.cornerOf(spot.site.arm);
    const double blame =
        spot.cell < 0 ? tuning::kCornerGain : tuning::kOuterCornerGain * (1 - cells[spot.cell].foothold.crowding);
    raise(extra.corners[corner], gain * blame);
    if (spot.cell < 0 && length(spot.at.offset) < 0.8 * tuning::kCornerZone * terrain_.clearance(corner)) continue;

    const int cycle = boundary_.outline().edges()[spot.site.edge()].cycle;
    const double radius = cycle == 0 ? boundary_.frame().size() / 2 : terrain_.islands()[cycle - 1].radius;
    if (plan.degrees[cycle] < 4 * strength + propagatingOrders(boundary_, terrain_, cycle)) {
      const Edge& edge = boundary_.outline().edges()[spot.site.edge()];
      if (edge.from == edge.to && urgency == 0) raise(extra.degrees[cycle], gain);  // a circle suits its series
      raise(extra.degrees[cycle],
            tuning::kDegreeGain * gain * std::min(1.0, square(spot.scale / (tuning::kOpenScale * radius))));
    }
    const double sideGain = gain * (spot.cell < 0 ? tuning::kZoneSideGain : tuning::kSideGain);
    for (int k = 0; k < count(cells); ++k) {
      if (cells[k].arm / 2 != spot.site.edge()) continue;
      const double distance = std::max(0.0, length(cells[k].at - spot.at.rounded()) - cells[k].width / 2);
      raise(extra.cells[k], sideGain * (1 - square(distance / (tuning::kHotspotReach * spot.scale))));
    }
  }
  return extra;
}

}  // namespace lightning
