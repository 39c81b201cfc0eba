#include "lightning/linalg/clusters.hpp"

#include <algorithm>
#include <array>

#include "lightning/linalg/kernels.hpp"

namespace lightning::clusters {
namespace {

/// Halves a cluster along a line near the median that few unknowns lie near, since those decide the ranks.
std::array<Leaf, 2> bisect(const LinearSystem& system, const Leaf& leaf) {
  constexpr int kDirections = 12;
  const int stride = count(leaf.unknowns) / 500 + 1;
  Complex across = 1;
  double threshold = kInfinity;
  double bestScore = 0;
  for (int direction = 0; direction < kDirections; ++direction) {
    const Complex axis = std::polar(1.0, kPi * direction / kDirections);
    std::vector<double> sorted;
    for (int k = 0; k < count(leaf.unknowns); k += stride)
      sorted.push_back(dot(*system.unknownPlaces[leaf.unknowns[k]], axis));
    std::sort(sorted.begin(), sorted.end());
    const int size = count(sorted);
    for (int k = size / 4 + 1; k < size - size / 4; ++k) {
      const auto band = [&](int half) { return sorted[k + half] - sorted[k - 1 - half]; };
      const double balance = 2.0 * std::min(k, size - k) / size;
      const double score = std::sqrt(std::sqrt(band(0)) * band(size / 32)) * band(size / 10) * square(square(balance));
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

}  // namespace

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

void absorbAll(StreamingQr& qr, const Matrix& rows, Reflectors* keep) {
  const int blocks = (rows.rows() + StreamingQr::kBlockRows - 1) / StreamingQr::kBlockRows;
  for (int k = 0; k < blocks; ++k) {
    const int first = k * rows.rows() / blocks;
    Matrix block((k + 1) * rows.rows() / blocks - first, rows.columns());
    for (int j = 0; j < rows.columns(); ++j) std::copy_n(rows.column(j) + first, block.rows(), block.column(j));
    qr.absorb(block, keep);
  }
}

Matrix stack(const Matrix& upper, const Matrix& lower) {
  Matrix both(upper.rows() + lower.rows(), upper.columns());
  paste(both, 0, 0, upper);
  paste(both, upper.rows(), 0, lower);
  return both;
}

std::vector<Leaf> findLeaves(const LinearSystem& system, int leafUnknowns, int mostLeaves) {
  std::vector<Leaf> leaves = {{indexRange(0, system.rows), {}}};
  for (int j = 0; j < system.unknowns; ++j) {
    if (system.unknownPlaces[j]) leaves[0].unknowns.push_back(j);
  }
  while (count(leaves) < 2 || (count(leaves) < mostLeaves && system.unknowns > leafUnknowns * count(leaves))) {
    std::vector<Leaf> finer;
    for (const Leaf& leaf : leaves) {
      for (Leaf& half : bisect(system, leaf)) finer.push_back(std::move(half));
    }
    leaves = std::move(finer);
  }
  return leaves;
}

Matrix interpolation(const Skeleton& rows, double sign) {
  Matrix matrix(count(rows.kept) + count(rows.dropped), count(rows.kept));
  for (int k = 0; k < count(rows.kept); ++k) {
    matrix(rows.kept[k], k) = sign;
    for (int i = 0; i < count(rows.dropped); ++i) matrix(rows.dropped[i], k) = sign * rows.weights(k, i);
  }
  return matrix;
}

Elimination eliminate(Equations& cluster, Skeleton columns, double ridge, bool keep) {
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
  StreamingQr qr(width, dropped, ridge);
  Reflectors reflectors;
  absorbAll(qr, equations, keep ? &reflectors : nullptr);

  const Indices rest = indexRange(dropped, width - 1 - dropped);
  cluster.own = submatrix(qr.factor(), rest, indexRange(dropped, kept));
  cluster.coupling = submatrix(qr.factor(), rest, indexRange(dropped + kept, cluster.coupling.columns()));
  cluster.rhs = submatrix(qr.factor(), rest, {width - 1});
  return {pick(cluster.unknowns, columns.dropped), pick(cluster.unknowns, columns.kept), std::move(columns.weights),
          submatrix(qr.factor(), indexRange(0, dropped), indexRange(0, width)), std::move(reflectors)};
}

void Elimination::recover(const double* rhs, const std::vector<double>& outside, std::vector<double>& x) const {
  std::vector<double> local(dropped.size());
  for (const int j : kept) local.push_back(x[j]);
  local.insert(local.end(), outside.begin(), outside.end());
  backSubstitute(top, count(dropped), rhs, local);
  for (int j = 0; j < count(dropped); ++j) {
    x[dropped[j]] = local[j];
    for (int k = 0; k < count(kept); ++k) x[kept[k]] -= weights(k, j) * local[j];
  }
}

Sides Factors::firstSides() const {
  Sides sides{{}, root->solution()};
  for (const std::vector<Elimination>& level : levels) {
    sides.tops.emplace_back();
    for (const Elimination& step : level) {
      const double* last = step.top.column(step.top.columns() - 1);
      sides.tops.back().emplace_back(last, last + step.top.rows());
    }
  }
  return sides;
}

Sides Factors::sidesFor(const std::vector<double>& b) const {
  std::vector<std::vector<double>> parts;
  for (const Indices& rows : leafRows) {
    parts.emplace_back();
    for (const int row : rows) parts.back().push_back(b[row]);
  }
  Sides sides;
  for (const std::vector<Elimination>& level : levels) {
    // Siblings merge, and the last level's clusters all go to the root.
    const int family = &level == &levels.back() ? count(parts) : 2;
    std::vector<std::vector<double>> merged(parts.size() / family);
    sides.tops.emplace_back();
    for (int k = 0; k < count(parts); ++k) {
      const Elimination& step = level[k];
      const auto& top = sides.tops.back().emplace_back(step.reflectors.apply(parts[k], step.top.columns() - 1));
      merged[k / family].insert(merged[k / family].end(), top.begin() + count(step.dropped), top.end());
    }
    parts = std::move(merged);
  }
  sides.atRoot = root->solution(rootReflectors, parts[0]);
  return sides;
}

}  // namespace lightning::clusters
