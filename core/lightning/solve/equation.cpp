#include "lightning/solve/equation.hpp"

namespace lightning {

void Rows::add(int position, LocalPoint z, double target, int region, const Functional& own, int neighbour,
               const Functional& across) {
  points[region].add(z, own);
  rowsOf[region].push_back(count(targets));
  if (neighbour >= 0) {
    points[neighbour].add(z, across);
    rowsOf[neighbour].push_back(count(targets));
  }
  targets.push_back(target);
  positions.push_back(position);
}

void Equation::addSpace(std::unique_ptr<FunctionSpace> space) {
  for (int half = 0; half < space->boundary.halfEdgeCount(); ++half) {
    twoValued_ = twoValued_ || space->jumps[half] || space->boundary.outline().edges()[half / 2].twin >= 0;
  }
  if (space->known) {
    misfit_ = std::max(misfit_, space->known->misfit());
    knownError_ = std::max(knownError_, space->known->error());
  }
  for (const auto& earlier : spaces_) {
    for (const auto scale : {&Scales::magnitude, &Scales::variation, &Scales::noise}) {
      earlier->scales.*scale = space->scales.*scale = std::max(earlier->scales.*scale, space->scales.*scale);
    }
  }
  spaces_.push_back(std::move(space));
}

void Equation::addRows(int region, const std::vector<BoundaryPoint>& positions, Rows& rows) const {
  const int first = count(rows.targets);
  rows.points[region].reserve(rows.points[region].size() + count(positions));
  for (int index = 0; index < count(positions); ++index) addConditions(region, positions[index], index, rows);
  for (int k = 0; k < count(spaces_); ++k) {
    const std::vector<int>& rowOf = rows.rowsOf[k];
    if (!spaces_[k]->known || rowOf.empty() || rowOf.back() < first) continue;
    Values known(rows.points[k]);
    spaces_[k]->known->add(rows.points[k], known);
    for (int i = count(rowOf) - 1; i >= 0 && rowOf[i] >= first; --i) rows.targets[rowOf[i]] -= known[i].real();
  }
}

}  // namespace lightning
