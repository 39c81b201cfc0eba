#include "lightning/formula/operations.hpp"

#include <algorithm>
#include <cctype>

namespace lightning {
namespace {

using C = Complex;

bool isReal(C z) { return z.imag() == 0; }

/// Turns -0 into 0, so that real arguments always lie on the upper edge of a branch cut.
C upper(C z) { return {z.real(), z.imag() + 0.0}; }

// Real arguments take the real route: it is faster, and an overflow stays infinite instead of becoming NaN.
C multiply(C a, C b) { return isReal(a) && isReal(b) ? C(a.real() * b.real()) : a * b; }
C divide(C a, C b) { return isReal(a) && isReal(b) ? C(a.real() / b.real()) : a / b; }
C squareRoot(C a) { return isReal(a) && a.real() >= 0 ? C(std::sqrt(a.real())) : std::sqrt(upper(a)); }
C logarithm(C a) { return isReal(a) && a.real() >= 0 ? C(std::log(a.real())) : std::log(upper(a)); }

bool isInteger(C z) { return isReal(z) && z.real() == std::round(z.real()); }

C power(C a, C b) {
  if (b == 2.0) return multiply(a, a);
  if (isReal(a) && isReal(b) && (a.real() >= 0 || isInteger(b))) return std::pow(a.real(), b.real());
  if (!isInteger(b) || std::abs(b.real()) > 1024) return a == 0.0 ? C(0) : std::exp(b * logarithm(a));
  C result = 1;
  for (int n = std::abs(static_cast<int>(b.real())); n > 0; n /= 2, a *= a) {
    if (n % 2 == 1) result *= a;
  }
  return b.real() < 0 ? 1.0 / result : result;
}

C powerSlope(Dual a, Dual b, C value) {
  const C throughBase = a.slope == 0.0 ? C(0) : b.value * power(a.value, b.value - 1.0) * a.slope;
  return b.slope == 0.0 ? throughBase : throughBase + value * logarithm(a.value) * b.slope;
}

// Smoothness. Each test is written so that a range that has overflowed passes: nothing is left to resolve there.

/// Below exp(-kVanishing) a term is lost in rounding.
constexpr double kVanishing = 45;

bool avoids(Range a, C point) { return !(a.radius() > 0.6 * std::abs(a.centre - point)); }
bool avoidsZero(Range a, Range /*b*/) { return avoids(a, 0); }
bool keepsSign(Range a, Range /*b*/) { return !(a.real > 0 && a.real >= std::abs(a.centre.real())); }
bool swingsOnce(Range a, Range /*b*/) { return !(a.radius() > 2); }
bool exponentialIsSmooth(Range a, Range b) { return swingsOnce(a, b) || a.centre.real() + a.real < -kVanishing; }
bool hyperbolicIsSmooth(Range a, Range b) { return swingsOnce(a, b) || std::abs(a.centre.real()) - a.real > 720; }

Range turned(Range a) { return {a.centre * kI, a.imag, a.real}; }
Range difference(Range a, Range b) { return {a.centre - b.centre, a.real + b.real, a.imag + b.imag}; }

bool avoidsCut(Range a, Range b) {
  const bool meetsAxis = a.imag > 0 && a.imag >= std::abs(a.centre.imag());
  return avoidsZero(a, b) && !(a.centre.real() < 0 && meetsAxis);
}

bool tangentIsSmooth(Range a, Range /*b*/) { return avoids(a, kPi * (std::floor(a.centre.real() / kPi) + 0.5)); }

/// For functions cut along the real axis beyond -1 and 1.
bool avoidsOuterCuts(Range a, Range b) {
  return avoidsCut({1.0 + a.centre, a.real, a.imag}, b) && avoidsCut({1.0 - a.centre, a.real, a.imag}, b);
}

bool avoidsIntegers(Range a, Range b) { return keepsSign({a.centre - std::round(a.centre.real()), a.real, 0}, b); }

/// With the sign of b.
C modulo(C a, C b) {
  const double rest = std::fmod(a.real(), b.real());
  return rest != 0 && (rest < 0) != (b.real() < 0) ? rest + b.real() : rest;
}

bool staysInPeriod(Range a, Range b) {
  const double period = std::abs(b.centre.real());
  const double quotient = a.centre.real() / b.centre.real();
  return avoids(b, 0) && avoidsIntegers({quotient, (a.real + std::abs(quotient) * b.real) / period, 0}, b);
}

bool powerIsSmooth(Range a, Range b) {
  const bool polynomial = b.radius() == 0 && isInteger(b.centre) && b.centre.real() >= 0;
  if (polynomial && b.centre.real() <= 8) return true;
  const double size = std::abs(a.centre);
  if (polynomial && b.centre.real() * std::log(size + a.radius()) < -kVanishing) return true;
  if (!(isInteger(b.centre) && b.radius() == 0 ? avoidsZero(a, b) : avoidsCut(a, b))) return false;
  if (size == 0) return true;
  const double swing = std::abs(b.centre) * a.radius() / size + b.radius() * std::abs(logarithm(a.centre));
  return exponentialIsSmooth({b.centre * logarithm(a.centre), swing, 0}, b);
}

C flat(Dual /*a*/, Dual /*b*/, C /*value*/) { return 0; }
C angleSlope(Dual a) { return (a.slope / a.value).imag(); }
C pair(C x, C y) { return {x.real(), y.real()}; }

// clang-format off
#define LIGHTNING_ENTIRE(f) [](C a, C) { return isReal(a) ? C(std::f(a.real())) : std::f(a); }
#define LIGHTNING_REAL_IF(condition, f) [](C a, C) { return isReal(a) && (condition) ? C(std::f(a.real())) : std::f(a); }

const std::vector<Operation>& operations() {
  static const std::vector<Operation> table = {
    {"+", 2, [](C a, C b) { return a + b; }, [](Dual a, Dual b, C) { return a.slope + b.slope; }, nullptr},
    {"-", 2, [](C a, C b) { return a - b; }, [](Dual a, Dual b, C) { return a.slope - b.slope; }, nullptr},
    {"*", 2, multiply, [](Dual a, Dual b, C) { return a.slope * b.value + a.value * b.slope; }, nullptr},
    {"/", 2, divide, [](Dual a, Dual b, C v) { return (a.slope - v * b.slope) / b.value; },
     [](Range, Range b) { return avoids(b, 0); }},
    {"^", 2, power, powerSlope, powerIsSmooth},
    {"negate", 1, [](C a, C) { return -a; }, [](Dual a, Dual, C) { return -a.slope; }, nullptr},

    {"re", 1, [](C a, C) { return C(a.real()); }, [](Dual a, Dual, C) { return C(a.slope.real()); }, nullptr},
    {"im", 1, [](C a, C) { return C(a.imag()); }, [](Dual a, Dual, C) { return C(a.slope.imag()); }, nullptr},
    {"conj", 1, [](C a, C) { return std::conj(a); }, [](Dual a, Dual, C) { return std::conj(a.slope); }, nullptr},
    {"abs", 1, [](C a, C) { return C(std::abs(a)); },
     [](Dual a, Dual, C v) { return dot(a.value, a.slope) / v; }, avoidsZero},
    {"arg", 1, [](C a, C) { return C(std::arg(upper(a))); }, [](Dual a, Dual, C) { return angleSlope(a); }, avoidsCut},
    {"atan2", 2, [](C y, C x) { return C(std::arg(upper(pair(x, y)))); },
     [](Dual y, Dual x, C) { return angleSlope({pair(x.value, y.value), pair(x.slope, y.slope)}); },
     [](Range y, Range x) { return avoidsCut({pair(x.centre, y.centre), x.real, y.real}, x); }},
    {"hypot", 2, [](C a, C b) { return C(std::hypot(std::abs(a), std::abs(b))); },
     [](Dual a, Dual b, C v) { return (dot(a.value, a.slope) + dot(b.value, b.slope)) / v; },
     [](Range a, Range b) { return avoids({{std::abs(a.centre), std::abs(b.centre)}, a.radius(), b.radius()}, 0); }},

    {"sqrt", 1, [](C a, C) { return squareRoot(a); }, [](Dual a, Dual, C v) { return a.slope / (2.0 * v); }, avoidsCut},
    {"exp", 1, LIGHTNING_ENTIRE(exp), [](Dual a, Dual, C v) { return v * a.slope; }, exponentialIsSmooth},
    {"log", 1, [](C a, C) { return logarithm(a); }, [](Dual a, Dual, C) { return a.slope / a.value; }, avoidsCut},
    {"log10", 1, [](C a, C) { return logarithm(a) / std::log(10.0); },
     [](Dual a, Dual, C) { return a.slope / a.value / std::log(10.0); }, avoidsCut},
    {"log2", 1, [](C a, C) { return logarithm(a) / std::log(2.0); },
     [](Dual a, Dual, C) { return a.slope / a.value / std::log(2.0); }, avoidsCut},

    {"sin", 1, LIGHTNING_ENTIRE(sin), [](Dual a, Dual, C) { return std::cos(a.value) * a.slope; }, swingsOnce},
    {"cos", 1, LIGHTNING_ENTIRE(cos), [](Dual a, Dual, C) { return -std::sin(a.value) * a.slope; }, swingsOnce},
    {"tan", 1, LIGHTNING_ENTIRE(tan), [](Dual a, Dual, C v) { return (1.0 + v * v) * a.slope; }, tangentIsSmooth},
    {"sinh", 1, LIGHTNING_ENTIRE(sinh), [](Dual a, Dual, C) { return std::cosh(a.value) * a.slope; }, hyperbolicIsSmooth},
    {"cosh", 1, LIGHTNING_ENTIRE(cosh), [](Dual a, Dual, C) { return std::sinh(a.value) * a.slope; }, hyperbolicIsSmooth},
    {"tanh", 1, LIGHTNING_ENTIRE(tanh), [](Dual a, Dual, C v) { return (1.0 - v * v) * a.slope; },
     [](Range a, Range b) { return tangentIsSmooth(turned(a), b); }},

    {"asin", 1, LIGHTNING_REAL_IF(std::abs(a.real()) <= 1, asin),
     [](Dual a, Dual, C v) { return a.slope / std::cos(v); }, avoidsOuterCuts},
    {"acos", 1, LIGHTNING_REAL_IF(std::abs(a.real()) <= 1, acos),
     [](Dual a, Dual, C v) { return -a.slope / std::sin(v); }, avoidsOuterCuts},
    {"atan", 1, LIGHTNING_ENTIRE(atan), [](Dual a, Dual, C) { return a.slope / (1.0 + a.value * a.value); },
     [](Range a, Range b) { return avoidsOuterCuts(turned(a), b); }},
    {"asinh", 1, LIGHTNING_ENTIRE(asinh), [](Dual a, Dual, C v) { return a.slope / std::cosh(v); },
     [](Range a, Range b) { return avoidsOuterCuts(turned(a), b); }},
    {"acosh", 1, LIGHTNING_REAL_IF(a.real() >= 1, acosh), [](Dual a, Dual, C v) { return a.slope / std::sinh(v); },
     [](Range a, Range b) { return avoidsCut({a.centre - 1.0, a.real, a.imag}, b) && avoids(a, -1); }},
    {"atanh", 1, LIGHTNING_REAL_IF(std::abs(a.real()) <= 1, atanh),
     [](Dual a, Dual, C) { return a.slope / (1.0 - a.value * a.value); }, avoidsOuterCuts},

    {"sign", 1, [](C a, C) { return a == 0.0 ? a : a / std::abs(a); },
     [](Dual a, Dual, C v) { return kI * v * angleSlope(a); }, avoidsZero},
    {"step", 1, [](C a, C) { return C(a.real() >= 0 ? 1 : 0); }, flat, keepsSign},
    {"floor", 1, [](C a, C) { return C(std::floor(a.real())); }, flat, avoidsIntegers},
    {"ceil", 1, [](C a, C) { return C(std::ceil(a.real())); }, flat, avoidsIntegers},
    {"mod", 2, modulo,
     [](Dual a, Dual b, C) { return a.slope - std::floor(a.value.real() / b.value.real()) * b.slope; }, staysInPeriod},
    {"min", 2, [](C a, C b) { return a.real() <= b.real() ? a : b; },
     [](Dual a, Dual b, C v) { return v == a.value ? a.slope : b.slope; },
     [](Range a, Range b) { return keepsSign(difference(a, b), b); }},
    {"max", 2, [](C a, C b) { return a.real() >= b.real() ? a : b; },
     [](Dual a, Dual b, C v) { return v == a.value ? a.slope : b.slope; },
     [](Range a, Range b) { return keepsSign(difference(a, b), b); }},
  };
  return table;
}
// clang-format on

}  // namespace

const Operation* findOperation(const std::string& name) {
  const auto& table = operations();
  const auto found = std::find_if(table.begin(), table.end(), [&](const Operation& o) { return name == o.name; });
  return found == table.end() ? nullptr : &*found;
}

std::vector<std::string> functionNames() {
  std::vector<std::string> names;
  for (const Operation& operation : operations()) {
    if (std::isalpha(operation.name[0]) != 0 && &operation != findOperation("negate")) {
      names.emplace_back(operation.name);
    }
  }
  return names;
}

}  // namespace lightning
