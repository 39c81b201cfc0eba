#include "lightning/solve/fit.hpp"

#include <algorithm>

namespace lightning {

int Fit::unknowns() const {
  int total = 0;
  for (const RegionFit& part : regions) total += part.discretisation.basis.columns();
  return total;
}

int Fit::worstRegion() const {
  const auto isBetter = [](const RegionFit& a, const RegionFit& b) { return a.residual.error < b.residual.error; };
  return static_cast<int>(std::max_element(regions.begin(), regions.end(), isBetter) - regions.begin());
}

Rows Fit::prepare() {
  Rows conditions(equation->domain());
  for (int region = 0; region < count(regions); ++region) {
    auto& [basis, poles, mesh] = regions[region].discretisation;
    equation->addRows(region, mesh.samples, conditions);
    Points own;
    own.reserve(count(mesh.samples));
    for (const BoundaryPoint position : mesh.samples) own.add(equation->domain().region(region).point(position));
    basis.adaptTo(own);
  }
  return conditions;
}

LinearSystem Fit::assemble(const Rows& conditions) const {
  const int size = unknowns();
  const auto block = [this, size, &conditions](const std::vector<int>& wanted) {
    Matrix matrix(count(wanted), size + 1);
    for (int i = 0; i < count(wanted); ++i) matrix(i, size) = conditions.targets[wanted[i]];
    for (int region = 0, first = 0; region < count(regions);
         first += regions[region++].discretisation.basis.columns()) {
      Points points;
      points.reserve(count(wanted));
      for (const int row : wanted)
        points.add(conditions.points[region].point(row), conditions.points[region].functional(row));
      regions[region].discretisation.basis.fill(points, matrix, first);
    }
    return matrix;
  };
  LinearSystem system{count(conditions.targets), size, block};
  for (int row = 0; row < system.rows; ++row) system.rowPlaces.push_back(conditions.points[0].point(row).rounded());
  for (const RegionFit& part : regions) {
    for (const auto& place : part.discretisation.basis.places()) system.unknownPlaces.push_back(place);
  }
  return system;
}

std::vector<std::vector<double>> Fit::split(const std::vector<double>& x) const {
  std::vector<std::vector<double>> parts;
  auto next = x.begin();
  for (const RegionFit& part : regions) {
    parts.emplace_back(next, next + part.discretisation.basis.columns());
    next += part.discretisation.basis.columns();
  }
  return parts;
}

void Fit::setCoefficients(const std::vector<double>& x) {
  auto parts = split(x);
  for (int region = 0; region < count(regions); ++region) regions[region].coefficients = std::move(parts[region]);
}

Refit::Refit(const Fit& fit, const Rows& conditions, Resolver resolver) : resolver_(std::move(resolver)) {
  // The rows go through each region's samples in turn.
  for (int row = 0, region = 0; resolver_ && row < count(conditions.positions); ++row) {
    if (row > 0 && conditions.positions[row] < conditions.positions[row - 1]) ++region;
    rows_.emplace_back(region, fit.regions[region].discretisation.mesh.samples[conditions.positions[row]]);
  }
}

std::vector<std::vector<double>> Refit::operator()(const Fit& fit, const Data& data) const {
  std::vector<double> targets;
  targets.reserve(rows_.size());
  for (const auto& [region, position] : rows_) targets.push_back(data(region, position));
  return fit.split(resolver_(targets));
}

Values Fit::evaluate(int region, const Points& points) const {
  Values values = regions[region].evaluate(points);
  if (const auto& known = equation->space(region).known) known->add(points, values);
  for (int i = 0; i < count(values.packs) && constant != 0; ++i)
    values.packs[i].re += constant * points.packs()[i].weight;
  return values;
}

Values Fit::evaluate(const Points& points) const {
  if (count(regions) == 1) return evaluate(0, points);
  std::vector<Points> batches(regions.size());
  std::vector<std::vector<int>> indices(batches.size());
  for (int i = 0; i < points.size(); ++i) {
    const int region = equation->domain().regionAt(points.point(i).rounded());
    batches[region].add(points.point(i), points.functional(i));
    indices[region].push_back(i);
  }
  Values values(points);
  for (int region = 0; region < count(batches); ++region) {
    if (indices[region].empty()) continue;
    const Values part = evaluate(region, batches[region]);
    for (int k = 0; k < count(indices[region]); ++k) values.set(indices[region][k], part[k]);
  }
  return values;
}

}  // namespace lightning
