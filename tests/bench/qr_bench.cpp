// Least squares at 800 x 300 by the shipped QR and by Eigen's, and the rate of the QR's two kernels alone. Prints JSON.
#include <Eigen/QR>
#include <algorithm>
#include <chrono>
#include <cstdio>

#include "lightning/linalg/kernels.hpp"
#include "lightning/linalg/least_squares.hpp"

namespace {

using namespace lightning;

constexpr int kRows = 800;
constexpr int kColumns = 300;

template <class Work>
double medianMilliseconds(Work work) {
  std::vector<double> times;
  for (int run = 0; run < 21; ++run) {
    const auto began = std::chrono::steady_clock::now();
    work();
    times.push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count());
  }
  std::sort(times.begin(), times.end());
  return times[times.size() / 2];
}

/// On data that stays in the first-level cache.
double kernelGigaflops() {
  constexpr int kHeight = 128;
  constexpr int kRounds = 2000;
  Matrix small(kHeight, Slab::kWidth + 4);
  Slab slab;
  slab.load(small, 0, Slab::kWidth);
  Slab::Weights weights{};
  const double milliseconds = medianMilliseconds([&] {
    for (int round = 0; round < kRounds; ++round) {
      slab.addProducts(small, Slab::kWidth, weights);
      slab.subtractFrom(small, Slab::kWidth, weights);
    }
  });
  return 4e-6 * kHeight * Slab::kWidth * 4 * kRounds / milliseconds;
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): running out of memory should end the benchmark
  const Eigen::MatrixXd a = Eigen::MatrixXd::Random(kRows, kColumns + 1);
  const auto block = [&a](const std::vector<int>& rows) {
    Matrix part(count(rows), kColumns + 1);
    for (int j = 0; j <= kColumns; ++j) std::copy_n(&a(rows[0], j), rows.size(), part.column(j));
    return part;
  };
  std::vector<double> ours;
  Eigen::VectorXd theirs;
  const double ourTime = medianMilliseconds([&] { ours = solveDense({kRows, kColumns, block}, 1e-14); });
  const double eigenTime =
      medianMilliseconds([&] { theirs = a.leftCols(kColumns).householderQr().solve(a.col(kColumns)); });
  const double difference = (Eigen::Map<Eigen::VectorXd>(ours.data(), kColumns) - theirs).norm();
  std::printf(R"({"ours": %g, "eigen": %g, "gigaflops": %g, "kernel": %g, "difference": %g})"
              "\n",
              ourTime, eigenTime, 2e-6 * kRows * kColumns * kColumns / ourTime, kernelGigaflops(), difference);
}
