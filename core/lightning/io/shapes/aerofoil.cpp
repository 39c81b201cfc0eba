// Aerofoil tables. Selig's layout runs from the trailing edge over the top and back; Lednicer's gives each surface
// from the leading edge.
#include <algorithm>

#include "lightning/io/shapes/formats.hpp"

namespace lightning {
namespace {

using Section = std::vector<Complex>;

bool isLeftOf(Complex a, Complex b) { return a.real() < b.real(); }

/// Old tables put brackets round a value, write dots for a zero, and have Fortran's exponents.
std::vector<double> ordinatesIn(std::string line) {
  if (line.size() > 200) return {};
  for (char& c : line) c = c == '(' || c == ')' ? ' ' : (c == 'D' || c == 'd' ? 'e' : c);
  return numbersIn(replaceAll(line, "......", "0"));
}

bool isCount(Complex z) {
  return z.real() >= 2 && z.imag() >= 2 && z == Complex(std::round(z.real()), std::round(z.imag()));
}

/// In Selig's order; nothing unless there are two runs that start together and end together.
std::optional<Section> fromLednicer(const Section& points, int upper) {
  if (upper < 3 || count(points) - upper < 3) return std::nullopt;
  const double chord = points[upper - 1].real() - points[0].real();
  if (!(chord > 0) || length(points[upper] - points[0]) > 0.05 * chord ||
      length(points.back() - points[upper - 1]) > 0.2 * chord)
    return std::nullopt;
  Section section(points.begin(), points.begin() + upper);
  std::reverse(section.begin(), section.end());
  section.insert(section.end(), points.begin() + upper, points.end());
  return section;
}

/// Slender, with x near 0 at the nose, and running there from the tail and back.
bool looksLikeAerofoil(const Section& points) {
  if (count(points) < 6) return false;
  const Box box = boxOf(points);
  const double chord = (box.high - box.low).real();
  const double thickness = (box.high - box.low).imag();
  if (!(thickness < 0.5 * chord) || std::abs(box.low.real()) > 0.02 * chord) return false;
  if (box.high.real() - std::min(points[0].real(), points.back().real()) > 0.1 * chord) return false;
  if (std::abs((points[0] - points.back()).imag()) > 0.5 * thickness) return false;
  const auto nose = std::min_element(points.begin(), points.end(), isLeftOf) - points.begin();
  for (int k = 1; k < count(points); ++k) {
    const Complex step = points[k] - points[k - 1];
    if ((k <= nose ? step.real() : -step.real()) > 0.01 * chord) return false;
    if (step.real() == 0 && std::abs(step.imag()) > 0.5 * thickness) return false;
  }
  return true;
}

std::optional<Section> arrange(const Section& points, bool& lednicer) {
  lednicer = false;
  if (looksLikeAerofoil(points)) return points;
  int upper = 1;
  for (int k = 1; k < count(points); ++k) {
    if ((points[k] - points[k - 1]).real() < (points[upper] - points[upper - 1]).real()) upper = k;
  }
  auto section = fromLednicer(points, upper);
  lednicer = section && looksLikeAerofoil(*section);
  return lednicer ? section : std::nullopt;
}

}  // namespace

std::optional<Found> readAerofoil(const std::string& text, Notes& notes) {
  if (text.size() > 400000) return std::nullopt;
  const std::vector<std::string> lines = linesOf(text, 400000);
  Section points;
  int titles = 0;
  int end = 0;
  for (; end < count(lines); ++end) {
    const std::string line = trim(lines[end]);
    const std::vector<double> numbers = ordinatesIn(line);
    const std::vector<std::string> words = wordsOf(lowercase(line), " \t,");
    if (count(numbers) == 2) {
      points.emplace_back(numbers[0], numbers[1]);
    } else if (line.empty() || line[0] == '#' ||
               (count(points) > 2 && isAmong(words.empty() ? "" : words[0], "upper lower top bottom"))) {
      titles += points.empty() && !line.empty() ? 1 : 0;
    } else if (count(points) > 2) {
      // A damaged row is no note.
      if (count(words) == 2 && (!numbersIn(words[0]).empty() || !numbersIn(words[1]).empty()) &&
          !isAsciiLetter(line[0]))
        return std::nullopt;
      break;
    } else if (++titles > 20 || (!words.empty() && words[0] == "y") ||
               !std::all_of(points.begin(), points.end(), isCount)) {
      return std::nullopt;
    }
  }

  // A title of numbers and the line of counts look like points.
  for (int skipped = 0; skipped <= 2 && skipped < count(points); ++skipped) {
    const Complex counts = skipped > 0 ? points[skipped - 1] : 0;
    if (skipped > 0 && !isCount(counts)) break;
    const Section rest(points.begin() + skipped, points.end());
    bool lednicer = false;
    auto section = arrange(rest, lednicer);
    const bool counted = skipped > 0 && counts.real() + counts.imag() == count(rest);
    if (!section && counted) section = fromLednicer(rest, static_cast<int>(counts.real()));
    if (!section) continue;
    lednicer = lednicer || (counted && (*section)[0] != rest[0]);
    const double chord = boxOf(*section).size();
    const bool usual = std::abs(chord - 1) < 0.02 || std::abs(chord - 100) < 2;
    if (!lednicer && skipped == 0 && !(usual && (titles > 0 || count(rest) >= 20))) return std::nullopt;
    notes.add(std::string("Read as an aerofoil in ") + (lednicer ? "Lednicer's" : "Selig's") + " layout.");
    if (end < count(lines)) notes.add("Skipped the text after the table, from line " + std::to_string(end + 1) + ".");
    Ring ring;
    for (const Complex point : *section) ring.add(point);
    return Found{.shapes = {{ring.loop(notes)}}, .aerofoil = true};
  }
  return std::nullopt;
}

Json poseAsWing(const Shape& aerofoil) {
  constexpr double kAttack = 5 * kPi / 180;
  Section points = flatten(aerofoil.outer);
  const Box box = boxOf(points);
  const int last = count(points) - 2;
  if (const Complex gap = points[last] - points[0]; std::abs(gap.imag()) > std::abs(gap.real())) {
    points.pop_back();
    const auto nose = std::min_element(points.begin(), points.end(), isLeftOf) - points.begin();
    for (int k = 0; k <= last; ++k)
      points[k] += (k < nose ? 0.5 : -0.5) * gap * (points[k] - box.low).real() / (box.high - box.low).real();
  }
  points.pop_back();
  Json wing = Shape{polygonPath(points)}.toJson();
  wing["smooth"] = true;
  wing["corners"] = {0};
  wing["floating"] = true;
  wing["kutta"] = 0;
  return {{"physics", "flow"},
          {"holes", Json::array({wing})},
          {"field", {std::sin(kAttack), -std::cos(kAttack)}},
          {"tolerance", 1e-4}};
}

}  // namespace lightning
