#include "lightning/equations/second_order/hankel.hpp"
#include "lightning/linalg/clusters.hpp"
#include "support.hpp"

namespace lightning::test {
namespace {

/// The last column is the right-hand side.
LinearSystem systemOf(const Matrix& a) {
  const auto block = [&a](const std::vector<int>& rows) {
    Matrix part(count(rows), a.columns());
    for (int j = 0; j < a.columns(); ++j) {
      for (int i = 0; i < count(rows); ++i) part(i, j) = a(rows[i], j);
    }
    return part;
  };
  return {a.rows(), a.columns() - 1, block};
}

double residualNorm(const Matrix& a, const std::vector<double>& x) {
  double total = 0;
  for (int i = 0; i < a.rows(); ++i) {
    double residual = -a(i, count(x));
    for (int j = 0; j < count(x); ++j) residual += a(i, j) * x[j];
    total += square(residual);
  }
  return std::sqrt(total);
}

std::vector<double> lastColumn(const Matrix& a) {
  return {a.column(a.columns() - 1), a.column(a.columns() - 1) + a.rows()};
}

Matrix randomMatrix(int rows, int columns, unsigned seed) {
  Random random(seed);
  Matrix a(rows, columns);
  for (int j = 0; j < columns; ++j) {
    for (int i = 0; i < rows; ++i) a(i, j) = random.between(-1, 1) / std::sqrt(rows);
  }
  return a;
}

}  // namespace

TEST_CASE("the blocked QR agrees with Eigen's at every remainder of its blocks") {
  for (const auto& size : {std::pair(1, 1), {7, 3}, {33, 15}, {50, 16}, {321, 17}, {700, 101}}) {
    INFO(size.first, " x ", size.second);
    const Matrix a = randomMatrix(size.first, size.second + 1, size.first);
    const std::vector<double> ours = solveDense(systemOf(a), 1e-14);
    const std::vector<double> eigen = solvePivoted(systemOf(a));
    for (int j = 0; j < size.second; ++j) CHECK(std::abs(ours[j] - eigen[j]) < 1e-12);
  }
}

TEST_CASE("a factorisation serves another right-hand side") {
  Matrix a = randomMatrix(900, 41, 3);
  Resolver dense;
  Resolver pivoted;
  solveDense(systemOf(a), 1e-14, &dense);
  solvePivoted(systemOf(a), nullptr, &pivoted);
  for (int i = 0; i < a.rows(); ++i) a(i, 40) = std::sin(i);
  const std::vector<double> afresh = solveDense(systemOf(a), 1e-14);
  for (const Resolver& again : {dense, pivoted}) {
    const std::vector<double> x = again(lastColumn(a));
    for (int j = 0; j < 40; ++j) CHECK(std::abs(x[j] - afresh[j]) < 1e-12);
  }
}

TEST_CASE("on a rank-deficient matrix it fits as well as Eigen's, with small coefficients") {
  Matrix a = randomMatrix(400, 91, 5);
  for (int i = 0; i < a.rows(); ++i) {
    for (int j = 30; j < 60; ++j) a(i, j) = a(i, j - 30) - 0.5 * a(i, (j + 1) % 30);
    for (int j = 60; j < 89; ++j) a(i, j) = std::pow(i / 399.0, j - 60) / 5;  // monomials
    a(i, 89) = 0;
    a(i, 90) = a(i, 3) + std::exp(i / 399.0);
  }
  const std::vector<double> x = solveDense(systemOf(a), 1e-14);
  CHECK(residualNorm(a, x) < std::max(1e-12, 2 * residualNorm(a, solvePivoted(systemOf(a)))));
  for (const double value : x) CHECK(std::abs(value) < 100);
}

TEST_CASE("the nested solver finds the hierarchical solver's residual from a part of the entries") {
  constexpr int kPoles = 560;
  Matrix a(2400, 2 * kPoles + 2);
  LinearSystem system = systemOf(a);
  const auto pole = [](int k) { return std::polar(1.015, 2 * kPi * k / kPoles); };
  for (int j = 0; j < 2 * kPoles; ++j) {
    system.unknownPlaces.emplace_back(pole(j / 2));
    system.unknownExtents.push_back(Box::at(pole(j / 2)));
  }
  system.unknownPlaces.resize(system.unknowns);
  system.unknownExtents.resize(system.unknowns);
  for (int i = 0; i < a.rows(); ++i) {
    const Complex z = system.rowPlaces.emplace_back(std::polar(1.0, 2 * kPi * i / a.rows()));
    for (int j = 0; j < 2 * kPoles; ++j) a(i, j) = ((j % 2 == 0 ? 0.005 : 0.005 * kI) / (z - pole(j / 2))).real();
    a(i, 2 * kPoles) = 0.02;
    a(i, 2 * kPoles + 1) = std::abs(z.imag() - 0.3);
  }
  system.part = [&a](const std::vector<int>& rows, const std::vector<int>& columns) {
    return clusters::submatrix(a, rows, columns);
  };
  const double filled = residualNorm(a, solveHierarchical(system, 1e-10));
  system.block = nullptr;
  CHECK(filled > 1e-4);
  CHECK(residualNorm(a, solveNested(system, 1e-10)) == doctest::Approx(filled).epsilon(1e-3).scale(0));
}

TEST_CASE("the hierarchical solver finds the dense solver's residual") {
  // Poles round a circle, and two columns that matter everywhere.
  constexpr int kPoles = 360;
  Matrix a(2000, 2 * kPoles + 3);
  LinearSystem system = systemOf(a);
  const auto pole = [](int k) { return std::polar(1.04, 2 * kPi * k / kPoles); };
  for (int j = 0; j < 2 * kPoles; ++j) system.unknownPlaces.emplace_back(pole(j / 2));
  system.unknownPlaces.resize(system.unknowns);
  for (int i = 0; i < a.rows(); ++i) {
    const Complex z = system.rowPlaces.emplace_back(std::polar(1.0, 2 * kPi * i / a.rows()));
    for (int j = 0; j < 2 * kPoles; ++j) a(i, j) = ((j % 2 == 0 ? 0.01 : 0.01 * kI) / (z - pole(j / 2))).real();
    a(i, 2 * kPoles) = 0.02;
    a(i, 2 * kPoles + 1) = 0.02 * z.real();
    a(i, 2 * kPoles + 2) = std::abs(z.imag() - 0.3);
  }
  const double dense = residualNorm(a, solveDense(system, 1e-11));
  CHECK(dense > 1e-4);
  Resolver again;
  CHECK(residualNorm(a, solveHierarchical(system, 1e-11, &again)) == doctest::Approx(dense).epsilon(1e-7).scale(0));

  for (int i = 0; i < a.rows(); ++i) a(i, 2 * kPoles + 2) = std::abs(system.rowPlaces[i].real() + 0.6);
  const double second = residualNorm(a, solveDense(system, 1e-11));
  CHECK(residualNorm(a, again(lastColumn(a))) == doctest::Approx(second).epsilon(1e-7).scale(0));
}

TEST_CASE("the condition number is that of the scaled matrix") {
  Matrix a(3, 3);  // unit columns at the angle 2 atan(1/100) have the condition number 100
  a(0, 0) = a(0, 1) = 100;
  a(1, 0) = 1;
  a(1, 1) = -1;
  Conditioning conditioning;
  solvePivoted(systemOf(a), &conditioning);
  CHECK(conditioning.conditionNumber == doctest::Approx(100));
}

TEST_CASE("Bessel and Hankel functions match the C library's") {
  std::vector<Complex> bessel(40);
  std::vector<Complex> hankel(40);
  for (int k = 0; k < 300; ++k) {
    const double x = 1e-3 * std::pow(1.047, k);
    besselSequence(x, bessel);
    hankelSequence(x, hankel);
    for (const int n : {0, 1, 7, 39}) {
      INFO("order ", n, " at ", x);
      const Complex exact(jn(n, x), yn(n, x));
      CHECK(std::abs(hankel[n] - exact) < 1e-13 * std::abs(exact));
      CHECK(std::abs(bessel[n] - exact.real()) <= 1e-12 * (n > x ? std::abs(exact.real()) : std::abs(exact)));
    }
  }
}

}  // namespace lightning::test
