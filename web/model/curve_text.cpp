#include "model/curve_text.hpp"

#include "lightning/formula/formula.hpp"
#include "lightning/formula/lexer.hpp"
#include "lightning/input_error.hpp"
#include "model/text.hpp"

namespace lightning::page {
namespace {

std::string literal(Complex z) {
  return "(" + exactNumber(z.real()) + (z.imag() < 0 ? "-" : "+") + exactNumber(std::abs(z.imag())) + "i)";
}

std::optional<Formula> tryParse(const std::string& text) {
  try {
    return Formula::parse(text);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// The curve inside what fitCurve wrote, or else the text itself.
std::string unwrap(const std::string& text) {
  const auto start = text.find("i)*(");
  if (start == std::string::npos || text.back() != ')' || text.find_first_not_of("0123456789.e+-()i") < start)
    return text;
  if (text.find("i)+(") == std::string::npos || text.find(")+(") != text.rfind(")+(", start)) return text;
  const std::string inner = text.substr(start + 4, text.size() - start - 5);
  return tryParse(inner) ? inner : text;
}

/// The formula with something in place of t, and without any "@(t)" before it.
std::string substitute(const std::string& text, const std::string& t) {
  std::string result;
  for (const Token& token : tokenize(text)) {
    const bool name = token.kind == Token::Kind::Name;
    if (name && !result.empty() && std::string("+-*/^(,|").find(result.back()) == std::string::npos) result += " ";
    result += name ? (token.text == "t" ? t : token.text) : token.typed;
  }
  return result;
}

}  // namespace

std::string fitCurve(const std::string& curve, Complex from, Complex to) {
  const auto meets = [&](const Formula& path) {
    return length(path({0, 0}) - from) + length(path({0, 1}) - to) <= 1e-13 * (length(from) + length(to));
  };
  const auto whole = tryParse(curve);
  if (!whole || meets(*whole)) return curve;
  const Formula path = Formula::parse(unwrap(curve));
  if (meets(path)) return path.text();
  const Complex factor = (to - from) / (path({0, 1}) - path({0, 0}));
  if (!isFinite(factor) || !isFinite(factor * path({0, 0}))) return curve;
  return literal(from - factor * path({0, 0})) + "+" + literal(factor) + "*(" + substitute(path.text(), "t") + ")";
}

std::string restrictCurve(const std::string& curve, double from, double to) {
  if (!tryParse(curve)) return curve;
  return substitute(curve, "(" + (from == 0 ? "" : exactNumber(from) + "+") + exactNumber(to - from) + "*t)");
}

}  // namespace lightning::page
