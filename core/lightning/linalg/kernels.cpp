#include "lightning/linalg/kernels.hpp"

#include <algorithm>

namespace lightning {

// Layout: group g of four columns is one long column of data_, holding pack i of its column k at 4 i + k.
void Slab::load(const Matrix& source, int first, int width) {
  packs_ = source.packsPerColumn();
  width_ = width;
  if (data_.packsPerColumn() < 4 * packs_) data_ = Matrix(8 * packs_, kWidth / 4);
  for (int k = 0; k < width; ++k) {
    const Pack* from = source.packs(first + k);
    Pack* to = data_.packs(k / 4) + k % 4;
    for (int i = 0; i < packs_; ++i, to += 4) *to = from[i];
  }
}

void Slab::addProducts(const Matrix& matrix, int first, Weights& weights, int depth) const {
  for (int pair = 0; pair < 2; ++pair) {
    const Pack* left = matrix.packs(first + 2 * pair);
    const Pack* right = matrix.packs(first + 2 * pair + 1);
    for (int k = 0; k < depth; k += 4) {
      const Pack* v = data_.packs(k / 4);
      Pack l0{}, l1{}, l2{}, l3{}, r0{}, r1{}, r2{}, r3{};
#pragma GCC unroll 1
      for (int i = 0; i < packs_; ++i, v += 4) {
        const Pack l = left[i];
        const Pack r = right[i];
        l0 += v[0] * l, r0 += v[0] * r;
        l1 += v[1] * l, r1 += v[1] * r;
        l2 += v[2] * l, r2 += v[2] * r;
        l3 += v[3] * l, r3 += v[3] * r;
      }
      weights[k][pair] += Pack{sum(l0), sum(r0)};
      weights[k + 1][pair] += Pack{sum(l1), sum(r1)};
      weights[k + 2][pair] += Pack{sum(l2), sum(r2)};
      weights[k + 3][pair] += Pack{sum(l3), sum(r3)};
    }
  }
}

void Slab::subtractFrom(Matrix& matrix, int first, const Weights& weights) const {
  const int packs = packs_;  // the stores below might alias the member
  for (int pair = 0; pair < 2; ++pair) {
    Pack* left = matrix.packs(first + 2 * pair);
    Pack* right = matrix.packs(first + 2 * pair + 1);
    for (int k = 0; k < width_; k += 4) {
      const Pack* v = data_.packs(k / 4);
      const Pack l0 = splat(weights[k][pair][0]), r0 = splat(weights[k][pair][1]);
      const Pack l1 = splat(weights[k + 1][pair][0]), r1 = splat(weights[k + 1][pair][1]);
      const Pack l2 = splat(weights[k + 2][pair][0]), r2 = splat(weights[k + 2][pair][1]);
      const Pack l3 = splat(weights[k + 3][pair][0]), r3 = splat(weights[k + 3][pair][1]);
#pragma GCC unroll 2
      for (int i = 0; i < packs; ++i, v += 4) {
        const Pack l = left[i] - v[0] * l0 - v[1] * l1 - v[2] * l2 - v[3] * l3;
        const Pack r = right[i] - v[0] * r0 - v[1] * r1 - v[2] * r2 - v[3] * r3;
        left[i] = l;
        right[i] = r;
      }
    }
  }
}

double dot(const Pack* a, const Pack* b, int packs) {
  Pack even{}, odd{};
  for (int i = 0; i < packs; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return sum(even + odd);
}

double subtractMultiple(Pack* y, double factor, const Pack* x, int packs) {
  Pack even{}, odd{};
  for (int i = 0; i < packs; i += 2) {
    const Pack first = y[i] - factor * x[i];
    const Pack second = y[i + 1] - factor * x[i + 1];
    y[i] = first;
    y[i + 1] = second;
    even += first * first;
    odd += second * second;
  }
  return sum(even + odd);
}

Projections projectOut(const std::array<Pack*, 4>& y, const Pack* x, double squaredLength,
                       int packs) {  // NOLINT(clang-diagnostic-ignored-attributes)
  const auto [a, b, c, d] = y;
  Pack sa{}, sb{}, sc{}, sd{};
  for (int i = 0; i < packs; i += 2) {
    const Pack first = x[i], second = x[i + 1];
    sa += first * a[i] + second * a[i + 1];
    sb += first * b[i] + second * b[i + 1];
    sc += first * c[i] + second * c[i + 1];
    sd += first * d[i] + second * d[i + 1];
  }
  const double fa = sum(sa) / squaredLength, fb = sum(sb) / squaredLength;
  const double fc = sum(sc) / squaredLength, fd = sum(sd) / squaredLength;
  sa = sb = sc = sd = Pack{};
  for (int i = 0; i < packs; ++i) {
    const Pack v = x[i];
    const Pack ya = a[i] - fa * v, yb = b[i] - fb * v, yc = c[i] - fc * v, yd = d[i] - fd * v;
    a[i] = ya, b[i] = yb, c[i] = yc, d[i] = yd;
    sa += ya * ya, sb += yb * yb, sc += yc * yc, sd += yd * yd;
  }
  return {{{fa, sum(sa)}, {fb, sum(sb)}, {fc, sum(sc)}, {fd, sum(sd)}}};
}

void subtractProduct(Matrix& c, const Matrix& a, const Matrix& b) {
  Slab slab;
  for (int k0 = 0; k0 < a.columns(); k0 += Slab::kWidth) {
    slab.load(a, k0, std::min(Slab::kWidth, roundUp(a.columns() - k0, 4)));
    for (int j = 0; j < b.columns(); j += 4) {
      Slab::Weights weights;
      for (int k = 0; k < slab.width(); ++k) {
        weights[k] = {Pack{b(k0 + k, j), b(k0 + k, j + 1)}, Pack{b(k0 + k, j + 2), b(k0 + k, j + 3)}};
      }
      slab.subtractFrom(c, j, weights);
    }
  }
}

Matrix negatedProduct(const Matrix& a, const Matrix& b) {
  Matrix result(a.rows(), b.columns());
  subtractProduct(result, a, b);
  return result;
}

Matrix product(const Matrix& a, const Matrix& b) {
  Matrix result = negatedProduct(a, b);
  for (int j = 0; j < result.columns(); ++j) {
    for (int i = 0; i < result.packsPerColumn(); ++i) result.packs(j)[i] = -result.packs(j)[i];
  }
  return result;
}

Matrix transposed(const Matrix& a) {
  Matrix result(a.columns(), a.rows());
  for (int j = 0; j < a.columns(); ++j) {
    for (int i = 0; i < a.rows(); ++i) result(j, i) = a(i, j);
  }
  return result;
}

}  // namespace lightning
