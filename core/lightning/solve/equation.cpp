#include "lightning/solve/equation.hpp"

namespace lightning {

void Rows::add(int position, LocalPoint z, double target, int region, const Functional& own, int neighbour,
               const Functional& across) {
  for (int k = 0; k < count(points); ++k) {
    if (k == region || k == neighbour) {
      points[k].add(z, k == region ? own : across);
    } else {
      points[k].add(domain.region(k).point({0, 0.5}), {0});  // any point where its functions are finite
    }
  }
  targets.push_back(target);
  positions.push_back(position);
}

void Equation::addSpace(std::unique_ptr<FunctionSpace> space) {
  for (int half = 0; half < space->boundary.halfEdgeCount(); ++half) {
    twoValued_ = twoValued_ || space->jumps[half] || space->boundary.outline().edges()[half / 2].twin >= 0;
  }
  spaces_.push_back(std::move(space));
}

void Equation::addRows(int region, const std::vector<BoundaryPoint>& positions, Rows& rows) const {
  const int first = count(rows.targets);
  for (Points& points : rows.points) points.reserve(first + count(positions));
  for (int index = 0; index < count(positions); ++index) addConditions(region, positions[index], index, rows);
  for (int k = 0; k < count(spaces_); ++k) {
    if (!spaces_[k]->known) continue;
    Values known(rows.points[k]);
    spaces_[k]->known->add(rows.points[k], known);
    for (int row = first; row < count(rows.targets); ++row) rows.targets[row] -= known[row].real();
  }
}

}  // namespace lightning
