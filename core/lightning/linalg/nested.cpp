// Least squares by recursive skeletonisation, from a number of entries that is nearly proportional to the size.
//
// The steps are those of hierarchical.cpp. But a cluster's skeletons are judged on its neighbours and on a small sample
// of each distant part of the tree, since what lies far off acts through a few smooth functions that any sample spans.
#include <algorithm>

#include "lightning/linalg/clusters.hpp"
#include "lightning/linalg/kernels.hpp"

namespace lightning {
namespace clusters {
namespace {

constexpr int kLeafUnknowns = 130;

/// Indices are the system's own.
struct Group : Equations {
  Indices rows = {};  ///< on which the outside acts as it does on all its rows
  Box rowBox = {};
  Box reach = {};  ///< holds its unknowns' extents
};

/// The rows or the unknowns of one level's groups, as each of them sees those of the others.
class Surroundings {
 public:
  /// `ranked` says that the first of each list matter most.
  Surroundings(std::vector<const Indices*> lists, const std::vector<Box>& boxes, bool ranked)
      : lists_(std::move(lists)), boxes_(boxes.size()), ranked_(ranked) {
    boxes_.insert(boxes_.end(), boxes.begin(), boxes.end());
    for (int node = count(boxes) - 1; node > 0; --node)
      boxes_[node] = boxes_[child(node, 0)].with(boxes_[child(node, 1)]);
  }

  Indices seenFrom(int group, const Box& box) const {
    Indices found;
    gather(1, 0, count(lists_), {group, box}, found);
    return found;
  }

 private:
  /// A part of the tree is distant beyond this share of its size, and this many of its rows or unknowns stand for it.
  static constexpr double kSeparation = 0.4;
  static constexpr int kSample = 32;

  static int child(int node, int which) { return 2 * node + which; }

  void gather(int node, int first, int size, const std::pair<int, Box>& viewer, Indices& found) const {
    const bool holds = viewer.first >= first && viewer.first < first + size;
    if (!holds && !boxes_[node].meets(viewer.second, kSeparation * boxes_[node].size()))
      return sample(first, size, found);
    if (size > 1) {
      gather(child(node, 0), first, size / 2, viewer, found);
      gather(child(node, 1), first + size / 2, size / 2, viewer, found);
    } else if (!holds) {
      found.insert(found.end(), lists_[first]->begin(), lists_[first]->end());
    }
  }

  void sample(int first, int size, Indices& found) const {
    const int each = std::max(1, kSample / size);
    for (int group = first; group < first + size; group += std::max(1, size / kSample)) {
      const Indices& list = *lists_[group];
      const int taken = std::min(each, count(list));
      for (int k = 0; k < taken; ++k) found.push_back(list[ranked_ ? k : (2 * k + 1) * count(list) / (2 * taken)]);
    }
  }

  std::vector<const Indices*> lists_;
  std::vector<Box> boxes_;  ///< of the tree's nodes: the root is 1, and the groups come last
  bool ranked_;
};

Indices joined(Indices a, const Indices& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

/// y += a x[columns].
void addProduct(std::vector<double>& y, const Matrix& a, const Indices& columns, const std::vector<double>& x) {
  for (int j = 0; j < count(columns); ++j) {
    for (int i = 0; i < a.rows(); ++i) y[i] += a(i, j) * x[columns[j]];
  }
}

class Nest {
 public:
  Nest(const LinearSystem& system, double ridge, bool keep) : unknowns_(system.unknowns), ridge_(ridge), keep_(keep) {
    for (int j = 0; j < system.unknowns; ++j) {
      if (!system.unknownPlaces[j]) global_.push_back(j);
    }
    std::vector<Group> groups = makeLeaves(system);
    for (;;) {
      reduce(system, groups);
      if (count(groups) <= kRootClusters) break;
      std::vector<Group> parents;
      for (int k = 0; k < count(groups); k += 2) parents.push_back(merge(system, groups, k));
      groups = std::move(parents);
    }
    factoriseRoot(system, groups);
  }

  const Factors& factors() const { return factors_; }

  /// From the root's solution down.
  std::vector<double> unwind(const Sides& sides) const {
    std::vector<double> x(unknowns_);
    for (int j = 0; j < count(atRoot_); ++j) x[atRoot_[j]] = sides.atRoot[j];
    std::vector<std::vector<double>> inherited;  // by parent: what its outside gives in its children's skeleton rows
    for (int level = count(links_) - 1; level >= 0; --level) {
      std::vector<std::vector<double>> outside;
      for (int k = 0; k < count(links_[level]); ++k) {
        const Link& link = links_[level][k];
        std::vector<double>& y = outside.emplace_back(link.direct.rows());
        if (!inherited.empty())
          std::copy_n(k % 2 == 0 ? inherited[k / 2].begin() : inherited[k / 2].end() - count(y), count(y), y.begin());
        addProduct(y, link.direct, link.others, x);
      }
      inherited.clear();
      for (int k = 0; k < count(outside); ++k) {
        factors_.levels[level][k].recover(sides.tops[level][k].data(), outside[k], x);
        const Matrix& spread = links_[level][k].spread;
        addProduct(inherited.emplace_back(spread.rows()), spread, indexRange(0, spread.columns()), outside[k]);
      }
    }
    return x;
  }

 private:
  /// What gives a group's y, and passes it on.
  struct Link {
    Matrix spread = {};   ///< from its skeleton rows to those of its children
    Indices others = {};  ///< its sibling's unknowns, or the rest of the root's
    Matrix direct = {};   ///< their entries in its skeleton rows
  };

  std::vector<Group> makeLeaves(const LinearSystem& system) {
    std::vector<Group> groups;
    for (Leaf& leaf : findLeaves(system, kLeafUnknowns, system.unknowns)) {
      Group& group = groups.emplace_back(Group{{std::move(leaf.unknowns)}, leaf.rows});
      for (const int i : leaf.rows) group.rowBox.include(system.rowPlaces[i]);
      for (const int j : group.unknowns) group.reach = group.reach.with(system.unknownExtents[j]);
      factors_.leafRows.push_back(std::move(leaf.rows));
    }
    return groups;
  }

  /// Finds both skeletons of each group, and eliminates its other unknowns.
  void reduce(const LinearSystem& system, std::vector<Group>& groups) {
    std::vector<const Indices*> lists;
    std::vector<Box> boxes;
    for (const Group& group : groups) {
      lists.push_back(&group.rows);
      boxes.push_back(group.rowBox);
    }
    const double accuracy = 3 * ridge_;
    const Surroundings rows(lists, boxes, false);
    std::vector<Skeleton> columns;
    std::vector<Indices> kept(groups.size());
    for (int k = 0; k < count(groups); ++k) {
      const Group& group = groups[k];
      const Matrix seen = system.part(rows.seenFrom(k, group.reach), group.unknowns);
      columns.push_back(columnSkeleton({&seen}, indexRange(0, seen.columns()), accuracy, rank_));
      kept[k] = pick(group.unknowns, columns[k].kept);
      rank_ = std::max(rank_ * 15 / 16, count(kept[k]) * 5 / 4);
      lists[k] = &kept[k];
      boxes[k] = group.reach;
    }

    const Surroundings unknowns(lists, boxes, true);
    const bool leaves = links_.empty();
    links_.emplace_back(groups.size());
    factors_.levels.emplace_back();
    for (int k = 0; k < count(groups); ++k) {
      Group& group = groups[k];
      const Matrix seen = system.part(group.rows, joined(unknowns.seenFrom(k, group.rowBox), global_));
      const Skeleton skeleton = rowSkeleton(seen, indexRange(0, seen.columns()), accuracy, count(kept[k]) * 5 / 4 + 8);
      Matrix spread = interpolation(skeleton, 1);
      if (leaves) {
        group.own = system.part(group.rows, group.unknowns);
        group.rhs = system.part(group.rows, {system.unknowns});
        group.coupling = std::move(spread);
      } else {
        group.coupling = product(group.coupling, spread);
        links_.back()[k].spread = std::move(spread);
      }
      group.rows = pick(group.rows, skeleton.kept);
      factors_.levels.back().push_back(eliminate(group, std::move(columns[k]), ridge_, keep_));
      group.unknowns = kept[k];
    }
  }

  /// Lets these unknowns act directly on a group of the last level, and gives their columns in its equations.
  Matrix link(const LinearSystem& system, const Group& group, int index, Indices others) {
    Link& made = links_.back()[index];
    made.direct = system.part(group.rows, others);
    made.others = std::move(others);
    return product(group.coupling, made.direct);
  }

  /// The parent's y is at first in the rows of both children.
  Group merge(const LinearSystem& system, std::vector<Group>& groups, int first) {
    const Group a = std::move(groups[first]);
    const Group b = std::move(groups[first + 1]);
    const int height = a.own.rows() + b.own.rows();
    Group parent{
        {joined(a.unknowns, b.unknowns)}, joined(a.rows, b.rows), a.rowBox.with(b.rowBox), a.reach.with(b.reach)};
    parent.own = Matrix(height, count(parent.unknowns));
    paste(parent.own, 0, 0, a.own);
    paste(parent.own, 0, count(a.unknowns), link(system, a, first, b.unknowns));
    paste(parent.own, a.own.rows(), 0, link(system, b, first + 1, a.unknowns));
    paste(parent.own, a.own.rows(), count(a.unknowns), b.own);
    parent.coupling = Matrix(height, count(parent.rows));
    paste(parent.coupling, 0, 0, a.coupling);
    paste(parent.coupling, a.own.rows(), count(a.rows), b.coupling);
    parent.rhs = stack(a.rhs, b.rhs);
    return parent;
  }

  void factoriseRoot(const LinearSystem& system, const std::vector<Group>& groups) {
    for (const Group& group : groups) atRoot_ = joined(std::move(atRoot_), group.unknowns);
    atRoot_ = joined(std::move(atRoot_), global_);
    const int size = count(atRoot_);
    StreamingQr& root = factors_.root.emplace(size + 1, size, ridge_);
    for (int k = 0, first = 0; k < count(groups); first += count(groups[k++].unknowns)) {
      const Group& group = groups[k];
      const Indices others = allExcept(size, indexRange(first, count(group.unknowns)));
      const Matrix theirs = link(system, group, k, pick(atRoot_, others));
      Matrix equations(group.own.rows(), size + 1);
      for (int j = 0; j < count(others); ++j) std::copy_n(theirs.column(j), theirs.rows(), equations.column(others[j]));
      paste(equations, 0, first, group.own);
      paste(equations, 0, size, group.rhs);
      absorbAll(root, equations, keep_ ? &factors_.rootReflectors : nullptr);
    }
  }

  int unknowns_;
  double ridge_;
  bool keep_;
  Indices global_;  ///< the unknowns without a place
  Indices atRoot_;
  Factors factors_;
  std::vector<std::vector<Link>> links_;  ///< by level and group
  int rank_ = 70;                         ///< a running guess, which sizes the sketches
};

}  // namespace
}  // namespace clusters

std::vector<double> solveNested(const LinearSystem& system, double ridge, Resolver* again) {
  return clusters::solveBy(clusters::Nest(system, ridge, again != nullptr), again);
}

}  // namespace lightning
