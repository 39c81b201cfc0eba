#include "lightning/geometry/contacts.hpp"

#include "lightning/geometry/box_tree.hpp"

#include <algorithm>

namespace lightning {
namespace {

Complex centreOfArc(const Curve& arc) { return arc.at(0) + kI * unit(arc.velocity(0)) / arc.curvature(0); }

/// Where an arc could be tangent to a line or to another arc.
std::vector<Complex> tangentCandidates(const Curve& arc, const Curve& other) {
  if (arc.turn() == 0 || other.isFormula()) return {};
  const Complex centre = centreOfArc(arc);
  const Complex across = other.isStraight() ? kI * other.velocity(0) : centreOfArc(other) - centre;
  const double radius = 1 / std::abs(arc.curvature(0));
  if (length(across) < 1e-9 * radius && !other.isStraight()) return {};
  return {centre + radius * unit(across), centre - radius * unit(across)};
}

/// The parameters at which the curves of two chords cross, by Newton's method from their middles.
std::optional<std::pair<double, double>> crossingOf(const Chord& a, const Chord& b, double gap) {
  double s = (a.t0 + a.t1) / 2;
  double t = (b.t0 + b.t1) / 2;
  for (int iteration = 0; iteration < 12; ++iteration) {
    const Complex miss = b.curve->at(t) - a.curve->at(s);
    const Complex p = a.curve->velocity(s);
    const Complex q = b.curve->velocity(t);
    if (!(std::abs(cross(unit(p), unit(q))) > 1e-5)) return std::nullopt;
    s = std::clamp(s + cross(miss, q) / cross(p, q), 0.0, 1.0);
    t = std::clamp(t + cross(miss, p) / cross(p, q), 0.0, 1.0);
    if (length(miss) <= gap / 4) return std::pair(s, t);
  }
  return std::nullopt;
}

class Joiner {
 public:
  explicit Joiner(SideCurves& curves) : sides_(curves.all), gap_(curves.gap()), boxes_(sides_.size()) {
    for (int k = 0; k < count(sides_); ++k) {
      const Curve& curve = sides_[k].curve;
      for (const Chord& chord : chords_.emplace_back(chordsOf(curve, 0, 1, curve.at(0), curve.at(1)))) {
        boxes_[k].include(chord.box().low);
        boxes_[k].include(chord.box().high);
      }
    }
    const BoxTree tree(boxes_);
    for (int a = 0; a < count(sides_); ++a) {
      for (const int b : tree.meeting(boxes_[a], gap_)) {
        const int loop = sides_[a].place.loop;
        if (b > a && (loop != sides_[b].place.loop || loop == Problem::kDivider)) pairs_.emplace_back(a, b);
      }
    }
  }

  void run(const CrossingRule& mayCross) {
    for (const auto& [a, b] : pairs_) {
      for (Break& own : sides_[b].breaks) own.point = snapped(own.point, a);
    }
    for (const auto& [a, b] : pairs_) {
      copyBreaks(a, b);
      copyBreaks(b, a);
    }
    for (const auto& [a, b] : pairs_) {
      const bool first = sides_[a].curve.turn() != 0;
      for (const Complex z : tangentCandidates(sides_[first ? a : b].curve, sides_[first ? b : a].curve)) {
        const auto s = passesThrough(chords_[a], z, gap_);
        const auto t = s ? passesThrough(chords_[b], z, gap_) : std::nullopt;
        if (s && t) meet(a, *s, b, *t, z);
      }
      if (mayCross(sides_[a].place, sides_[b].place)) addCrossings(a, b);
    }
    for (const auto& [a, b] : pairs_) {
      copyBreaks(a, b);
      copyBreaks(b, a);
    }
  }

 private:
  Complex snapped(Complex z, int side) const {
    for (const Break& known : sides_[side].breaks) {
      if (length(known.point - z) <= gap_) return known.point;
    }
    return z;
  }

  void copyBreaks(int from, int to) {
    for (const Break& known : sides_[from].breaks) {
      if (const auto t = passesThrough(chords_[to], known.point, gap_))
        sides_[to].addBreak({*t, known.point}, gap_ / 4);
    }
  }

  void meet(int a, double s, int b, double t, Complex z) {
    for (int side = count(sides_) - 1; side >= 0; --side) z = snapped(z, side);
    sides_[a].addBreak({s, z}, gap_ / 4);
    sides_[b].addBreak({t, z}, gap_ / 4);
  }

  void addCrossings(int a, int b) {
    for (const Chord& first : chords_[a]) {
      for (const Chord& second : chords_[b]) {
        if (!first.box().meets(second.box(), gap_)) continue;
        if (const auto at = crossingOf(first, second, gap_))
          meet(a, at->first, b, at->second, first.curve->at(at->first));
      }
    }
  }

  std::vector<SideCurve>& sides_;
  double gap_;
  std::vector<Box> boxes_;
  std::vector<std::vector<Chord>> chords_;
  std::vector<std::pair<int, int>> pairs_;  ///< of sides that may meet
};

}  // namespace

std::optional<double> passesThrough(const std::vector<Chord>& chords, Complex point, double gap) {
  for (const Chord& chord : chords) {
    if (length(point - nearestOnSegment(point, chord.from, chord.to)) > gap + chord.sag) continue;
    const double t = chord.project(point);
    if (length(chord.curve->at(t) - point) <= gap) return t;
  }
  return std::nullopt;
}

void joinSides(SideCurves& curves, const CrossingRule& mayCross) {
  if (curves.all.empty() || curves.all.back().place.loop == 0) return;
  Joiner(curves).run(mayCross);
}

}  // namespace lightning
