#include "lightning/equations/helmholtz/far_field.hpp"

#include "lightning/equations/second_order/hankel.hpp"

namespace lightning {

// Outside a circle round everything the fitted wave is the sum of a_n H_n(k r) exp(i n theta), and far away H_n tends
// to (-i)^n H_0.
std::vector<ProfilePoint> readFarField(const Fit& fit, int points) {
  const FunctionSpace& space = fit.equation->space(0);
  const Outline& outline = space.boundary.outline();
  if (outline.isBounded()) return {};
  const double k = space.oscillation;
  const Complex centre = outline.frame().centre();
  double radius = 0;
  for (const Chord& chord : outline.chords()) radius = std::max(radius, 1.5 * length(chord.from - centre));
  const int orders = static_cast<int>(k * radius + 8 * std::cbrt(k * radius)) + 12;
  const int size = 2 * orders + 100;
  std::vector<LocalPoint> ring;
  ring.reserve(size);
  for (int j = 0; j < size; ++j) ring.push_back({centre, std::polar(radius, 2 * kPi * j / size)});
  const Values values = fit.regions[0].evaluate(pointsUnder(ring));
  std::vector<Complex> hankels(orders + 1);
  hankelSequence(k * radius, hankels);

  std::vector<Complex> terms;
  double gain = 0;
  for (int n = -orders; n <= orders; ++n) {
    Complex mean = 0;
    for (int j = 0; j < size; ++j)
      mean += values[j] * std::conj(ring[(j * (n + size)) % size].offset) / (radius * size);
    const Complex hankel = hankels[std::abs(n)];
    terms.push_back(isFinite(hankel) ? mean / hankel * std::polar(1.0, -kPi / 2 * (std::abs(n) % 4)) : 0);
    gain += isFinite(hankel) ? square(1 / std::abs(hankel)) : 0;
  }
  const double unit = std::sqrt(2 / (kPi * k * outline.frame().scale));
  const double error = unit * fit.everywhere.error * std::sqrt(gain);

  std::vector<ProfilePoint> profile;
  for (int j = 0; j < points; ++j) {
    const double angle = kPi * (2.0 * j / points - 1);
    const Complex direction = std::polar(1.0, angle);
    Complex total = 0;
    for (int n = -orders; n <= orders; ++n) total += terms[n + orders] * std::polar(1.0, n * angle);
    for (const Complex source : space.known->singularities())
      total += std::polar(1.0, -k * dot(direction, source - centre));
    const double amplitude = unit * std::abs(total);
    profile.push_back({angle, direction, {square(amplitude), error * (2 * amplitude + error), ErrorKind::Residual}});
  }
  return profile;
}

}  // namespace lightning
