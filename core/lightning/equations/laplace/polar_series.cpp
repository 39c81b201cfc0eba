// With s = log r, mode m of Poisson's equation is u'' - m^2 u = g, where g = r^2 f.
#include "lightning/equations/laplace/polar_series.hpp"

#include <algorithm>
#include <array>

#include "lightning/equations/sources/source.hpp"

namespace lightning {
namespace {

constexpr int kOrder = 24;
constexpr int kResolvedOrder = 17;  ///< the rest is room for the exponentials that g is multiplied by
constexpr int kMostAngles = 256;
constexpr int kMostPanels = 1500;

/// Values at the Chebyshev points of a panel, or else Chebyshev coefficients.
using Terms = std::array<Complex, kOrder>;

std::array<double, kOrder + 1> chebyshevAt(double x) {
  std::array<double, kOrder + 1> t{1, x};
  for (int k = 2; k <= kOrder; ++k) t[k] = 2 * x * t[k - 1] - t[k - 2];
  return t;
}

double nodeOf(int i) { return -std::cos(kPi * (i + 0.5) / kOrder); }

const std::array<std::array<double, kOrder + 1>, kOrder>& atNodes() {
  static const auto table = [] {
    std::array<std::array<double, kOrder + 1>, kOrder> rows{};
    for (int i = 0; i < kOrder; ++i) {
      for (int k = 0; k <= kOrder; ++k)
        rows[i][k] = (k % 2 == 0 ? 1 : -1) * std::cos(kPi * (k * (2 * i + 1) % (4 * kOrder)) / (2 * kOrder));
    }
    return rows;
  }();
  return table;
}

Terms toCoefficients(const Terms& values) {
  Terms c{};
  for (int k = 0; k < kOrder; ++k) {
    for (int i = 0; i < kOrder; ++i) c[k] += values[i] * atNodes()[i][k];
    c[k] *= (k == 0 ? 1.0 : 2.0) / kOrder;
  }
  return c;
}

Complex sumOf(const Terms& c, const std::array<double, kOrder + 1>& t) {
  Complex total = 0;
  for (int k = kOrder - 1; k >= 0; --k) total += c[k] * t[k];
  return total;
}

struct Panel {
  double low;
  double high;
  std::vector<Terms> modes = {};  ///< of g, as values
  double radialTail = 0;
  double angularTail = 0;
  double largest = 0;

  double half() const { return (high - low) / 2; }
  double at(double x) const { return low + half() * (1 + x); }
};

/// One mode over all panels.
using Mode = std::vector<Terms>;

/// The integral of exp(-rate |s - t|) g(t), over t below s or else above it.
Mode convolve(const std::vector<Panel>& panels, const Mode& g, double rate, bool below) {
  Mode result(g.size());
  Complex carried = 0;
  for (int step = 0; step < count(g); ++step) {
    const int p = below ? step : count(g) - 1 - step;
    const double half = panels[p].half();
    const auto index = [below](int i) { return below ? i : kOrder - 1 - i; };
    Terms grown;
    for (int i = 0; i < kOrder; ++i) grown[i] = g[p][index(i)] * std::exp(rate * half * (1 + nodeOf(i)));
    const Terms c = toCoefficients(grown);
    Terms integral{};
    for (int k = 1; k < kOrder; ++k) {
      integral[k] = half * ((k == 1 ? 2.0 : 1.0) * c[k - 1] - (k + 1 < kOrder ? c[k + 1] : 0)) / (2.0 * k);
      integral[0] -= k % 2 == 0 ? integral[k] : -integral[k];
    }
    for (int i = 0; i < kOrder; ++i)
      result[p][index(i)] = (carried + sumOf(integral, atNodes()[i])) * std::exp(-rate * half * (1 + nodeOf(i)));
    carried = (carried + sumOf(integral, chebyshevAt(1))) * std::exp(-2 * rate * half);
  }
  return result;
}

class PolarSeries final : public KnownPart {
 public:
  PolarSeries(Complex centre, std::vector<Panel> panels, int modes, double area, bool clear)
      : centre_(centre), panels_(std::move(panels)), clear_(clear) {
    double mass = 0;
    for (const Panel& panel : panels_) {
      const double doubt = (panel.radialTail + panel.angularTail + 8 * kEpsilon * panel.largest) * 2 * panel.half();
      mass += 2 * kPi * doubt;
      error_ += 2 * doubt * (1 + panels_.back().high - panel.low);
    }
    error_ +=
        2 * panels_[0].largest * (panels_.back().high - panels_[0].low > 13 ? panels_.back().high - panels_[0].low : 0);
    misfit_ = 4 * mass / area;
    for (int m = 0; m < modes; ++m) solveMode(m);
  }

  void add(const Points& points, Values& values) const override {
    for (int i = 0; i < points.size(); ++i) {
      const Functional functional = points.functional(i);
      const Complex w = points.point(i).from(centre_) + 1e-150;
      if (functional.weight != 0) values.add(i, functional.weight * sum(u_, w, false).real());
      if (functional.slope == 0.0) continue;
      // d/dx - i d/dy is (d/ds - i d/dtheta) / w.
      values.add(i, functional.slope * Complex(sum(slope_, w, false).real(), sum(u_, w, true).imag()) / w);
    }
  }

  void write(Script& script) const override {
    script.assign("w", Script::from(centre_));
    const double floor = panels_.back().high - panels_[0].low > 13 ? std::exp(2 * panels_[0].low) : 0;
    script.assign("s", "real(log(abs(w) * abs(w) + " + Script::number(floor) + ")) / 2");
    script.assign("v0", "1");
    for (int m = 1; m < count(u_); ++m)
      script.assign("v" + std::to_string(m), "v" + std::to_string(m - 1) + " * w / abs(w)");
    for (int p = 0; p < count(panels_); ++p) writePanel(script, p);
  }

  Complex primitive(Complex z) const override { return (z - centre_) * sum(mean_, z - centre_ + 1e-150, false).real(); }
  std::vector<Complex> singularities() const override { return clear_ ? std::vector{centre_} : std::vector<Complex>(); }
  double misfit() const override { return misfit_; }
  double error() const override { return error_; }

  /// The expansion of g, at an offset from the centre.
  double expanded(Complex w) const { return sum(g_, w, false).real(); }

 private:
  void solveMode(int m) {
    Mode g;
    for (const Panel& panel : panels_) g.push_back(panel.modes[m]);
    Mode slope = convolve(panels_, g, m, true);
    Mode u = m == 0 ? convolve(panels_, slope, 0, false) : convolve(panels_, g, m, false);
    for (int p = 0; p < count(g); ++p) {
      for (int i = 0; i < kOrder; ++i) {
        const Complex inner = slope[p][i];
        const Complex outer = u[p][i];
        slope[p][i] = m == 0 ? inner : (inner - outer) / 2.0;
        u[p][i] = m == 0 ? -outer : -(inner + outer) / (2.0 * m);
      }
    }
    const auto keep = [](std::vector<Mode>& modes, Mode mode) {
      for (Terms& terms : mode) terms = toCoefficients(terms);
      modes.push_back(std::move(mode));
    };
    keep(mean_, convolve(panels_, u, 2, true));
    keep(u_, std::move(u));
    keep(slope_, std::move(slope));
    keep(g_, std::move(g));
  }

  /// Of the modes, or of m times each. Inside the first panel they go on as harmonic functions.
  Complex sum(const std::vector<Mode>& modes, Complex w, bool weighted) const {
    const double s = std::min(std::log(length(w)), panels_.back().high);
    const auto panel =
        std::partition_point(panels_.begin(), panels_.end() - 1, [s](const Panel& each) { return each.high < s; });
    const auto t = chebyshevAt(std::max(-1.0, (s - panel->low) / panel->half() - 1));
    const Complex turn = unit(w) * std::exp(std::min(0.0, s - panel->low));
    Complex total = 0;
    for (int m = count(modes) - 1; m >= 0; --m)
      total = total * turn + sumOf(modes[m][panel - panels_.begin()], t) * (weighted ? m : 1.0);
    return &modes == &slope_ && s < panel->low ? total - sumOf(modes[0][0], t) : total;
  }

  void writePanel(Script& script, int p) const {
    const Panel& panel = panels_[p];
    const auto name = [](int k) { return "t" + std::to_string(k); };
    script.assign("t0", "(s >= " + Script::number(p == 0 ? -1e9 : panel.low) + ") * (s < " +
                            Script::number(p + 1 == count(panels_) ? 1e9 : panel.high) + ")");
    script.assign("t1", "t0 * (s - " + Script::number(panel.at(0)) + ") / " + Script::number(panel.half()));
    int known = 1;
    for (int m = 0; m < count(u_); ++m) {
      for (int k = 0; k < kOrder; ++k) {
        if (std::abs(u_[m][p][k]) < 1e-3 * error_) continue;
        for (; known < k; ++known) script.assign(name(known + 1), "2 * t1 * " + name(known) + " - " + name(known - 1));
        script.add(u_[m][p][k], "* " + name(k) + " * v" + std::to_string(m));
      }
    }
  }

  Complex centre_;
  std::vector<Panel> panels_;
  bool clear_;  ///< the centre is off the boundary
  // By mode, as coefficients: g, u, du/ds, and the integral of u r dr over r^2.
  std::vector<Mode> g_;
  std::vector<Mode> u_;
  std::vector<Mode> slope_;
  std::vector<Mode> mean_;
  double misfit_ = 0;
  double error_ = 0;
};

/// Cuts the range of s into panels that resolve g.
class Sampler {
 public:
  Sampler(const Formula& source, Complex centre, double scale, int angles)
      : source_(source), centre_(centre), scale_(scale) {
    for (int j = 0; j < angles; ++j) turns_.push_back(std::polar(1.0, 2 * kPi * j / angles));
  }

  /// NaN where it is not real and finite.
  double g(Complex w) const {
    const Complex f = source_({centre_ / scale_, 0, w / scale_});
    return isFinite(f) && std::abs(f.imag()) <= 1e-7 * (1 + std::abs(f.real())) ? f.real() * std::norm(w / scale_)
                                                                                : kNaN;
  }

  /// False if the source is undefined or too rough.
  bool cover(double low, double high, double widest, double target, std::vector<Panel>& panels) {
    if (count(panels) >= kMostPanels) return false;
    const bool divisible = high - low > 1e-5;
    if (high - low <= widest && (isSmooth(low, high) || !divisible)) {
      Panel panel = sample(low, high);
      if (!std::isfinite(panel.radialTail)) return false;
      largest_ = std::max(largest_, panel.largest);
      if (panel.radialTail <= allowed(target)) {
        panels.push_back(std::move(panel));
        return true;
      }
    }
    return divisible && cover((low + high) / 2, high, widest, target, panels) &&
           cover(low, (low + high) / 2, widest, target, panels);
  }

  /// Whether doubles can tell a circle from its centre.
  bool resolves(double s) const { return std::exp(s) > 30 * kEpsilon * length(centre_); }

  double allowed(double target) const { return std::max(target, 2e-14 * largest_); }

 private:
  /// Samples alone could miss a thin ring.
  bool isSmooth(double low, double high) const {
    if (std::exp(low) < 1e-9 * length(centre_) || high - low > 0.7) return high - low <= 0.7;
    Formula::Stretch stretch;
    for (int k = 0; k < count(stretch); ++k)
      stretch[k] = {(centre_ + std::polar(std::exp(low + (high - low) * k / 8), 0.7)) / scale_};
    return source_.isSmoothOver(stretch);
  }

  Panel sample(double low, double high) const {
    const int angles = count(turns_);
    Panel panel{low, high, std::vector<Terms>(angles / 2 + 1)};
    for (int i = 0; i < kOrder; ++i) {
      const double r = std::exp(panel.at(nodeOf(i)));
      for (int j = 0; j < angles; ++j) {
        const double value = g(r * turns_[j]);
        panel.largest = std::max(panel.largest, std::abs(value));
        for (int m = 0; m <= angles / 2; ++m)
          panel.modes[m][i] += std::conj(turns_[j * m % angles]) * (value * (m == 0 ? 1 : 2) / angles);
      }
    }
    for (int m = 0; m <= angles / 2; ++m) {
      const Terms c = toCoefficients(panel.modes[m]);
      panel.radialTail += (std::abs(c[kResolvedOrder]) + std::abs(c[kResolvedOrder + 1])) / std::sqrt(angles);
      for (int k = 0; k < kOrder && 3 * m > angles; ++k) panel.angularTail += std::abs(c[k]) / angles;
    }
    return panel;
  }

  const Formula& source_;
  Complex centre_;
  double scale_;
  std::vector<Complex> turns_;
  double largest_ = 0;
};

/// Ascending. With no inner radius, they go inward until g is negligible. Empty on failure.
std::vector<Panel> findRadialPanels(Sampler& sampler, double inner, double outer, double widest, double target) {
  std::vector<Panel> panels;
  const double high = std::log(outer);
  double low = inner > 0 ? std::log(inner) : high - 14;
  if (!sampler.cover(low, high, widest, target, panels)) return {};
  for (; inner == 0 && panels.back().largest > 0.01 * sampler.allowed(target) && sampler.resolves(low - 2); low -= 2) {
    if (high - low > 90 || !sampler.cover(low - 2, low, widest, target, panels)) return {};
  }
  std::reverse(panels.begin(), panels.end());
  return panels;
}

int modesNeeded(const std::vector<Panel>& panels, double negligible) {
  int modes = 1;
  for (const Panel& panel : panels) {
    for (int m = modes; m < count(panel.modes) - 1; ++m) {
      if (std::any_of(panel.modes[m].begin(), panel.modes[m].end(),
                      [&](Complex g) { return std::abs(g) > negligible; }))
        modes = m + 1;
    }
  }
  return modes;
}

}  // namespace

std::unique_ptr<KnownPart> makePolarSeries(const Formula& source, Complex centre, const Outline& outline,
                                           double tolerance) {
  const Frame& frame = outline.frame();
  double outer = 0;
  for (const Chord& chord : outline.chords()) outer = std::max(outer, 1.01 * (length(chord.from - centre) + chord.sag));
  const double distance = outline.nearest(centre).distance;
  const double inner = outline.contains(centre) || distance < 1e-5 * outer ? 0 : 0.99 * distance;
  const double target = 1e-5 * tolerance;
  const Source checker(source, outline);

  for (int angles = 8; angles <= kMostAngles; angles *= 2) {
    Sampler sampler(source, centre, frame.scale, angles);
    std::vector<Panel> panels = findRadialPanels(sampler, inner, outer, 1, target);
    if (panels.empty()) return nullptr;
    const double allowed = sampler.allowed(target);
    if (std::any_of(panels.begin(), panels.end(), [&](const Panel& panel) { return panel.angularTail > allowed; }))
      continue;
    const int modes = modesNeeded(panels, 0.1 * allowed);
    if (modes > 7) panels = findRadialPanels(sampler, inner, outer, 5.0 / modes, target);
    if (panels.empty()) return nullptr;
    for (Panel& panel : panels) {
      for (int m = modes; m < count(panel.modes); ++m) panel.angularTail += std::abs(panel.modes[m][kOrder / 2]);
    }
    const Complex sides = frame.high - frame.low;
    auto series = std::make_unique<PolarSeries>(centre, std::move(panels), modes, sides.real() * sides.imag(),
                                                distance > 1e-7 * frame.size());

    // A high mode may have passed for a low one, or a narrow bump have fallen between the rays.
    std::vector<Complex> tests = checker.featurePoints();
    for (const Complex z : outline.scatteredPoints(100)) tests.push_back(z);
    const auto agrees = [&](Complex z) {
      return length(z - centre) < 1e-6 * outer ||
             std::abs(series->expanded(z - centre) - sampler.g(z - centre)) <= 30 * allowed;
    };
    if (std::all_of(tests.begin(), tests.end(), agrees)) return series;
  }
  return nullptr;
}

}  // namespace lightning
