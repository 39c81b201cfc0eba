#include "lightning/geometry/spline.hpp"

namespace lightning {

// The parameter is the length along the chords, and a side that ends at a corner is a parabola. The system for the
// slopes is diagonally dominant, so each sweep of Gauss and Seidel at least halves its error.
std::vector<Curve> splineThrough(const std::vector<Complex>& vertices, const std::vector<int>& corners, bool closed) {
  const int size = count(vertices);
  const int sides = closed ? size : size - 1;
  std::vector<bool> sharp(size);
  for (const int corner : corners) sharp[corner] = true;
  if (!closed) sharp[0] = sharp[size - 1] = true;
  const auto next = [size](int k) { return (k + 1) % size; };
  std::vector<double> span(size);
  std::vector<Complex> chord(size);
  for (int k = 0; k < sides; ++k) {
    span[k] = std::abs(vertices[next(k)] - vertices[k]);
    chord[k] = span[k] > 0 ? (vertices[next(k)] - vertices[k]) / span[k] : 0;
  }

  std::vector<Complex> slope = chord;
  const auto slopeAt = [&](int end, int other, int side) {
    if (!sharp[end]) return slope[end];
    return sharp[other] ? chord[side] : 2.0 * chord[side] - slope[other];
  };
  for (int sweep = 0; sweep < 60; ++sweep) {
    for (int k = 0; k < size; ++k) {
      const int before = (k + size - 1) % size;
      if (sharp[k] || span[before] + span[k] == 0) continue;
      const auto pull = [&](int side, int far) { return sharp[far] ? chord[side] : 3.0 * chord[side] - slope[far]; };
      const auto stiffness = [&](int far) { return sharp[far] ? 1 : 2; };
      slope[k] = (span[k] * pull(before, before) + span[before] * pull(k, next(k))) /
                 (span[k] * stiffness(before) + span[before] * stiffness(next(k)));
    }
  }

  std::vector<Curve> curves;
  curves.reserve(sides);
  for (int k = 0; k < sides; ++k) {
    curves.push_back(Curve::cubic(vertices[k], vertices[next(k)], span[k] * slopeAt(k, next(k), k),
                                  span[k] * slopeAt(next(k), k, k)));
  }
  return curves;
}

}  // namespace lightning
