#include "lightning/geometry/topology.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// The parameter at which a track passes through the point, if it does.
std::optional<double> passesThrough(const Track& track, Complex point, double gap) {
  const Curve& curve = track.curve;
  if (curve.isStraight() && length(point - nearestOnSegment(point, curve.at(0), curve.at(1))) > gap) return {};
  for (const Chord& chord : chordsOf(curve, 0, 1, curve.at(0), curve.at(1))) {
    if (length(point - nearestOnSegment(point, chord.from, chord.to)) > gap + chord.sag) continue;
    const double t = chord.project(point);
    if (length(curve.at(t) - point) <= gap) return t;
  }
  return {};
}

/// Where one side runs back along another, gives both the same breaks, so that their edges pair up.
void matchRetracedSides(Tracks& tracks) {
  const double gap = tracks.frame.rounding();
  for (Track& track : tracks.all) {
    for (const Track& other : tracks.all) {
      if (&other == &track || other.place.loop != track.place.loop) continue;
      if (track.curve.isFormula() || other.curve.isFormula()) continue;
      if (std::abs(track.curve.curvature(0) + other.curve.curvature(0)) > 1e-9) continue;
      for (const Break& point : other.breaks) {
        const auto t = passesThrough(track, point.point, gap);
        if (t && length(unit(track.curve.velocity(*t)) + unit(other.curve.velocity(point.t))) < 1e-9) {
          track.addBreak({*t, point.point}, gap);
        }
      }
    }
  }
}

/// Breaks each wall where a slit ends on it, and returns those points.
std::vector<Complex> breakWallsAtSlits(const Problem& problem, Tracks& tracks) {
  std::vector<Complex> moorings;
  const double gap = 4 * tracks.frame.rounding();
  const auto moor = [&](Break& end) {
    for (Track& wall : tracks.all) {
      if (wall.place.loop > count(problem.holes)) continue;
      if (const auto t = passesThrough(wall, end.point, gap)) {
        end.point = moorings.emplace_back(wall.addBreak({*t, end.point}, gap));
        return;
      }
    }
  };
  for (Track& track : tracks.all) {
    if (problem.role(track.place.loop) != LoopRole::Slit) continue;
    if (track.place.index == 0) moor(track.breaks.front());
    if (track.place.index + 1 == count(problem.loop(track.place.loop).sides)) moor(track.breaks.back());
  }
  return moorings;
}

std::vector<Edge> reversed(std::vector<Edge> edges) {
  std::reverse(edges.begin(), edges.end());
  for (Edge& edge : edges) {
    std::swap(edge.t0, edge.t1);
    std::swap(edge.from, edge.to);
  }
  return edges;
}

std::vector<Edge> edgesOfLoop(const Tracks& tracks, int loop, LoopRole role) {
  std::vector<Edge> edges;
  double area = 0;
  for (int index = 0; index < count(tracks.all); ++index) {
    const Track& track = tracks.all[index];
    if (track.place.loop != loop) continue;
    for (int k = 1; k < count(track.breaks); ++k) {
      const Break& from = track.breaks[k - 1];
      const Break& to = track.breaks[k];
      edges.push_back({index, track.place, from.t, to.t, from.point, to.point});
      for (const Chord& chord : chordsOf(track.curve, from.t, to.t, from.point, to.point)) {
        const Complex middle = track.curve.at((chord.t0 + chord.t1) / 2) - edges[0].from;
        area += cross(chord.from - edges[0].from, middle) + cross(middle, chord.to - edges[0].from);
      }
    }
  }
  if (role != LoopRole::Slit) return (area > 0) == (role == LoopRole::Outer) ? edges : reversed(edges);
  const std::vector<Edge> back = reversed(edges);
  edges.insert(edges.end(), back.begin(), back.end());
  return edges;
}

void pairTwins(const Tracks& tracks, std::vector<Edge>& edges) {
  const auto turn = [&](const Edge& edge) { return tracks.all[edge.track].curve.turn() * (edge.t1 - edge.t0); };
  const auto isFree = [&](const Edge& edge) { return edge.twin < 0 && !tracks.all[edge.track].curve.isFormula(); };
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
void spliceAt(Complex mooring, std::vector<Edge>& edges) {
  const auto arriving = [&](bool slit) {
    return std::find_if(edges.begin(), edges.end(), [&](auto& e) { return e.to == mooring && (e.twin >= 0) == slit; });
  };
  if (arriving(true) != edges.end() && arriving(false) != edges.end()) {
    std::swap(arriving(true)->next, arriving(false)->next);
  }
}

}  // namespace

std::vector<Edge> linkEdges(const Problem& problem, Tracks& tracks) {
  const std::vector<Complex> moorings = breakWallsAtSlits(problem, tracks);
  matchRetracedSides(tracks);
  std::vector<Edge> edges;
  for (int loop = 0; loop < problem.loopCount(); ++loop) {
    const int first = count(edges);
    for (const Edge& edge :
         edgesOfLoop(tracks, loop, loop == tracks.outerLoop ? LoopRole::Outer : problem.role(loop))) {
      edges.push_back(edge);
      edges.back().next = count(edges);
      edges.back().interface = problem.role(loop) == LoopRole::Inclusion;
    }
    if (count(edges) > first) edges.back().next = first;
  }
  pairTwins(tracks, edges);
  for (const Complex mooring : moorings) spliceAt(mooring, edges);
  int cycles = tracks.outerLoop < 0 ? 1 : 0;
  for (int first = 0; first < count(edges); ++first) {
    if (edges[first].cycle >= 0) continue;
    for (int e = first; edges[e].cycle < 0; e = edges[e].next) edges[e].cycle = cycles;
    ++cycles;
  }
  return edges;
}

}  // namespace lightning
