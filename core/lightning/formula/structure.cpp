// Takes a formula apart: its branches, its terms, and the arguments of its functions.
#include <algorithm>

#include "lightning/formula/run.hpp"

namespace lightning {
namespace {

using Program = std::vector<Instruction>;

Program constantProgram(Complex value) { return {{.constant = value}}; }

Program call(const char* name, Program a, const Program& b = {}) {
  a.insert(a.end(), b.begin(), b.end());
  a.push_back({.operation = findOperation(name)});
  return a;
}

bool isAnyOf(const Operation& operation, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), operation.name) != names.end();
}

struct Subexpression {
  Program program;
  bool real;  ///< by the way it is written
  Complex value = 0;

  bool isNumber() const { return count(program) == 1 && program[0].variable == Instruction::Variable::None; }
  bool isZero() const { return isNumber() && value == 0.0; }

  static Subexpression number(Complex value) { return {constantProgram(value), value.imag() == 0, value}; }

  static Subexpression leaf(const Instruction& instruction, Complex z) {
    using Variable = Instruction::Variable;
    if (instruction.variable == Variable::None) return number(instruction.constant);
    if (instruction.variable == Variable::Z) return {{instruction}, false, z};
    return {{instruction}, true, instruction.variable == Variable::X ? z.real() : z.imag()};
  }

  static Subexpression apply(const Operation& operation, const Subexpression& a, const Subexpression& b) {
    const Complex value = operation.value(a.value, b.value);
    if (a.isNumber() && b.isNumber()) return number(value);
    return {call(operation.name, a.program, operation.arity == 2 ? b.program : Program()),
            (a.real && b.real) || isAnyOf(operation, {"re", "im", "abs", "arg", "hypot", "step"}), value};
  }
};

/// Calls `visit` with each operation and its arguments.
template <class Visit>
void forEachCall(const Program& program, Visit visit) {
  runProgram<Subexpression>(
      program, [](const Instruction& instruction) { return Subexpression::leaf(instruction, 0); },
      [&](const Operation& operation, const Subexpression& a, const Subexpression& b) {
        if (!a.isNumber() || !b.isNumber()) visit(operation, a, b);
        return Subexpression::apply(operation, a, b);
      });
}

Subexpression freeze(const Operation& operation, const Subexpression& a, const Subexpression& b) {
  const Complex value = operation.value(a.value, b.value);
  const auto under = [](const char* name, const Subexpression& x, const Subexpression& y) {
    return Subexpression::apply(*findOperation(name), x, y);
  };
  if (isAnyOf(operation, {"step", "floor", "ceil"}) || (a.real && isAnyOf(operation, {"sign"})))
    return Subexpression::number(value);
  if (isAnyOf(operation, {"min", "max"})) return value == a.value ? a : b;
  if (a.real && isAnyOf(operation, {"abs"})) return a.value.real() < 0 ? under("negate", a, a) : a;
  if (isAnyOf(operation, {"mod"})) {
    return under("-", a, under("*", Subexpression::number(std::floor(a.value.real() / b.value.real())), b));
  }
  const bool vanishes = (a.isZero() && isAnyOf(operation, {"*", "/"})) || (b.isZero() && isAnyOf(operation, {"*"}));
  return vanishes ? Subexpression::number(0) : Subexpression::apply(operation, a, b);
}

Program sumOf(const std::vector<Program>& terms) {
  Program total = terms[0];
  for (int k = 1; k < count(terms); ++k) total = call("+", std::move(total), terms[k]);
  return total;
}

std::vector<Program> multiplyOut(const Operation& operation, std::vector<Program> a, const std::vector<Program>& b) {
  constexpr int kMostTerms = 32;
  if (isAnyOf(operation, {"+", "-"}) && count(a) + count(b) <= kMostTerms) {
    for (const Program& term : b) a.push_back(operation.name[0] == '-' ? call("negate", term) : term);
    return a;
  }
  const Program second = operation.arity == 2 ? sumOf(b) : Program();
  if (isAnyOf(operation, {"*"}) && count(a) == 1) {
    std::vector<Program> products = b;
    for (Program& term : products) term = call("*", a[0], term);
    return products;
  }
  if (!isAnyOf(operation, {"*", "/", "negate"})) a = {sumOf(a)};
  for (Program& term : a) term = call(operation.name, std::move(term), second);
  return a;
}

}  // namespace

Formula Formula::derived(std::vector<Instruction> program) const {
  Formula formula;
  formula.text_ = text_.substr(0, 80);
  formula.program_ = std::move(program);
  return formula;
}

Formula Formula::combined(const char* operation, const Formula& other) const {
  return derived(call(operation, program_, other.program_));
}

Formula Formula::frozenAt(Complex z) const {
  const auto load = [z](const Instruction& instruction) { return Subexpression::leaf(instruction, z); };
  return derived(runProgram<Subexpression>(program_, load, freeze).program);
}

std::vector<Formula> Formula::switches() const {
  std::vector<Formula> found;
  forEachCall(program_, [&](const Operation& operation, const Subexpression& a, const Subexpression& b) {
    const auto atIntegers = [](const Program& x) { return call("sin", call("*", constantProgram(kPi), x)); };
    Program zero;
    if (isAnyOf(operation, {"step"}) || (a.real && isAnyOf(operation, {"abs", "sign"}))) zero = a.program;
    if (isAnyOf(operation, {"min", "max"})) zero = call("-", a.program, b.program);
    if (isAnyOf(operation, {"floor", "ceil"})) zero = atIntegers(a.program);
    if (isAnyOf(operation, {"mod"})) zero = atIntegers(call("/", a.program, b.program));
    if (!zero.empty()) found.push_back(derived(std::move(zero)));
  });
  return found;
}

std::vector<Formula> Formula::profiles() const {
  std::vector<Formula> found;
  forEachCall(program_, [&](const Operation& operation, const Subexpression& a, const Subexpression& b) {
    const auto squared = [](const Program& x) { return call("^", call("abs", x), constantProgram(2)); };
    if (operation.isSmooth == nullptr) return;
    const Subexpression& argument = isAnyOf(operation, {"/"}) || a.isNumber() ? b : a;
    if (isAnyOf(operation, {"hypot", "atan2"})) {
      found.push_back(derived(call("+", squared(a.program), squared(b.program))));
    } else if (!argument.isNumber()) {
      found.push_back(derived(argument.real ? argument.program : squared(argument.program)));
    }
  });
  return found;
}

std::vector<Formula> Formula::terms() const {
  const auto load = [](const Instruction& instruction) { return std::vector<Program>{{instruction}}; };
  std::vector<Formula> found;
  for (Program& term : runProgram<std::vector<Program>>(program_, load, multiplyOut))
    found.push_back(derived(std::move(term)));
  return found;
}

}  // namespace lightning
