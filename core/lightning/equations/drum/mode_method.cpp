#include "lightning/equations/drum/mode_method.hpp"

#include <algorithm>

#include "lightning/equations/drum/inner_products.hpp"
#include "lightning/equations/drum/standing_waves.hpp"
#include "lightning/linalg/eigenvalues.hpp"
#include "lightning/linalg/kernels.hpp"
#include "lightning/linalg/skeleton.hpp"

namespace lightning {
namespace {

Matrix asColumn(const std::vector<double>& x) {
  Matrix matrix(count(x), 1);
  std::copy(x.begin(), x.end(), matrix.column(0));
  return matrix;
}

double columnProduct(const Matrix& a, const Matrix& b) { return dot(a.packs(0), b.packs(0), a.packsPerColumn()); }

/// A system whose matrix is at hand. It ignores any column beyond the unknowns.
LinearSystem stored(const Matrix& matrix, LinearSystem system) {
  system.block = [&matrix, unknowns = system.unknowns](const std::vector<int>& rows) {
    Matrix block(count(rows), unknowns + 1);
    for (int j = 0; j < unknowns; ++j) {
      for (int i = 0; i < count(rows); ++i) block(i, j) = matrix(rows[i], j);
    }
    return block;
  };
  return system;
}

Matrix resolveEach(const Resolver& resolver, const Matrix& sides, int unknowns) {
  Matrix solutions(unknowns, sides.columns());
  for (int j = 0; j < sides.columns(); ++j)
    std::copy_n(resolver(columnOf(sides, j)).begin(), unknowns, solutions.column(j));
  return solutions;
}

/// The least-squares solution of a x = b.
Matrix divide(const Matrix& a, const Matrix& b) {
  Resolver resolver;
  solveDense(stored(a, {a.rows(), a.columns(), {}}), 0, &resolver);
  return resolveEach(resolver, b, a.columns());
}

void tune(Fit& fit, double eigenvalue) {
  for (RegionFit& part : fit.regions)
    part.discretisation.basis.forEach<StandingWaves>([&](auto& waves) { waves.tune(std::sqrt(eigenvalue)); });
}

/// The vectors that a matrix keeps among themselves, with these of its eigenvalues.
Matrix invariantSubspace(const Matrix& matrix, const double* eigenvalues, int size) {
  const int all = matrix.rows();
  Matrix polynomial = identity(all);
  for (int k = 0; k < size; ++k) {
    Matrix factor = matrix;
    for (int i = 0; i < all; ++i) factor(i, i) -= eigenvalues[k];
    polynomial = product(polynomial, factor);
  }
  const Skeleton skeleton = findSkeleton(polynomial, 0, all - size);
  Matrix basis(all, size);
  for (int j = 0; j < size; ++j) {
    basis(skeleton.dropped[j], j) = 1;
    for (int k = 0; k < count(skeleton.kept); ++k) basis(skeleton.kept[k], j) = -skeleton.weights(k, j);
  }
  return basis;
}

}  // namespace

Neighbours Neighbours::of(const Fit& fit) {
  return fit.remember<Neighbours>("neighbours", [] { return Neighbours(); });
}

/// For the values x at the pins and an eigenvalue moved by d, the coefficients are (functions - d corrections) x, and
/// the rows' mismatch is (mismatch - d rates) x. So d is an eigenvalue of `shifts`.
struct ModeMethod::Linearisation {
  Matrix functions;
  Matrix corrections;
  Matrix mismatch;
  Matrix rates;
  Matrix shifts;
  Matrix coarseCorrections = {};  ///< which cancel only what large coefficients add to the rates

  double bestShift(const Matrix& x) const {
    const Matrix rate = product(rates, x);
    return columnProduct(rate, product(mismatch, x)) / columnProduct(rate, rate);
  }
  static Matrix at(const Matrix& plain, const Matrix& change, const Matrix& x, double shift) {
    Matrix result = product(plain, x);
    subtractMultiple(result.packs(0), shift, product(change, x).packs(0), result.packsPerColumn());
    return result;
  }
};

ModeMethod::Linearisation ModeMethod::linearise(const Fit& fit, const Rows& rows) const {
  const LinearSystem system = fit.assemble(rows);
  const std::vector<int> all = indexRange(0, system.rows);
  const Matrix matrix = system.block(all);
  Resolver resolver;
  inner_.solveWithRidge(stored(matrix, system), 1e-4 * aim_.spread, &resolver);
  // Blocks have one more column, for a right-hand side.
  const auto times = [](const Matrix& block, const Matrix& x) {
    Matrix padded(block.columns(), x.columns());
    for (int j = 0; j < x.columns(); ++j) std::copy_n(x.column(j), x.rows(), padded.column(j));
    return product(block, padded);
  };
  const auto fitAway = [&](Matrix& sides) {
    Matrix solutions = resolveEach(resolver, sides, system.unknowns);
    const Matrix fitted = times(matrix, solutions);
    for (int j = 0; j < sides.columns(); ++j)
      subtractMultiple(sides.packs(j), 1, fitted.packs(j), sides.packsPerColumn());
    return solutions;
  };
  const int pins = count(aim_.pins);
  Linearisation linear{{}, {}, Matrix(system.rows, pins), {}, {}};
  for (int k = 0; k < pins; ++k) linear.mismatch(system.rows - pins + k, k) = 1;
  linear.functions = fitAway(linear.mismatch);
  Rows rates = rows;
  for (Points& points : rates.points) points = ratesOf(points);
  linear.rates = times(fit.assemble(rates).block(all), linear.functions);
  double excess = 0;
  for (int j = 0; j < pins; ++j)
    excess = std::max(excess, dot(linear.rates.packs(j), linear.rates.packs(j), linear.rates.packsPerColumn()));
  excess = std::sqrt(excess / system.rows * aim_.eigenvalue) / drum_.domain().whole().frame().size();
  linear.coarseCorrections = Matrix(system.unknowns, pins);
  if (excess > 10) {
    Resolver coarse;
    inner_.solveWithRidge(stored(matrix, system), 0.01 / excess, &coarse);
    linear.coarseCorrections = resolveEach(coarse, linear.rates, system.unknowns);
  }
  linear.corrections = fitAway(linear.rates);
  linear.shifts = divide(linear.rates, linear.mismatch);
  return linear;
}

/// Closer than this share of themselves, two eigenvalues' separate solves might mix their modes in different ways.
double ModeMethod::closeness() const {
  const double tolerance = std::max(drum_.problem().tolerance, 1e-13);
  return std::min(30 * tolerance, 0.1 * std::sqrt(tolerance));
}

void ModeMethod::narrow(const Matrix& shiftMatrix, const std::vector<double>& shifts, double radius) {
  const bool grouped = !aim_.values.empty();
  int first = grouped ? aim_.firstOfGroup : aim_.rank;
  int end = first + (grouped ? aim_.groupSize : 1);
  while (first > 0 && shifts[first] - shifts[first - 1] < radius) --first;
  while (end < count(shifts) && shifts[end] - shifts[end - 1] < radius) ++end;
  aim_.spread = std::max(shifts[aim_.rank] - shifts[first], shifts[end - 1] - shifts[aim_.rank]) / aim_.eigenvalue;
  if (end - first == count(shifts)) return;
  const Aim before = aim_;
  aim_.pins.clear();
  aim_.values.clear();
  for (const int k : findSkeleton(transposed(invariantSubspace(shiftMatrix, &shifts[first], end - first)), 0).kept) {
    aim_.pins.push_back(before.pins[k]);
    if (grouped) aim_.values.push_back(before.values[k]);
  }
  for (int k = 0; k < count(shifts); ++k) {
    if (k < first || k >= end) aim_.others.push_back(aim_.eigenvalue + shifts[k] - shifts[before.rank]);
  }
  aim_.rank -= first;
  aim_.firstOfGroup -= first;
}

Matrix ModeMethod::chooseModes(const Fit& fit, const Linearisation& linear, const std::vector<double>& shifts) const {
  if (!aim_.values.empty()) {
    const Matrix basis = invariantSubspace(linear.shifts, &shifts[aim_.firstOfGroup], aim_.groupSize);
    return product(basis, divide(basis, asColumn(aim_.values)));
  }
  const double close = closeness() * aim_.eigenvalue;
  int size = 1;
  while (aim_.rank + size < count(shifts) && shifts[aim_.rank + size] - shifts[aim_.rank + size - 1] < close) ++size;
  Matrix basis = invariantSubspace(linear.shifts, &shifts[aim_.rank], size);
  if (size == 1) return basis;
  const Matrix gram = innerProducts(fit, product(linear.functions, basis), product(linear.coarseCorrections, basis));
  return product(basis, symmetricEigenpairs(product(gram, divide(basis, product(linear.shifts, basis))), gram).vectors);
}

void ModeMethod::solve(const LinearSystem& /*system*/, Fit& fit, Resolver* /*again*/) {
  constexpr int kMostIterations = 8;
  // A coarse basis may have lost the mode and slid to a neighbour. Each richer one gets a fresh try.
  if (std::abs(aim_.eigenvalue / first_.eigenvalue - 1) > 0.05) aim_ = first_;
  Rows rows(drum_.domain());
  for (int region = 0; region < count(fit.regions); ++region)
    drum_.addRows(region, fit.regions[region].discretisation.mesh.samples, rows);
  const int conditions = count(rows.targets);
  const double tolerance = std::max(drum_.problem().tolerance, 1e-13);
  Neighbours neighbours;
  Matrix coefficients(fit.unknowns(), 1);
  Matrix corrections = coefficients;
  tune(fit, aim_.eigenvalue);
  for (int iteration = 0; iteration < kMostIterations; ++iteration) {
    Rows pinned = rows;
    for (const Complex pin : aim_.pins) pinned.add(0, {pin}, 0, drum_.domain().regionAt(pin), {});
    const Linearisation linear = linearise(fit, pinned);
    const std::vector<double> shifts = realPartsOfEigenvalues(linear.shifts);
    if (std::isnan(shifts[0])) break;
    const Matrix group = chooseModes(fit, linear, shifts);
    const Matrix x = asColumn(columnOf(group, 0));
    const double shift = std::clamp(linear.bestShift(x), -0.1 * aim_.eigenvalue, 0.1 * aim_.eigenvalue);
    if (std::isnan(shift)) break;
    neighbours = {aim_.others, {}};
    for (const double each : shifts) neighbours.eigenvalues.push_back(aim_.eigenvalue + each);
    for (int k = 1; k < group.columns(); ++k) {
      neighbours.partners.push_back({aim_.eigenvalue + shifts[aim_.rank + k], aim_.pins, aim_.rank + k, aim_.spread,
                                     aim_.others, aim_.rank, group.columns(), columnOf(group, k)});
    }
    coefficients = Linearisation::at(linear.functions, linear.corrections, x, shift);
    corrections = product(linear.coarseCorrections, x);
    tune(fit, aim_.eigenvalue += shift);

    const auto typical = [&](const Matrix& mismatch) {
      return std::sqrt(columnProduct(mismatch, mismatch) / conditions / columnProduct(x, x));
    };
    const double expected = typical(Linearisation::at(linear.mismatch, linear.rates, x, shift));
    const double found = typical(asColumn(fit.apply(rows, fit.split(columnOf(coefficients, 0)))));
    const double step = std::abs(shift) / aim_.eigenvalue;
    const bool ridgeCounts =
        expected > 0.03 * tolerance &&
        1e-4 * aim_.spread * std::sqrt(columnProduct(coefficients, coefficients) / conditions / columnProduct(x, x)) >
            0.2 * expected;
    const double spreadBefore = aim_.spread;
    narrow(linear.shifts, shifts, std::max({1.5 * closeness(), 30 * expected, step}) * aim_.eigenvalue);
    aim_.spread = std::max(aim_.spread, std::min(step, std::max(30 * square(step), expected)));
    // It is done once the step has cost little beyond what the basis cannot fit anyway.
    const bool settled =
        found < 1.3 * expected + 0.02 * tolerance && !(ridgeCounts && aim_.spread < 0.1 * spreadBefore);
    if (settled && (group.columns() == 1 || step < std::max(tolerance, expected))) break;
  }
  std::vector<double> scaled = columnOf(coefficients, 0);
  const double size = std::sqrt(innerProducts(fit, coefficients, corrections)(0, 0) / drum_.law().area);
  for (double& coefficient : scaled) coefficient /= size;
  fit.setCoefficients(scaled);
  Tone{aim_.eigenvalue}.keepIn(fit);
  fit.remember<Neighbours>("neighbours", [&] { return neighbours; });
}

}  // namespace lightning
