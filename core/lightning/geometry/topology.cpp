#include "lightning/geometry/topology.hpp"

#include "lightning/geometry/box_tree.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "lightning/geometry/contacts.hpp"

namespace lightning {
namespace {

/// Where one side runs back along another, gives both the same breaks, so that their edges pair up.
void matchRetracedSides(SideCurves& curves) {
  const double gap = curves.frame.rounding();
  // An arc stays within its sagitta of its chord.
  const auto boxOf = [](const SideCurve& side) {
    const Box ends = Box::at(side.curve.at(0)).with(Box::at(side.curve.at(1)));
    return ends.widened(length(side.curve.at(0.5) - ends.centre()));
  };
  const BoxTree tree = treeOf(curves.all, boxOf);
  for (SideCurve& side : curves.all) {
    if (side.curve.isFormula() || side.place.loop == Problem::kDivider) continue;
    std::vector<Chord> chords;
    for (const int index : tree.meeting(boxOf(side), 2 * gap)) {
      const SideCurve& other = curves.all[index];
      if (&other == &side || other.place.loop != side.place.loop || other.curve.isFormula()) continue;
      if (std::abs(side.curve.curvature(0) + other.curve.curvature(0)) > 1e-9) continue;
      if (chords.empty()) chords = chordsOf(side.curve, 0, 1, side.curve.at(0), side.curve.at(1));
      for (const Break& point : other.breaks) {
        const auto t = passesThrough(chords, point.point, gap);
        if (t && length(unit(side.curve.velocity(*t)) + unit(other.curve.velocity(point.t))) < 1e-9) {
          side.addBreak({*t, point.point}, gap);
        }
      }
    }
  }
}

std::vector<Edge> backwards(const std::vector<Edge>& edges) {
  std::vector<Edge> back;
  std::transform(edges.rbegin(), edges.rend(), std::back_inserter(back),
                 [](const Edge& edge) { return edge.reversed(); });
  return back;
}

void pairTwins(const SideCurves& curves, std::vector<Edge>& edges) {
  const auto turn = [&](const Edge& edge) { return curves.all[edge.curve].curve.turn() * (edge.t1 - edge.t0); };
  const auto isFormula = [&](const Edge& edge) { return curves.all[edge.curve].curve.isFormula(); };
  const BoxTree ends = treeOf(edges, [](const Edge& edge) { return Box::at(edge.to); });
  for (int i = 0; i < count(edges); ++i) {
    for (const int j : ends.meeting(Box::at(edges[i].from))) {
      if (j <= i) continue;
      Edge& a = edges[i];
      Edge& b = edges[j];
      if (a.from != b.to || a.to != b.from || a.place.loop != b.place.loop || a.twin >= 0 || b.twin >= 0) continue;
      if (isFormula(a) || isFormula(b) ? a.curve == b.curve && a.t0 == b.t1 : std::abs(turn(a) + turn(b)) < 1e-12) {
        a.twin = j;
        b.twin = i;
      }
    }
  }
}

/// An edge as it is seen from one of its ends.
struct Spoke {
  int edge;
  int end;
  double angle = 0;
};

/// Anticlockwise, by where they cross a small circle: that also orders tangent curves.
void sortSpokes(const SideCurves& curves, const std::vector<Edge>& edges, std::vector<Spoke>& spokes) {
  const auto offset = [&](Spoke spoke, double u) {
    // Twins must come out exactly alike.
    const int twin = edges[spoke.edge].twin;
    if (twin >= 0 && twin < spoke.edge) spoke = {twin, 1 - spoke.end};
    return edges[spoke.edge].offset(curves.all[edges[spoke.edge].curve].curve, spoke.end, u);
  };
  double radius = kInfinity;
  for (const Spoke& spoke : spokes) radius = std::min(radius, length(offset(spoke, 1e-4)));
  for (Spoke& spoke : spokes)
    spoke.angle = std::arg(offset(spoke, 1e-4 * radius / length(offset(spoke, 1e-4))) * Complex(0.6, 0.8));
  std::sort(spokes.begin(), spokes.end(),
            [](const Spoke& a, const Spoke& b) { return a.angle != b.angle ? a.angle < b.angle : a.end > b.end; });
}

}  // namespace

double enclosedArea(const SideCurves& curves, const std::vector<Edge>& edges, const std::vector<int>& listed) {
  double twice = 0;
  for (const int e : listed) {
    const Edge& edge = edges[e];
    if (edge.twin >= 0 && std::find(listed.begin(), listed.end(), edge.twin) != listed.end()) continue;
    const Complex origin = edges[listed[0]].from;
    const Curve& curve = curves.all[edge.curve].curve;
    for (const Chord& chord : chordsOf(curve, edge.t0, edge.t1, edge.from, edge.to)) {
      twice += cross(chord.from - origin, chord.to - origin);
      // The rest is the integral of (z - from) x dz, by Gauss's rule of three points.
      for (const double node : {-std::sqrt(0.6), 0.0, std::sqrt(0.6)}) {
        const double step = (chord.t1 - chord.t0) * (1 + node) / 2;
        twice += (node == 0 ? 8 : 5) * (chord.t1 - chord.t0) / 18 *
                 cross(curve.offset(chord.t0, step), curve.velocity(chord.t0 + step));
      }
    }
  }
  return twice / 2;
}

std::vector<Edge> edgesOfLoop(const SideCurves& curves, int loop, LoopRole role) {
  std::vector<Edge> edges;
  for (int index = 0; index < count(curves.all); ++index) {
    const SideCurve& side = curves.all[index];
    for (int k = 1; k < count(side.breaks) && side.place.loop == loop; ++k) {
      const Break& from = side.breaks[k - 1];
      const Break& to = side.breaks[k];
      edges.push_back({index, side.place, from.t, to.t, from.point, to.point});
    }
  }
  if (role == LoopRole::Slit) {
    const std::vector<Edge> back = backwards(edges);
    edges.insert(edges.end(), back.begin(), back.end());
    return edges;
  }
  std::vector<int> all(edges.size());
  std::iota(all.begin(), all.end(), 0);
  return (enclosedArea(curves, edges, all) > 0) == (role == LoopRole::Outer) ? edges : backwards(edges);
}

void linkAtJunctions(const Problem& problem, const SideCurves& curves, std::vector<Edge>& edges) {
  std::map<std::pair<double, double>, std::vector<Spoke>> nodes;
  for (int e = 0; e < count(edges); ++e) {
    nodes[{edges[e].from.real(), edges[e].from.imag()}].push_back({e, 0});
    nodes[{edges[e].to.real(), edges[e].to.imag()}].push_back({e, 1});
  }
  for (auto& [at, spokes] : nodes) {
    const Edge& any = edges[spokes[0].edge];
    const auto other = std::find_if(spokes.begin(), spokes.end(), [&](const Spoke& spoke) {
      return edges[spoke.edge].place.loop != any.place.loop || edges[spoke.edge].interface;
    });
    if (other == spokes.end()) continue;
    const Place second = edges[other->edge].place;
    sortSpokes(curves, edges, spokes);
    for (int k = 0; k < count(spokes); ++k) {
      const Spoke& after = spokes[(k + 1) % count(spokes)];
      if (spokes[k].end == after.end) {
        const Complex point(at.first, at.second);
        throw InputError(problem.sideName(any.place) + " and " + problem.sideName(second) +
                             " cross or run along each other near " + curves.frame.describe(point),
                         {{any.place, second}, point / curves.frame.scale});
      }
      if (after.end == 1) edges[after.edge].next = spokes[k].edge;
    }
  }
}

std::vector<std::vector<int>> cyclesOf(const std::vector<Edge>& edges) {
  std::vector<std::vector<int>> cycles;
  std::vector<bool> seen(edges.size());
  for (int first = 0; first < count(edges); ++first) {
    if (!seen[first]) cycles.emplace_back();
    for (int e = first; !seen[e]; e = edges[e].next) {
      seen[e] = true;
      cycles.back().push_back(e);
    }
  }
  return cycles;
}

std::vector<Edge> linkWalls(const Problem& problem, SideCurves& curves) {
  matchRetracedSides(curves);
  std::vector<Edge> edges;
  for (int loop = 0; loop < problem.firstInclusion(); ++loop) {
    const int first = count(edges);
    for (const Edge& edge : edgesOfLoop(curves, loop, problem.role(loop))) {
      edges.push_back(edge);
      edges.back().next = count(edges);
    }
    if (count(edges) > first) edges.back().next = first;
  }
  pairTwins(curves, edges);
  if (problem.firstInclusion() > 1) linkAtJunctions(problem, curves, edges);
  int index = problem.isBounded() ? 0 : 1;
  for (const std::vector<int>& cycle : cyclesOf(edges)) {
    for (const int e : cycle) edges[e].body = edges[e].cycle = index;
    ++index;
  }
  return edges;
}

}  // namespace lightning
