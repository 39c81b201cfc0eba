#include "lightning/linalg/eigenvalues.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/SparseCholesky>
#include <algorithm>
#include <random>

#include "lightning/linalg/kernels.hpp"

namespace lightning {
namespace {

using Sparse = Eigen::SparseMatrix<double>;
using Symmetric = Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>;

Eigen::MatrixXd toEigen(const Matrix& a) {
  Eigen::MatrixXd copy(a.rows(), a.columns());
  for (int j = 0; j < a.columns(); ++j) std::copy_n(a.column(j), a.rows(), &copy(0, j));
  return copy;
}

Sparse combine(int size, const std::vector<PencilEntry>& entries, double ofStiffness, double ofMass) {
  std::vector<Eigen::Triplet<double>> triplets;
  triplets.reserve(entries.size());
  for (const auto& [row, column, stiffness, mass] : entries)
    triplets.emplace_back(row, column, ofStiffness * stiffness + ofMass * mass);
  Sparse matrix(size, size);
  matrix.setFromTriplets(triplets.begin(), triplets.end());
  return matrix;
}

/// Lanczos's process on the inverse, orthogonalised in full.
class Lanczos {
 public:
  Lanczos(const Sparse& shifted, const Sparse& mass)
      : factors_(shifted), mass_(mass), size_(static_cast<int>(mass.rows())), next_(size_, 1) {
    restart();
  }

  int steps() const { return count(diagonal_); }

  void step() {
    const double norm = std::sqrt(dot(next_.packs(0), timesMass(next_).packs(0), next_.packsPerColumn()));
    view(next_) /= norm;
    if (!diagonal_.empty()) beside_.push_back(std::exchange(restarted_, false) ? 0 : norm);
    restarted_ = false;
    basis_.push_back(next_);
    weighted_.push_back(timesMass(next_));
    view(next_) = factors_.solve(Eigen::VectorXd(view(weighted_.back())));
    diagonal_.push_back(dot(next_.packs(0), weighted_.back().packs(0), next_.packsPerColumn()));
    orthogonalise();
    remainder_ = std::sqrt(dot(next_.packs(0), timesMass(next_).packs(0), next_.packsPerColumn()));
    if (!(remainder_ > 1e-10 * diagonal_.back())) restart();
  }

  /// The eigenvalues of the pencil that have converged, from the lowest on.
  std::vector<double> converged() {
    ritz_.computeFromTridiagonal(Eigen::Map<Eigen::VectorXd>(diagonal_.data(), steps()),
                                 Eigen::Map<Eigen::VectorXd>(beside_.data(), steps() - 1));
    std::vector<double> values;
    for (int k = steps() - 1;
         k >= 0 && std::abs(remainder_ * ritz_.eigenvectors()(steps() - 1, k)) < 1e-5 * ritz_.eigenvalues()[k]; --k) {
      values.push_back(1 / ritz_.eigenvalues()[k]);
    }
    return values;
  }

  Matrix vectors(int number) const {
    Matrix basis(size_, steps());
    Matrix weights(steps(), number);
    for (int j = 0; j < steps(); ++j) {
      std::copy_n(basis_[j].column(0), size_, basis.column(j));
      for (int k = 0; k < number; ++k) weights(j, k) = ritz_.eigenvectors()(j, steps() - 1 - k);
    }
    return negatedProduct(basis, weights);
  }

 private:
  static Eigen::Map<Eigen::VectorXd> view(Matrix& x) { return {x.column(0), x.rows()}; }

  Matrix timesMass(const Matrix& x) const {
    Matrix product(size_, 1);
    for (int j = 0; j < size_; ++j) {
      for (Sparse::InnerIterator entry(mass_, j); entry; ++entry) product(j, 0) += entry.value() * x(entry.index(), 0);
    }
    return product;
  }

  void orthogonalise() {
    // The last two hold nearly all of it, so they come first and then again.
    for (const int first : {std::max(0, steps() - 2), 0}) {
      for (int j = first; j < steps(); ++j) {
        subtractMultiple(next_.packs(0), dot(next_.packs(0), weighted_[j].packs(0), next_.packsPerColumn()),
                         basis_[j].packs(0), next_.packsPerColumn());
      }
    }
  }

  void restart() {
    for (int i = 0; i < size_; ++i) next_(i, 0) = static_cast<double>(random_() % 2001) / 1000 - 1;
    orthogonalise();
    restarted_ = true;
  }

  Eigen::SimplicialLDLT<Sparse> factors_;
  Sparse mass_;
  int size_;
  Matrix next_;
  std::vector<Matrix> basis_;
  std::vector<Matrix> weighted_;  ///< times the mass
  std::vector<double> diagonal_;
  std::vector<double> beside_;
  double remainder_ = 0;
  bool restarted_ = false;
  Symmetric ritz_;
  std::minstd_rand random_;  // NOLINT(bugprone-random-generator-seed): the same problem gives the same modes
};

}  // namespace

// With b = V D V', the pencil becomes a plain matrix in the basis V / sqrt(D).
Eigenpairs symmetricEigenpairs(const Matrix& a, const Matrix& b) {
  const int size = a.rows();
  const auto decompose = [size](const Matrix& matrix) {
    Eigen::MatrixXd symmetric = toEigen(matrix);
    for (int j = 0; j < size; ++j) {
      for (int i = j; i < size; ++i) symmetric(i, j) = (matrix(i, j) + matrix(j, i)) / 2;
    }
    const Symmetric solver(symmetric);
    Eigenpairs pairs{{solver.eigenvalues().begin(), solver.eigenvalues().end()}, Matrix(size, size)};
    for (int j = 0; j < size; ++j) std::copy_n(&solver.eigenvectors()(0, j), size, pairs.vectors.column(j));
    return pairs;
  };
  auto [weights, basis] = decompose(b);
  for (int j = 0; j < size; ++j) {
    for (int i = 0; i < size; ++i) basis(i, j) /= std::sqrt(weights[j]);
  }
  Eigenpairs pairs = decompose(negatedProduct(transposed(basis), negatedProduct(a, basis)));
  pairs.vectors = negatedProduct(basis, pairs.vectors);
  return pairs;
}

std::vector<double> realPartsOfEigenvalues(const Matrix& a) {
  const Eigen::RealSchur<Eigen::MatrixXd> schur(toEigen(a), false);
  const Eigen::MatrixXd& t = schur.matrixT();
  std::vector<double> parts(a.rows(), kNaN);
  if (schur.info() != Eigen::Success || !t.allFinite()) return parts;
  for (int k = 0; k < a.rows(); ++k) {
    parts[k] = t(k, k);
    if (k > 0 && t(k, k - 1) != 0) parts[k] = parts[k - 1] = (t(k, k) + t(k - 1, k - 1)) / 2;
  }
  std::sort(parts.begin(), parts.end());
  return parts;
}

Eigenpairs lowestEigenpairs(int size, const std::vector<PencilEntry>& entries, int wanted, double reach, double below) {
  const int most = std::min(size - 1, 12 * wanted + 300);
  if (most <= wanted) return {};
  Lanczos lanczos(combine(size, entries, 1, -below), combine(size, entries, 0, 1));
  for (int steps = std::min(most, 2 * wanted + 20); lanczos.steps() < most; steps = std::min(most, steps + steps / 5)) {
    while (lanczos.steps() < steps) lanczos.step();
    std::vector<double> values = lanczos.converged();
    for (double& value : values) value += below;
    if (count(values) <= wanted) continue;
    const auto beyond = std::upper_bound(values.begin() + wanted, values.end(), reach * values[wanted - 1]);
    if (beyond == values.end()) continue;
    values.erase(beyond + 1, values.end());
    const Eigen::SimplicialLDLT<Sparse> factors(combine(size, entries, 1, -(values.back() + values.end()[-2]) / 2));
    const Eigen::VectorXd pivots = factors.vectorD();
    if (std::count_if(pivots.begin(), pivots.end(), [](double pivot) { return pivot < 0; }) + 1 == count(values)) {
      return {values, lanczos.vectors(count(values))};
    }
  }
  return {};
}

}  // namespace lightning
