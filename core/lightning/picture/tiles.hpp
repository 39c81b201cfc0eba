// Fills the needed pixels of a view with a smooth function, evaluating it at only a few of them.
#pragma once

#include <array>
#include <functional>

#include "lightning/approx/points.hpp"
#include "lightning/picture/mask.hpp"

namespace lightning {

/// The function's values at some pixel positions.
using PixelFunction = std::function<Values(const std::vector<Complex>&)>;

/// Single precision suffices for colours once `base` is taken off. Pixels that are not needed hold NaN.
struct Planes {
  double base = 0;
  std::vector<float> real;
  std::vector<float> imag;  ///< empty unless asked for
};

struct TileOptions {
  bool complex = false;
  bool relative = false;  ///< judge errors against the local size of the function, not its range in the view
  bool direct = false;    ///< evaluate every pixel
  std::vector<Complex> singularities = {};  ///< in pixels
  double oscillation = 0;                   ///< radians per pixel
};

/// Away from its singularities the function is nearly a polynomial on a tile, so it is interpolated from a small
/// Chebyshev grid. A tile whose last coefficients are not negligible splits in four; the smallest are evaluated
/// pixel by pixel. Writes into `planes`, whose memory it reuses.
void fillTiles(const Mask& mask, const PixelFunction& function, const TileOptions& options, Planes& planes);

}  // namespace lightning
