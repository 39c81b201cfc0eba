#include "lightning/io/svg/svg_geometry.hpp"

#include <algorithm>

#include "lightning/io/shapes/text.hpp"
#include "lightning/io/svg/svg_values.hpp"

namespace lightning {
namespace {

double fontSizeOf(const Style* style) {
  if (style == nullptr) return 16;
  const double outer = fontSizeOf(style->parent);
  return readLength(style->own("font-size"), outer, outer).value_or(outer);
}

/// If only one is given, it serves for both.
Complex radiiOf(const Lengths& lengths) {
  const double rx = lengths.across("rx", -1);
  const double ry = lengths.down("ry", -1);
  return {std::max(rx < 0 ? ry : rx, 0.0), std::max(ry < 0 ? rx : ry, 0.0)};
}

Path roundedRectangle(const Lengths& lengths) {
  const Complex low(lengths.across("x"), lengths.down("y"));
  const Complex size(lengths.across("width"), lengths.down("height"));
  if (size.real() <= 0 || size.imag() <= 0) return {};
  const double rx = std::min(radiiOf(lengths).real(), size.real() / 2);
  const double ry = std::min(radiiOf(lengths).imag(), size.imag() / 2);
  Path sides = rectanglePath({low, low + size});
  if (rx == 0 || ry == 0) return sides;
  const auto inset = [&](const Piece& side) { return Affine::scaling(rx, ry)(unit(side.to - side.from)); };
  Path path;
  Complex pen = low + rx;
  for (int k = 0; k < 4; ++k) {
    const Complex arriving = inset(sides[k]);
    const Complex leaving = inset(sides[(k + 1) % 4]);
    if (k % 2 == 0 ? 2 * rx < size.real() : 2 * ry < size.imag())
      path.push_back({std::exchange(pen, sides[k].to - arriving), sides[k].to - arriving});
    const Complex to = k == 3 ? low + rx : sides[k].to + leaving;
    path.push_back(Piece::ellipse(std::exchange(pen, to), to, -leaving, arriving, kPi / 2));
  }
  return path;
}

Path wholeEllipse(const Lengths& lengths, Complex radii) {
  if (radii.real() <= 0 || radii.imag() <= 0) return {};
  return ellipsePath({lengths.across("cx"), lengths.down("cy")}, radii.real(), kI * radii.imag());
}

}  // namespace

double Lengths::of(const char* property, double whole, double absent) const {
  const std::string text = style.own(property);
  if (text.empty() || text == "auto") return absent;
  const auto value = readLength(text, whole, contains(text, "e") ? fontSizeOf(&style) : 16);
  if (!value) throw InputError(std::string(property) + "=" + quote(text) + " is not a length");
  return *value;
}

Path rectanglePath(const Box& box) {
  return polygonPath({box.low, {box.high.real(), box.low.imag()}, box.high, {box.low.real(), box.high.imag()}});
}

std::optional<PathData> outlineOf(const std::string& element, const Lengths& lengths) {
  if (element == "path") {
    std::string data = lengths.style.own("d");
    if (data.starts_with("path("))
      data = replaceAll(replaceAll(replaceAll(data.substr(5, data.size() - 6), "\"", ""), "'", ""), "\\", "");
    return readPath(data == "none" ? "" : data);
  }
  if (element == "polygon" || element == "polyline") {
    const std::string points = lengths.style.own("points");
    return points.empty() ? PathData() : readPath("M" + points + (element == "polygon" ? "Z" : ""));
  }
  Path path;
  if (element == "rect") {
    path = roundedRectangle(lengths);
  } else if (element == "circle") {
    path = wholeEllipse(lengths, Complex(1, 1) * lengths.of("r", length(lengths.viewport) / std::sqrt(2.0), 0));
  } else if (element == "ellipse") {
    path = wholeEllipse(lengths, radiiOf(lengths));
  } else if (element == "line") {
    path = {{{lengths.across("x1"), lengths.down("y1")}, {lengths.across("x2"), lengths.down("y2")}}};
    if (path[0].from == path[0].to) path.clear();
  } else {
    return std::nullopt;
  }
  return path.empty() ? PathData() : PathData{{path}, ""};
}

}  // namespace lightning
