// Least squares at 800 x 300 by the shipped QR and by Eigen's, and the rate of the QR's two kernels alone. Prints JSON.
#include <Eigen/QR>
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <functional>

#include "lightning/linalg/kernels.hpp"
#include "lightning/linalg/least_squares.hpp"

namespace {

using namespace lightning;

constexpr int kRows = 800;
constexpr int kColumns = 300;

/// The median milliseconds of each work. They take turns, so that a slow spell of the machine slows them alike.
std::vector<double> medianTimes(const std::vector<std::function<void()>>& works) {
  constexpr int kRuns = 61;
  std::vector<std::vector<double>> times(works.size());
  for (int run = 0; run < kRuns; ++run) {
    for (int k = 0; k < count(works); ++k) {
      const auto began = std::chrono::steady_clock::now();
      works[k]();
      times[k].push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count());
    }
  }
  std::vector<double> medians;
  for (std::vector<double>& each : times) {
    std::sort(each.begin(), each.end());
    medians.push_back(each[kRuns / 2]);
  }
  return medians;
}

/// The QR's two kernels, on data that stays in the first-level cache.
class BareKernels {
  static constexpr int kHeight = 128;
  static constexpr int kRounds = 2000;
  Matrix small_{kHeight, Slab::kWidth + 4};
  Slab slab_;
  Slab::Weights weights_{};

 public:
  static constexpr double kOperations = 4.0 * kHeight * Slab::kWidth * 4 * kRounds;

  void run() {
    slab_.load(small_, 0, Slab::kWidth);
    for (int round = 0; round < kRounds; ++round) {
      slab_.addProducts(small_, Slab::kWidth, weights_, Slab::kWidth);
      slab_.subtractFrom(small_, Slab::kWidth, weights_);
    }
  }
};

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
  BareKernels kernels;
  const std::vector<double> times = medianTimes({
      [&] {
        ours = solveDense({kRows, kColumns, block}, 1e-14);
      },
      [&] { theirs = a.leftCols(kColumns).householderQr().solve(a.col(kColumns)); },
      [&] { kernels.run(); },
  });
  const double difference = (Eigen::Map<Eigen::VectorXd>(ours.data(), kColumns) - theirs).norm();
  std::printf(R"({"ours": %g, "eigen": %g, "gigaflops": %g, "kernel": %g, "difference": %g})"
              "\n",
              times[0], times[1], 2e-6 * kRows * kColumns * kColumns / times[0],
              1e-6 * BareKernels::kOperations / times[2], difference);
}
