// Cuts the domain into regions, along the edges of its materials and along dividers.
#pragma once

#include "lightning/geometry/outline.hpp"

namespace lightning {

/// A line across which nothing changes but the functions that approximate the solution.
struct Divider {
  static constexpr int kAnywhere = -2;

  Curve curve;
  int within = kAnywhere;  ///< or only in the material whose source is that of this inclusion; -1 for the problem's
};

/// A connected part of the domain, of one material.
struct Face {
  Outline outline;
  int material;  ///< the innermost inclusion that holds it, or -1
};

/// The first is of the background if there is any, and is the unbounded one if there is one. Then comes one face of
/// each inclusion in turn, and then the rest. Throws an InputError for inclusions that partly overlap or lie outside.
std::vector<Face> cutIntoFaces(const Problem& problem, const Outline& whole, const std::vector<Divider>& dividers);

}  // namespace lightning
