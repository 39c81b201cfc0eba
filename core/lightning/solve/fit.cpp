#include "lightning/solve/fit.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// Lets fill(points, matrix) write some columns in those of the wanted rows that involve one region.
template <class Fill>
void fillRegion(const Rows& conditions, int region, const std::vector<int>& wanted, Matrix& matrix, const Fill& fill) {
  const Points& all = conditions.points[region];
  const std::vector<int>& rowOf = conditions.rowsOf[region];
  Points points;
  points.reserve(count(wanted));
  std::vector<int> lines;
  for (int line = 0; line < count(wanted); ++line) {
    const int i = count(conditions.points) == 1
                      ? wanted[line]
                      : static_cast<int>(std::lower_bound(rowOf.begin(), rowOf.end(), wanted[line]) - rowOf.begin());
    if (i == count(rowOf) || rowOf[i] != wanted[line]) continue;
    points.add(all.point(i), all.functional(i));
    lines.push_back(line);
  }
  if (lines.empty()) return;
  if (count(lines) == count(wanted)) return fill(points, matrix);
  Matrix own(count(lines), matrix.columns());
  fill(points, own);
  for (int j = 0; j < own.columns(); ++j) {
    for (int i = 0; i < own.rows(); ++i) matrix(lines[i], j) += own(i, j);
  }
}

/// By unknown.
std::vector<bool> heldUnknowns(const Fit& fit) {
  std::vector<bool> held;
  for (const RegionFit& part : fit.regions) {
    const int first = count(held);
    held.resize(first + part.discretisation.basis.columns());
    for (const Basis::Held& each : part.discretisation.basis.held()) held[first + each.column] = true;
  }
  return held;
}

/// The listed rows and columns of [A b].
Matrix partOfSystem(const Fit& fit, const Rows& conditions, const std::vector<bool>& held, const std::vector<int>& rows,
                    const std::vector<int>& columns) {
  Matrix matrix(count(rows), count(columns));
  Family::Choice all;
  for (int j = 0; j < count(columns); ++j) {
    if (columns[j] == count(held)) {
      for (int i = 0; i < count(rows); ++i) matrix(i, j) = conditions.targets[rows[i]];
    } else if (!held[columns[j]]) {
      all.emplace_back(columns[j], j);
    }
  }
  std::sort(all.begin(), all.end());
  auto next = all.begin();
  for (int region = 0, first = 0; next != all.end(); first += fit.regions[region++].discretisation.basis.columns()) {
    const Basis& basis = fit.regions[region].discretisation.basis;
    Family::Choice own;
    for (; next != all.end() && next->first < first + basis.columns(); ++next)
      own.emplace_back(next->first - first, next->second);
    if (own.empty()) continue;
    fillRegion(conditions, region, rows, matrix,
               [&](const Points& points, Matrix& target) { basis.fillSome(points, target, own); });
  }
  return matrix;
}

}  // namespace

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
      const Basis& basis = regions[region].discretisation.basis;
      fillRegion(conditions, region, wanted, matrix,
                 [&](const Points& points, Matrix& target) { basis.fill(points, target, first); });
      for (const Basis::Held& held : basis.held()) std::fill_n(matrix.column(first + held.column), matrix.rows(), 0.0);
    }
    return matrix;
  };
  LinearSystem system{count(conditions.targets), size, block};
  system.rowPlaces.resize(system.rows);
  for (int region = 0; region < count(regions); ++region) {
    const Points& points = conditions.points[region];
    for (int i = 0; i < points.size(); ++i) system.rowPlaces[conditions.rowsOf[region][i]] = points.point(i).rounded();
  }
  for (const RegionFit& part : regions) {
    for (const auto& place : part.discretisation.basis.places()) system.unknownPlaces.push_back(place);
  }

  if (!equation->space(0).hasExtents) return system;
  for (const RegionFit& part : regions) {
    for (const Box& box : part.discretisation.basis.extents()) system.unknownExtents.push_back(box);
  }
  system.part = [this, &conditions, held = heldUnknowns(*this)](const auto& rows, const auto& columns) {
    return partOfSystem(*this, conditions, held, rows, columns);
  };
  return system;
}

std::vector<double> Fit::apply(const Rows& conditions, const Coefficients& coefficients) const {
  std::vector<double> sums(conditions.targets.size());
  for (int region = 0; region < count(regions); ++region) {
    const Values values =
        regions[region].discretisation.basis.evaluate(conditions.points[region], coefficients[region]);
    for (int i = 0; i < count(conditions.rowsOf[region]); ++i) sums[conditions.rowsOf[region][i]] += values[i].real();
  }
  return sums;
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
  for (int region = 0; region < count(regions); ++region) {
    regions[region].fast = regions[region].discretisation.basis.fastSum(parts[region]);
    regions[region].coefficients = std::move(parts[region]);
  }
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

Values Fit::evaluate(int region, const Points& points, Summation summation) const {
  Values values = regions[region].evaluate(points, summation);
  if (const auto& known = equation->space(region).known) known->add(points, values);
  for (int i = 0; i < count(values.packs) && constant != 0; ++i)
    values.packs[i].re += constant * points.packs()[i].weight;
  return values;
}

Values Fit::evaluate(const Points& points, Summation summation) const {
  if (count(regions) == 1) return evaluate(0, points, summation);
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
    const Values part = evaluate(region, batches[region], summation);
    for (int k = 0; k < count(indices[region]); ++k) values.set(indices[region][k], part[k]);
  }
  return values;
}

}  // namespace lightning
