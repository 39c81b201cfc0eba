#include "lightning/input_error.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <numeric>

namespace lightning {
namespace {

int editDistance(const std::string& a, const std::string& b) {
  std::vector<int> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    int diagonal = row[0]++;
    for (int j = 1; j < count(row); ++j) {
      const int replaced = diagonal + (std::tolower(static_cast<unsigned char>(letter)) == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string formatNumber(double value, int digits) {
  std::array<char, 40> buffer{};
  std::snprintf(buffer.data(), buffer.size(), "%.*g", digits, value + 0.0);
  std::string text = buffer.data();
  if (const auto at = text.find("e-0"); at != std::string::npos) text.erase(at + 2, 1);
  return text;
}

std::string formatError(double error) {
  if (!(error > 1e-300) || !std::isfinite(error)) return formatNumber(error, 2);
  int exponent = static_cast<int>(std::floor(std::log10(error)));
  int tenths = static_cast<int>(std::ceil(error / std::pow(10.0, exponent - 1) * (1 - 4 * kEpsilon)));
  if (tenths >= 100) {
    tenths = (tenths + 9) / 10;
    ++exponent;
  }
  return formatNumber(tenths / 10.0) + (exponent == 0 ? "" : "e" + std::to_string(exponent));
}

std::string formatPoint(Complex point, double size) {
  const auto coordinate = [size](double value) {
    if (std::abs(value) < 1e-9 * size) return std::string("0");
    const double extra = std::clamp(std::log10(std::abs(value) / size), 0.0, 12.0);
    return formatNumber(value, 4 + static_cast<int>(extra));
  };
  return "(" + coordinate(point.real()) + ", " + coordinate(point.imag()) + ")";
}

std::string suggest(const std::string& word, const std::vector<std::string>& candidates) {
  const std::string start = word.substr(0, 64);
  const auto nearest = std::min_element(candidates.begin(), candidates.end(), [&](const auto& a, const auto& b) {
    return editDistance(start, a) < editDistance(start, b);
  });
  return "; did you mean \"" + *nearest + "\"?";
}

}  // namespace lightning
