// Least squares by recursive skeletonisation, from whole rows of the matrix.
//
// Rows and unknowns are clustered by position in a binary tree. Seen from outside a cluster, its unknowns act through
// a few skeleton unknowns, and the outside acts on its rows through a few skeleton rows. So a small QR eliminates the
// cluster's other unknowns and compresses its rows. Sibling clusters then merge, and the step repeats.
#include <algorithm>

#include "lightning/linalg/clusters.hpp"
#include "lightning/linalg/kernels.hpp"

namespace lightning {
namespace clusters {
namespace {

class Hierarchy {
 public:
  /// `keep` keeps what another right-hand side needs.
  Hierarchy(const LinearSystem& system, double ridge, bool keep) : ridge_(ridge), keep_(keep) {
    std::vector<Cluster> leaves;
    for (const Leaf& leaf : findLeaves(system, kLeafUnknowns, kMostLeaves)) {
      const Matrix block = system.block(leaf.rows);
      Cluster& cluster = leaves.emplace_back(Cluster{{leaf.unknowns, columnsOf(block, leaf.unknowns)}});
      cluster.rhs = columnsOf(block, {system.unknowns});
      cluster.coupling = interpolation(keepSkeletonRows(cluster, block, system.unknowns), -1);
      factors_.leafRows.push_back(leaf.rows);
    }
    factorise(std::move(leaves), system.unknowns);
  }

  const Factors& factors() const { return factors_; }

  /// From the root's solution down.
  std::vector<double> unwind(const Sides& sides) const {
    std::vector<double> coarse = sides.atRoot;
    for (int index = count(levels_) - 1; index >= 0; --index) {
      const Level& level = levels_[index];
      std::vector<double> x(level.alive);
      for (int j = 0; j < count(level.survivors); ++j) x[level.survivors[j]] = coarse[j];
      for (int k = 0; k < count(level.clusters); ++k) {
        const Cluster& cluster = level.clusters[k];
        std::vector<double> outside(cluster.far.rows());
        for (const int j : allExcept(count(coarse), cluster.unknowns)) {
          for (int i = 0; i < cluster.far.rows(); ++i) outside[i] -= cluster.far(i, j) * coarse[j];
        }
        factors_.levels[index][k].recover(sides.tops[index][k].data(), outside, x);
      }
      coarse = std::move(x);
    }
    return coarse;
  }

 private:
  static constexpr int kLeafUnknowns = 170;
  /// Each leaf keeps its skeleton rows across all unknowns, so their number bounds the memory.
  static constexpr int kMostLeaves = 16;

  /// Its y is -far x[all other unknowns]. Indices count within the unknowns still alive at the cluster's level.
  struct Cluster : Equations {
    Matrix far = {};
  };

  /// One level of the tree, once its clusters' unknowns are eliminated.
  struct Level {
    int alive;
    std::vector<Cluster> clusters;
    Indices survivors = {};
  };

  double accuracy() const { return 2 * ridge_; }

  /// Sets the cluster's `far` to the skeleton of `rows`.
  Skeleton keepSkeletonRows(Cluster& cluster, const Matrix& rows, int alive) {
    Skeleton skeleton = rowSkeleton(rows, allExcept(alive, cluster.unknowns), accuracy(), rowRank_);
    rowRank_ = std::max(rowRank_ * 15 / 16, count(skeleton.kept) * 5 / 4);
    cluster.far = submatrix(rows, skeleton.kept, indexRange(0, alive));
    return skeleton;
  }

  Skeleton skeletonUnknowns(const Cluster& cluster, const std::vector<Cluster>& all) {
    std::vector<const Matrix*> outside;
    for (const Cluster& other : all) {
      if (&other != &cluster) outside.push_back(&other.far);
    }
    Skeleton columns = columnSkeleton(outside, cluster.unknowns, accuracy(), columnRank_);
    columnRank_ = std::max(columnRank_ * 15 / 16, count(columns.kept) * 5 / 4);
    return columns;
  }

  /// The cluster's equations in the given run of unknowns, which includes its own.
  static Matrix equationsIn(const Cluster& cluster, const Indices& unknowns) {
    Matrix equations = negatedProduct(cluster.coupling, columnsOf(cluster.far, unknowns));
    if (!cluster.unknowns.empty()) paste(equations, 0, cluster.unknowns[0] - unknowns[0], cluster.own);
    return equations;
  }

  Cluster merge(const Cluster& a, const Cluster& b, int alive) {
    Cluster parent{{a.unknowns}};
    parent.unknowns.insert(parent.unknowns.end(), b.unknowns.begin(), b.unknowns.end());
    parent.own = stack(equationsIn(a, parent.unknowns), equationsIn(b, parent.unknowns));
    parent.rhs = stack(a.rhs, b.rhs);

    const Matrix spread = interpolation(keepSkeletonRows(parent, stack(a.far, b.far), alive), -1);
    const auto through = [&](const Cluster& child, int first) {
      const Indices columns = indexRange(0, spread.columns());
      return negatedProduct(child.coupling, submatrix(spread, indexRange(first, child.far.rows()), columns));
    };
    parent.coupling = stack(through(a, 0), through(b, a.far.rows()));
    return parent;
  }

  void factoriseRoot(const std::vector<Cluster>& all, int alive) {
    StreamingQr& root = factors_.root.emplace(alive + 1, alive, ridge_);
    for (const Cluster& cluster : all) {
      Matrix equations(cluster.own.rows(), alive + 1);
      paste(equations, 0, 0, equationsIn(cluster, indexRange(0, alive)));
      paste(equations, 0, alive, cluster.rhs);
      absorbAll(root, equations, keep_ ? &factors_.rootReflectors : nullptr);
    }
  }

  void factorise(std::vector<Cluster> leaves, int unknowns) {
    levels_.push_back({unknowns, std::move(leaves)});
    for (;;) {
      auto& [alive, all, survivors] = levels_.back();
      std::vector<Elimination>& steps = factors_.levels.emplace_back();
      Indices placed;
      for (Cluster& cluster : all) {
        placed.insert(placed.end(), cluster.unknowns.begin(), cluster.unknowns.end());
        const Indices& kept =
            steps.emplace_back(eliminate(cluster, skeletonUnknowns(cluster, all), ridge_, keep_)).kept;
        cluster.unknowns = indexRange(count(survivors), count(kept));
        survivors.insert(survivors.end(), kept.begin(), kept.end());
      }
      for (const int global : allExcept(alive, placed)) survivors.push_back(global);
      for (Cluster& cluster : all) cluster.far = columnsOf(cluster.far, survivors);
      if (count(all) <= kRootClusters) return factoriseRoot(all, count(survivors));

      Level next{count(survivors), {}};
      for (int k = 0; k < count(all); k += 2) next.clusters.push_back(merge(all[k], all[k + 1], next.alive));
      for (Cluster& cluster : all) cluster.own = cluster.coupling = {};
      levels_.push_back(std::move(next));
    }
  }

  double ridge_;
  bool keep_;
  Factors factors_;
  std::vector<Level> levels_;
  int rowRank_ = 90;  // running guesses, which size the sketches
  int columnRank_ = 90;
};

}  // namespace
}  // namespace clusters

std::vector<double> solveHierarchical(const LinearSystem& system, double ridge, Resolver* again) {
  return clusters::solveBy(clusters::Hierarchy(system, ridge, again != nullptr), again);
}

}  // namespace lightning
