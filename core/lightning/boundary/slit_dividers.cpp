#include "lightning/boundary/slit_dividers.hpp"

#include "lightning/problem/problem_type.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// The least ratio of its distance from everything else to its distance from its own ends.
double roominess(const Curve& arc, const Outline& whole, const std::vector<Divider>& earlier) {
  constexpr int kSteps = 24;
  double least = 1;
  for (int k = 1; k < kSteps; ++k) {
    const Complex z = arc.at(static_cast<double>(k) / kSteps);
    double room = whole.contains(z) ? whole.nearest(z).distance : 0;
    for (const Divider& other : earlier) {
      for (int j = 0; j <= kSteps; ++j)
        room = std::min(room, length(z - other.curve.at(static_cast<double>(j) / kSteps)));
    }
    least = std::min(least, room / std::min(length(z - arc.at(0)), length(z - arc.at(1))));
  }
  return least;
}

// Any arc will do, since with the slit it makes a closed curve. One that keeps clear of things needs the fewest poles.
void addArc(Complex from, Complex to, const Outline& whole, std::vector<Divider>& dividers) {
  Curve best = Curve::arc(from, to, 0.83 * kPi);
  double most = 0;
  for (const double turn : {1.0, -1.0, 0.7, -0.7, 1.3, -1.3, 0.4, -0.4, 1.6, -1.6, 0.2, -0.2, 0.08, -0.08}) {
    const Curve arc = Curve::arc(from, to, turn * kPi);
    if (const double room = roominess(arc, whole, dividers); room > 1.2 * most) {
      most = room;
      best = arc;
    }
  }
  dividers.push_back({best});
}

/// The series of a screen holds only the square roots at its tips, and Robin's condition adds logarithms.
bool isLoneSegment(const Problem& problem, const Outline& whole, const Edge& edge) {
  if (problem.side(edge.place).condition.kind == ConditionKind::Robin) return false;
  const auto& sides = whole.sides().all;
  if (edge.next != edge.twin || whole.edges()[edge.next].to != edge.from || !sides[edge.curve].curve.isStraight())
    return false;
  const Chord own = Chord::of(sides[edge.curve].curve, edge.t0, edge.t1, edge.from, edge.to, -1);
  for (const SideCurve& side : sides) {
    for (const Chord& chord : chordsOf(side.curve, 0, 1, side.curve.at(0), side.curve.at(1))) {
      if (&side != &sides[edge.curve] && findContact(own, chord, 0.004 * length(edge.to - edge.from), {})) return false;
    }
  }
  return true;
}

}  // namespace

std::vector<Divider> dividersRoundSlits(const Problem& problem, const Outline& whole) {
  const Features& features = typeOf(problem).features;
  const auto needsOne = [&](const Edge& edge) {
    return edge.twin >= 0 && !(features.screens && isLoneSegment(problem, whole, edge));
  };
  const bool all = !features.branchCuts && std::any_of(whole.edges().begin(), whole.edges().end(), needsOne);
  std::vector<Divider> dividers;
  const auto& sides = whole.sides().all;
  for (int loop = 1 + count(problem.holes); loop < problem.firstInclusion(); ++loop) {
    const auto isOwn = [loop](const SideCurve& side) { return side.place.loop == loop; };
    const auto first = std::find_if(sides.begin(), sides.end(), isOwn);
    const auto end = std::find_if_not(first, sides.end(), isOwn);
    if (all || std::any_of(first, end, [](const SideCurve& side) { return side.curve.isFormula(); })) {
      addArc(first->breaks.front().point, (end - 1)->breaks.back().point, whole, dividers);
    }
  }
  for (int e = 0; e < count(whole.edges()) && all; ++e) {
    const Edge& edge = whole.edges()[e];
    if (edge.twin > e && problem.role(edge.place.loop) != LoopRole::Slit) addArc(edge.from, edge.to, whole, dividers);
  }
  return dividers;
}

}  // namespace lightning
