#include "lightning/approx/planner.hpp"

#include <algorithm>

#include "lightning/approx/residual_peaks.hpp"
#include "lightning/approx/side_poles.hpp"
#include "lightning/approx/tuning.hpp"

namespace lightning {
Plan Plan::plus(const Plan& extra, double share) const {
  Plan sum = *this;
  for (const auto part : {&Plan::corners, &Plan::cells, &Plan::degrees}) {
    for (int k = 0; k < count(sum.*part); ++k) (sum.*part)[k] += share * (extra.*part)[k];
  }
  return sum;
}

double Planner::propagatingOrders(int cycle) const {
  const Frame& frame = boundary_.frame();
  return space_.oscillation * (cycle == 0 ? length(frame.high - frame.low) / 2 : exterior_.holes()[cycle - 1].radius);
}

Plan Planner::seed(double strength) const {
  Plan plan;
  const double size = boundary_.frame().size();
  for (const Singularity& singularity : space_.singularities) {
    plan.corners.push_back(tuning::kCornerSeed * strength + std::log(singularity.size) +
                           (space_.oscillation > 0 ? tuning::kWaveCornerSeed : 0));
  }
  for (const Cell& cell : exterior_.cells()) {
    const PolePlacement& placement = cell.placement;
    const double closeness =
        placement.cut >= 0 ? 1 : std::max(0.0, 1 - placement.depth / (tuning::kDeepestSide * size));
    plan.cells.push_back(tuning::kSideSeed * strength * std::pow(placement.crowding, tuning::kCrowdingPower) *
                         closeness);
    // An obstacle other than a circle needs poles in proportion to the wavelengths along its sides.
    const Edge& edge = boundary_.outline().edges()[cell.half / 2];
    if (edge.cycle > 0 && edge.from != edge.to)
      plan.cells.back() += tuning::kWaveSideSeed * space_.oscillation * placement.depth;
  }
  for (int cycle = 0; cycle <= count(exterior_.holes()); ++cycle) {
    const double degree = std::max(2.0, tuning::kDegreeSeed * strength);
    // Past the propagating orders m, waves fade like Airy's function, over a span that grows as the cube root of m.
    const double orders = propagatingOrders(cycle);
    plan.degrees.push_back(orders + std::max(degree, tuning::kWaveDegreeSeed * std::cbrt(orders * square(strength))));
  }
  for (const Hole& hole : exterior_.holes()) {
    if (hole.variable.chart().hasCut() && !space_.branchCuts) plan.degrees[hole.cycle] += 0.6 * strength / hole.decay;
    if (hole.alone) plan.degrees[hole.cycle] = tuning::kLoneHoleSeed * strength / hole.decay;
  }
  if (space_.known) plan.degrees[0] = std::max<double>(plan.degrees[0], space_.known->degree());
  if (!boundary_.outline().isBounded()) plan.degrees[0] = 0;
  return plan;
}

std::optional<Plan> Planner::carryOver(const PlanMemory& memory) const {
  const auto& corners = boundary_.corners();
  if (memory.corners.size() != corners.size() || memory.plan.degrees.size() != 1 + exterior_.holes().size()) return {};
  for (int k = 0; k < count(corners); ++k) {
    if (length(corners[k].at - memory.corners[k] * boundary_.frame().scale) > 0.5 * exterior_.clearance(k)) return {};
  }
  Plan plan = memory.plan;
  for (int cycle = 0;
       cycle < count(plan.degrees) && space_.oscillation > memory.oscillation && boundary_.outline().isBounded();
       ++cycle) {
    plan.degrees[cycle] += 1.2 * propagatingOrders(cycle) * (1 - memory.oscillation / space_.oscillation);
  }
  plan.cells.assign(exterior_.cells().size(), 0);
  auto first = memory.cells.begin();
  for (int k = 0; k < count(plan.cells); ++k) {
    const Cell& cell = exterior_.cells()[k];
    first = std::find_if(first, memory.cells.end(), [&](const Cell& old) { return old.half >= cell.half; });
    for (auto old = first; old != memory.cells.end() && old->half == cell.half; ++old) {
      const double overlap = std::max(0.0, std::min(old->to, cell.to) - std::max(old->from, cell.from));
      plan.cells[k] += memory.plan.cells[old - memory.cells.begin()] * overlap / (cell.to - cell.from);
    }
  }
  return plan;
}

PlanMemory Planner::remember(const Plan& plan) const {
  PlanMemory memory{plan, exterior_.cells(), {}, space_.oscillation};
  for (const Corner& corner : boundary_.corners()) memory.corners.push_back(corner.at / boundary_.frame().scale);
  return memory;
}

int Planner::unknowns(const Plan& plan) const {
  double total = 1;
  for (const PoleString& string : exterior_.strings()) total += 2 * string.sizeFor(plan.corners[string.corner]);
  for (int k = 0; k < count(plan.cells); ++k) total += 2 * polesInCell(exterior_.cells()[k], plan.cells[k]);
  for (const double degree : plan.degrees) total += 2 * degree;
  return static_cast<int>(std::min(total * space_.unknownsPerPole / 2, 1e7));
}

Discretisation Planner::build(const Plan& plan, double rowsPerUnknown) const {
  Discretisation result;
  std::vector<int> degrees;
  degrees.reserve(plan.degrees.size());
  for (const double degree : plan.degrees) degrees.push_back(static_cast<int>(std::ceil(degree)));
  space_.addSmoothPart(result.basis, exterior_, degrees);
  for (const PoleString& string : exterior_.strings())
    string.addTo(result, space_, string.sizeFor(plan.corners[string.corner]));
  addSidePoles(space_, exterior_, plan.cells, result);
  result.basis.group();
  result.mesh = makeMesh(space_, result.basis, result.finestLengths(boundary_), rowsPerUnknown);
  return result;
}

// The error falls exponentially with strength, so a peak asks for log(height / target) more: a Newton step. That
// goes to the corner's string as far as the corner is to blame, to the series as far as the peak lies in the open,
// and to the side poles round the peak.
Plan Planner::demand(const Plan& plan, const Residual& residual, double target, double strength,
                     int failedSteps) const {
  const std::vector<Cell>& cells = exterior_.cells();
  Plan extra = plan.plus(plan, -1);
  const auto raise = [](double& value, double wanted) { value = std::max(value, wanted); };
  for (const ResidualPeak& peak : findResidualPeaks(boundary_, exterior_, residual, tuning::kPeakThreshold * target)) {
    const double gain = std::min(std::log(peak.height / target) + tuning::kGainMargin + failedSteps, strength + 2);
    const int cycle = boundary_.outline().edges()[peak.position.edge()].cycle;
    if (const Hole* hole = exterior_.seriesOf(peak.position.edge())) {
      raise(extra.degrees[cycle], std::min(gain / hole->decay, 600 - plan.degrees[cycle]));
      continue;
    }
    const int corner = boundary_.cornerOf(peak.position.half);
    const double blame =
        peak.cell < 0 ? tuning::kCornerGain : tuning::kOuterCornerGain * (1 - cells[peak.cell].placement.crowding);
    raise(extra.corners[corner], gain * blame);
    if (peak.cell < 0 && length(peak.at.offset) < 0.8 * tuning::kCornerZone * exterior_.clearance(corner)) continue;

    const double radius = cycle == 0 ? boundary_.frame().size() / 2 : exterior_.holes()[cycle - 1].radius;
    if (plan.degrees[cycle] < 4 * strength + propagatingOrders(cycle)) {
      const Edge& edge = boundary_.outline().edges()[peak.position.edge()];
      if (edge.from == edge.to && failedSteps == 0) raise(extra.degrees[cycle], gain);  // a circle suits its series
      raise(extra.degrees[cycle],
            tuning::kDegreeGain * gain * std::min(1.0, square(peak.scale / (tuning::kOpenScale * radius))));
    }
    const double sideGain = gain * (peak.cell < 0 ? tuning::kZoneSideGain : tuning::kSideGain);
    for (int k = exterior_.firstCell(peak.position.edge()); k < exterior_.firstCell(peak.position.edge() + 1); ++k) {
      const double distance = std::max(0.0, length(cells[k].at - peak.at.rounded()) - cells[k].width / 2);
      raise(extra.cells[k], sideGain * (1 - square(distance / (tuning::kPeakReach * peak.scale))));
    }
  }
  return extra;
}

}  // namespace lightning
