#include "lightning/approx/side_poles.hpp"

#include <map>

#include "lightning/approx/tuning.hpp"

namespace lightning {
namespace {

/// Spreads the poles of a run of cells so that each stands for an equal share of the run's demand.
void spread(const std::vector<Cell>& cells, const std::vector<double>& strengths, int first, int end,
            std::vector<BoundaryPoint>& positions) {
  double total = 0;
  for (int k = first; k < end; ++k) total += polesInCell(cells[k], strengths[k]);
  const int size = static_cast<int>(total + 0.25);
  double before = 0;
  for (int k = first, j = 0; k < end; ++k) {
    const Cell& cell = cells[k];
    const double here = polesInCell(cell, strengths[k]);
    for (; j < size && (j + 0.5) * total / size < before + here; ++j) {
      const double share = ((j + 0.5) * total / size - before) / here;
      positions.push_back({cell.half, cell.from + (cell.half % 2 == 0 ? share : 1 - share) * (cell.to - cell.from)});
    }
    before += here;
  }
}

}  // namespace

double polesInCell(const Cell& cell, double strength) {
  // The poles in the middle of a gap serve both its walls.
  return (cell.placement.cramped ? tuning::kSharedGap : 1) * strength * cell.width / (2 * kPi * cell.placement.depth);
}

void addSidePoles(const FunctionSpace& space, const Exterior& exterior, const std::vector<double>& strengths,
                  Discretisation& discretisation) {
  const Boundary& boundary = space.boundary;
  const std::vector<Cell>& cells = exterior.cells();
  std::vector<BoundaryPoint> positions;
  for (int first = 0; first < count(cells); ++first) {
    int end = first;
    while (end < count(cells) && strengths[end] > 0 && cells[end].half / 2 == cells[first].half / 2) ++end;
    spread(cells, strengths, first, end, positions);
    first = std::max(first, end - 1);
  }

  struct Group {
    std::vector<Pole> poles;
    std::vector<PoleLocation> locations;
  };
  // A long row is cut into short families, whose extents are small.
  constexpr int kLongestRow = 12;
  std::map<int, std::vector<Group>> byCorner;
  std::map<int, Group> byCut;
  for (const BoundaryPoint position : positions) {
    const PolePlacement placement = exterior.placement(position);
    const LocalPoint foot = boundary.point(position);
    const LocalPoint behind{foot.anchor, foot.offset + placement.depth * boundary.normal(position)};
    if (placement.cut < 0) {
      if (boundary.outline().contains(behind.rounded())) continue;
      std::vector<Group>& row = byCorner[boundary.cornerOf(position.half)];
      if (row.empty() || (space.hasExtents && count(row.back().poles) == kLongestRow)) row.emplace_back();
      Group& group = row.back();
      group.poles.push_back({behind.offset, placement.depth, foot.rounded()});
      group.locations.push_back({behind, -1, placement.depth, PoleKind::Side});
      continue;
    }
    const Chart& cut = exterior.cuts()[placement.cut];
    const Complex w = cut.map(foot);
    Complex at = -cut.map(behind);
    at.real(std::min(at.real(), -0.1 * length(at - w)));  // keeps it off the image of the cut, Re w = 0
    byCut[placement.cut].poles.push_back({at, w.real() - at.real(), foot.rounded()});
    byCut[placement.cut].locations.push_back(
        {{cut.origin(), cut.onCut(length(at))}, -1, placement.depth, PoleKind::Side});
  }
  const auto add = [&](const Chart& chart, Group& group) {
    const int first = discretisation.basis.columns();
    space.addPoles(discretisation.basis, chart, std::move(group.poles), 1);
    discretisation.list(std::move(group.locations), first);
  };
  for (auto& [corner, row] : byCorner) {
    for (Group& group : row) add(Chart(boundary.corners()[corner].at), group);
  }
  for (auto& [cut, group] : byCut) add(exterior.cuts()[cut], group);
}

}  // namespace lightning
