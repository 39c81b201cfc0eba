#include "lightning/equations/sources/sine_series.hpp"

#include <algorithm>

#include "lightning/linalg/kernels.hpp"

namespace lightning {
namespace {

constexpr int kFewestModes = 64;
constexpr int kMostModes = 2000;
constexpr int kMostTerms = 500 * 500;

/// One direction of the enlarged box, whose middle half is the domain's.
struct Axis {
  double low;
  double width;
  int modes = kFewestModes;

  double wavenumber(int mode) const { return kPi * (mode + 1) / width; }

  /// 1 over the middle half and 0 at the ends, each to within about exp(-steepness^2).
  double window(double x, double steepness) const {
    return std::erfc(steepness * (8 * std::abs((x - low) / width - 0.5) - 3)) / 2;
  }

  /// Evenly spaced points between two shares of the width.
  std::vector<double> points(double from, double to, int size) const {
    std::vector<double> xs(size);
    for (int i = 0; i < size; ++i) xs[i] = low + width * (from + (to - from) * i / (size - 1));
    return xs;
  }

  /// Calls `use` with each mode and its exp(i k (x - low)).
  template <class Use>
  void forEachWave(double x, Use use) const {
    const Complex step = std::polar(1.0, wavenumber(0) * (x - low));
    Complex wave = step;
    for (int mode = 0; mode < modes; ++mode, wave *= step) use(mode, wave);
  }

  /// A row for each mode and a column for each point, or the other way round.
  Matrix sines(const std::vector<double>& xs, bool modesDown) const {
    Matrix table = modesDown ? Matrix(modes, count(xs)) : Matrix(count(xs), modes);
    for (int i = 0; i < count(xs); ++i) {
      forEachWave(xs[i], [&](int mode, Complex wave) { (modesDown ? table(mode, i) : table(i, mode)) = wave.imag(); });
    }
    return table;
  }
};

using Axes = std::array<Axis, 2>;

Matrix product(const Matrix& a, const Matrix& b, const Matrix& c) { return negatedProduct(negatedProduct(a, b), c); }

/// A derivative of a double sine series. The order -1 is the antiderivative.
double sumSeries(const Axes& axes, const Matrix& coefficients, Complex z, int orderInX = 0, int orderInY = 0) {
  const auto factor = [](const Axis& axis, int order, int mode, Complex wave) {
    if (order % 2 == 0) return wave.imag() * (order == 0 ? 1 : -square(axis.wavenumber(mode)));
    return order == 1 ? wave.real() * axis.wavenumber(mode) : -wave.real() / axis.wavenumber(mode);
  };
  Matrix inX(axes[0].modes, 1);
  axes[0].forEachWave(z.real(), [&](int j, Complex wave) { inX(j, 0) = factor(axes[0], orderInX, j, wave); });
  double total = 0;
  axes[1].forEachWave(z.imag(), [&](int k, Complex wave) {
    total += factor(axes[1], orderInY, k, wave) * dot(coefficients.packs(k), inX.packs(0), inX.packsPerColumn());
  });
  return total;
}

class SineSeries final : public KnownPart {
 public:
  /// From the coefficients of the source, their misfit, and the error that it causes.
  SineSeries(const Axes& axes, Matrix source, int power, double misfit, double error)
      : axes_(axes), terms_(std::move(source)), misfit_(power == 1 ? misfit : 0), error_(error) {
    for (int k = 0; k < axes_[1].modes; ++k) {
      for (int j = 0; j < axes_[0].modes; ++j) {
        const double laplacian = -square(axes_[0].wavenumber(j)) - square(axes_[1].wavenumber(k));
        terms_(j, k) /= power == 1 ? laplacian : square(laplacian);
        error_ += kEpsilon * (4 + j + k) * std::abs(terms_(j, k));
      }
    }
  }

  void add(const Points& points, Values& values) const override {
    for (int i = 0; i < points.size(); ++i) {
      const Functional functional = points.functional(i);
      const Complex z = points.point(i).rounded();
      const auto d = [&](int inX, int inY) { return sumSeries(axes_, terms_, z, inX, inY); };
      if (functional.weight != 0) values.add(i, functional.weight * d(0, 0));
      if (functional.slope != 0.0) values.add(i, functional.slope * Complex(d(1, 0), -d(0, 1)));
      if (functional.laplacian != 0.0) values.add(i, functional.laplacian * (d(2, 0) + d(0, 2)) / 4.0);
      if (functional.hessian != 0.0) values.add(i, functional.hessian * Complex((d(2, 0) - d(0, 2)) / 2, -d(1, 1)));
    }
  }

  void write(Script& script) const override {
    const auto name = [](int axis, int mode) { return (axis == 0 ? "sx" : "sy") + std::to_string(mode); };
    for (int axis = 0; axis < 2; ++axis) {
      const std::string x = (axis == 0 ? "real" : "imag") + Script::from({axes_[0].low, axes_[1].low});
      for (int mode = 0; mode < axes_[axis].modes; ++mode) {
        script.assign(name(axis, mode),
                      "imag(exp(" + Script::number(kI * axes_[axis].wavenumber(mode)) + " * " + x + "))");
      }
    }
    for (int k = 0; k < axes_[1].modes; ++k) {
      for (int j = 0; j < axes_[0].modes; ++j) script.add(terms_(j, k), "* " + name(0, j) + " * " + name(1, k));
    }
  }

  double density() const override {
    return std::max(axes_[0].modes / axes_[0].width, axes_[1].modes / axes_[1].width) / 2;
  }
  double misfit() const override { return misfit_; }
  double error() const override { return error_; }
  Complex primitive(Complex z) const override { return sumSeries(axes_, terms_, z, -1, 0); }

 private:
  Axes axes_;
  Matrix terms_;
  double misfit_;
  double error_;
};

/// The discrete sine transform of the faded source. NaN spreads through it.
Matrix expand(const Source& source, const Axes& axes, double steepness) {
  std::array<std::vector<double>, 2> nodes;
  std::array<std::vector<double>, 2> weights;
  for (int a = 0; a < 2; ++a) {
    const double spacing = 1.0 / (axes[a].modes + 1);
    nodes[a] = axes[a].points(spacing, 1 - spacing, axes[a].modes);
    for (const double x : nodes[a]) weights[a].push_back(2 * spacing * axes[a].window(x, steepness));
  }
  Matrix values(axes[0].modes, axes[1].modes);
  for (int k = 0; k < axes[1].modes; ++k) {
    for (int j = 0; j < axes[0].modes; ++j)
      values(j, k) = weights[0][j] * weights[1][k] * source({nodes[0][j], nodes[1][k]});
  }
  return product(axes[0].sines(nodes[0], true), values, axes[1].sines(nodes[1], false));
}

/// Over the domain's box, on a grid twice as fine as the transform's. NaN if the source is undefined on it.
double misfitOnGrid(const Source& source, const Axes& axes, const Matrix& coefficients) {
  const std::vector<double> xs = axes[0].points(0.25, 0.75, axes[0].modes + 7);
  const std::vector<double> ys = axes[1].points(0.25, 0.75, axes[1].modes + 7);
  const Matrix values = product(axes[0].sines(xs, false), coefficients, axes[1].sines(ys, true));
  double worst = 0;
  for (int k = 0; k < count(ys); ++k) {
    for (int j = 0; j < count(xs); ++j) {
      const double misfit = std::abs(values(j, k) - source({xs[j], ys[k]}));
      if (!std::isfinite(misfit)) return kNaN;
      worst = std::max(worst, misfit);
    }
  }
  return worst;
}

/// Adds modes in each direction whose last coefficients are not far below the other's. False if there is no room.
bool addModes(Axes& axes, const Matrix& coefficients) {
  std::array<double, 2> tails = {0, 0};
  for (int k = 0; k < axes[1].modes; ++k) {
    for (int j = 0; j < axes[0].modes; ++j) {
      if (j >= axes[0].modes - 4) tails[0] += std::abs(coefficients(j, k));
      if (k >= axes[1].modes - 4) tails[1] += std::abs(coefficients(j, k));
    }
  }
  Axes grown = axes;
  for (int a = 0; a < 2; ++a) {
    if (tails[a] >= 0.03 * tails[1 - a]) grown[a].modes = roundUp(axes[a].modes * 4 / 3, 4);
  }
  if (std::max(grown[0].modes, grown[1].modes) > kMostModes || grown[0].modes * grown[1].modes > kMostTerms)
    return false;
  axes = grown;
  return true;
}

}  // namespace

std::unique_ptr<KnownPart> makeSineSeries(const Source& source, const std::vector<Source::Sample>& features,
                                          double target) {
  double largest = 1e-300;
  for (const Source::Sample& sample : features) largest = std::max(largest, std::abs(sample.f));
  const double aim = std::max(target, source.effectOf(5e-14 * largest));
  const double steepness = std::sqrt(std::log(std::max(10 * source.effectOf(largest) / aim, 100.0)));

  const Complex sides = source.box().high - source.box().low;
  const Complex low = source.box().low - sides / 2.0;
  Axes axes = {{{low.real(), 2 * sides.real()}, {low.imag(), 2 * sides.imag()}}};
  for (;;) {
    Matrix coefficients = expand(source, axes, steepness);
    double misfit = misfitOnGrid(source, axes, coefficients);
    if (std::isnan(misfit)) return nullptr;
    if (source.effectOf(misfit) > aim && addModes(axes, coefficients)) continue;
    if (source.effectOf(misfit) > aim && misfit > 1e-4 * largest) return nullptr;
    const double gridSpacing = std::max(sides.real() / axes[0].modes, sides.imag() / axes[1].modes);
    for (const auto& [z, f, spacing] : features) {
      if (spacing < gridSpacing) misfit = std::max(misfit, std::abs(sumSeries(axes, coefficients, z) - f));
    }
    if (source.effectOf(misfit) > 2 * aim && addModes(axes, coefficients)) continue;
    return std::make_unique<SineSeries>(axes, std::move(coefficients), source.power(), Source::kPeakMargin * misfit,
                                        source.effectOf(misfit));
  }
}

}  // namespace lightning
