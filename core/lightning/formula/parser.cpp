#include "lightning/formula/parser.hpp"

#include <map>
#include <utility>

#include "lightning/formula/lexer.hpp"
#include "lightning/formula/operations.hpp"
#include "lightning/input_error.hpp"

namespace lightning {
namespace {

using Variable = Instruction::Variable;
using Kind = Token::Kind;

const std::map<std::string, Instruction>& namedValues() {
  static const std::map<std::string, Instruction> values = {
      {"x", {.variable = Variable::X}}, {"y", {.variable = Variable::Y}},         {"z", {.variable = Variable::Z}},
      {"r", {.variable = Variable::R}}, {"theta", {.variable = Variable::Theta}}, {"t", {.variable = Variable::T}},
      {"pi", {.constant = kPi}},        {"e", {.constant = std::exp(1.0)}},       {"i", {.constant = kI}}};
  return values;
}

/// comparison = sum [(<|>|<=|>=) sum];
/// sum = product {(+|-) product};  product = signed {[*|/] signed};  signed = (+|-) signed | atom [^ signed]
class Parser {
 public:
  explicit Parser(const std::string& text) : tokens_(tokenize(text)) {}

  std::vector<Instruction> run() {
    if (next().kind == Kind::End) fail("the formula is empty");
    comparison();
    if (sees(")")) fail(found() + " has no matching \"(\"");
    if (sees(",")) fail("unexpected comma; write decimals with a point, as in 0.5");
    if (next().kind != Kind::End) fail("expected an operator such as * before " + found());
    return program_;
  }

 private:
  /// 1 or 0, by way of step(d), which is 1 where d >= 0.
  void comparison() {
    const auto seesRelation = [this] { return sees("<") || sees(">") || sees("<=") || sees(">="); };
    sum();
    if (!seesRelation()) return;
    const std::string symbol = tokens_[at_++].text;
    sum();
    if (seesRelation()) fail("write a range as a product, as in (0 < x)*(x < 1)");
    emit("-");
    if (symbol == "<=" || symbol == ">") emit("negate");
    emit("step");
    if (symbol == "<=" || symbol == ">=") return;
    emit("negate");
    program_.push_back({.constant = 1});
    emit("+");
  }

  void sum() {
    product();
    while (sees("+") || sees("-")) {
      const std::string symbol = tokens_[at_++].text;
      product();
      emit(symbol);
    }
  }

  void product() {
    signedPower();
    for (bool divided = false;;) {
      const bool implicit = next().kind == Kind::Name || sees("(") || sees("root") || (sees("|") && bars_ == 0);
      if (implicit && divided) fail("it is unclear whether " + found() + " is part of the divisor: add brackets or *");
      divided = accept("/");
      if (!divided && !implicit && !accept("*")) return;
      signedPower();
      emit(divided ? "/" : "*");
    }
  }

  /// An exponent in MATLAB's syntax is not raised to a further power itself.
  void signedPower(bool takesPowers = true) {
    if (++depth_ > Formula::kMaxNesting) fail("nested more than " + std::to_string(Formula::kMaxNesting) + " deep");
    if (sees("-") || sees("+") || sees("root")) {
      const std::string symbol = tokens_[at_++].text;
      signedPower(takesPowers);
      if (symbol != "+") emit(symbol == "-" ? "negate" : "sqrt");
    } else {
      atom();
      while (takesPowers && sees("^")) {
        signedPower(!tokens_[at_++].fromLeft);
        emit("^");
      }
    }
    --depth_;
  }

  void atom() {
    if (accept("(")) {
      bracketed(1);
    } else if (accept("|")) {
      ++bars_;
      sum();
      --bars_;
      expect("|");
      emit("abs");
    } else if (next().kind == Kind::Number) {
      program_.push_back({.constant = tokens_[at_++].number});
    } else if (next().kind == Kind::Name) {
      name();
    } else {
      fail("expected a number, a name or \"(\" but found " + found());
    }
  }

  void bracketed(int arguments) {
    const int outerBars = std::exchange(bars_, 0);
    for (int argument = 0; argument < arguments; ++argument) {
      if (argument > 0) expect(",");
      comparison();
    }
    expect(")");
    bars_ = outerBars;
  }

  void name() {
    static const std::map<std::string, std::string> reciprocals = {
        {"sec", "cos"}, {"csc", "sin"}, {"cot", "tan"}, {"sech", "cosh"}};
    const auto reciprocal = reciprocals.find(next().text);
    const bool inverted = reciprocal != reciprocals.end();
    const std::string word = inverted ? reciprocal->second : (next().text == "pow" ? "^" : next().text);
    const auto value = namedValues().find(word);
    const Operation* function = findOperation(word);
    if (value == namedValues().end() && function == nullptr) {
      std::vector<std::string> known;
      if (tokens_[at_ + 1].text != "(") {
        for (const auto& entry : namedValues()) known.push_back(entry.first);
      }
      for (const std::string& each : functionNames()) known.push_back(each);
      fail("unknown name " + found() + suggest(word, known));
    }
    ++at_;
    if (function == nullptr) {
      program_.push_back(value->second);
      return;
    }
    if (inverted) program_.push_back({.constant = 1});
    expect("(");
    bracketed(function->arity);
    emit(word);
    if (inverted) emit("/");
  }

  void emit(const std::string& name) { program_.push_back({.operation = findOperation(name)}); }

  const Token& next() const { return tokens_[at_]; }
  bool sees(const std::string& symbol) const { return next().kind == Kind::Symbol && next().text == symbol; }

  bool accept(const std::string& symbol) {
    const bool seen = sees(symbol);
    at_ += seen ? 1 : 0;
    return seen;
  }

  void expect(const std::string& symbol) {
    if (!accept(symbol)) fail("expected \"" + symbol + "\" but found " + found());
  }

  std::string found() const { return next().kind == Kind::End ? "the end" : "\"" + next().typed.substr(0, 40) + "\""; }

  [[noreturn]] void fail(const std::string& cause) const { failAtColumn(next().column, cause); }

  std::vector<Token> tokens_;
  std::vector<Instruction> program_;
  int at_ = 0;
  int depth_ = 0;
  int bars_ = 0;  ///< how many |...| are open since the last bracket
};

}  // namespace

std::vector<Instruction> compileFormula(const std::string& text) {
  if (count(text) > Formula::kMaxLength) {
    throw InputError("the formula is longer than " + std::to_string(Formula::kMaxLength) + " characters");
  }
  return Parser(text).run();
}

}  // namespace lightning
