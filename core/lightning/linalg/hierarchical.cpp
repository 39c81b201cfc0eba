// Least squares by recursive skeletonisation.
//
// Rows and unknowns are clustered by position in a binary tree. Seen from outside a cluster, its unknowns act through
// a few skeleton unknowns, and the outside acts on its rows through a few skeleton rows. So a small QR eliminates the
// cluster's other unknowns and compresses its rows. Sibling clusters then merge, and the step repeats.
#include <algorithm>
#include <array>

#include "lightning/linalg/kernels.hpp"
#include "lightning/linalg/least_squares.hpp"
#include "lightning/linalg/skeleton.hpp"
#include "lightning/linalg/streaming_qr.hpp"

namespace lightning {
namespace {

using Indices = std::vector<int>;

constexpr int kLeafUnknowns = 170;
constexpr int kRootClusters = 4;

/// Each leaf keeps its skeleton rows across all unknowns, so their number bounds the memory.
constexpr int kMostLeaves = 16;

/// Its equations are  own x[unknowns] - coupling (far x[all other unknowns]) = rhs.
/// Indices count within the unknowns still alive at the cluster's level.
struct Cluster {
  Indices unknowns;
  Matrix own = {};
  Matrix coupling = {};
  Matrix far = {};
  Matrix rhs = {};
};

/// What recovers a cluster's dropped unknowns once the next level is solved.
struct Elimination {
  Indices dropped;
  Indices kept;
  Matrix weights;  ///< the next level solves for x[kept] + weights x[dropped]
  Matrix top;      ///< the first rows of R, over: dropped, kept, the skeleton rows' far part, rhs
  Reflectors reflectors;
};

/// One level of the tree, once its clusters' unknowns are eliminated.
struct Level {
  int alive;
  std::vector<Cluster> clusters;
  std::vector<Elimination> eliminations = {};
  Indices survivors = {};
};

Indices pick(const Indices& values, const Indices& positions) {
  Indices picked(positions.size());
  std::transform(positions.begin(), positions.end(), picked.begin(), [&](int k) { return values[k]; });
  return picked;
}

Indices allExcept(int size, const Indices& excluded) {
  Indices rest = indexRange(0, size);
  for (const int k : excluded) rest[k] = -1;
  rest.erase(std::remove(rest.begin(), rest.end(), -1), rest.end());
  return rest;
}

Matrix submatrix(const Matrix& a, const Indices& rows, const Indices& columns) {
  Matrix part(count(rows), count(columns));
  for (int j = 0; j < count(columns); ++j) {
    for (int i = 0; i < count(rows); ++i) part(i, j) = a(rows[i], columns[j]);
  }
  return part;
}

Matrix columnsOf(const Matrix& a, const Indices& columns) {
  Matrix part(a.rows(), count(columns));
  for (int j = 0; j < count(columns); ++j) std::copy_n(a.column(columns[j]), a.rows(), part.column(j));
  return part;
}

void paste(Matrix& target, int row, int column, const Matrix& part) {
  for (int j = 0; j < part.columns(); ++j) std::copy_n(part.column(j), part.rows(), target.column(column + j) + row);
}

/// Takes the rows a cache-sized block at a time.
void absorbAll(StreamingQr& qr, const Matrix& rows, Reflectors* keep) {
  const int blocks = (rows.rows() + StreamingQr::kBlockRows - 1) / StreamingQr::kBlockRows;
  for (int k = 0; k < blocks; ++k) {
    const int first = k * rows.rows() / blocks;
    Matrix block((k + 1) * rows.rows() / blocks - first, rows.columns());
    for (int j = 0; j < rows.columns(); ++j) std::copy_n(rows.column(j) + first, block.rows(), block.column(j));
    qr.absorb(block, keep);
  }
}

struct Leaf {
  Indices rows;
  Indices unknowns;
};

/// Halves a cluster through a wide gap near the median of either axis, so as never to split a corner's poles.
std::array<Leaf, 2> bisect(const LinearSystem& system, const Leaf& leaf) {
  const int size = count(leaf.unknowns);
  Complex across = 1;
  double threshold = kInfinity;
  double bestScore = 0;
  for (const Complex axis : {Complex(1), kI}) {
    std::vector<double> sorted;
    for (const int j : leaf.unknowns) sorted.push_back(dot(*system.unknownPlaces[j], axis));
    std::sort(sorted.begin(), sorted.end());
    for (int k = 1; k < size; ++k) {
      const double balance = 2.0 * std::min(k, size - k) / size;
      const double score = std::sqrt(sorted[k] - sorted[k - 1]) * (sorted[size * 7 / 8] - sorted[size / 8] + 1e-9) *
                           std::pow(balance, 8);
      if (score <= bestScore) continue;
      bestScore = score;
      across = axis;
      threshold = (sorted[k] + sorted[k - 1]) / 2;
    }
  }
  const auto half = [&](Complex z) { return dot(z, across) < threshold ? 0 : 1; };
  std::array<Leaf, 2> halves;
  for (const int i : leaf.rows) halves[half(system.rowPlaces[i])].rows.push_back(i);
  for (const int j : leaf.unknowns) halves[half(*system.unknownPlaces[j])].unknowns.push_back(j);
  return halves;
}

/// Siblings are adjacent in the result.
std::vector<Leaf> findLeaves(const LinearSystem& system) {
  std::vector<Leaf> leaves = {{indexRange(0, system.rows), {}}};
  for (int j = 0; j < system.unknowns; ++j) {
    if (system.unknownPlaces[j]) leaves[0].unknowns.push_back(j);
  }
  while (count(leaves) < 2 || (count(leaves) < kMostLeaves && system.unknowns > kLeafUnknowns * count(leaves))) {
    std::vector<Leaf> finer;
    for (const Leaf& leaf : leaves) {
      for (Leaf& half : bisect(system, leaf)) finer.push_back(std::move(half));
    }
    leaves = std::move(finer);
  }
  return leaves;
}

class Hierarchy {
 public:
  /// `keep` keeps what `resolve` needs.
  Hierarchy(double ridge, bool keep) : ridge_(ridge), keep_(keep) {}

  std::vector<double> solve(const LinearSystem& system) {
    std::vector<Cluster> clusters;
    for (const Leaf& leaf : findLeaves(system)) {
      const Matrix block = system.block(leaf.rows);
      Cluster& cluster = clusters.emplace_back(Cluster{leaf.unknowns, columnsOf(block, leaf.unknowns)});
      cluster.rhs = columnsOf(block, {system.unknowns});
      const Skeleton rows = keepSkeletonRows(cluster, block, system.unknowns);
      cluster.coupling = interpolation(rows, -1);
      leafRows_.push_back(leaf.rows);
    }
    factorise(std::move(clusters), system.unknowns);
    return unwind(root_->solution(), [this](int level, int k) {
      const Matrix& top = levels_[level].eliminations[k].top;
      return top.column(top.columns() - 1);
    });
  }

  std::vector<double> resolve(const std::vector<double>& b) const {
    std::vector<std::vector<double>> parts;
    for (const Indices& rows : leafRows_) {
      parts.emplace_back();
      for (const int row : rows) parts.back().push_back(b[row]);
    }
    std::vector<std::vector<std::vector<double>>> tops;
    for (const Level& level : levels_) {
      // Siblings merge, and the last level's clusters all go to the root.
      const int family = &level == &levels_.back() ? count(parts) : 2;
      std::vector<std::vector<double>> merged(parts.size() / family);
      tops.emplace_back();
      for (int k = 0; k < count(parts); ++k) {
        const Elimination& step = level.eliminations[k];
        const auto& top = tops.back().emplace_back(step.reflectors.apply(parts[k], step.top.columns() - 1));
        merged[k / family].insert(merged[k / family].end(), top.begin() + count(step.dropped), top.end());
      }
      parts = std::move(merged);
    }
    return unwind(root_->solution(rootReflectors_, parts[0]), [&](int level, int k) { return tops[level][k].data(); });
  }

 private:
  double accuracy() const { return 2 * ridge_; }

  /// Sets the cluster's `far` to the skeleton of `rows`.
  Skeleton keepSkeletonRows(Cluster& cluster, const Matrix& rows, int alive) {
    Skeleton skeleton = rowSkeleton(rows, allExcept(alive, cluster.unknowns), accuracy(), rowRank_);
    rowRank_ = std::max(rowRank_ * 15 / 16, count(skeleton.kept) * 5 / 4);
    cluster.far = submatrix(rows, skeleton.kept, indexRange(0, alive));
    return skeleton;
  }

  /// `sign` times the matrix that gives all rows from the skeleton rows.
  static Matrix interpolation(const Skeleton& rows, double sign) {
    Matrix matrix(count(rows.kept) + count(rows.dropped), count(rows.kept));
    for (int k = 0; k < count(rows.kept); ++k) {
      matrix(rows.kept[k], k) = sign;
      for (int i = 0; i < count(rows.dropped); ++i) matrix(rows.dropped[i], k) = sign * rows.weights(k, i);
    }
    return matrix;
  }

  /// Leaves the cluster with equations in its skeleton unknowns only.
  Elimination eliminate(Cluster& cluster, const std::vector<Cluster>& all) {
    std::vector<const Matrix*> outside;
    for (const Cluster& other : all) {
      if (&other != &cluster) outside.push_back(&other.far);
    }
    Skeleton columns = columnSkeleton(outside, cluster.unknowns, accuracy(), columnRank_);
    columnRank_ = std::max(columnRank_ * 15 / 16, count(columns.kept) * 5 / 4);
    const int dropped = count(columns.dropped);
    const int kept = count(columns.kept);
    const int width = dropped + kept + cluster.coupling.columns() + 1;

    const Matrix visible = columnsOf(cluster.own, columns.kept);
    Matrix hidden = columnsOf(cluster.own, columns.dropped);
    subtractProduct(hidden, visible, columns.weights);
    Matrix equations(cluster.own.rows(), width);
    paste(equations, 0, 0, hidden);
    paste(equations, 0, dropped, visible);
    paste(equations, 0, dropped + kept, cluster.coupling);
    paste(equations, 0, width - 1, cluster.rhs);
    StreamingQr qr(width, dropped, ridge_);
    Reflectors reflectors;
    absorbAll(qr, equations, keep_ ? &reflectors : nullptr);

    const Indices rest = indexRange(dropped, width - 1 - dropped);
    cluster.own = submatrix(qr.factor(), rest, indexRange(dropped, kept));
    cluster.coupling = submatrix(qr.factor(), rest, indexRange(dropped + kept, cluster.coupling.columns()));
    cluster.rhs = submatrix(qr.factor(), rest, {width - 1});
    return {pick(cluster.unknowns, columns.dropped), pick(cluster.unknowns, columns.kept), std::move(columns.weights),
            submatrix(qr.factor(), indexRange(0, dropped), indexRange(0, width)), std::move(reflectors)};
  }

  /// The cluster's equations in the given run of unknowns, which includes its own.
  static Matrix equationsIn(const Cluster& cluster, const Indices& unknowns) {
    Matrix equations = negatedProduct(cluster.coupling, columnsOf(cluster.far, unknowns));
    if (!cluster.unknowns.empty()) paste(equations, 0, cluster.unknowns[0] - unknowns[0], cluster.own);
    return equations;
  }

  Cluster merge(const Cluster& a, const Cluster& b, int alive) {
    Cluster parent{a.unknowns};
    parent.unknowns.insert(parent.unknowns.end(), b.unknowns.begin(), b.unknowns.end());
    const auto stack = [](const Matrix& upper, const Matrix& lower) {
      Matrix both(upper.rows() + lower.rows(), upper.columns());
      paste(both, 0, 0, upper);
      paste(both, upper.rows(), 0, lower);
      return both;
    };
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

  void factoriseRoot(const std::vector<Cluster>& clusters, int alive) {
    root_.emplace(alive + 1, alive, ridge_);
    for (const Cluster& cluster : clusters) {
      Matrix equations(cluster.own.rows(), alive + 1);
      paste(equations, 0, 0, equationsIn(cluster, indexRange(0, alive)));
      paste(equations, 0, alive, cluster.rhs);
      absorbAll(*root_, equations, keep_ ? &rootReflectors_ : nullptr);
    }
  }

  void factorise(std::vector<Cluster> leaves, int unknowns) {
    levels_.push_back({unknowns, std::move(leaves)});
    for (;;) {
      auto& [alive, clusters, eliminations, survivors] = levels_.back();
      Indices placed;
      for (Cluster& cluster : clusters) {
        placed.insert(placed.end(), cluster.unknowns.begin(), cluster.unknowns.end());
        const Indices& kept = eliminations.emplace_back(eliminate(cluster, clusters)).kept;
        cluster.unknowns = indexRange(count(survivors), count(kept));
        survivors.insert(survivors.end(), kept.begin(), kept.end());
      }
      for (const int global : allExcept(alive, placed)) survivors.push_back(global);
      for (Cluster& cluster : clusters) cluster.far = columnsOf(cluster.far, survivors);
      if (count(clusters) <= kRootClusters) return factoriseRoot(clusters, count(survivors));

      Level next{count(survivors), {}};
      for (int k = 0; k < count(clusters); k += 2)
        next.clusters.push_back(merge(clusters[k], clusters[k + 1], next.alive));
      for (Cluster& cluster : clusters) cluster.own = cluster.coupling = {};
      levels_.push_back(std::move(next));
    }
  }

  /// From the root's solution down. top(level, cluster) is the right-hand side of an elimination.
  template <class Top>
  std::vector<double> unwind(std::vector<double> coarse, Top top) const {
    for (int index = count(levels_) - 1; index >= 0; --index) {
      const Level& level = levels_[index];
      std::vector<double> x(level.alive);
      for (int j = 0; j < count(level.survivors); ++j) x[level.survivors[j]] = coarse[j];
      for (int k = 0; k < count(level.clusters); ++k)
        recover(level.clusters[k], level.eliminations[k], top(index, k), coarse, x);
      coarse = std::move(x);
    }
    return coarse;
  }

  static void recover(const Cluster& cluster, const Elimination& step, const double* top,
                      const std::vector<double>& coarse, std::vector<double>& x) {
    std::vector<double> local(step.dropped.size());
    for (const int j : cluster.unknowns) local.push_back(coarse[j]);
    const int farStart = count(local);
    local.resize(farStart + cluster.far.rows());
    for (const int j : allExcept(count(coarse), cluster.unknowns)) {
      for (int i = 0; i < cluster.far.rows(); ++i) local[farStart + i] -= cluster.far(i, j) * coarse[j];
    }
    backSubstitute(step.top, count(step.dropped), top, local);
    for (int j = 0; j < count(step.dropped); ++j) {
      x[step.dropped[j]] = local[j];
      for (int k = 0; k < count(step.kept); ++k) x[step.kept[k]] -= step.weights(k, j) * local[j];
    }
  }

  double ridge_;
  bool keep_;
  std::vector<Indices> leafRows_;
  std::vector<Level> levels_;
  std::optional<StreamingQr> root_;
  Reflectors rootReflectors_;
  int rowRank_ = 90;  // running guesses, which size the sketches
  int columnRank_ = 90;
};

}  // namespace

std::vector<double> solveHierarchical(const LinearSystem& system, double ridge, Resolver* again) {
  Hierarchy hierarchy(ridge, again != nullptr);
  std::vector<double> x = hierarchy.solve(system);
  if (again != nullptr) *again = [hierarchy = std::move(hierarchy)](const auto& b) { return hierarchy.resolve(b); };
  return x;
}

}  // namespace lightning
