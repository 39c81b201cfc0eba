#include "model/text.hpp"

#include <array>
#include <cstdlib>

#include "lightning/formula/formula.hpp"
#include "lightning/input_error.hpp"

namespace lightning::page {

std::string exactNumber(double value) {
  for (const int digits : {15, 16}) {
    std::string text = formatNumber(value, digits);
    if (std::strtod(text.c_str(), nullptr) == value) return text;
  }
  return formatNumber(value, 17);
}

std::string powerOfTen(int exponent) {
  static constexpr std::array<const char*, 10> kDigits = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  if (exponent == 0) return "1";
  std::string text = "10";
  for (const char c : std::to_string(exponent)) text += c == '-' ? "⁻" : kDigits[c - '0'];
  return text;
}

std::string typeset(const std::string& number) {
  const bool negative = !number.empty() && number[0] == '-';
  const std::size_t mark = number.find('e');
  std::string text = number.substr(0, mark).substr(negative ? 1 : 0);
  if (mark != std::string::npos) {
    const int exponent = static_cast<int>(std::strtol(&number[mark + 1], nullptr, 10));
    if (exponent != 0) text = (text == "1" ? "" : text + "×") + powerOfTen(exponent);
  }
  return (negative ? "−" : "") + text;
}

bool isFormula(const std::string& text) {
  try {
    Formula::parse(text);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

std::optional<double> readNumber(const std::string& text) {
  try {
    const Formula formula = Formula::parse(text);
    const Complex value = formula({});
    return formula.isConstant() && value.imag() == 0 && std::abs(value.real()) < 1e150 ? std::optional(value.real())
                                                                                       : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

double niceStep(double least) {
  const double decade = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * decade >= least * (1 - 1e-9)) return factor * decade;
  }
  return 10 * decade;
}

double roundTo(double value, double step) {
  if (!(std::abs(value) < 1e13 * step)) return value;
  return std::strtod(formatNumber(std::round(value / step) * step, 15).c_str(), nullptr);
}

Complex atWholeDegrees(double size, double angle) {
  const double step = 1e-12 * niceStep(size + 1e-150);
  const Complex z = std::polar(roundTo(size, 1e3 * step), std::round(angle * 180 / kPi) * kPi / 180);
  return {roundTo(z.real(), step), roundTo(z.imag(), step)};
}

std::string capitalised(std::string text) {
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text;
}

std::string lowered(std::string text) {
  if (!text.empty() && text[0] >= 'A' && text[0] <= 'Z') text[0] = static_cast<char>(text[0] - 'A' + 'a');
  return text;
}

}  // namespace lightning::page
