#include "lightning/linalg/streaming_qr.hpp"

#include <algorithm>

#include "lightning/linalg/kernels.hpp"

namespace lightning {
namespace {

// Reflector j is I - tau v v', where v is 1 in row j of R and column j of the block below it.

/// Makes the reflectors of four columns, applying each to the rest of the four.
void factorFour(Matrix& r, Matrix& rows, int first, double* tau) {
  const int packs = rows.packsPerColumn();
  double below = dot(rows.packs(first), rows.packs(first), packs);
  for (int j = first; j < first + 4; ++j) {
    Pack* v = rows.packs(j);
    const double top = r(j, j);
    tau[j - first] = 0;
    if (below > 1e-280) {
      r(j, j) = -std::copysign(std::sqrt(square(top) + below), top);
      tau[j - first] = 1 - top / r(j, j);
      const double scale = 1 / (top - r(j, j));
      for (int i = 0; i < packs; ++i) v[i] *= scale;
    }
    for (int c = first + 3; c > j; --c) {
      const double weight = tau[j - first] * (r(j, c) + dot(v, rows.packs(c), packs));
      r(j, c) -= weight;
      below = subtractMultiple(rows.packs(c), weight, v, packs);
    }
  }
}

/// Applies the reflectors of `width` columns from `first` to the columns after them, up to `end`.
void reflect(Matrix& r, Matrix& rows, Slab& slab, int first, int width, const double* tau, int end) {
  if (first + width >= end) return;
  slab.load(rows, first, width);
  // overlaps[i][k] = v_i . v_k, needed for i < k only.
  std::array<std::array<double, Slab::kWidth>, Slab::kWidth> overlaps;
  for (int k = 0; k < width; k += 4) {
    Slab::Weights products{};
    slab.addProducts(rows, first + k, products, k + 4);
    for (int i = 0; i < k + 4; ++i) {
      for (int j = 0; j < 4; ++j) overlaps[i][k + j] = products[i][j / 2][j % 2];
    }
  }

  for (int c = first + width; c < end; c += 4) {
    Slab::Weights w{};
    slab.addProducts(rows, c, w, width);
    const std::array<double*, 4> top = {r.column(c) + first, r.column(c + 1) + first, r.column(c + 2) + first,
                                        r.column(c + 3) + first};
    for (int i = 0; i < width; ++i) {
      const Pack left = tau[i] * (w[i][0] + Pack{top[0][i], top[1][i]});
      const Pack right = tau[i] * (w[i][1] + Pack{top[2][i], top[3][i]});
      w[i] = {left, right};
      top[0][i] -= left[0], top[1][i] -= left[1], top[2][i] -= right[0], top[3][i] -= right[1];
      for (int k = i + 1; k < width; ++k) {
        w[k][0] -= overlaps[i][k] * left;
        w[k][1] -= overlaps[i][k] * right;
      }
    }
    slab.subtractFrom(rows, c, w);
  }
}

}  // namespace

StreamingQr::StreamingQr(int columns, int unknowns, double ridge) : r_(columns, columns), unknowns_(unknowns) {
  for (int j = 0; j < unknowns; ++j) r_(j, j) = ridge;
}

std::vector<double> Reflectors::apply(const std::vector<double>& b, int size) const {
  std::vector<double> top(size);
  auto next = b.begin();
  for (const auto& [vectors, factors] : blocks_) {
    Matrix part(vectors.rows(), 1);
    std::copy_n(next, vectors.rows(), part.column(0));
    next += vectors.rows();
    for (int j = 0; j < size; ++j) {
      const double weight = factors[j] * (top[j] + dot(vectors.packs(j), part.packs(0), part.packsPerColumn()));
      top[j] -= weight;
      subtractMultiple(part.packs(0), weight, vectors.packs(j), part.packsPerColumn());
    }
  }
  return top;
}

void StreamingQr::absorb(Matrix& rows, Reflectors* keep) {
  const int columns = roundUp(r_.columns(), 4);
  Slab slab;
  std::vector<double> tau(columns);
  for (int first = 0; first < columns; first += Slab::kWidth) {
    const int width = std::min(Slab::kWidth, columns - first);
    for (int k = 0; k < width; k += 4) {
      factorFour(r_, rows, first + k, &tau[first + k]);
      reflect(r_, rows, slab, first + k, 4, &tau[first + k], first + width);
    }
    reflect(r_, rows, slab, first, width, &tau[first], columns);
  }
  if (keep != nullptr) keep->add(std::move(rows), std::move(tau));
}

std::vector<double> StreamingQr::solution() const {
  std::vector<double> x(unknowns_);
  backSubstitute(r_, unknowns_, r_.column(unknowns_), x);
  return x;
}

std::vector<double> StreamingQr::solution(const Reflectors& reflectors, const std::vector<double>& b) const {
  std::vector<double> x(unknowns_);
  backSubstitute(r_, unknowns_, reflectors.apply(b, unknowns_).data(), x);
  return x;
}

void backSubstitute(const Matrix& r, int unknowns, const double* top, std::vector<double>& x) {
  std::copy_n(top, unknowns, x.begin());
  for (int j = count(x) - 1; j >= 0; --j) {
    if (j < unknowns) x[j] = r(j, j) == 0 ? 0 : x[j] / r(j, j);
    const double* column = r.column(j);
    const double known = x[j];
    for (int i = 0; i < std::min(j, unknowns); ++i) x[i] -= column[i] * known;
  }
}

}  // namespace lightning
