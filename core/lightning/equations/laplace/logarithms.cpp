#include "lightning/equations/laplace/logarithms.hpp"

namespace lightning {
namespace {

Pack logarithm(Pack x) { return Pack{std::log(x[0] + 1e-300), std::log(x[1] + 1e-300)}; }
Pack argument(ComplexPack z) { return Pack{std::atan2(z.im[0], z.re[0]), std::atan2(z.im[1], z.re[1])}; }

/// The logarithm L of a function that behaves like sqrt(z - corner), kept as |exp L|^2, Im L and L'.
struct CornerLogarithm {
  Pack squaredSize;
  Pack angle;
  ComplexPack derivative;
};

/// L = log(w sqrt|end - corner|). On a slit w is replaced by 2 w (w + 1/2) / (w + 1)^2, which agrees with it to
/// second order at the corner and has no singularity at the far end, where w is infinite.
CornerLogarithm cornerLogarithm(const CornerCut& cut, const PointPack& z) {
  const ComplexPack w = cut.chart.map(z);
  CornerLogarithm result{norm(w) * length(cut.chart.end() - cut.chart.origin()), argument(w),
                         cut.chart.logDerivative(z)};
  if (cut.alongSlit) {
    const ComplexPack half = w + splat(Complex(0.5));
    const ComplexPack one = w + splat(Complex(1));
    result.squaredSize = result.squaredSize / norm(one) * (4 * norm(half) / norm(one));
    result.angle += argument(half) - 2 * argument(one);
    result.derivative = result.derivative * (reciprocal(one) * splat(2.0) - reciprocal(half) * splat(0.5));
  }
  return result;
}

void writeCornerLogarithm(Script& script, const CornerCut& cut, const std::string& name) {
  const double factor = std::sqrt(length(cut.chart.end() - cut.chart.origin()));
  script.assign("w", cut.chart.expression());
  script.assign(
      name, "log(" + Script::number(factor) + " * w)" + (cut.alongSlit ? " + log(2 * w + 1) - 2 * log(w + 1)" : ""));
}

ComplexPack underFunctional(const Chart::Image& image, const PointPack& z, bool hasSlopes) {
  return hasSlopes ? image.w * z.weight + image.derivative * z.slope : image.w * z.weight;
}

}  // namespace

void SingleTerm::fill(const Points& points, Matrix& matrix, int first) const {
  for (int i = 0; i < count(points.packs()); ++i) {
    const PointPack& z = points.packs()[i];
    matrix.packs(first)[i] = underFunctional(evaluateReal(z), z, points.hasSlopes()).re;
  }
}

void SingleTerm::add(const Points& points, const double* coefficients, Values& values) const {
  for (int i = 0; i < count(points.packs()); ++i) {
    const PointPack& z = points.packs()[i];
    const bool onlySlopes = z.weight[0] == 0 && z.weight[1] == 0;
    values.packs[i] =
        values.packs[i] +
        underFunctional(onlySlopes ? evaluateReal(z) : evaluate(z), z, points.hasSlopes()) * splat(coefficients[0]);
  }
}

void SingleTerm::addResolution(const Points& points, std::vector<Resolution>& resolution) const {
  for (int i = 0; i < count(resolution); ++i) {
    for (const Complex singularity : singularities_) {
      resolution[i].nearest = min(resolution[i].nearest, sqrt(norm(points.packs()[i].from(singularity))));
    }
  }
}

Chart::Image HoleLogarithm::evaluateReal(const PointPack& z) const {
  const Chart::Image own = variable_.map(z);
  Pack squared = norm(own.w);
  ComplexPack derivative = own.derivative * reciprocal(own.w);
  if (sink_) {
    const Chart::Image other = sink_->map(z);
    squared /= norm(other.w);
    derivative = derivative - other.derivative * reciprocal(other.w);
  }
  if (z.weight[0] == 0 && z.weight[1] == 0) return {{}, derivative};
  return {{logarithm(squared) / 2 + (sink_ ? 0 : shift_)}, derivative};
}

Chart::Image HoleLogarithm::evaluate(const PointPack& z) const {
  Chart::Image image = evaluateReal(z);
  image.w.im = argument(variable_.map(z).w);
  if (sink_) image.w.im -= argument(sink_->map(z).w);
  return image;
}

double HoleLogarithm::conjugateChange(const Points& path, const double* coefficients) const {
  const auto winding = [&path](const SeriesVariable& variable) {
    double total = 0;
    Complex previous = variable.map(path.packs()[0]).w[0];
    for (int i = 1; i < path.size(); ++i) {
      const Complex v = variable.map(path.packs()[i / 2]).w[i % 2];
      total += std::arg(v / previous);
      previous = v;
    }
    return total;
  };
  return coefficients[0] * (winding(variable_) - (sink_ ? winding(*sink_) : 0));
}

void HoleLogarithm::write(Script& script, const double* coefficients) const {
  variable_.write(script);
  script.add(coefficients[0], "* (log(v) + " + Script::number(shift_) + ")");
  if (!sink_) return;
  sink_->write(script);
  script.add(-coefficients[0], "* log(v)");
}

void AngleTerm::write(Script& script, const double* coefficients) const {
  writeCornerLogarithm(script, cut_, "a");
  script.add(-kI * coefficients[0], "* a");
}

void SectorTerm::write(Script& script, const double* coefficients) const {
  writeCornerLogarithm(script, first_, "a");
  writeCornerLogarithm(script, second_, "b");
  script.add((part_ == Part::Level ? -kI : 1) * coefficients[0],
             part_ == Part::Slope ? "* (a - b) * (a + b)" : "* (a - b)");
}

Chart::Image AngleTerm::evaluate(const PointPack& z) const {
  const CornerLogarithm l = cornerLogarithm(cut_, z);
  return {{l.angle, -logarithm(l.squaredSize) / 2}, l.derivative * splat(-kI)};
}

Chart::Image PowerTerm::evaluate(const PointPack& z) const {
  const CornerLogarithm l = cornerLogarithm(cut_, z);
  ComplexPack value;
  for (int lane = 0; lane < 2; ++lane)
    value.set(lane, phase_ * std::polar(std::pow(l.squaredSize[lane], power_), 2 * power_ * l.angle[lane]));
  return {value, value * l.derivative * splat(2 * power_)};
}

// A path starts a tiny way from its corner, where a low power is still far from zero.
double PowerTerm::conjugateChange(const Points& path, const double* coefficients) const {
  const double change = SingleTerm::conjugateChange(path, coefficients);
  return path.point(0).anchor == cut_.chart.origin() ? change + coefficients[0] * evaluate(path.packs()[0]).w[0].imag()
                                                     : change;
}

void PowerTerm::write(Script& script, const double* coefficients) const {
  writeCornerLogarithm(script, cut_, "a");
  script.add(phase_ * coefficients[0], "* exp(" + Script::number(2 * power_) + " * a)");
}

SectorTerm::SectorTerm(const CornerCut& first, const CornerCut& second, Part part)
    : SingleTerm({first.chart.origin(), first.chart.end(), second.chart.end()},
                 first.chart.box().with(second.chart.box())),
      first_(first),
      second_(second),
      part_(part) {}

Chart::Image SectorTerm::evaluate(const PointPack& z) const {
  const CornerLogarithm a = cornerLogarithm(first_, z);
  const CornerLogarithm b = cornerLogarithm(second_, z);
  const ComplexPack difference{logarithm((a.squaredSize + 1e-300) / (b.squaredSize + 1e-300)) / 2, a.angle - b.angle};
  if (part_ != Part::Slope) {
    const ComplexPack turn = splat(part_ == Part::Level ? -kI : 1);
    return {difference * turn, (a.derivative - b.derivative) * turn};
  }
  const ComplexPack total{(logarithm(a.squaredSize) + logarithm(b.squaredSize)) / 2, a.angle + b.angle};
  return {difference * total, (a.derivative - b.derivative) * total + (a.derivative + b.derivative) * difference};
}

}  // namespace lightning
