// SVG path data.
#pragma once

#include "lightning/io/drawing/shape.hpp"

namespace lightning {

struct PathData {
  std::vector<Path> subpaths;
  std::string fault;  ///< as in a browser, what comes before a fault is drawn
};

PathData readPath(const std::string& data);

}  // namespace lightning
