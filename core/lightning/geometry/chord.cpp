#include "lightning/geometry/chord.hpp"

#include <algorithm>
#include <array>

namespace lightning {
namespace {

struct Approach {
  double distance;
  Complex point;
};

/// The closest approach of the two straight lines, leaving out an end that they share.
Approach closestApproach(const Chord& a, const Chord& b, std::optional<Complex> joint) {
  const double before = b.sideOf(a.from);
  const double after = b.sideOf(a.to);
  Approach best{kInfinity, 0};
  if (!joint && before * after < 0 && a.sideOf(b.from) * a.sideOf(b.to) < 0) {
    // On collinear chords the signs are rounding noise, so confirm the crossing by its distance.
    const Complex point = a.from + (a.to - a.from) * (before / (before - after));
    best = {length(point - nearestOnSegment(point, b.from, b.to)), point};
  }
  const auto consider = [&](Complex end, const Chord& other) {
    const double distance = length(end - nearestOnSegment(end, other.from, other.to));
    if (end != joint && distance < best.distance) best = {distance, end};
  };
  consider(a.from, b);
  consider(a.to, b);
  consider(b.from, a);
  consider(b.to, a);
  return best;
}

bool boxesAreApart(const Chord& a, const Chord& b, double gap) {
  const auto apart = [gap](double a0, double a1, double b0, double b1) {
    return std::min(a0, a1) > std::max(b0, b1) + gap || std::min(b0, b1) > std::max(a0, a1) + gap;
  };
  return apart(a.from.real(), a.to.real(), b.from.real(), b.to.real()) ||
         apart(a.from.imag(), a.to.imag(), b.from.imag(), b.to.imag());
}

bool endsAt(const Chord& chord, Complex point) { return chord.from == point || chord.to == point; }

/// Arcs drawn as tangent may cross by a rounding error just beside their joint. Contact there is forgiven.
bool huddlesAt(const Chord& chord, Complex joint) {
  const double reach = 1e-4 * length(chord.curve->velocity(0.5));
  return length(chord.from - joint) < reach && length(chord.to - joint) < reach;
}

}  // namespace

Chord Chord::of(const Curve& curve, double t0, double t1, Complex from, Complex to, int edge) {
  const auto lean = [&](double fraction) {
    return std::abs(cross(unit(curve.velocity(t0 + fraction * (t1 - t0))), curve.offset(t0, t1 - t0)));
  };
  return {&curve, t0, t1, from, to, curve.isStraight() ? 0 : std::max(lean(0.01), lean(0.99)) / 2, edge};
}

double Chord::project(Complex z) const { return curve->project(z, std::min(t0, t1), std::max(t0, t1)); }

bool Chord::encloses(Complex z) const {
  if (sag == 0) return false;
  const Complex line = to - from;
  const double along = dot(z - from, line) / std::norm(line);
  const double height = sideOf(z);
  if (along <= 0 || along >= 1 || square(height) > square(sag) * std::norm(line)) return false;
  double t = t0 + along * (t1 - t0);
  for (int iteration = 0; iteration < 5; ++iteration) t += dot(z - curve->at(t), line) / dot(curve->velocity(t), line);
  const double crest = sideOf(curve->at(t));
  return (height > 0) != (height > crest);
}

std::vector<Chord> chordsOf(const Curve& curve, double t0, double t1, Complex from, Complex to, int edge) {
  const std::vector<double> knots = curve.flatten(t0, t1);
  std::vector<Chord> chords;
  for (int k = 1; k < count(knots); ++k) {
    const Complex end = k + 1 == count(knots) ? to : curve.at(knots[k]);
    chords.push_back(Chord::of(curve, knots[k - 1], knots[k], k == 1 ? from : chords.back().to, end, edge));
  }
  return chords;
}

Complex nearestOnSegment(Complex z, Complex a, Complex b) {
  const Complex line = b - a;
  const double along = dot(z - a, line);
  if (along <= 0) return a;
  return along >= dot(line, line) ? b : a + line * (along / dot(line, line));
}

std::optional<Complex> findContact(const Chord& a, const Chord& b, double gap, const std::vector<Complex>& joints) {
  if (boxesAreApart(a, b, gap + a.sag + b.sag)) return std::nullopt;
  std::optional<Complex> shared;
  for (const Complex joint : joints) {
    if (a.sag + b.sag > 0 && huddlesAt(a, joint) && huddlesAt(b, joint)) return std::nullopt;
    if (endsAt(a, joint) && endsAt(b, joint)) shared = joint;
  }
  const Approach approach = closestApproach(a, b, shared);
  if (approach.distance > gap + (shared ? 8 : 1) * (a.sag + b.sag)) return std::nullopt;
  if (a.sag + b.sag <= gap) {
    const auto isBeside = [&](Complex joint) {
      return a.sag + b.sag > 0 && (huddlesAt(a, joint) || huddlesAt(b, joint));
    };
    return std::any_of(joints.begin(), joints.end(), isBeside) ? std::nullopt : std::optional(approach.point);
  }
  const Chord& bent = a.sag > b.sag ? a : b;
  const Chord& other = a.sag > b.sag ? b : a;
  const double middle = (bent.t0 + bent.t1) / 2;
  if (std::abs(bent.t1 - bent.t0) < 1e-13) return approach.point;
  const Complex point = bent.curve->at(middle);
  const auto first =
      findContact(Chord::of(*bent.curve, bent.t0, middle, bent.from, point, bent.edge), other, gap, joints);
  return first ? first
               : findContact(Chord::of(*bent.curve, middle, bent.t1, point, bent.to, bent.edge), other, gap, joints);
}

}  // namespace lightning
