// Numbers as the page writes them.
#pragma once

#include <optional>
#include <string>

#include "lightning/numbers.hpp"

namespace lightning::page {

/// The shortest text that reads back as the same double.
std::string exactNumber(double value);

/// Sets a number such as "-3.2e-9" as "−3.2×10⁻⁹", and "1e-6" as "10⁻⁶".
std::string typeset(const std::string& number);
std::string powerOfTen(int exponent);

bool isFormula(const std::string& text);

/// The value of a constant real formula, if the text is one.
std::optional<double> readNumber(const std::string& text);

/// The smallest of 1, 2 and 5 times a power of ten that is at least `least`.
double niceStep(double least);

/// The nearest multiple of `step`, without the rounding debris of 3 * 0.1.
double roundTo(double value, double step);

/// A vector at the whole number of degrees nearest to an angle in radians.
Complex atWholeDegrees(double size, double angle);

/// With the first letter in upper case, or in lower.
std::string capitalised(std::string text);
std::string lowered(std::string text);

}  // namespace lightning::page
