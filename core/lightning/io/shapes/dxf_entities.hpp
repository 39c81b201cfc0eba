// The entities of a DXF drawing, and the curves that they stand for.
#pragma once

#include "lightning/io/drawing/shape.hpp"

namespace lightning {

struct DxfEntity {
  std::string type;
  int line;
  std::vector<std::pair<int, std::string>> groups = {};
  std::vector<DxfEntity> vertices = {};  ///< of a POLYLINE

  std::string text(int code) const;
  std::vector<double> numbers(int code) const;
  double number(int code, double absent = 0) const;
  int integer(int code, int absent = 0) const;
  bool hasFlag(unsigned bit) const { return (static_cast<unsigned>(integer(70)) & bit) != 0; }
  Complex point(int code) const { return {number(code), number(code + 10)}; }
  std::vector<Complex> points(int code) const;
  /// From the entity's own coordinates to the drawing's, seen from above.
  Affine frame() const;
  [[noreturn]] void fail(const std::string& cause) const;
};

/// Nothing for an entity that is no curve.
std::optional<Path> curveOf(const DxfEntity& entity, Notes& notes);

}  // namespace lightning
