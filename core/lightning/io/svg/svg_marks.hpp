// Walks an SVG document, and lists what it paints.
#pragma once

#include "lightning/io/drawing/drawing.hpp"
#include "lightning/io/svg/svg_document.hpp"
#include "lightning/io/svg/svg_values.hpp"

namespace lightning {

/// One element, as it is painted.
struct Mark {
  std::vector<Path> subpaths;
  Paint fill;
  Paint stroke;
  double strokeWidth;
  bool evenOdd;
  Clips clips;
  bool isRectangle;
  bool inPercent;  ///< its width is a share of the viewport's
};

struct Marks {
  std::vector<Mark> marks;
  std::optional<Box> page;  ///< what the outermost viewport shows, if it says
  std::string fault;        ///< the first that a browser would pass over
};

/// With y flipped to point up.
Marks listMarks(SvgDocument& document, Notes& notes);

}  // namespace lightning
