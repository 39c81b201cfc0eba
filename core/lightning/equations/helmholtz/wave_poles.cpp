#include "lightning/equations/helmholtz/wave_poles.hpp"

#include "lightning/equations/helmholtz/waves.hpp"
#include "lightning/equations/second_order/hankel.hpp"

namespace lightning {
namespace {

/// A run of rows. Those for the real and the imaginary part of one point are neighbours, and share one evaluation.
class WaveBatch {
 public:
  static constexpr int kPacks = 32;

  /// Takes as many rows as fit, from `first` on.
  WaveBatch(const Points& points, int first, Complex origin) : first_(first), end_(first) {
    int size = 0;
    for (; end_ < points.size() && end_ < first + count(rows_); ++end_) {
      const Functional functional = points.functional(end_);
      if (end_ == first || !points.repeatsForImaginaryPart(end_)) {
        if (size == 2 * kPacks) break;
        if (size % 2 == 0) at_[size / 2] = splat(points.point(end_).from(origin));
        at_[size / 2].set(size % 2, points.point(end_).from(origin));
        weight_[size / 2].set(size % 2, {functional.weight, functional.imaginaryWeight});
        slope_[size / 2].set(size % 2, functional.slope);
        hasSlopes_ = hasSlopes_ || functional.slope != 0.0;
        ++size;
      }
      rows_[end_ - first] = {size - 1, functional.imaginary};
    }
    packs_ = (size + 1) / 2;
  }

  int end() const { return end_; }

  /// Calls use(pack, plus, minus) with the waves of orders 1 and -1 about a pole, under the functionals.
  template <class Use>
  void evaluate(double k, Complex pole, Use use) {
    for (int i = 0; i < packs_; ++i) {
      const ComplexPack w = at_[i] - splat(pole);
      const Pack r = sqrt(norm(w)) + 1e-150;
      turn_[i] = w * (1 / r);
      radians_.packs(0)[i] = k * r;
    }
    hankelOfEach(1, radians_.packs(0), h1_.data(), packs_);
    if (hasSlopes_) hankelOfEach(0, radians_.packs(0), h0_.data(), packs_);
    for (int i = 0; i < packs_; ++i) {
      const ComplexPack weighted = weight_[i] * h1_[i];
      ComplexPack plus = weighted * turn_[i];
      ComplexPack minus = weighted * conj(turn_[i]);
      if (hasSlopes_) {
        // d/dz lowers the order of a wave, times k/2, and d/dconj(z) raises it, times -k/2.
        const ComplexPack slope = slope_[i] * splat(k / 2);
        const ComplexPack h2 = h1_[i] * (2 / radians_.packs(0)[i]) - h0_[i];
        const ComplexPack raised = conj(slope) * turn_[i] * turn_[i];
        plus = plus + slope * h0_[i] - raised * h2;
        minus = minus + conj(slope) * h0_[i] - conj(raised) * h2;
      }
      use(i, plus, minus);
    }
  }

  /// Calls use(row, value) with the part that each row asks for as the real one.
  template <class Use>
  void spread(const std::array<ComplexPack, kPacks>& values, Use use) const {
    for (int row = first_; row < end_; ++row) {
      const auto [point, imaginary] = rows_[row - first_];
      const Complex value = values[point / 2][point % 2];
      use(row, imaginary ? Complex(value.imag(), -value.real()) : value);
    }
  }

 private:
  int first_;
  int end_;
  int packs_ = 0;
  bool hasSlopes_ = false;
  std::array<std::pair<int, bool>, std::size_t{4} * kPacks> rows_;
  std::array<ComplexPack, kPacks> at_;
  std::array<ComplexPack, kPacks> weight_;
  std::array<ComplexPack, kPacks> slope_;
  std::array<ComplexPack, kPacks> turn_;
  std::array<ComplexPack, kPacks> h0_;
  std::array<ComplexPack, kPacks> h1_;
  Matrix radians_{2 * kPacks, 1};
};

}  // namespace

WavePoles::WavePoles(double wavenumber, Complex origin, const std::vector<Pole>& poles, double crowding)
    : k_(wavenumber), origin_(origin), poles_(poles), twin_(Chart(origin), poles, crowding) {
  for (const Pole& pole : poles) scales_.push_back(1 / std::abs(hankel1(k_ * pole.clearance)));
}

void WavePoles::fill(const Points& points, Matrix& matrix, int first) const {
  std::array<std::array<ComplexPack, WaveBatch::kPacks>, 2> waves;
  for (int row = 0; row < points.size();) {
    WaveBatch batch(points, row, origin_);
    for (int j = 0; j < count(poles_); ++j) {
      const Pack scale = splat(scales_[j]);
      batch.evaluate(k_, poles_[j].at, [&](int i, ComplexPack plus, ComplexPack minus) {
        waves[0][i] = plus * scale;
        waves[1][i] = minus * scale;
      });
      for (const int which : {0, 1}) {
        double* real = matrix.column(first + 4 * j + 2 * which);
        double* imag = matrix.column(first + 4 * j + 2 * which + 1);
        batch.spread(waves[which], [&](int line, Complex value) {
          real[line] = value.real();
          imag[line] = value.imag();
        });
      }
    }
    row = batch.end();
  }
}

void WavePoles::add(const Points& points, const double* coefficients, Values& values) const {
  for (int row = 0; row < points.size();) {
    WaveBatch batch(points, row, origin_);
    std::array<ComplexPack, WaveBatch::kPacks> totals;
    for (int j = 0; j < count(poles_); ++j) {
      const ComplexPack a = splat(scales_[j] * coefficientAt(coefficients, 2 * j));
      const ComplexPack b = splat(scales_[j] * coefficientAt(coefficients, 2 * j + 1));
      batch.evaluate(k_, poles_[j].at,
                     [&](int i, ComplexPack plus, ComplexPack minus) { totals[i] = totals[i] + a * plus + b * minus; });
    }
    batch.spread(totals, [&](int line, Complex value) { values.add(line, value); });
    row = batch.end();
  }
}

void WavePoles::write(Script& script, const double* coefficients) const {
  for (int j = 0; j < count(poles_); ++j) {
    script.assign("w", Script::from(origin_) + " - " + Script::number(poles_[j].at));
    script.assign("a", "besselh(1, " + Script::number(k_) + " * abs(w))");
    script.add(scales_[j] * coefficientAt(coefficients, 2 * j), "* a * w / abs(w)");
    script.add(scales_[j] * coefficientAt(coefficients, 2 * j + 1), "* a * abs(w) / w");
  }
}

}  // namespace lightning
