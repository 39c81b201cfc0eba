#include "lightning/solver/side_poles.hpp"

#include <map>

#include "lightning/solver/tuning.hpp"

namespace lightning {
namespace {

/// Spreads the poles of a run of cells so that each stands for an equal share of the run's demand.
void spread(const std::vector<Cell>& cells, const std::vector<double>& strengths, int first, int end,
            std::vector<Site>& sites) {
  double total = 0;
  for (int k = first; k < end; ++k) total += polesInCell(cells[k], strengths[k]);
  const int size = static_cast<int>(total + 0.25);
  double before = 0;
  for (int k = first, j = 0; k < end; ++k) {
    const Cell& cell = cells[k];
    const double here = polesInCell(cell, strengths[k]);
    for (; j < size && (j + 0.5) * total / size < before + here; ++j) {
      const double share = ((j + 0.5) * total / size - before) / here;
      sites.push_back({cell.arm, cell.from + (cell.arm % 2 == 0 ? share : 1 - share) * (cell.to - cell.from)});
    }
    before += here;
  }
}

}  // namespace

double polesInCell(const Cell& cell, double strength) {
  // The poles in the middle of a gap serve both its walls.
  return (cell.foothold.cramped ? tuning::kSharedGap : 1) * strength * cell.width / (2 * kPi * cell.foothold.depth);
}

void addSidePoles(const Boundary& boundary, const Terrain& terrain, const std::vector<double>& strengths,
                  Trial& trial) {
  const std::vector<Cell>& cells = terrain.cells();
  std::vector<Site> sites;
  for (int first = 0; first < count(cells); ++first) {
    int end = first;
    while (end < count(cells) && strengths[end] > 0 && cells[end].arm / 2 == cells[first].arm / 2) ++end;
    spread(cells, strengths, first, end, sites);
    first = std::max(first, end - 1);
  }

  std::map<int, std::vector<Pole>> byCorner;
  std::map<int, std::vector<Pole>> byCut;
  for (const Site site : sites) {
    const Foothold foothold = terrain.foothold(site);
    const LocalPoint foot = boundary.point(site);
    const LocalPoint behind{foot.anchor, foot.offset + foothold.depth * boundary.normal(site)};
    if (foothold.cut < 0) {
      if (boundary.outline().contains(behind.rounded())) continue;
      byCorner[boundary.cornerOf(site.arm)].push_back({behind.offset, foothold.depth, foot.rounded()});
      trial.poles.push_back({behind, -1, foothold.depth, PoleKind::Side});
      continue;
    }
    const Chart& cut = terrain.cuts()[foothold.cut];
    const Complex w = cut.map(foot);
    Complex at = -cut.map(behind);
    at.real(std::min(at.real(), -0.1 * length(at - w)));  // keeps it off the image of the cut, Re w = 0
    byCut[foothold.cut].push_back({at, w.real() - at.real(), foot.rounded()});
    trial.poles.push_back({{cut.origin(), cut.onCut(length(at))}, -1, foothold.depth, PoleKind::Side});
  }
  for (auto& [corner, poles] : byCorner) trial.addPoles(Chart(boundary.corners()[corner].at), std::move(poles));
  for (auto& [cut, poles] : byCut) trial.addPoles(terrain.cuts()[cut], std::move(poles));
}

}  // namespace lightning
