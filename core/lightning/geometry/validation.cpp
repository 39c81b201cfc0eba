#include "lightning/geometry/validation.hpp"

#include <algorithm>

#include "lightning/geometry/topology.hpp"

namespace lightning {
namespace {

class Validator {
 public:
  Validator(const Problem& problem, const Outline& outline)
      : problem_(problem), outline_(outline), edges_(outline.edges()) {}

  void checkCrossings() const {
    const auto& chords = outline_.chords();
    std::vector<Complex> joints;
    for (auto a = chords.begin(); a != chords.end(); ++a) {
      const Edge& first = edges_[a->edge];
      for (const int index : outline_.chordsNear(a->box(), outline_.frame().rounding())) {
        const auto b = chords.begin() + index;
        if (b <= a) continue;
        const Edge& second = edges_[b->edge];
        if (first.twin == b->edge || first.place.loop == Problem::kDivider || second.place.loop == Problem::kDivider)
          continue;
        if (a->edge == b->edge && (b == a + 1 || !a->curve->isFormula())) continue;
        joints.clear();
        for (const Complex end : {first.from, first.to}) {
          if (end == second.from || end == second.to) joints.push_back(end);
        }
        if (const auto point = findContact(*a, *b, outline_.frame().rounding(), joints)) failAt(first, second, *point);
      }
    }
  }

  /// Where edges meet, at most two of each loop may be walls, and the angles between them must fit into a full turn.
  void checkJoints() const {
    const BoxTree ends = treeOf(edges_, [](const Edge& edge) { return Box::at(edge.to); });
    for (const Edge& edge : edges_) {
      double angle = 0;
      int walls = 0;
      const Edge* last = &edge;
      for (const int e : ends.meeting(Box::at(edge.to))) {
        angle += outline_.angleAfter(e);
        walls += edges_[e].twin < 0 && edges_[e].place.loop == edge.place.loop ? 1 : 0;
        last = &edges_[e];
      }
      if (walls > 1) {
        fail(pairName(edge, *last) + " end at the same point " + describe(edge.to) +
                 ": a repeated vertex pinches the domain there",
             edge, *last, edge.to);
      }
      if (angle > 2 + 1e-9) {
        fail(pairName(edge, *last) + " fold back outside the domain at " + describe(edge.to), edge, *last, edge.to);
      }
    }
  }

  /// Both faces of a slit lie on one cycle.
  void checkSlits() const {
    for (int e = 0; e < count(edges_); ++e) {
      const Edge& edge = edges_[e];
      if (edge.twin < 0) continue;
      if (edges_[edge.twin].cycle != edge.cycle)
        fail(problem_.sideName(edge.place) + " cuts the domain in two", edge, edge, edge.from);
    }
    std::vector<bool> walled(problem_.loopCount());
    for (const Edge& edge : edges_) walled[edge.place.loop] = walled[edge.place.loop] || edge.twin < 0;
    for (int loop = problem_.isBounded() ? 0 : 1; loop <= count(problem_.holes); ++loop) {
      if (!walled[loop]) {
        throw InputError(problem_.loopName(loop) + " encloses no area: its sides run back along one another");
      }
    }
  }

  /// Loops that touch twice close off a part of the domain, which runs anticlockwise like the outer boundary.
  void checkPockets() const {
    for (const std::vector<int>& cycle : cyclesOf(edges_)) {
      const auto changesLoop = [&](int e) { return edges_[e].place.loop != edges_[edges_[e].next].place.loop; };
      const auto joint = std::find_if(cycle.begin(), cycle.end(), changesLoop);
      if (joint == cycle.end() || edges_[*joint].cycle == 0 || enclosedArea(outline_.sides(), edges_, cycle) <= 0)
        continue;
      const Edge& edge = edges_[*joint];
      fail(pairName(edge, edges_[edge.next]) + " touch at " + describe(edge.to) + ", which cuts the domain in two",
           edge, edges_[edge.next], edge.to);
    }
  }

  void checkNesting() const {
    for (int e = 0; e < count(edges_); ++e) {
      const int loop = edges_[e].place.loop;
      if (loop == 0 || (e > 0 && edges_[e - 1].place.loop == loop)) continue;
      const Complex point = outline_.middle(e);
      const auto failOnLoop = [&](const std::string& cause) {
        Culprit culprit{{}, point / outline_.frame().scale};
        for (int k = 0; k < count(problem_.loop(loop).sides); ++k) culprit.sides.push_back({loop, k});
        throw InputError(problem_.loopName(loop) + cause + ", near " + describe(point), culprit);
      };
      if (problem_.isBounded() && !outline_.contains(point, 0)) failOnLoop(" lies outside the domain");
      for (const int hole : outline_.loopsRound(point)) {
        if (hole != loop && hole > 0 && hole <= count(problem_.holes))
          failOnLoop(" lies inside " + problem_.loopName(hole));
      }
    }
  }

 private:
  std::string describe(Complex point) const { return outline_.frame().describe(point); }

  std::string pairName(const Edge& a, const Edge& b) const {
    if (a.place.loop != b.place.loop) return problem_.sideName(a.place) + " and " + problem_.sideName(b.place);
    const auto [low, high] = std::minmax(a.place.index, b.place.index);
    if (low == high) return "two parts of " + problem_.sideName(a.place);
    return "sides " + std::to_string(low) + " and " + std::to_string(high) +
           (a.place.loop == 0 ? "" : " of " + problem_.loopName(a.place.loop));
  }

  [[noreturn]] void failAt(const Edge& a, const Edge& b, Complex point) const {
    const bool atVertex = point == a.from || point == a.to || point == b.from || point == b.to;
    const bool overlap = a.interface && b.interface && a.place.loop != b.place.loop;
    fail(pairName(a, b) + (atVertex ? " touch" : " cross") + " near " + describe(point) +
             (overlap ? ": materials may touch or lie one inside another, but not partly overlap" : ""),
         a, b, point);
  }

  [[noreturn]] void fail(const std::string& message, const Edge& a, const Edge& b, Complex point) const {
    const bool ordered = std::pair(a.place.loop, a.place.index) < std::pair(b.place.loop, b.place.index);
    throw InputError(message, {{(ordered ? a : b).place, (ordered ? b : a).place}, point / outline_.frame().scale});
  }

  const Problem& problem_;
  const Outline& outline_;
  const std::vector<Edge>& edges_;
};

}  // namespace

void validate(const Problem& problem, const Outline& outline) {
  const Validator validator(problem, outline);
  validator.checkSlits();
  validator.checkCrossings();
  validator.checkJoints();
  validator.checkNesting();
  validator.checkPockets();
}

void checkCrossings(const Problem& problem, const Outline& outline) { Validator(problem, outline).checkCrossings(); }

bool mayCross(const Problem& problem, Place a, Place b) {
  const auto [low, high] = std::minmax(a.loop, b.loop);
  return low == Problem::kDivider || (low > 0 && low < problem.firstInclusion() && high >= problem.firstInclusion());
}

}  // namespace lightning
