#include "lightning/equations/helmholtz/waves.hpp"

#include <algorithm>

#include "lightning/equations/second_order/wave_series.hpp"

namespace lightning {

// The rows for the real and the imaginary part of one point are neighbours, and share one evaluation.
template <class Use>
void WaveFamily::forEachRow(const Points& points, Use use) const {
  std::vector<Complex> values(functions_);
  for (int i = 0; i < points.size(); ++i) {
    const Functional functional = points.functional(i);
    if (!points.repeatsForImaginaryPart(i)) evaluate(points.point(i), functional, values);
    use(i, functional.imaginary ? -kI : 1, values);
  }
}

void WaveFamily::fill(const Points& points, Matrix& matrix, int first) const {
  forEachRow(points, [&](int row, Complex part, const std::vector<Complex>& values) {
    for (int j = 0; j < functions_; ++j) {
      const Complex value = times(part, values[j]);
      matrix(row, first + 2 * j) = value.real();
      matrix(row, first + 2 * j + 1) = value.imag();
    }
  });
}

void WaveFamily::add(const Points& points, const double* coefficients, Values& values) const {
  forEachRow(points, [&](int row, Complex part, const std::vector<Complex>& terms) {
    Complex total = 0;
    for (int j = 0; j < functions_; ++j) total += times(coefficientAt(coefficients, j), terms[j]);
    values.add(row, times(part, total));
  });
}

// d/dz lowers the order of a wave, times k/2, and d/dconj(z) raises it, times -k/2.
Complex WaveFamily::apply(const Functional& functional, Complex below, Complex wave, Complex above) const {
  const Complex value = times({functional.weight, functional.imaginaryWeight}, wave);
  if (functional.slope == 0.0) return value;
  return value + (k_ / 2) * (times(functional.slope, below) - times(std::conj(functional.slope), above));
}

WaveSeries::WaveSeries(double wavenumber, const SeriesVariable& variable, int degree)
    : WaveFamily(wavenumber, 2 * degree + 1),
      centre_(variable.chart().origin()),
      outgoing_(variable.isOutside()),
      degree_(degree),
      scales_(degree + 1, 1.0),
      twin_(variable, degree, SeriesKind::Monomials) {}

// Function degree + n is Z_|n| exp(i n theta), which for negative odd n is minus the wave of order n.
void WaveSeries::evaluate(LocalPoint z, const Functional& functional, std::vector<Complex>& values) const {
  static thread_local std::vector<Complex> radial;
  radial.resize(degree_ + 2);
  const Complex w = z.from(centre_) + 1e-150;
  (outgoing_ ? hankelSequence : besselSequence)(k_ * length(w), radial);
  const Complex turn = unit(w);
  Complex before = std::conj(turn);
  Complex phase = 1;
  for (int n = 0; n <= degree_; ++n) {
    const Complex after = times(phase, turn);
    const Complex lower = n == 0 ? -radial[1] : radial[n - 1];
    values[degree_ - n] = scales_[n] * apply(functional, -times(radial[n + 1], std::conj(after)),
                                             times(radial[n], std::conj(phase)), -times(lower, std::conj(before)));
    values[degree_ + n] =
        scales_[n] * apply(functional, times(lower, before), times(radial[n], phase), times(radial[n + 1], after));
    before = phase;
    phase = after;
  }
}

void WaveSeries::adaptTo(const Points& samples) {
  scales_ = scalesOfSeries(k_, outgoing_ ? SeriesVariable::outside(centre_, 1) : SeriesVariable::inside(centre_, 1),
                           degree_, samples);
}

void WaveSeries::addResolution(const Points& points, std::vector<Resolution>& resolution) const {
  twin_.addResolution(points, resolution);
}

void WaveSeries::write(Script& script, const double* coefficients) const {
  script.assign("w", Script::from(centre_));
  script.assign("v", "1");
  for (int n = 0; n <= degree_; ++n) {
    script.assign("a", std::string(outgoing_ ? "besselh(" : "besselj(") + std::to_string(n) + ", " +
                           Script::number(k_) + " * abs(w))");
    script.add(scales_[n] * coefficientAt(coefficients, degree_ + n), "* a * v");
    if (n > 0) script.add(scales_[n] * coefficientAt(coefficients, degree_ - n), "* a / v");
    script.assign("v", "v * w / abs(w)");
  }
}

}  // namespace lightning
