#include "lightning/picture/advection.hpp"

namespace lightning {

// The classical method of Runge and Kutta, on all points at once.
std::vector<Complex> advect(const Solution& solution, std::vector<Complex> points, double time) {
  constexpr int kMostSteps = 10000;
  if (!std::isfinite(time)) throw InputError("advect: the time must be finite");
  const double scale = solution.domain().scale();
  const auto velocities = [&](const std::vector<Complex>& drift, double step) {
    Points at;
    at.reserve(count(points));
    for (int i = 0; i < count(points); ++i) at.add({(points[i] + step * drift[i]) * scale}, {0, scale});
    const Values slopes = solution.fit().evaluate(at);
    std::vector<Complex> result(points.size());
    for (int i = 0; i < count(points); ++i) result[i] = -kI * std::conj(slopes[i]);
    return result;
  };
  const Outline& outline = solution.boundary().outline();
  const auto dropStrays = [&] {
    for (Complex& z : points) z = isFinite(z) && outline.contains(z * scale) ? z : Complex(kNaN, kNaN);
  };
  dropStrays();
  for (int left = kMostSteps; time != 0 && left > 0; --left) {
    const std::vector<Complex> first = velocities(points, 0);
    double fastest = 1e-300;
    for (const Complex velocity : first) fastest = std::fmax(fastest, length(velocity));
    const double step =
        time / std::clamp<double>(std::ceil(std::abs(time) * fastest * scale / outline.frame().size() * 100), 1, left);
    const std::vector<Complex> second = velocities(first, step / 2);
    const std::vector<Complex> third = velocities(second, step / 2);
    const std::vector<Complex> fourth = velocities(third, step);
    for (int i = 0; i < count(points); ++i)
      points[i] += step / 6 * (first[i] + 2.0 * (second[i] + third[i]) + fourth[i]);
    time -= step;
    dropStrays();
  }
  return points;
}

}  // namespace lightning
