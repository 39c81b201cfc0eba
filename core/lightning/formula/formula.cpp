#include "lightning/formula/formula.hpp"

#include <algorithm>

#include "lightning/formula/operations.hpp"
#include "lightning/formula/parser.hpp"
#include "lightning/formula/run.hpp"
#include "lightning/input_error.hpp"

namespace lightning {
namespace {

using Variable = Instruction::Variable;

Complex load(const Instruction& instruction, const Formula::Arguments& at) {
  switch (instruction.variable) {
    case Variable::X: return at.z.real();
    case Variable::Y: return at.z.imag();
    case Variable::Z: return at.z;
    case Variable::T: return at.t;
    default: return instruction.constant;
  }
}

/// The value large + small.
struct Split {
  Complex large;
  Complex small = 0;

  Complex rounded(double jitter) const {
    const auto join = [jitter](double a, double b) { return b == 0 ? a : (a + b) * (1 + jitter); };
    return {join(large.real(), small.real()), join(large.imag(), small.imag())};
  }
};

/// A subexpression along a stretch, and the size of the numbers it came from, which sets its rounding noise.
struct Trace {
  std::array<Complex, std::tuple_size_v<Formula::Stretch>> values;
  double magnitude = 0;

  double largest() const {
    double result = 0;
    for (const Complex v : values) result = std::max({result, std::abs(v.real()), std::abs(v.imag())});
    return result;
  }

  Range range() const {
    constexpr double kBetweenSamples = 1.3;
    const auto spread = [this](auto part) {
      double low = part(values[0]);
      double high = low;
      for (const Complex v : values) {
        low = std::min(low, part(v));
        high = std::max(high, part(v));
      }
      const double half = (high - low) / 2;
      return std::pair(low + half, half <= kEpsilon * magnitude ? 0 : kBetweenSamples * half);
    };
    const auto [x, real] = spread([](Complex v) { return v.real(); });
    const auto [y, imag] = spread([](Complex v) { return v.imag(); });
    return {{x, y}, real, imag};
  }
};

}  // namespace

Formula::Formula(double constant) : text_(formatNumber(constant, 15)), program_{{.constant = constant}} {}

Formula Formula::parse(const std::string& text) {
  Formula formula;
  formula.text_ = text;
  formula.program_.clear();
  for (const Instruction& instruction : compileFormula(text)) {
    // Spelling r and theta as abs(z) and arg(z) lets isSmoothOver see their kink and their jump.
    if (instruction.variable == Variable::R || instruction.variable == Variable::Theta) {
      formula.program_.push_back({.variable = Variable::Z});
      formula.program_.push_back({.operation = findOperation(instruction.variable == Variable::R ? "abs" : "arg")});
    } else {
      formula.program_.push_back(instruction);
    }
  }
  return formula;
}

Complex Formula::operator()(Arguments at) const {
  const auto loadSplit = [&at](const Instruction& instruction) {
    return Split{load(instruction, at), instruction.variable == Variable::None ? 0 : load(instruction, {at.offset})};
  };
  const auto apply = [&at](const Operation& operation, const Split& a, const Split& b) {
    if (isLinear(operation)) return Split{operation.value(a.large, b.large), operation.value(a.small, b.small)};
    return Split{operation.value(a.rounded(at.jitter), b.rounded(at.jitter))};
  };
  return runProgram<Split>(program_, loadSplit, apply).rounded(at.jitter);
}

double Formula::rounding(Arguments at) const {
  struct Term {
    Complex value;
    double size;  // what the modulus would be if nothing had cancelled
  };
  const auto loadTerm = [&at](const Instruction& instruction) {
    const Complex value = load(instruction, {at.z + at.offset, at.t});
    return Term{value, std::abs(value)};
  };
  const auto apply = [](const Operation& operation, Term a, Term b) -> Term {
    const Complex value = operation.value(a.value, b.value);
    if (isLinear(operation)) return {value, a.size + (operation.arity == 2 ? b.size : 0)};
    if (operation.name[0] == '*') return {value, std::max(a.size * std::abs(b.value), std::abs(a.value) * b.size)};
    return {value, operation.name[0] == '/' ? a.size / std::abs(b.value) : std::abs(value)};
  };
  const double size = runProgram<Term>(program_, loadTerm, apply).size;
  return std::isfinite(size) ? 2 * kEpsilon * size : 0;
}

Complex Formula::derivative(double t) const {
  const auto loadDual = [t](const Instruction& instruction) {
    return Dual{load(instruction, {0, t}), instruction.variable == Variable::T ? 1 : 0};
  };
  const auto apply = [](const Operation& operation, Dual a, Dual b) {
    const Complex value = operation.value(a.value, b.value);
    return Dual{value, a.slope == 0.0 && b.slope == 0.0 ? 0 : operation.slope(a, b, value)};
  };
  return runProgram<Dual>(program_, loadDual, apply).slope;
}

bool Formula::isSmoothOver(const Stretch& stretch) const {
  bool smooth = true;
  const auto loadTrace = [&](const Instruction& instruction) {
    Trace trace;
    for (int k = 0; k < count(stretch); ++k) trace.values[k] = load(instruction, stretch[k]);
    trace.magnitude = trace.largest();
    return trace;
  };
  const auto apply = [&](const Operation& operation, const Trace& a, const Trace& b) {
    Trace result;
    smooth = smooth && (operation.isSmooth == nullptr || operation.isSmooth(a.range(), b.range()));
    if (!smooth) return result;
    for (int k = 0; k < count(stretch); ++k) result.values[k] = operation.value(a.values[k], b.values[k]);
    result.magnitude = isLinear(operation) ? std::max(a.magnitude, b.magnitude) : result.largest();
    return result;
  };
  runProgram<Trace>(program_, loadTrace, apply);
  return smooth;
}

std::optional<int> Formula::polynomialDegree() const {
  struct Term {
    double degree;     // infinite if it is no polynomial
    Complex constant;  // its value, if the degree is 0
  };
  const auto loadTerm = [](const Instruction& instruction) {
    return Term{instruction.variable == Variable::None ? 0.0 : 1.0, instruction.constant};
  };
  const auto apply = [](const Operation& operation, Term a, Term b) -> Term {
    const std::string name = operation.name;
    if (a.degree == 0 && b.degree == 0) return {0, operation.value(a.constant, b.constant)};
    if (name == "*") return {a.degree + b.degree, 0};
    if (operation.isSmooth == nullptr || (name == "/" && b.degree == 0)) return {std::max(a.degree, b.degree), 0};
    const double power = b.constant.real();
    const bool natural = b.degree == 0 && b.constant == std::round(power) && power > 0;
    return {name == "^" && natural ? a.degree * power : kInfinity, 0};
  };
  const double degree = runProgram<Term>(program_, loadTerm, apply).degree;
  return degree < 1000 ? std::optional(static_cast<int>(degree)) : std::nullopt;
}

bool Formula::dependsOnPosition() const {
  return std::any_of(program_.begin(), program_.end(), [](const Instruction& instruction) {
    return instruction.variable != Variable::None && instruction.variable != Variable::T;
  });
}

bool Formula::dependsOnParameter() const {
  return std::any_of(program_.begin(), program_.end(),
                     [](const Instruction& instruction) { return instruction.variable == Variable::T; });
}

}  // namespace lightning
