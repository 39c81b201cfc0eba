#include "lightning/geometry/topology.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// The parameter at which a side passes through the point, if it does.
std::optional<double> passesThrough(const SideCurve& side, Complex point, double gap) {
  const Curve& curve = side.curve;
  if (curve.isStraight() && length(point - nearestOnSegment(point, curve.at(0), curve.at(1))) > gap) return {};
  for (const Chord& chord : chordsOf(curve, 0, 1, curve.at(0), curve.at(1))) {
    if (length(point - nearestOnSegment(point, chord.from, chord.to)) > gap + chord.sag) continue;
    const double t = chord.project(point);
    if (length(curve.at(t) - point) <= gap) return t;
  }
  return {};
}

/// Where one side runs back along another, gives both the same breaks, so that their edges pair up.
void matchRetracedSides(SideCurves& curves) {
  const double gap = curves.frame.rounding();
  for (SideCurve& side : curves.all) {
    for (const SideCurve& other : curves.all) {
      if (&other == &side || other.place.loop != side.place.loop) continue;
      if (side.curve.isFormula() || other.curve.isFormula()) continue;
      if (std::abs(side.curve.curvature(0) + other.curve.curvature(0)) > 1e-9) continue;
      for (const Break& point : other.breaks) {
        const auto t = passesThrough(side, point.point, gap);
        if (t && length(unit(side.curve.velocity(*t)) + unit(other.curve.velocity(point.t))) < 1e-9) {
          side.addBreak({*t, point.point}, gap);
        }
      }
    }
  }
}

/// Breaks each wall where a slit ends on it, and returns those points.
std::vector<Complex> breakWallsAtSlits(const Problem& problem, SideCurves& curves) {
  std::vector<Complex> junctions;
  const double gap = 4 * curves.frame.rounding();
  const auto join = [&](Break& end) {
    for (SideCurve& wall : curves.all) {
      if (wall.place.loop > count(problem.holes)) continue;
      if (const auto t = passesThrough(wall, end.point, gap)) {
        end.point = junctions.emplace_back(wall.addBreak({*t, end.point}, gap));
        return;
      }
    }
  };
  for (SideCurve& side : curves.all) {
    if (problem.role(side.place.loop) != LoopRole::Slit) continue;
    if (side.place.index == 0) join(side.breaks.front());
    if (side.place.index + 1 == count(problem.loop(side.place.loop).sides)) join(side.breaks.back());
  }
  return junctions;
}

std::vector<Edge> reversed(std::vector<Edge> edges) {
  std::reverse(edges.begin(), edges.end());
  for (Edge& edge : edges) {
    std::swap(edge.t0, edge.t1);
    std::swap(edge.from, edge.to);
  }
  return edges;
}

std::vector<Edge> edgesOfLoop(const SideCurves& curves, int loop, LoopRole role) {
  std::vector<Edge> edges;
  double area = 0;
  for (int index = 0; index < count(curves.all); ++index) {
    const SideCurve& side = curves.all[index];
    if (side.place.loop != loop) continue;
    for (int k = 1; k < count(side.breaks); ++k) {
      const Break& from = side.breaks[k - 1];
      const Break& to = side.breaks[k];
      edges.push_back({index, side.place, from.t, to.t, from.point, to.point});
      for (const Chord& chord : chordsOf(side.curve, from.t, to.t, from.point, to.point)) {
        const Complex middle = side.curve.at((chord.t0 + chord.t1) / 2) - edges[0].from;
        area += cross(chord.from - edges[0].from, middle) + cross(middle, chord.to - edges[0].from);
      }
    }
  }
  if (role != LoopRole::Slit) return (area > 0) == (role == LoopRole::Outer) ? edges : reversed(edges);
  const std::vector<Edge> back = reversed(edges);
  edges.insert(edges.end(), back.begin(), back.end());
  return edges;
}

void pairTwins(const SideCurves& curves, std::vector<Edge>& edges) {
  const auto turn = [&](const Edge& edge) { return curves.all[edge.curve].curve.turn() * (edge.t1 - edge.t0); };
  const auto isFree = [&](const Edge& edge) { return edge.twin < 0 && !curves.all[edge.curve].curve.isFormula(); };
  for (int i = 0; i < count(edges); ++i) {
    for (int j = i + 1; j < count(edges); ++j) {
      Edge& a = edges[i];
      Edge& b = edges[j];
      const bool retraces = a.from == b.to && a.to == b.from && std::abs(turn(a) + turn(b)) < 1e-12;
      if (retraces && a.place.loop == b.place.loop && isFree(a) && isFree(b)) {
        a.twin = j;
        b.twin = i;
      }
    }
  }
}

/// Makes the walk along the wall turn into the slit, and come back out of it.
void spliceAt(Complex junction, std::vector<Edge>& edges) {
  const auto arriving = [&](bool slit) {
    return std::find_if(edges.begin(), edges.end(), [&](auto& e) { return e.to == junction && (e.twin >= 0) == slit; });
  };
  if (arriving(true) != edges.end() && arriving(false) != edges.end()) {
    std::swap(arriving(true)->next, arriving(false)->next);
  }
}

}  // namespace

std::vector<Edge> linkEdges(const Problem& problem, SideCurves& curves) {
  const std::vector<Complex> junctions = breakWallsAtSlits(problem, curves);
  matchRetracedSides(curves);
  std::vector<Edge> edges;
  for (int loop = 0; loop < problem.loopCount(); ++loop) {
    const int first = count(edges);
    for (const Edge& edge :
         edgesOfLoop(curves, loop, loop == curves.outerLoop ? LoopRole::Outer : problem.role(loop))) {
      edges.push_back(edge);
      edges.back().next = count(edges);
      edges.back().interface = problem.role(loop) == LoopRole::Inclusion;
    }
    if (count(edges) > first) edges.back().next = first;
  }
  pairTwins(curves, edges);
  for (const Complex junction : junctions) spliceAt(junction, edges);
  int cycles = curves.outerLoop < 0 ? 1 : 0;
  for (int first = 0; first < count(edges); ++first) {
    if (edges[first].cycle >= 0) continue;
    for (int e = first; edges[e].cycle < 0; e = edges[e].next) edges[e].cycle = cycles;
    ++cycles;
  }
  return edges;
}

}  // namespace lightning
