// From what a drawing paints to the shapes that it shows.
#pragma once

#include <memory>

#include "lightning/io/drawing/shape.hpp"

namespace lightning {

struct Fill;
/// Painted in order.
using Layer = std::vector<Fill>;
/// Paint shows only where all of these layers cover it.
using Clips = std::vector<std::shared_ptr<const Layer>>;

struct Fill {
  std::vector<Path> loops;
  bool evenOdd = false;
  bool erases = false;
  Clips clips = {};
};

/// Taken as its centre line.
struct Stroke {
  Path path;
  double width = 0;
  bool erases = false;  ///< so it shows only on a fill
  Clips clips = {};
};

struct Drawing {
  Layer fills;
  std::vector<Stroke> strokes;

  /// Fills are united. Strokes that meet are joined: a closed one bounds a shape, or a hole if it lies in one, and the
  /// others are slits.
  std::vector<Shape> shapes(Notes& notes) const;
};

/// For loops that do not cross: each is a hole in the shape round it, or else a shape of its own.
std::vector<Shape> nest(std::vector<Path> loops);

}  // namespace lightning
