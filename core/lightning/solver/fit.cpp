#include "lightning/solver/fit.hpp"

#include <algorithm>

#include "lightning/basis/waves.hpp"

namespace lightning {

void Trial::addPoles(const Chart& chart, std::vector<Pole> list, double crowding) {
  if (wavenumber > 0) {
    basis.emplace<WavePoles>(wavenumber, chart.origin(), list, crowding);
  } else {
    basis.emplace<Poles>(chart, std::move(list), crowding);
  }
}

void Trial::addSeries(const SeriesVariable& variable, int degree, SeriesKind kind) {
  if (wavenumber == 0) {
    basis.emplace<Series>(variable, degree, kind);
    return;
  }
  // Waves of order n vary in size like (2 n / (e k r))^n, which must not overflow.
  while (degree * std::log(0.74 * degree / (wavenumber * variable.radius()) + 1) > 400) --degree;
  basis.emplace<WaveSeries>(wavenumber, variable, degree);
}

std::vector<double> Trial::finestLengths(const Boundary& boundary) const {
  std::vector<double> finest(boundary.corners().size(), kInfinity);
  for (const PoleMark& pole : poles) {
    // Near a branch point the basis varies like sqrt(distance), so it settles twice as many decades deeper.
    const double distance = pole.kind == PoleKind::Root ? 0.1 * pole.distance : pole.distance;
    if (pole.corner >= 0) finest[pole.corner] = std::min(finest[pole.corner], distance);
  }
  return finest;
}

int Fit::unknowns() const {
  int total = 0;
  for (const Patch& patch : patches) total += patch.trial.basis.columns();
  return total;
}

int Fit::worstRegion() const {
  const auto isBetter = [](const Patch& a, const Patch& b) { return a.residual.error < b.residual.error; };
  return static_cast<int>(std::max_element(patches.begin(), patches.end(), isBetter) - patches.begin());
}

Conditions Fit::prepare(const Domain& domain) {
  Conditions conditions{std::vector<Points>(patches.size())};
  for (int region = 0; region < count(patches); ++region) {
    Trial& trial = patches[region].trial;
    domain.addConditions(region, trial.mesh.samples, conditions);
    Points own;
    own.reserve(count(trial.mesh.samples));
    for (const Site site : trial.mesh.samples) own.add(domain.region(region).point(site));
    trial.basis.adaptTo(own);
  }
  return conditions;
}

LinearSystem Fit::assemble(const Conditions& conditions) const {
  const int size = unknowns();
  const auto block = [this, size, &conditions](const std::vector<int>& rows) {
    Matrix matrix(count(rows), size + 1);
    for (int i = 0; i < count(rows); ++i) matrix(i, size) = conditions.targets[rows[i]];
    for (int region = 0, first = 0; region < count(patches); first += patches[region++].trial.basis.columns()) {
      Points points;
      points.reserve(count(rows));
      for (const int row : rows)
        points.add(conditions.points[region].point(row), conditions.points[region].functional(row));
      patches[region].trial.basis.fill(points, matrix, first);
    }
    return matrix;
  };
  LinearSystem system{count(conditions.targets), size, block};
  for (int row = 0; row < system.rows; ++row) system.rowPlaces.push_back(conditions.points[0].point(row).rounded());
  for (const Patch& patch : patches) {
    for (const auto& place : patch.trial.basis.places()) system.unknownPlaces.push_back(place);
  }
  return system;
}

void Fit::setCoefficients(const std::vector<double>& x) {
  auto next = x.begin();
  for (Patch& patch : patches) {
    patch.coefficients.assign(next, next + patch.trial.basis.columns());
    next += patch.trial.basis.columns();
  }
}

}  // namespace lightning
