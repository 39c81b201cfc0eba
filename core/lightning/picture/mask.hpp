// Which pixels of a view need a value.
#pragma once

#include <cstdint>
#include <vector>

#include "lightning/geometry/outline.hpp"
#include "lightning/picture/view.hpp"

namespace lightning {

class Mask {
 public:
  /// Rows are padded to this, so that tiles need no edge cases.
  static constexpr int kAlignment = 64;

  enum Kind : std::uint8_t {
    Outside = 0,
    Inside = 1,
    Fringe = 2,  ///< outside, but interpolation inside the outline reads it
  };

  /// A fringe pixel, and the point just inside the boundary that stands in for it.
  struct StandIn {
    int x;
    int y;
    Complex at;
  };

  /// The view is in the solver's units.
  Mask(const Outline& outline, const View& view);

  int width() const { return width_; }
  int height() const { return height_; }
  const std::uint8_t* row(int y) const { return &kinds_[static_cast<std::size_t>(y) * stride_]; }
  bool isInside(Complex pixel) const;

  /// Whether any pixel of the square is needed. Its size and position are multiples of 8.
  bool needs(int x, int y, int size) const;

  const std::vector<StandIn>& standIns() const { return standIns_; }

  /// One polyline in pixels for each edge; empty for the edges of inclusions, which have the domain on both sides.
  const std::vector<std::vector<Complex>>& edges() const { return edges_; }

 private:
  void fill(const Outline& outline);
  void addFringe(Complex a, Complex b);

  int width_;
  int height_;
  int stride_;
  std::vector<std::uint8_t> kinds_;
  std::vector<StandIn> standIns_;
  std::vector<std::vector<Complex>> edges_;
};

}  // namespace lightning
