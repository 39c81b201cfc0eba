#include "lightning/picture/field_lines.hpp"

#include <algorithm>

namespace lightning {
namespace {

constexpr int kLines = 28;

/// A short piece of the border of the visible part of the domain.
struct Gate {
  Complex at;
  Complex inward;  ///< as long as the piece
};

std::vector<Gate> findGates(const Mask& mask) {
  std::vector<Gate> gates;
  const auto addAlong = [&](Complex a, Complex b) {
    const int pieces = static_cast<int>(length(b - a) / 2) + 1;
    const Complex step = (b - a) / static_cast<double>(pieces);
    for (int k = 0; k < pieces && a != b; ++k) {
      const Complex at = a + (k + 0.5) * step;
      const Complex inward = -kI * unit(step);
      if (mask.isInside(at + inward)) gates.push_back({at + 0.2 * inward, inward * length(step)});
    }
  };
  for (const auto& line : mask.edges()) {
    for (int k = 1; k < count(line); ++k) addAlong(line[k - 1], line[k]);
  }
  const Complex corner(mask.width(), mask.height());
  const std::array<Complex, 5> frame = {0, kI * corner.imag(), corner, corner.real(), 0};
  for (int k = 1; k < count(frame); ++k) addAlong(frame[k - 1], frame[k]);
  return gates;
}

/// Points at equal steps of the flux that enters the visible domain.
std::vector<Complex> findSeeds(const Mask& mask, const PixelFunction& gradient) {
  const std::vector<Gate> gates = findGates(mask);
  std::vector<Complex> points(gates.size());
  std::transform(gates.begin(), gates.end(), points.begin(), [](const Gate& gate) { return gate.at; });
  const Values slopes = gradient(points);
  std::vector<double> inflow(gates.size());
  double total = 0;
  for (int k = 0; k < count(gates); ++k) total += inflow[k] = std::fmax(0.0, dot(slopes[k], gates[k].inward));
  // The flux is infinite beside a jump in the data. Lines closer than a few pixels would only blot there.
  const double most = total / kLines / 3;
  total = 0;
  for (double& flux : inflow) total += flux = std::min(flux, most);

  std::vector<Complex> seeds;
  double sum = 0;
  for (int k = 0; k < count(gates) && total > 0; ++k) {
    const double next = (count(seeds) + 0.5) * total / kLines;
    if (sum + inflow[k] > next) seeds.push_back(gates[k].at + kI * gates[k].inward * ((next - sum) / inflow[k] - 0.5));
    sum += inflow[k];
  }
  return seeds;
}

struct Tracer {
  int line;
  Complex at;
  Complex heading = 0;
  double step = 1;
};

}  // namespace

// The midpoint rule, on all lines at once. Steps shorten where a line bends and as it meets the boundary.
std::vector<std::vector<Complex>> traceFieldLines(const Mask& mask, const PixelFunction& gradient) {
  constexpr double kLongest = 6;
  constexpr double kShortest = 0.2;
  std::vector<std::vector<Complex>> lines;
  std::vector<Tracer> tracers;
  for (const Complex seed : findSeeds(mask, gradient)) {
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
