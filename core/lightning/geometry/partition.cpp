#include "lightning/geometry/partition.hpp"

#include <algorithm>
#include <set>

#include "lightning/geometry/contacts.hpp"
#include "lightning/geometry/topology.hpp"
#include "lightning/geometry/validation.hpp"

namespace lightning {
namespace {

/// While the faces are traced, the two directions of an interface are twins, like the faces of a slit.
class Partition {
 public:
  Partition(const Problem& problem, const Outline& whole, const std::vector<Divider>& dividers)
      : problem_(problem), whole_(whole) {
    SideCurves curves = whole.sides();
    for (int k = 0; k < count(dividers); ++k)
      curves.all.push_back(SideCurve::whole({Problem::kDivider, k}, dividers[k].curve));
    if (!dividers.empty()) joinSides(curves, [&problem](Place a, Place b) { return mayCross(problem, a, b); });
    edges_ = linkWalls(problem, curves);
    curves_ = std::make_shared<SideCurves>(std::move(curves));
    for (int loop = problem.firstInclusion(); loop < problem.loopCount(); ++loop) addInclusion(loop);
    checkCrossings(problem, Outline(curves_, edges_, false));
    for (const Edge& edge : edgesOfLoop(*curves_, Problem::kDivider, LoopRole::Outer))
      addDivider(edge, dividers[edge.place.index]);
    dropOutsiders();
    linkAtJunctions(problem, *curves_, edges_);
  }

  std::vector<Face> faces() const {
    std::vector<Draft> drafts = gatherCycles();
    for (Draft& draft : drafts) draft.holders = holdersOf(edges_[draft.cycles[0][0]]);
    checkMaterials(drafts);
    // Back in the order of the edges, the first face of each material leads.
    std::set<int> seen;
    for (Draft& draft : drafts) {
      draft.material = innermost(draft.holders);
      draft.leads = seen.insert(draft.material).second;
    }
    std::stable_sort(drafts.begin(), drafts.end(), [](const Draft& a, const Draft& b) {
      return std::pair(!a.leads, a.material) < std::pair(!b.leads, b.material);
    });
    return build(drafts);
  }

 private:
  struct Draft {
    std::vector<std::vector<int>> cycles;  ///< the outer one first, if it is bounded
    bool bounded;
    std::vector<int> holders = {};  ///< the inclusions that it lies in
    int material = -1;
    bool leads = false;
  };

  const Curve& curveOf(const Edge& edge) const { return curves_->all[edge.curve].curve; }
  Complex middleOf(const Edge& edge) const { return edge.from + edge.offset(curveOf(edge), 0, 0.5); }

  /// The edge so far that runs the same way along the same stretch, or -1.
  int findAlike(const Edge& edge) const {
    for (int e = 0; e < count(edges_); ++e) {
      const Edge& known = edges_[e];
      if (known.from != edge.from || known.to != edge.to) continue;
      const auto chords = chordsOf(curveOf(known), known.t0, known.t1, known.from, known.to);
      const bool sameWay = dot(edge.offset(curveOf(edge), 0, 1e-3), known.offset(curveOf(known), 0, 1e-3)) > 0;
      if (sameWay && passesThrough(chords, middleOf(edge), 4 * curves_->gap())) return e;
    }
    return -1;
  }

  void addInterface(Edge edge) {
    edge.interface = true;
    edge.twin = count(edges_) + 1;
    edges_.push_back(edge);
    edge.twin -= 1;
    edges_.push_back(edge.reversed());
  }

  void addInclusion(int loop) {
    std::vector<Edge> own = edgesOfLoop(*curves_, loop, LoopRole::Outer);
    for (const Edge& edge : own) {
      const int back = findAlike(edge.reversed());
      if (back >= 0 && edges_[back].place.loop == loop && !edges_[back].linings.empty()) {
        throw InputError(problem_.sideName(edge.place) + " runs back along another side of the inclusion",
                         {{edge.place}, edge.from / curves_->frame.scale});
      }
      if (back < 0 && findAlike(edge) < 0) addInterface(edge);
      if (const int alike = findAlike(edge); alike >= 0) edges_[alike].linings.push_back(edge.place);
    }
    std::vector<int> all(own.size());
    for (int k = 0; k < count(all); ++k) all[k] = k;
    areas_.push_back(enclosedArea(*curves_, own, all));
    inclusions_.emplace_back(curves_, std::move(own), true);
  }

  void addDivider(const Edge& edge, const Divider& divider) {
    if (findAlike(edge) >= 0 || findAlike(edge.reversed()) >= 0) return;
    const int material = innermost(holdersOf(edge));
    const int owner = material >= 0 && problem_.inclusions[material].source ? material : -1;
    if (divider.within == Divider::kAnywhere || divider.within == owner) addInterface(edge);
  }

  [[noreturn]] void failOn(int inclusion, const std::string& cause, Complex point) const {
    const int loop = problem_.firstInclusion() + inclusion;
    Culprit culprit{{}, point / curves_->frame.scale};
    for (int k = 0; k < count(problem_.loop(loop).sides); ++k) culprit.sides.push_back({loop, k});
    throw InputError(problem_.loopName(loop) + cause + ", near " + curves_->frame.describe(point), culprit);
  }

  /// Interfaces inside holes, and dividers beyond the walls.
  void dropOutsiders() {
    std::vector<Edge> kept;
    for (int e = 0; e < count(edges_); e += edges_[e].interface ? 2 : 1) {
      const Edge& edge = edges_[e];
      if (!edge.interface) {
        kept.push_back(edge);
      } else if (whole_.contains(middleOf(edge))) {
        kept.insert(kept.end(), {edge, edges_[e + 1]});
        kept.back().twin = count(kept) - 2;
        kept[count(kept) - 2].twin = count(kept) - 1;
      } else if (edge.place.loop != Problem::kDivider && problem_.isBounded() && !whole_.contains(middleOf(edge), 0)) {
        failOn(edge.place.loop - problem_.firstInclusion(), " lies outside the domain", middleOf(edge));
      }
    }
    edges_ = std::move(kept);
  }

  /// The inclusions that hold what is on the left of an edge.
  std::vector<int> holdersOf(const Edge& edge) const {
    std::vector<int> holders;
    const Complex middle = middleOf(edge);
    for (int k = 0; k < count(inclusions_); ++k) {
      const auto isOwn = [&](Place place) { return place.loop == problem_.firstInclusion() + k; };
      if (std::any_of(edge.linings.begin(), edge.linings.end(), isOwn) ||
          (inclusions_[k].contains(middle) && inclusions_[k].nearest(middle).distance > 4 * curves_->gap())) {
        holders.push_back(k);
      }
    }
    return holders;
  }

  int innermost(const std::vector<int>& holders) const {
    const auto least =
        std::min_element(holders.begin(), holders.end(), [&](int a, int b) { return areas_[a] < areas_[b]; });
    return least == holders.end() ? -1 : *least;
  }

  /// A cycle that runs anticlockwise starts a face. Any other is a hole in the smallest face round it.
  std::vector<Draft> gatherCycles() const {
    std::vector<Draft> drafts;
    std::vector<std::pair<double, Outline>> rims;
    std::vector<std::vector<int>> holes;
    for (std::vector<int>& cycle : cyclesOf(edges_)) {
      const double area = enclosedArea(*curves_, edges_, cycle);
      if (area <= 0) {
        holes.push_back(std::move(cycle));
        continue;
      }
      std::vector<Edge> rim;
      for (const int e : cycle) {
        if (std::find(cycle.begin(), cycle.end(), edges_[e].twin) == cycle.end()) rim.emplace_back(edges_[e]).twin = -1;
      }
      rims.emplace_back(area, Outline(curves_, std::move(rim), true));
      drafts.push_back({{std::move(cycle)}, true});
    }
    Draft outside{{}, false};
    for (std::vector<int>& hole : holes) {
      int best = -1;
      for (int k = 0; k < count(rims); ++k) {
        const std::vector<int>& rim = drafts[k].cycles[0];
        const bool beside = std::find(rim.begin(), rim.end(), edges_[hole[0]].twin) != rim.end();
        if (!beside && (best < 0 || rims[k].first < rims[best].first) &&
            rims[k].second.contains(middleOf(edges_[hole[0]])))
          best = k;
      }
      (best < 0 ? outside : drafts[best]).cycles.push_back(std::move(hole));
    }
    if (!outside.cycles.empty()) drafts.insert(drafts.begin(), std::move(outside));
    return drafts;
  }

  void checkMaterials(const std::vector<Draft>& drafts) const {
    const auto find = [&](int in, int other, bool inOther) {
      return std::find_if(drafts.begin(), drafts.end(), [=](const Draft& draft) {
        const auto holds = [&draft](int k) { return std::count(draft.holders.begin(), draft.holders.end(), k) > 0; };
        return holds(in) && holds(other) == inOther;
      });
    };
    for (int a = 0; a < count(inclusions_); ++a) {
      if (find(a, a, true) == drafts.end()) failOn(a, " lies inside a hole", inclusions_[a].middle(0));
      for (int b = 0; b < a; ++b) {
        const auto shared = find(a, b, true);
        if (shared == drafts.end()) continue;
        const std::string other = problem_.loopName(problem_.firstInclusion() + b);
        const Complex point = middleOf(edges_[shared->cycles[0][0]]);
        if (std::abs(areas_[a] - areas_[b]) < 1e-12 * areas_[a] && find(a, b, false) == drafts.end())
          failOn(a, " fills the same place as " + other, point);
        if (find(a, b, false) != drafts.end() && find(b, a, false) != drafts.end()) {
          failOn(a, " must lie inside " + other + " or outside it, but they partly overlap", point);
        }
      }
    }
  }

  std::vector<Face> build(const std::vector<Draft>& drafts) const {
    std::vector<std::pair<int, int>> homes(edges_.size());  // each edge's face, and its index there
    std::vector<std::vector<Edge>> lists(drafts.size());
    for (int face = 0; face < count(drafts); ++face) {
      int cycle = drafts[face].bounded ? 0 : 1;
      for (const std::vector<int>& members : drafts[face].cycles) {
        for (const int e : members) {
          homes[e] = {face, count(lists[face])};
          lists[face].emplace_back(edges_[e]).cycle = cycle;
        }
        ++cycle;
      }
    }
    std::vector<Face> faces;
    for (int face = 0; face < count(drafts); ++face) {
      for (Edge& edge : lists[face]) {
        edge.next = homes[edge.next].second;
        if (edge.twin < 0) continue;
        if (edge.interface) std::tie(edge.neighbour, edge.opposite) = homes[edge.twin];
        if (edge.neighbour == face) {
          throw InputError(
              "the source changes its formula along a line that ends inside the domain, which is not supported",
              {{}, edge.from / curves_->frame.scale});
        }
        edge.twin = homes[edge.twin].first == face ? homes[edge.twin].second : -1;
      }
      faces.push_back({Outline(curves_, std::move(lists[face]), drafts[face].bounded), drafts[face].material});
    }
    return faces;
  }

  const Problem& problem_;
  const Outline& whole_;
  std::shared_ptr<const SideCurves> curves_;
  std::vector<Edge> edges_;
  std::vector<Outline> inclusions_;
  std::vector<double> areas_;
};

}  // namespace

std::vector<Face> cutIntoFaces(const Problem& problem, const Outline& whole, const std::vector<Divider>& dividers) {
  return Partition(problem, whole, dividers).faces();
}

}  // namespace lightning
