#include "lightning/linalg/skeleton.hpp"

#include <algorithm>
#include <cstdint>

#include "lightning/linalg/kernels.hpp"
#include "lightning/linalg/least_squares.hpp"

namespace lightning {
namespace {

/// Each vector is added, with a random sign, to one bucket in each of this many bands of the sketch.
constexpr int kBands = 4;

/// A sparse sketch is faithful only with a share of its rows to spare beyond the rank it reveals.
int rowsToReveal(int rank) { return rank + rank / 4 + 12; }

struct Bucket {
  int row;
  double sign;
};

/// The same for the same sizes, so that solutions are reproducible.
std::vector<Bucket> drawBuckets(int vectors, int sketchRows) {
  std::uint64_t state = 0x9E3779B97F4A7C15ULL;
  const int band = sketchRows / kBands;
  std::vector<Bucket> buckets;
  for (int k = 0; k < vectors * kBands; ++k) {
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    const int row = k % kBands * band + static_cast<int>((state >> 33U) % band);
    buckets.push_back({row, ((state >> 32U) & 1U) == 0 ? 1.0 : -1.0});
  }
  return buckets;
}

Matrix sketchColumns(const std::vector<const Matrix*>& stack, const std::vector<int>& columns, int rows) {
  int height = 0;
  for (const Matrix* part : stack) height += part->rows();
  const std::vector<Bucket> buckets = drawBuckets(height, rows);
  Matrix sketch(rows, count(columns));
  for (int j = 0; j < count(columns); ++j) {
    double* to = sketch.column(j);
    const Bucket* bucket = buckets.data();
    for (const Matrix* part : stack) {
      const double* from = part->column(columns[j]);
      for (int i = 0; i < part->rows(); ++i) {
        for (int band = 0; band < kBands; ++band, ++bucket) to[bucket->row] += bucket->sign * from[i];
      }
    }
  }
  return sketch;
}

Matrix sketchRows(const Matrix& a, const std::vector<int>& columns, int rows) {
  const std::vector<Bucket> buckets = drawBuckets(count(columns), rows);
  Matrix sums(a.rows(), rows);
  const Bucket* bucket = buckets.data();
  for (const int j : columns) {
    const Pack* from = a.packs(j);
    for (int band = 0; band < kBands; ++band, ++bucket) {
      Pack* to = sums.packs(bucket->row);
      const Pack sign = splat(bucket->sign);
      for (int i = 0, packs = a.packsPerColumn(); i < packs; ++i) to[i] += sign * from[i];
    }
  }
  Matrix sketch(rows, a.rows());
  for (int j = 0; j < a.rows(); ++j) {
    for (int i = 0; i < rows; ++i) sketch(i, j) = sums(j, i);
  }
  return sketch;
}

/// Enlarges the sketch until it has rows to spare.
template <class Sketch>
Skeleton skeletonOfSketch(Sketch sketch, double accuracy, int expectedRank) {
  for (int rank = expectedRank;; rank = rank * 3 / 2 + 8) {
    const int rows = roundUp(rowsToReveal(rank), kBands);
    Skeleton skeleton = findSkeleton(sketch(rows), accuracy);
    if (rowsToReveal(count(skeleton.kept)) <= rows) return skeleton;
  }
}

}  // namespace

Skeleton findSkeleton(Matrix a, double accuracy, int most) {
  const int packs = a.packsPerColumn();
  const int limit = std::min({a.rows(), a.columns(), most});
  Skeleton skeleton{{}, indexRange(0, a.columns()), {}};
  std::vector<int>& rest = skeleton.dropped;
  std::vector<double> left(a.columns());
  for (const int j : rest) left[j] = dot(a.packs(j), a.packs(j), packs);

  Matrix along(limit, a.columns());  // (k, j): how much of column j lies along pivot k
  std::vector<int> alive;
  while (count(skeleton.kept) < limit) {
    const auto largest = std::max_element(rest.begin(), rest.end(), [&](int i, int j) { return left[i] < left[j]; });
    const int pivot = *largest;
    if (!(left[pivot] > square(accuracy))) break;
    rest.erase(largest);
    const int k = count(skeleton.kept);
    skeleton.kept.push_back(pivot);
    alive.clear();
    std::copy_if(rest.begin(), rest.end(), std::back_inserter(alive),
                 [&](int j) { return left[j] > square(accuracy / 2); });
    int next = 0;
    for (; next + 4 <= count(alive); next += 4) {
      const int* j = &alive[next];
      const Projections four =
          projectOut({a.packs(j[0]), a.packs(j[1]), a.packs(j[2]), a.packs(j[3])}, a.packs(pivot), left[pivot], packs);
      for (int each = 0; each < 4; ++each) std::tie(along(k, j[each]), left[j[each]]) = four[each];
    }
    for (; next < count(alive); ++next) {
      const int j = alive[next];
      along(k, j) = dot(a.packs(pivot), a.packs(j), packs) / left[pivot];
      left[j] = subtractMultiple(a.packs(j), along(k, j), a.packs(pivot), packs);
    }
  }

  // Back-substitution with the unit upper triangle that the pivots' own columns form.
  const int rank = count(skeleton.kept);
  skeleton.weights = Matrix(rank, count(rest));
  for (int j = 0; j < count(rest); ++j) {
    std::copy_n(along.column(rest[j]), rank, skeleton.weights.column(j));
    for (int k = rank - 1; k > 0; --k) {
      const double weight = skeleton.weights(k, j);
      if (weight == 0) continue;
      subtractMultiple(skeleton.weights.packs(j), weight, along.packs(skeleton.kept[k]), roundUp(k, 4) / 2);
    }
  }
  return skeleton;
}

Skeleton columnSkeleton(const std::vector<const Matrix*>& stack, const std::vector<int>& columns, double accuracy,
                        int expectedRank) {
  return skeletonOfSketch([&](int rows) { return sketchColumns(stack, columns, rows); }, accuracy,
                          std::min(expectedRank, count(columns)));
}

Skeleton rowSkeleton(const Matrix& a, const std::vector<int>& columns, double accuracy, int expectedRank) {
  return skeletonOfSketch([&](int rows) { return sketchRows(a, columns, rows); }, accuracy,
                          std::min(expectedRank, a.rows()));
}

}  // namespace lightning
