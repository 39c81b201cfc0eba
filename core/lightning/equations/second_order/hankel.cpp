#include "lightning/equations/second_order/hankel.hpp"

#include <algorithm>
#include <array>

#include "lightning/linalg/pack.hpp"

namespace lightning {
namespace {

constexpr double kEulerGamma = 0.57721566490153286061;
constexpr int kTerms = 8;
constexpr int kNodesPerUnit = 32;
constexpr double kTableStart = 1;
constexpr double kTableEnd = 512;

Complex fromLibrary(int order, double x) { return order == 0 ? Complex(j0(x), y0(x)) : Complex(j1(x), y1(x)); }

/// The ascending series, DLMF 10.2.2 and 10.8.1, for x below 1.
template <int Order>
Complex nearZero(double x) {
  struct Coefficients {
    std::array<double, 9> j{};
    std::array<double, 9> y{};
  };
  static constexpr Coefficients kSeries = [] {
    Coefficients c;
    double term = 1;
    double harmonic = 0;
    for (int k = 0; k < 9; ++k) {
      c.j[k] = term;
      c.y[k] = term * (2 * harmonic + Order / (k + 1.0) - 2 * kEulerGamma);
      harmonic += 1 / (k + 1.0);
      term /= -(k + 1.0) * (k + 1 + Order);
    }
    return c;
  }();
  Pack total{};
  for (int k = 8; k >= 0; --k) total = total * (x * x / 4) + Pack{kSeries.j[k], kSeries.y[k]};
  if (Order == 1) total *= x / 2;
  return {total[0], (2 * std::log(x / 2) * total[0] - total[1] - Order * 2 / x) / kPi};
}

struct Taylor {
  struct Term {
    Pack value;
  };
  std::array<Term, kTerms> terms;
};

/// About x, from the library's values there and Bessel's equation x^2 y'' + x y' + (x^2 - n^2) y = 0.
Taylor expand(int order, double x) {
  std::array<Complex, kTerms + 2> padded{};
  Complex* c = &padded[2];
  c[0] = fromLibrary(order, x);
  c[1] = order == 0 ? -fromLibrary(1, x) : fromLibrary(0, x) - c[0] / x;
  for (int k = 0; k + 2 < kTerms; ++k) {
    c[k + 2] = -(x * (k + 1) * (2 * k + 1) * c[k + 1] + (k * k + x * x - order) * c[k] + 2 * x * c[k - 1] + c[k - 2]) /
               (x * x * (k + 1) * (k + 2));
  }
  Taylor taylor{};
  for (int k = 0; k < kTerms; ++k) taylor.terms[k].value = Pack{c[k].real(), c[k].imag()};
  return taylor;
}

double nodeAt(int index) { return kTableStart + (index + 0.5) / kNodesPerUnit; }

/// It grows as far as it is used.
std::vector<Taylor>& tableOf(int order) {
  static thread_local std::array<std::vector<Taylor>, 2> tables;
  return tables[order];
}

Pack beyondTable(int order, double x, std::vector<Taylor>& table);

/// The real and the imaginary part.
[[gnu::always_inline]] inline Pack lookUp(int order, double x, std::vector<Taylor>& table) {
  if (!(x >= kTableStart && x < nodeAt(count(table)) - 0.5 / kNodesPerUnit)) return beyondTable(order, x, table);
  const int index = static_cast<int>((x - kTableStart) * kNodesPerUnit);
  const auto& terms = table[index].terms;
  const double step = x - nodeAt(index);
  const auto pair = [&](int k) { return terms[k].value + terms[k + 1].value * step; };
  const double squared = step * step;
  return (pair(0) + pair(2) * squared) + (pair(4) + pair(6) * squared) * (squared * squared);
}

Pack beyondTable(int order, double x, std::vector<Taylor>& table) {
  if (x >= kTableStart && x < kTableEnd) {
    while (nodeAt(count(table)) < x + 1) table.push_back(expand(order, nodeAt(count(table))));
    return lookUp(order, x, table);
  }
  const Complex value =
      x < kTableStart ? (order == 0 ? nearZero<0> : nearZero<1>)(std::max(x, 1e-100)) : fromLibrary(order, x);
  return Pack{value.real(), value.imag()};
}

Complex hankel(int order, double x) {
  const Pack value = lookUp(order, x, tableOf(order));
  return {value[0], value[1]};
}

}  // namespace

Complex hankel0(double x) { return hankel(0, x); }
Complex hankel1(double x) { return hankel(1, x); }

void hankelOfEach(int order, const Pack* x, ComplexPack* values, int packs) {
  std::vector<Taylor>& table = tableOf(order);
  for (int i = 0; i < packs; ++i) {
    const Pack first = lookUp(order, x[i][0], table);
    const Pack second = lookUp(order, x[i][1], table);
    values[i] = {Pack{first[0], second[0]}, Pack{first[1], second[1]}};
  }
}

// The upward recurrence is stable for H_n, whose growing part dominates.
void hankelSequence(double x, std::vector<Complex>& values) {
  values[0] = hankel0(x);
  values[1] = hankel1(x);
  for (int n = 1; n + 1 < count(values); ++n) values[n + 1] = (2 * n / x) * values[n] - values[n - 1];
}

// Miller's downward recurrence, scaled to the larger of J_0 and J_1.
void besselSequence(double x, std::vector<Complex>& values) {
  x = std::max(x, 1e-30);
  const double top = std::max<double>(count(values), x);
  double above = 0;
  double here = 1e-200;
  for (int n = static_cast<int>(top + 16 + 8 * std::cbrt(top)); n > 0; --n) {
    const double below = (2 * n / x) * here - above;
    above = here;
    here = below;
    if (n - 1 < count(values)) values[n - 1] = here;
    if (std::abs(here) < 1e200) continue;
    above *= 1e-200;
    here *= 1e-200;
    for (int k = n - 1; k < count(values); ++k) values[k] *= 1e-200;
  }
  const double scale = std::abs(here) > std::abs(above) ? hankel0(x).real() / here : hankel1(x).real() / above;
  for (Complex& value : values) value *= scale;
}

}  // namespace lightning
