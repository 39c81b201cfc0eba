// Loops and chains from strokes that were drawn one by one.
#pragma once

#include "lightning/io/drawing/shape.hpp"

namespace lightning {

struct Joined {
  std::vector<Path> outlines;  ///< round the outside of each connected part, and of what is left inside it
  std::vector<Path> faces;     ///< round each cell that the strokes enclose
  std::vector<Path> chains;    ///< the strokes that are in no outline
};

/// A loose end within `reach` of another stroke is taken to meet it.
Joined join(const std::vector<Path>& strokes, double reach, Notes& notes);

}  // namespace lightning
