// The closed shapes of an SVG drawing, with y flipped to point up. The largest is the outer loop; the rest are holes.
#include <algorithm>
#include <map>
#include <set>

#include "lightning/geometry/box.hpp"
#include "lightning/geometry/curve.hpp"
#include "lightning/io/shapes/svg_path.hpp"

namespace lightning {
namespace {

constexpr int kDeepestElement = 200;

struct Tag {
  std::string name;
  std::map<std::string, std::string> attributes = {};
  bool closing = false;
  bool empty = false;

  std::string text(const std::string& key) const { return attributes.count(key) > 0 ? attributes.at(key) : ""; }

  double number(const std::string& key, double absent = 0) const {
    const std::string value = trim(text(key));
    if (value.empty()) return absent;
    std::size_t at = 0;
    const auto result = scanNumber(value, at);
    if (!result || (at < value.size() && value.substr(at) != "px"))
      throw InputError(key + "=" + quote(value) + " is not a plain number");
    return *result;
  }
};

/// Reads the tag that starts at `at`, and moves past it. Entities are never expanded.
Tag scanTag(const std::string& text, std::size_t& at) {
  const auto upTo = [&](const char* stops) {
    const std::size_t start = at;
    at = text.find_first_of(stops, at);
    if (at == std::string::npos) throw InputError("the tag is not closed");
    return text.substr(start, at - start);
  };
  const bool closing = text[++at] == '/';
  at += closing ? 1 : 0;
  const std::string name = upTo(" \t\n/>");
  Tag tag{name.substr(name.find(':') + 1), {}, closing};
  std::string key = upTo("=>");
  for (; text[at] == '='; key = upTo("=>")) {
    upTo("\"'");
    const char* mark = text[at++] == '"' ? "\"" : "'";
    tag.attributes[trim(key)] = replaceAll(replaceAll(upTo(mark), "&#10;", " "), "&#xA;", " ");
    ++at;
  }
  tag.empty = trim(key) == "/";
  ++at;
  return tag;
}

bool isHidden(const Tag& tag) {
  static const std::set<std::string> undrawn = {"defs", "clipPath", "mask", "symbol", "pattern", "marker", "metadata"};
  const std::string style = replaceAll(tag.text("style"), " ", "");
  return undrawn.count(tag.name) > 0 || tag.text("display") == "none" ||
         style.find("display:none") != std::string::npos;
}

std::string spell(std::initializer_list<double> numbers) {
  std::string text;
  for (const double number : numbers) text += " " + formatNumber(number, 17);
  return text;
}

std::string rectanglePath(const Tag& tag) {
  const double x = tag.number("x");
  const double y = tag.number("y");
  const double w = tag.number("width");
  const double h = tag.number("height");
  const double rx = std::min(tag.number("rx", tag.number("ry")), w / 2);
  const double ry = std::min(tag.number("ry", tag.number("rx")), h / 2);
  const auto arcTo = [&](double toX, double toY) { return "A" + spell({rx, ry, 0, 0, 1, toX, toY}); };
  const auto lineTo = [](bool needed, double toX, double toY) { return needed ? "L" + spell({toX, toY}) : ""; };
  return "M" + spell({x + rx, y}) + lineTo(2 * rx < w, x + w - rx, y) + arcTo(x + w, y + ry) +
         lineTo(2 * ry < h, x + w, y + h - ry) + arcTo(x + w - rx, y + h) + lineTo(2 * rx < w, x + rx, y + h) +
         arcTo(x, y + h - ry) + lineTo(2 * ry < h, x, y + ry) + arcTo(x + rx, y);
}

std::vector<Ring> ringsOf(const Tag& tag, const Affine& map) {
  if (tag.name == "use") throw InputError("<use> is not supported: unlink the copy in your drawing program");
  if (tag.name == "path") return readPath(tag.text("d"), map);
  if (tag.name == "polygon" || tag.name == "polyline") return readPath("M" + tag.text("points"), map);
  // A rectangle sized in percent is a backdrop.
  if (tag.name == "rect" && tag.text("width").find('%') == std::string::npos) return readPath(rectanglePath(tag), map);
  if (tag.name != "circle" && tag.name != "ellipse") return {};
  const double x = tag.number("cx");
  const double y = tag.number("cy");
  const double rx = tag.number(tag.name == "circle" ? "r" : "rx");
  const double ry = tag.number(tag.name == "circle" ? "r" : "ry");
  std::vector<Ring> rings =
      readPath("M" + spell({x + rx, y}) + "A" + spell({rx, ry, 0, 0, 1, x - rx, y, rx, ry, 0, 0, 1, x + rx, y}), map);
  if (!rings.empty() && rings[0].nodes[0].bulge != 0) rings[0].circle = Circle{map({x, y}), length(map.direction(rx))};
  return rings;
}

/// The diagonal of its bounding box. A loop inside another has a smaller one.
double extent(const Ring& ring) {
  Box box;
  for (int k = 0; k < count(ring.nodes); ++k) {
    const Ring::Node& node = ring.nodes[k];
    const Complex to = ring.nodes[(k + 1) % count(ring.nodes)].at;
    const Curve arc = Curve::arc(node.at, to, 4 * std::atan(node.bulge));
    const Formula curve = node.curve.empty() ? Formula() : Formula::parse(node.curve);
    for (int step = 0; step < 16; ++step) {
      box.include(node.curve.empty() ? arc.at(step / 16.0) : curve({0, step / 16.0}));
    }
  }
  return std::abs(box.high - box.low);
}

}  // namespace

std::vector<Ring> readSvg(const std::string& text) {
  struct Level {
    Affine map;
    bool hidden;
  };
  std::vector<Level> open = {{{1, -kI}, false}};
  std::vector<Ring> rings;
  int sides = 0;
  for (std::size_t at = text.find('<'); at != std::string::npos; at = text.find('<', at)) {
    const std::size_t start = at;
    if (text[at + 1] == '!' || text[at + 1] == '?') {
      at =
          text.find(text.compare(at, 4, "<!--") == 0 ? "-->" : (text.compare(at, 3, "<![") == 0 ? "]]>" : ">"), at + 1);
      continue;
    }
    try {
      const Tag tag = scanTag(text, at);
      if (tag.closing) {
        if (count(open) > 1) open.pop_back();
        continue;
      }
      const bool hidden = open.back().hidden || isHidden(tag);
      const Level level{hidden ? Affine() : open.back().map.after(readTransform(tag.text("transform"))), hidden};
      for (Ring& ring : hidden ? std::vector<Ring>() : ringsOf(tag, level.map)) {
        sides += count(ring.nodes);
        rings.push_back(std::move(ring));
      }
      if (sides > 2 * Problem::kMaxSides)
        throw InputError("the drawing has more than " + std::to_string(Problem::kMaxSides) +
                         " sides, which is the limit");
      if (!tag.empty) open.push_back(level);
      if (count(open) > kDeepestElement)
        throw InputError("elements are nested more than " + std::to_string(kDeepestElement) + " deep");
    } catch (const InputError& error) {
      throw InputError(lineAt(text, start) + ": " + error.what());
    }
  }
  if (rings.empty()) throw InputError("the drawing has no polygon, path, rectangle, circle or ellipse");
  std::vector<double> extents(rings.size());
  std::transform(rings.begin(), rings.end(), extents.begin(), extent);
  const auto largest = rings.begin() + (std::max_element(extents.begin(), extents.end()) - extents.begin());
  std::rotate(rings.begin(), largest, largest + 1);
  return rings;
}

}  // namespace lightning
