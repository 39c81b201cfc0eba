#include "lightning/equations/drum/standing_waves.hpp"

#include <numeric>

namespace lightning {

namespace {

/// J of the orders p - 2 to p + 2, by Miller's recurrence, scaled by Neumann's series for (x/2)^p (DLMF 10.23.15).
std::array<double, 5> besselsAround(double p, double gamma, double x) {
  std::array<double, 5> values{};
  double above = 0;
  double here = 1e-250;
  double series = 0;
  for (int n = 2 * static_cast<int>(x < 1e-4 ? 2 : (x + 12 + 9 * std::cbrt(x)) / 2); n >= -2; --n) {
    if (n <= 2) values[n + 2] = here;
    if (n >= 0 && n % 2 == 0)
      series = n == 0 ? here + series : (series + (p + n) * here) * (n == 2 ? 1 : (2 * p + n - 2) / n);
    above = std::exchange(here, 2 * (p + n) / x * here - above);
  }
  const double scale = std::pow(x / 2, p) / gamma / series;
  for (double& value : values) value *= scale;
  return values;
}

}  // namespace

void StandingWaves::fill(const Points& points, Matrix& matrix, int first) const {
  std::vector<double> row(columns_);
  for (int i = 0; i < points.size(); ++i) {
    evaluate(points.point(i), points.functional(i), row.data());
    for (int j = 0; j < columns_; ++j) matrix(i, first + j) = row[j];
  }
}

void StandingWaves::add(const Points& points, const double* coefficients, Values& values) const {
  std::vector<double> row(columns_);
  for (int i = 0; i < points.size(); ++i) {
    evaluate(points.point(i), points.functional(i), row.data());
    values.add(i, std::inner_product(row.begin(), row.end(), coefficients, 0.0));
  }
}

// Along s, a wave changes by k/2 times `step`. A change of k is a stretch, which is a step along w.
Complex StandingWaves::apply(const Functional& functional, Complex w, const Complex* wave) const {
  const auto step = [](Complex s, Complex below, Complex above) {
    return times(s, below) - times(std::conj(s), above);
  };
  const Complex s = functional.slope;
  if (!functional.rate) return functional.weight * wave[0] + (s == 0.0 ? 0 : k_ / 2 * step(s, wave[-1], wave[1]));
  const auto stretch = [&](int order) { return step(w, wave[order - 1], wave[order + 1]) / 2.0; };
  const Complex ofSlope = s == 0.0 ? 0 : (step(s, wave[-1], wave[1]) + k_ * step(s, stretch(-1), stretch(1))) / 2.0;
  return (functional.weight * stretch(0) + ofSlope) / (2 * k_);
}

StandingPoles::StandingPoles(double wavenumber, Complex origin, const std::vector<Pole>& poles, double crowding)
    : StandingWaves(wavenumber, 2 * count(poles)), origin_(origin), twin_(Chart(origin), poles, crowding) {
  for (const Pole& pole : poles) poles_.emplace_back(pole.at, 1 / std::abs(hankel1(k_ * pole.clearance)));
}

void StandingPoles::evaluate(LocalPoint z, const Functional& functional, double* values) const {
  const Complex local = z.from(origin_);
  for (const auto& [at, scale] : poles_) {
    const Complex w = local - at;
    const double r = length(w) + 1e-150;
    const Complex turn = w * (1 / r);
    const double y1 = scale * hankel1(k_ * r).imag();
    Complex value = functional.weight * y1 * turn;
    if (functional.rate || functional.slope != 0.0) {
      const double y0 = scale * hankel0(k_ * r).imag();
      const double y2 = 2 / (k_ * r) * y1 - y0;
      const Complex twice = times(turn, turn);
      const std::array<Complex, 5> waves = {-y1 * std::conj(turn), y0, y1 * turn, y2 * twice,
                                            (4 / (k_ * r) * y2 - y1) * times(twice, turn)};
      value = apply(functional, w, &waves[2]);
    }
    *values++ = value.real();
    *values++ = value.imag();
  }
}

void StandingPoles::write(Script& script, const double* coefficients) const {
  for (const auto& [at, scale] : poles_) {
    script.assign("w", Script::from(origin_) + " - " + Script::number(at));
    script.add(scale * Complex(coefficients[0], -coefficients[1]),
               "* imag(besselh(1, " + Script::number(k_) + " * abs(w))) * w / abs(w)");
    coefficients += 2;
  }
}

StandingSeries::StandingSeries(double wavenumber, const SeriesVariable& variable, int degree)
    : StandingWaves(wavenumber, 2 * degree + 1),
      variable_(variable),
      degree_(degree),
      scales_(degree + 1, 1.0),
      twin_(variable, degree, SeriesKind::Monomials) {}

void StandingSeries::evaluate(LocalPoint z, const Functional& functional, double* values) const {
  static thread_local std::vector<Complex> radial;
  static thread_local std::vector<Complex> waves;
  radial.resize(degree_ + 3);
  waves.resize(degree_ + 5);
  const Complex w = z.from(variable_.chart().origin()) + 1e-150;
  (variable_.isOutside() ? hankelSequence : besselSequence)(k_ * length(w), radial);
  const Complex turn = unit(w);
  Complex phase = 1;
  for (int n = 0; n < count(radial); ++n, phase = times(phase, turn))
    waves[2 + n] = (variable_.isOutside() ? radial[n].imag() : radial[n].real()) * phase;
  waves[0] = std::conj(waves[4]);
  waves[1] = -std::conj(waves[3]);
  for (int n = 0; n <= degree_; ++n) {
    const Complex value = scales_[n] * apply(functional, w, &waves[2 + n]);
    *values++ = value.real();
    if (n > 0) *values++ = value.imag();
  }
}

void StandingSeries::write(Script& script, const double* coefficients) const {
  script.assign("w", Script::from(variable_.chart().origin()));
  script.assign("v", "1");
  for (int n = 0; n <= degree_; coefficients += n++ == 0 ? 1 : 2) {
    const std::string start = variable_.isOutside() ? "* v * imag(besselh(" : "* v * real(besselj(";
    script.add(scales_[n] * Complex(coefficients[0], n == 0 ? 0 : -coefficients[1]),
               start + std::to_string(n) + ", " + Script::number(k_) + " * abs(w)))");
    script.assign("v", "v * w / abs(w)");
  }
}

CornerWaves::CornerWaves(double wavenumber, const Corner& corner, double size)
    : StandingWaves(wavenumber, count(corner.orders)),
      corner_(corner),
      toMiddle_(std::conj(corner.ahead * std::polar(1.0, corner.cut - kPi))),
      twin_(SeriesVariable::inside(corner.at, size), count(corner.orders) / 2, SeriesKind::Monomials) {
  for (const double p : corner.orders) {
    const double gamma = gammas_.emplace_back(std::tgamma(p + 1));
    const double largest = std::min(1.0, std::pow(k_ * size / 2, p) / gamma);
    factors_.push_back(std::polar(0.25 / largest, p * (corner.cut - kPi) - (corner.sines ? kPi / 2 : 0)));
  }
}

void CornerWaves::evaluate(LocalPoint z, const Functional& functional, double* values) const {
  const Complex w = z.from(corner_.at) + 1e-100;
  const double r = std::max(length(w), 1e-30);
  const double angle = std::arg(times(w, toMiddle_));
  const Complex turn = unit(w);
  for (int j = 0; j < columns(); ++j) {
    const std::array<double, 5> radial = besselsAround(corner_.orders[j], gammas_[j], k_ * r);
    std::array<Complex, 5> waves;
    Complex phase = times(times(factors_[j], std::polar(1.0, corner_.orders[j] * angle)), std::conj(times(turn, turn)));
    for (int n = 0; n < 5; ++n, phase = times(phase, turn)) waves[n] = radial[n] * phase;
    values[j] = apply(functional, r * turn, &waves[2]).real();
  }
}

void CornerWaves::write(Script& script, const double* coefficients) const {
  script.assign("w", Script::from(corner_.at) + " * " + Script::number(toMiddle_));
  for (int j = 0; j < columns(); ++j) {
    const std::string p = Script::number(corner_.orders[j]);
    std::string term = "* besselj(" + p + ", " + Script::number(k_) + " * abs(w)) * exp(1j * ";
    script.add(coefficients[j] * factors_[j], term.append(p).append(" * imag(log(w)))"));
  }
}

}  // namespace lightning
