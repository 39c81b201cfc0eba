// H0(k r) is (2i / pi) J0(k r) log r plus an entire function of r^2. Gauss and Chebyshev's rule integrates the second
// part. For the first, the integrals of log r against Chebyshev's polynomials are powers of Joukowski's variable v, so
// product integration holds right up to the slit. A double layer's derivatives are moved onto its density.
#include "lightning/equations/helmholtz/screen_series.hpp"

#include "lightning/equations/second_order/hankel.hpp"

namespace lightning {
namespace {

constexpr Complex kLogFactor(0, 2 / kPi);

/// The factor of log r and the entire part, each with its derivative over r.
struct SplitKernel {
  Complex factor;
  Complex factorSlope;
  Complex rest;
  Complex restSlope;
};

SplitKernel splitKernel(double k, double r, bool slopes) {
  if (k * r < 1e-4) {
    constexpr double kEulerGamma = 0.57721566490153286061;
    const Complex constant = 1.0 + kLogFactor * (std::log(k / 2) + kEulerGamma);
    const Complex curvature = square(k) / 2 * (kLogFactor - constant);
    return {kLogFactor * (1 - square(k * r) / 4), -kLogFactor * square(k) / 2.0, constant + curvature * square(r) / 2.0,
            curvature};
  }
  const Complex h0 = hankel0(k * r);
  const Complex h1 = slopes ? hankel1(k * r) : 0;
  const double logarithm = std::log(r);
  const Complex factor(0, 2 / kPi * h0.real());
  const Complex factorSlope(0, -2 / kPi * k * h1.real() / r);
  return {factor, factorSlope, h0 - factor * logarithm, -k / r * h1 - factorSlope * logarithm - factor / square(r)};
}

}  // namespace

ScreenSeries::ScreenSeries(double wavenumber, const SeriesVariable& variable, int degree, Layers layers)
    : variable_(variable),
      middle_((variable.chart().origin() + variable.chart().end()) / 2.0),
      half_(variable.chart().end() - middle_),
      k_(wavenumber * length(half_)),
      singles_(layers.single ? degree + 1 : 0),
      dipoles_(layers.dipole ? degree + 1 : 0),
      nodes_(roundUp(degree + 10 + static_cast<int>(k_ + 8 * std::cbrt(k_)), 2)),
      twin_(variable, degree + 2, SeriesKind::Monomials) {
  for (int order = 0; order < nodes_; ++order) {
    for (int node = 0; node < nodes_; ++node) {
      const auto angle = [&](int multiple) { return kPi * (multiple * (2 * node + 1) % (4 * nodes_)) / (2 * nodes_); };
      cosines_.push_back(std::cos(angle(order)));
      secondKind_.push_back(std::sin(angle(order + 1)) / std::sin(angle(1)));
    }
  }
}

/// Each is times sqrt(1 - t^2), and scaled to make its wave about 1 in size.
ScreenSeries::AtNode ScreenSeries::density(int function, int node) const {
  if (function < singles_) return {.single = std::max(function, 1) / 2.0 * cosine(function, node)};
  const int n = function - singles_;
  return {.dipole = (cosine(n, node) - cosine(n + 2, node)) / 4, .slope = -(n + 1) * cosine(n + 1, node) / 2};
}

std::vector<ScreenSeries::AtNode> ScreenSeries::densities(const double* coefficients) const {
  std::vector<AtNode> sums(nodes_);
  for (int function = 0; function < singles_ + dipoles_; ++function, coefficients += 2) {
    const Complex coefficient(coefficients[0], -coefficients[1]);
    for (int node = 0; node < nodes_; ++node) {
      const auto [single, dipole, slope] = density(function, node);
      sums[node] = {sums[node].single + coefficient * single.real(), sums[node].dipole + coefficient * dipole.real(),
                    sums[node].slope + coefficient * slope.real()};
    }
  }
  return sums;
}

std::vector<ScreenSeries::Weights> ScreenSeries::weightsAt(Complex v, Complex derivative, bool slopes) const {
  const double unit = -kPi / nodes_;
  std::vector<Weights> weights(nodes_, {unit * std::log(2 * length(v)), unit * std::conj(derivative / v)});
  Complex power = 1;
  for (int order = 1; order < nodes_; ++order) {
    const Complex gradient = 2 * unit * std::conj(times(power, derivative));
    power = times(power, v);
    const double value = 2 * unit * power.real() / order;
    for (int node = 0; node < nodes_; ++node) weights[node].value += value * cosine(order, node);
    for (int node = 0; node < nodes_ && slopes; ++node) weights[node].gradient += gradient * cosine(order, node);
    for (int node = 0; node < nodes_ && dipoles_ > 0; ++node)
      weights[node].across += 2 * unit * power.imag() * secondKind(order - 1, node);
  }
  return weights;
}

void ScreenSeries::kernelsAt(const Points& points, int index, std::vector<AtNode>& kernels) const {
  const Functional functional = points.functional(index);
  const Complex weight(functional.weight, functional.imaginaryWeight);
  const Complex along = functional.slope / half_;
  const bool slopes = along != 0.0;
  const Complex z = points.point(index).from(middle_) / half_;
  const Chart::Image image = variable_.map(points.packs()[index / 2]);
  const Complex v = image.w[index % 2];
  const bool far = (nodes_ + 12) * std::log(length(v) + 1e-300) < -35;
  const std::vector<Weights> weights =
      far ? std::vector<Weights>() : weightsAt(v, image.derivative[index % 2] * half_, slopes);
  const double plain = kPi / nodes_;
  for (int node = 0; node < nodes_; ++node) {
    const Complex w = z - cosine(1, node);
    const double r = length(w);
    const SplitKernel parts =
        far ? SplitKernel{0, 0, hankel0(k_ * r), slopes || dipoles_ > 0 ? -k_ / r * hankel1(k_ * r) : 0}
            : splitKernel(k_, r, slopes || dipoles_ > 0);
    const Weights own = far ? Weights() : weights[node];
    const Complex value = parts.factor * own.value + parts.rest * plain;
    const Complex radial = parts.factorSlope * own.value + parts.restSlope * plain;
    const auto toward = [&](Complex direction) {
      return radial * dot(w, direction) + parts.factor * dot(own.gradient, direction);
    };
    AtNode& kernel = kernels[node];
    kernel = {times(weight, value), times(weight, radial * w.imag() + parts.factor * own.across)};
    if (!slopes) continue;
    kernel.single += toward(along);
    kernel.dipole -= along.imag() * square(k_) * value;
    kernel.slope = toward(kI * along);
  }
}

void ScreenSeries::fill(const Points& points, Matrix& matrix, int first) const {
  std::vector<AtNode> kernels(nodes_);
  std::vector<Complex> values(singles_ + dipoles_);
  for (int i = 0; i < points.size(); ++i) {
    if (!points.repeatsForImaginaryPart(i)) {
      kernelsAt(points, i, kernels);
      for (int function = 0; function < count(values); ++function) {
        values[function] = 0;
        for (int node = 0; node < nodes_; ++node) {
          const auto [single, dipole, slope] = density(function, node);
          values[function] += function < singles_
                                  ? kernels[node].single * single.real()
                                  : kernels[node].dipole * dipole.real() + kernels[node].slope * slope.real();
        }
      }
    }
    for (int function = 0; function < count(values); ++function) {
      const Complex value = times(points.functional(i).imaginary ? -kI : 1, values[function]);
      matrix(i, first + 2 * function) = value.real();
      matrix(i, first + 2 * function + 1) = value.imag();
    }
  }
}

void ScreenSeries::add(const Points& points, const double* coefficients, Values& values) const {
  const std::vector<AtNode> sums = densities(coefficients);
  std::vector<AtNode> kernels(nodes_);
  Complex total = 0;
  for (int i = 0; i < points.size(); ++i) {
    if (!points.repeatsForImaginaryPart(i)) {
      kernelsAt(points, i, kernels);
      total = 0;
      for (int node = 0; node < nodes_; ++node) {
        total += times(kernels[node].single, sums[node].single) + times(kernels[node].dipole, sums[node].dipole) +
                 times(kernels[node].slope, sums[node].slope);
      }
    }
    values.add(i, points.functional(i).imaginary ? -kI * total : total);
  }
}

void ScreenSeries::write(Script& script, const double* coefficients) const {
  const auto power = [](int order) { return "q" + std::to_string(order); };
  const std::string k = Script::number(k_);
  variable_.write(script);
  script.assign("v", "v + 1e-100");
  script.assign(power(0), "1");
  for (int order = 1; order < nodes_; ++order) script.assign(power(order), power(order - 1) + " * v");
  const std::vector<AtNode> sums = densities(coefficients);
  for (int node = 0; node < nodes_; ++node) {
    script.assign("w", Script::from(middle_ + half_ * cosine(1, node)) + " / " + Script::number(half_));
    script.assign("r", "abs(w)");
    // How far the weights for log r, and for its derivative across the slit, differ from those of the plain rule.
    std::string value = "log(2 * abs(v) * r) / 2";
    std::string across = "imag(w) / (2 * r * r)";
    for (int order = 1; order < nodes_; ++order) {
      value.append(" + ").append(Script::number(cosine(order, node) / order)).append(" * ").append(power(order));
      across.append(" + ")
          .append(Script::number(secondKind(order - 1, node)))
          .append(" * imag(")
          .append(power(order))
          .append(")");
    }
    script.assign("a", Script::number(-2.0 * kLogFactor) + " * real(" + value + ")");
    script.assign("h", "besselh(0, " + k + " * r)");
    if (singles_ > 0) script.add(kPi / nodes_ * sums[node].single, "* (h + a * real(h))");
    if (dipoles_ == 0) continue;
    script.add(-2 * kPi / nodes_ * kLogFactor * sums[node].dipole, "* real(h) * (" + across + ")");
    script.assign("h", "besselh(1, " + k + " * r)");
    script.add(-kPi / nodes_ * k_ * sums[node].dipole, "* (h + a * real(h)) * imag(w) / r");
  }
}

}  // namespace lightning
