#include "lightning/io/svg/svg_values.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "lightning/io/shapes/text.hpp"

namespace lightning {
namespace {

using Units = std::initializer_list<std::pair<const char*, double>>;

std::optional<double> withUnit(const std::string& text, Units units) {
  std::size_t at = 0;
  const auto number = scanNumber(text, at);
  const std::string unit = lowercase(text.substr(at));
  for (const auto& [name, size] : units) {
    if (number && unit == name) return *number * size;
  }
  return std::nullopt;
}

/// Numbers with their units, which need no space before a sign or a second point.
std::vector<std::string> argumentsIn(const std::string& text) {
  std::vector<std::string> arguments;
  for (const std::string& word : wordsOf(text.substr(0, 1000), " \t\n\r,/")) {
    for (std::size_t at = 0; at < word.size();) {
      const std::size_t start = at;
      if (!scanNumber(word, at)) at = word.size();
      while (isAsciiLetter(word[at]) || word[at] == '%') ++at;
      arguments.push_back(word.substr(start, at - start));
    }
  }
  return arguments;
}

Paint paintOf(const std::array<double, 4>& rgba) {
  return {rgba[3], std::min({rgba[0], rgba[1], rgba[2]}), 0.2126 * rgba[0] + 0.7152 * rgba[1] + 0.0722 * rgba[2]};
}

std::optional<Affine> transformStep(const std::string& name, const std::vector<std::string>& given, Complex box) {
  const int size = count(given);
  bool valid = size > 0;
  const auto checked = [&valid](std::optional<double> value) {
    valid = valid && value;
    return value.value_or(0);
  };
  const auto number = [&](int k) { return checked(withUnit(given[k], {{"", 1}, {"%", 0.01}})); };
  const auto along = [&](int k, double whole) { return k < size ? checked(readLength(given[k], whole)) : 0; };
  const auto degrees = [&](int k) {
    return k < size
               ? checked(withUnit(given[k], {{"", 1}, {"deg", 1}, {"rad", 180 / kPi}, {"grad", 0.9}, {"turn", 360}}))
               : 0;
  };
  const auto slope = [&](int k) { return std::tan(degrees(k) * kPi / 180); };
  std::optional<Affine> step;
  if (!valid) return step;
  if (name == "matrix" && size == 6) step = {{number(0), number(1)}, {number(2), number(3)}, {number(4), number(5)}};
  if (name == "matrix3d" && size == 16)
    step = {{number(0), number(1)}, {number(4), number(5)}, {number(12), number(13)}};
  if (isAmong(name, "translate translatex translate3d"))
    step = Affine::moving({along(0, box.real()), along(1, box.imag())});
  if (name == "translatey") step = Affine::moving({0, along(0, box.imag())});
  if (name == "translatez") step = Affine();
  if (name == "scale" || name == "scale3d") step = Affine::scaling(number(0), number(size > 1 ? 1 : 0));
  if (name == "scalex") step = Affine::scaling(number(0), 1);
  if (name == "scaley") step = Affine::scaling(1, number(0));
  if (name == "skew" || name == "skewx") step = {{1, slope(1)}, {slope(0), 1}};
  if (name == "skewy") step = {{1, slope(0)}, kI};
  if (name == "rotatex") step = Affine::scaling(1, Affine::turning(degrees(0)).across.real());
  if (name == "rotatey") step = Affine::scaling(Affine::turning(degrees(0)).across.real(), 1);
  if (isAmong(name, "rotate rotatez") && (size == 1 || size == 3)) {
    const Complex centre(along(1, 0), along(2, 0));
    step = Affine::moving(centre).after(Affine::turning(degrees(0))).after(Affine::moving(-centre));
  }
  return valid ? step : std::nullopt;
}

}  // namespace

std::optional<double> readLength(const std::string& text, double whole, double fontSize) {
  if (text.ends_with('%')) {
    const auto share = withUnit(text, {{"%", 1}});
    return share ? std::optional(*share * whole / 100) : std::nullopt;
  }
  return withUnit(text, {{"", 1},
                         {"px", 1},
                         {"in", 96},
                         {"cm", 96 / 2.54},
                         {"mm", 96 / 25.4},
                         {"q", 96 / 101.6},
                         {"pt", 96.0 / 72},
                         {"pc", 16},
                         {"em", fontSize},
                         {"rem", 16},
                         {"ex", fontSize / 2}});
}

Paint readPaint(const std::string& text) {
  const std::string name = lowercase(text.substr(0, 200));
  if (name == "none" || name == "transparent") return {0};
  if (isAmong(name, "white snow ghostwhite")) return {1, 1, 1};
  if (name.starts_with("light") || name.starts_with("pale") ||
      isAmong(name,
              "aliceblue antiquewhite azure beige cornsilk floralwhite gainsboro honeydew ivory lavender linen "
              "mintcream mistyrose oldlace seashell wheat whitesmoke"))
    return {1, 0.8, 0.9};
  std::array<double, 4> rgba = {0, 0, 0, 1};
  if (name[0] == '#' && name.find_first_not_of("0123456789abcdef", 1) == std::string::npos && name.size() <= 9) {
    const int digits = name.size() > 5 ? 2 : 1;
    for (int k = 0; (k + 1) * digits < count(name); ++k)
      rgba[k] = std::stoi(name.substr(1 + k * digits, digits), nullptr, 16) / (digits == 2 ? 255.0 : 15.0);
  } else if (name.starts_with("rgb") || name.starts_with("hsl")) {
    const auto open = name.find('(') + 1;
    const std::vector<std::string> parts = argumentsIn(name.substr(open, name.find(')') - open));
    const double full = name[0] == 'r' ? 255 : 100;
    for (int k = 0; k < std::min(count(parts), 4); ++k)
      rgba[k] = withUnit(parts[k], {{"", k < 3 ? 1 / full : 1}, {"%", 0.01}}).value_or(0);
    if (name[0] == 'h') return {rgba[3], rgba[2] - rgba[1] * std::min(rgba[2], 1 - rgba[2]), rgba[2]};
  }
  return paintOf(rgba);
}

Affine readTransform(const std::string& text, Complex box) {
  Affine total;
  const char* space = " \t\n\r,";
  for (auto at = text.find_first_not_of(space); at != std::string::npos && text != "none";) {
    const auto open = text.find('(', at);
    const auto close = text.find(')', open);
    const auto step = close == std::string::npos
                          ? std::nullopt
                          : transformStep(lowercase(trim(text.substr(at, open - at))),
                                          argumentsIn(text.substr(open + 1, close - open - 1)), box);
    if (!step)
      throw InputError("the transform " + quote(text.substr(at)) +
                       " is not matrix, translate, scale, rotate or skew with its numbers");
    total = total.after(*step);
    at = text.find_first_not_of(space, close + 1);
  }
  return total;
}

Complex readOrigin(const std::string& text, const Box& box) {
  std::vector<std::string> words = wordsOf(text.substr(0, 200));
  if (words.empty()) return box.low;
  words.resize(std::max(count(words), 2), "center");
  if (isAmong(words[0], "top bottom") || isAmong(words[1], "left right")) std::swap(words[0], words[1]);
  const auto offset = [](const std::string& word, double whole) {
    return word == "center" ? whole / 2 : (isAmong(word, "right bottom") ? whole : readLength(word, whole).value_or(0));
  };
  return box.low +
         Complex(offset(words[0], (box.high - box.low).real()), offset(words[1], (box.high - box.low).imag()));
}

std::optional<Box> readViewBox(const std::string& text) {
  const std::vector<double> v = numbersIn(text);
  if (count(v) != 4 || v[2] <= 0 || v[3] <= 0) return std::nullopt;
  return Box{{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
}

Affine fitInto(const Box& view, const Box& viewport, const std::string& alignment) {
  const Complex have = view.high - view.low;
  const Complex room = viewport.high - viewport.low;
  double x = room.real() / have.real();
  double y = room.imag() / have.imag();
  if (!contains(alignment, "none")) x = y = contains(alignment, "slice") ? std::max(x, y) : std::min(x, y);
  const auto share = [&](const char* least, const char* most) {
    return contains(alignment, least) ? 0 : (contains(alignment, most) ? 1 : 0.5);
  };
  const Complex spare((room.real() - x * have.real()) * share("xMin", "xMax"),
                      (room.imag() - y * have.imag()) * share("YMin", "YMax"));
  return Affine::moving(viewport.low + spare).after(Affine::scaling(x, y)).after(Affine::moving(-view.low));
}

}  // namespace lightning
