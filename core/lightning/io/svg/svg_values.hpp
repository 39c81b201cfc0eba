// The lengths, colours and transforms of SVG and CSS.
#pragma once

#include "lightning/io/drawing/piece.hpp"

namespace lightning {

/// In user units, of which an inch has 96. Percentages are of `whole`. Nothing for what is no length.
std::optional<double> readLength(const std::string& text, double whole, double fontSize = 16);

struct Paint {
  double alpha = 1;
  double darkest = 0;  ///< of red, green and blue, from 0 to 1
  double luminance = 0;

  bool shows() const { return alpha > 0.02; }
  bool isWhite() const { return darkest > 0.965; }
  /// As a ground to draw on is.
  bool isLight() const { return alpha * (1 - luminance) < 0.2; }
};

/// A gradient, a pattern or an unknown name counts as black.
Paint readPaint(const std::string& text);

/// A list of SVG's or CSS's functions. Percentages are of `box`'s sides. Throws an InputError for any other text.
Affine readTransform(const std::string& text, Complex box);

/// A transform-origin in `box`.
Complex readOrigin(const std::string& text, const Box& box);

/// A viewBox, if the text is one.
std::optional<Box> readViewBox(const std::string& text);

/// Takes a viewBox into a viewport, as its preserveAspectRatio asks.
Affine fitInto(const Box& view, const Box& viewport, const std::string& alignment);

}  // namespace lightning
