#include "lightning/geometry/zero_set.hpp"

#include <array>

namespace lightning {
namespace {

Curve circleThrough(Complex a, Complex b, Complex c) {
  const Complex toCentre = -kI * (std::norm(b - a) * (c - a) - std::norm(c - a) * (b - a)) / (2 * cross(b - a, c - a));
  return Curve::circle(a + toCentre, length(toCentre));
}

constexpr int kDegree = 24;
using Chebyshev = std::array<Complex, kDegree + 1>;

/// The series or its derivative, for t from 0 to 1.
Complex sumAt(const Chebyshev& c, double t, bool derivative) {
  const double x = 2 * t - 1;
  double before = derivative ? 0 : 1;
  double term = derivative ? 1 : x;
  Complex total = derivative ? 0 : c[0];
  for (int k = 1; k <= kDegree; ++k) {
    total += c[k] * (derivative ? 2 * k * term : term);
    before = std::exchange(term, 2 * x * term - before);
  }
  return total;
}

}  // namespace

Complex ZeroSet::gradient(Complex z) const {
  const double h = 1e-7 * frame_.size() + 1e3 * frame_.rounding();
  return Complex(at(z + h) - at(z - h), at(z + kI * h) - at(z - kI * h)) / (2 * h);
}

Complex ZeroSet::project(Complex z, Complex direction) const {
  for (int iteration = 0; iteration < 50; ++iteration) {
    const Complex slope = gradient(z);
    const Complex along = direction == 0.0 ? slope : direction;
    const Complex step = along * (at(z) / dot(slope, along));
    z -= step;
    if (length(step) <= frame_.rounding()) return z;
    if (!(length(step) < 1e3 * frame_.size())) break;
  }
  return {kNaN, kNaN};
}

std::optional<Curve> ZeroSet::lineOrCircle(Complex root) const {
  const Complex along = kI * unit(gradient(root)) * frame_.size();
  const Complex before = project(root - 0.01 * along);
  const Complex after = project(root + 0.01 * along);
  std::optional<Curve> curve;
  if (std::abs(cross(before - root, after - root)) < 1e-12 * std::norm(along)) {
    const Complex middle = root + along * (dot(frame_.centre() - root, along) / std::norm(along));
    curve = Curve::arc(project(middle - 0.8 * along), project(middle + 0.8 * along));
  } else {
    const Curve rough = circleThrough(before, root, after);
    curve = circleThrough(project(rough.at(0.1)), project(rough.at(0.4)), project(rough.at(0.7)));
  }
  const double gap = 8 * frame_.rounding() * std::max(1.0, length(curve->velocity(0)) / frame_.size() / 8);
  for (int k = 0; k < 7; ++k) {
    const Complex z = curve->at((k + 0.3) / 7);
    if (!(length(project(z) - z) <= gap)) return std::nullopt;
  }
  return curve;
}

/// Ends beyond the frame, or back at the root. Empty if it is lost.
std::vector<Complex> ZeroSet::march(Complex root, double sense) const {
  constexpr int kMostSteps = 2000;
  const auto heading = [&](Complex z) { return sense * kI * unit(gradient(z)); };
  std::vector<Complex> points = {root};
  double step = 0.01 * frame_.size();
  for (int attempt = 0; attempt < kMostSteps && step > 1e-6 * frame_.size(); ++attempt) {
    const Complex here = points.back();
    if (!frame_.meets({here, here}, 0.01 * frame_.size())) return points;
    if (count(points) > 8 && length(root - here) < 1.5 * step &&
        dot(root - here, heading(here)) > 0.9 * length(root - here)) {
      points.push_back(root);
      return points;
    }
    const Complex next = project(here + step * heading(here));
    const double bend = length(heading(next) - heading(here));
    if (bend < 0.15) points.push_back(next);
    step = std::min(0.03 * frame_.size(), step * (bend < 0.05 ? 1.5 : (bend < 0.15 ? 1 : 0.5)));
  }
  return {};
}

/// Each arc is a graph over its chord, interpolated at Chebyshev's points.
bool ZeroSet::addArcs(const std::vector<Complex>& points, int first, int last, std::vector<Curve>& arcs) const {
  const Complex chord = points[last] - points[first];
  bool resolved = chord != 0.0;
  for (int k = first; k < last && resolved; ++k) resolved = dot(unit(points[k + 1] - points[k]), unit(chord)) > 0.5;
  Chebyshev c{};
  for (int j = 0, k = last; j <= kDegree && resolved; ++j) {
    const Complex foot = points[first] + chord * ((1 + std::cos(kPi * j / kDegree)) / 2);
    while (k > first && dot(points[k] - foot, chord) > 0) --k;
    const Complex z = project(foot + kI * chord * (cross(chord, points[k] - foot) / std::norm(chord)), kI * chord);
    for (int n = 0; n <= kDegree; ++n) {
      c[n] += (z - points[first]) * std::cos(kPi * (j * n % (2 * kDegree)) / kDegree) * (j % kDegree == 0 ? 1.0 : 2.0) /
              (n % kDegree == 0 ? 2.0 * kDegree : kDegree);
    }
  }
  if (resolved && length(c[kDegree - 1]) + length(c[kDegree - 2]) < 100 * frame_.rounding()) {
    arcs.push_back(Curve::along([c, origin = points[first]](double t) { return origin + sumAt(c, t, false); },
                                [c](double t) { return sumAt(c, t, true); }));
    return true;
  }
  const int middle = (first + last) / 2;
  return middle > first && addArcs(points, first, middle, arcs) && addArcs(points, middle, last, arcs);
}

std::vector<Curve> ZeroSet::through(Complex root) const {
  if (const auto curve = lineOrCircle(root)) return {*curve};
  std::vector<Complex> points = march(root, 1);
  if (points.empty()) return {};
  if (points.back() != root) {
    const std::vector<Complex> back = march(root, -1);
    if (back.empty()) return {};
    points.insert(points.begin(), back.rbegin(), back.rend() - 1);
  }
  std::vector<Curve> arcs;
  return addArcs(points, 0, count(points) - 1, arcs) ? arcs : std::vector<Curve>();
}

}  // namespace lightning
