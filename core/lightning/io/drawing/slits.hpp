// Which open strokes of a drawing can be slits.
#pragma once

#include <functional>

#include "lightning/io/drawing/shape.hpp"

namespace lightning {

/// The stretches of a path that show.
std::vector<Path> partsWhere(const Path& path, const std::function<bool(Complex)>& shows);

/// Gives each chain to the shape that it lies in, and notes those that cannot be solved with. Points within `slack`
/// of each other touch. With no shape, the chains are slits in the whole plane.
void addSlits(std::vector<Shape>& shapes, const std::vector<Path>& chains, double slack, Notes& notes);

}  // namespace lightning
