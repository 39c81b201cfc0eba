// A solution as a grid of floats, ready to be coloured. It is evaluated in doubles: single precision could not hold
// poles 1e-9 from a corner.
#pragma once

#include "lightning/picture/lens.hpp"
#include "lightning/picture/tiles.hpp"
#include "lightning/solve/solution.hpp"

namespace lightning {

enum class Quantity {
  Potential,  ///< u; for waves also its imaginary part
  Gradient,   ///< log10 |grad u|
  Map,        ///< the conformal map
};

struct PictureOptions {
  Quantity quantity = Quantity::Potential;
  bool fieldLines = false;
  bool direct = false;     ///< evaluate every pixel, as a reference
  std::string field = {};  ///< any picture that the problem's type lists, in place of `quantity`

  /// In place of either: log10 of the difference from a tighter solution of the same problem, or one pole's own term.
  const Solution* against = nullptr;
  std::optional<int> pole = {};

  bool streamlines = false;  ///< in place of field lines: the contours of u, taken as a stream function
};

struct Picture {
  static constexpr int kMaxPixels = 1 << 24;

  Shading shading = Shading::Scalar;
  Planes planes;
  double low = 0;  ///< the range of the values, less planes.base; symmetric for waves
  double high = 0;
  std::vector<std::vector<Complex>> fieldLines;  ///< in pixels
  std::vector<std::vector<double>> lineTimes;    ///< of streamlines: when a particle reaches each point
};

/// The view is in the user's units, with a whole number of pixels. Reuses the memory of `picture`.
void paint(const Solution& solution, const View& view, const PictureOptions& options, Picture& picture);

/// The same through a lens, at every pixel, whether or not it is in the domain. A scalar picture of the solution also
/// has an imaginary plane: log10 of the change in u from the corner, levelled off at about the error.
/// With `streamlines` its real plane runs from -1 to 1 with the sign of that change, and is 0 where that is unsure.
void paintThrough(const Solution& solution, const Lens& lens, const PictureOptions& options, Picture& picture);

}  // namespace lightning
