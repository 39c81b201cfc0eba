#include "lightning/picture/lens.hpp"

namespace lightning {

// A side is straight in the lens only where it runs into the corner. Elsewhere it is halved until its pieces are short
// beside their distance from the corner, down to what its parameter can resolve.
std::vector<Complex> traceCurve(const Curve& curve, const Lens& lens) {
  const auto offsetAt = [&](double t) { return curve.at(t) - lens.corner; };
  const double blur = 1e-7 * length(curve.velocity(0.5)) + 1e3 * kEpsilon * length(lens.corner);
  std::vector<Complex> line;
  const auto add = [&](double t) {
    line.push_back(length(offsetAt(t)) < 0.1 * blur ? lens.apex : lens.toPixel({lens.corner, offsetAt(t)}));
  };
  add(0);
  std::vector<double> ends = {1, 0.75, 0.5, 0.25};
  for (double from = 0; !ends.empty() && count(line) < 2000;) {
    const Complex a = offsetAt(from);
    const Complex b = offsetAt(ends.back());
    const bool radial = curve.isStraight() && dot(a, b) >= 0 && std::abs(cross(a, b)) <= 0.01 * length(a) * length(b);
    if (!radial && length(b - a) > std::max(0.15 * std::min(length(a), length(b)), blur)) {
      ends.push_back((from + ends.back()) / 2);
      continue;
    }
    add(from = ends.back());
    ends.pop_back();
  }
  return line;
}

}  // namespace lightning
