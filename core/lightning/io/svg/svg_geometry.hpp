// The outlines of SVG's basic shapes and paths.
#pragma once

#include "lightning/io/svg/style_sheet.hpp"
#include "lightning/io/svg/svg_path.hpp"

namespace lightning {

/// An element's lengths, whose percentages are of the viewport.
struct Lengths {
  const Style& style;
  Complex viewport;

  double across(const char* property, double absent = 0) const { return of(property, viewport.real(), absent); }
  double down(const char* property, double absent = 0) const { return of(property, viewport.imag(), absent); }
  /// Throws an InputError for a value that is no length.
  double of(const char* property, double whole, double absent) const;
};

Path rectanglePath(const Box& box);

/// In the element's own coordinates. Nothing for an element that is no shape.
std::optional<PathData> outlineOf(const std::string& element, const Lengths& lengths);

}  // namespace lightning
