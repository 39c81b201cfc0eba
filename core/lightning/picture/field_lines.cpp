#include "lightning/picture/field_lines.hpp"

#include <algorithm>

#include "lightning/picture/seeds.hpp"

namespace lightning {
namespace {

struct Tracer {
  int line;
  Complex at;
  Complex heading = 0;
  double step = 1;
};

}  // namespace

// The midpoint rule, on all lines at once. Steps shorten where a line bends and as it meets the boundary.
std::vector<std::vector<Complex>> traceFieldLines(const Mask& mask, const PixelFunction& gradient, Complex centre,
                                                  const std::vector<Complex>& charges) {
  constexpr double kLongest = 6;
  constexpr double kShortest = 0.2;
  std::vector<std::vector<Complex>> lines;
  std::vector<Tracer> tracers;
  for (const Complex seed : findSeeds(mask, gradient, centre, charges)) {
    tracers.push_back({count(lines), seed});
    lines.push_back({seed});
  }
  std::vector<Complex> points;
  for (int round = 0; round < mask.width() + mask.height() && !tracers.empty(); ++round) {
    points.clear();
    for (const Tracer& tracer : tracers) points.push_back(tracer.at);
    const Values here = gradient(points);
    for (int k = 0; k < count(tracers); ++k) points[k] += unit(here[k]) * (tracers[k].step / 2);
    const Values midway = gradient(points);

    std::vector<Tracer> moving;
    for (int k = 0; k < count(tracers); ++k) {
      Tracer tracer = tracers[k];
      const Complex heading = unit(midway[k]);
      const Complex next = tracer.at + heading * tracer.step;
      const double bend = length(heading - unit(here[k]));
      if (!(dot(unit(here[k]), tracer.heading) >= 0)) continue;  // it has crossed a slit or a summit
      const bool leaving = count(lines[tracer.line]) > 2 && !mask.isInside(next);
      if (leaving || !(bend < 0.15)) {
        tracer.step /= 2;
        if (tracer.step > kShortest) moving.push_back(tracer);
        continue;
      }
      lines[tracer.line].push_back(next);
      moving.push_back({tracer.line, next, heading, bend < 0.02 ? std::min(1.5 * tracer.step, kLongest) : tracer.step});
    }
    tracers = std::move(moving);
  }
  return lines;
}

}  // namespace lightning
