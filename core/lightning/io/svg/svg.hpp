// SVG drawings, read as a browser paints them.
#pragma once

#include "lightning/io/drawing/shape.hpp"

namespace lightning {

/// In the outermost element's user units, with y flipped to point up.
Found readSvg(const std::string& text, Notes& notes);

}  // namespace lightning
