// What the two solvers by recursive skeletonisation share: the tree of clusters, and the elimination within one.
#pragma once

#include "lightning/linalg/least_squares.hpp"
#include "lightning/linalg/skeleton.hpp"
#include "lightning/linalg/streaming_qr.hpp"

namespace lightning::clusters {

using Indices = std::vector<int>;

/// Merging stops at this many clusters, which are solved together.
inline constexpr int kRootClusters = 4;

Indices pick(const Indices& values, const Indices& positions);
Indices allExcept(int size, const Indices& excluded);
Matrix submatrix(const Matrix& a, const Indices& rows, const Indices& columns);
Matrix columnsOf(const Matrix& a, const Indices& columns);
Matrix stack(const Matrix& upper, const Matrix& lower);
void paste(Matrix& target, int row, int column, const Matrix& part);
/// Takes the rows a cache-sized block at a time.
void absorbAll(StreamingQr& qr, const Matrix& rows, Reflectors* keep);
/// `sign` times the matrix that gives all rows from the skeleton rows.
Matrix interpolation(const Skeleton& rows, double sign);

struct Leaf {
  Indices rows;
  Indices unknowns;
};

/// A power of two of them, with siblings adjacent. Unknowns without a place are in none.
std::vector<Leaf> findLeaves(const LinearSystem& system, int leafUnknowns, int mostLeaves);

/// own x[unknowns] + coupling y = rhs, where y is what all other unknowns give in the cluster's skeleton rows, or
/// minus that.
struct Equations {
  Indices unknowns;
  Matrix own = {};
  Matrix coupling = {};
  Matrix rhs = {};
};

/// What recovers a cluster's dropped unknowns once the next level is solved.
struct Elimination {
  Indices dropped;
  Indices kept;
  Matrix weights;  ///< the next level solves for x[kept] + weights x[dropped]
  Matrix top;      ///< the first rows of R, over: dropped, kept, y, rhs
  Reflectors reflectors;

  /// Takes x[kept] from the next level's meaning to this one's, and sets x[dropped]. `outside` is y.
  void recover(const double* rhs, const std::vector<double>& outside, std::vector<double>& x) const;
};

/// Leaves the cluster's matrices with equations in its skeleton unknowns only. `keep` keeps the reflectors.
Elimination eliminate(Equations& cluster, Skeleton columns, double ridge, bool keep);

/// One right-hand side, carried up the tree.
struct Sides {
  std::vector<std::vector<std::vector<double>>> tops;  ///< of each elimination, by level and cluster
  std::vector<double> atRoot;                          ///< the root's solution
};

struct Factors {
  std::vector<Indices> leafRows;
  std::vector<std::vector<Elimination>> levels;
  std::optional<StreamingQr> root;
  Reflectors rootReflectors;

  /// For the system's own b, and for another, which needs the reflectors.
  Sides firstSides() const;
  Sides sidesFor(const std::vector<double>& b) const;
};

/// The solution of a factorised tree, which then moves into `again` if that is wanted.
template <class Tree>
std::vector<double> solveBy(Tree tree, Resolver* again) {
  std::vector<double> x = tree.unwind(tree.factors().firstSides());
  if (again != nullptr)
    *again = [tree = std::move(tree)](const auto& b) { return tree.unwind(tree.factors().sidesFor(b)); };
  return x;
}

}  // namespace lightning::clusters
