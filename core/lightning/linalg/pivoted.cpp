// Least squares as in the paper. Eigen's decompositions are slow to compile, so they stay in this one file.
#include <Eigen/QR>
#include <memory>

#include "lightning/linalg/least_squares.hpp"

namespace lightning {
namespace {

/// The ratio of the extreme singular values of a triangular matrix, by the power method on it and on its inverse.
double conditionNumber(const Eigen::MatrixXd& r) {
  const auto upper = r.triangularView<Eigen::Upper>();
  Eigen::VectorXd large = Eigen::VectorXd::LinSpaced(r.cols(), 1, 2);
  Eigen::VectorXd small = large;
  for (int iteration = 0; iteration < 20; ++iteration) {
    large = r.transpose() * (r * large.normalized());
    small.normalize();
    upper.transpose().solveInPlace(small);
    upper.solveInPlace(small);
  }
  return std::sqrt(large.norm() * small.norm());
}

}  // namespace

std::vector<double> solvePivoted(const LinearSystem& system, Conditioning* conditioning, Resolver* again) {
  const auto kept = std::make_shared<Matrix>(system.block(indexRange(0, system.rows)));
  Matrix& storage = *kept;
  const Eigen::OuterStride<> stride(2 * static_cast<Eigen::Index>(storage.packsPerColumn()));
  Eigen::Map<Eigen::MatrixXd, 0, Eigen::OuterStride<>> a(storage.column(0), system.rows, system.unknowns, stride);
  const Eigen::VectorXd b = Eigen::Map<Eigen::VectorXd>(storage.column(system.unknowns), system.rows);

  const Eigen::VectorXd scale = a.colwise().norm().transpose().unaryExpr([](double n) { return n > 0 ? 1 / n : 0.0; });
  for (int j = 0; j < system.unknowns; ++j) a.col(j) *= scale[j];
  Eigen::Ref<Eigen::MatrixXd> inPlace(a);
  const Eigen::ColPivHouseholderQR<Eigen::Ref<Eigen::MatrixXd>> qr(inPlace);
  Eigen::VectorXd x = qr.solve(b);
  if (conditioning != nullptr) {
    *conditioning = {conditionNumber(qr.matrixQR().topRows(system.unknowns).triangularView<Eigen::Upper>()), x.norm()};
  }
  if (again != nullptr) {
    // The decomposition refers to the matrix's memory.
    *again = [kept, qr, scale](const std::vector<double>& other) {
      Eigen::VectorXd y = qr.solve(Eigen::VectorXd(Eigen::Map<const Eigen::VectorXd>(other.data(), count(other))));
      y.array() *= scale.array();
      return std::vector<double>(y.begin(), y.end());
    };
  }
  x.array() *= scale.array();
  return {x.begin(), x.end()};
}

}  // namespace lightning
