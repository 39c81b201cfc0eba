#include "lightning/equations/stokes/goursat.hpp"

namespace lightning {
namespace {

ComplexPack offZero(ComplexPack z) { return {z.re + 1e-100, z.im}; }

/// w'' / w' on a chart with a cut.
ComplexPack bendOfChart(const Chart& chart, const PointPack& z) {
  return chart.logDerivative(z) - reciprocal(offZero(z.from(chart.origin()))) -
         reciprocal(offZero(z.from(chart.end())));
}

/// Of two points.
struct PackedFunctional {
  ComplexPack weight;
  ComplexPack slope;
  ComplexPack potential = {};
  ComplexPack laplacian = {};
  ComplexPack hessian = {};
  int order = 1;
};

PackedFunctional functionalsOf(const Points& points, int pack) {
  PackedFunctional packed{{points.packs()[pack].weight}, points.packs()[pack].slope};
  for (int lane = 0; lane < 2 && 2 * pack + lane < points.size() && !points.fitPacks(); ++lane) {
    const Functional functional = points.functional(2 * pack + lane);
    packed.weight.set(lane, {functional.weight, functional.imaginaryWeight});
    packed.potential.set(lane, functional.potential);
    packed.laplacian.set(lane, functional.laplacian);
    packed.hessian.set(lane, functional.hessian);
    if (functional.hessian != 0.0) packed.order = 2;
  }
  return packed;
}

ComplexPack contract(const Jet& weights, const Jet& jet, int order) {
  const ComplexPack total = weights[0] * jet[0] + weights[1] * jet[1];
  return order == 2 ? total + weights[2] * jet[2] : total;
}

}  // namespace

Jet differentiateVariable(const SeriesVariable& variable, const PointPack& z) {
  const auto [v, slope] = variable.map(z);
  const Chart& chart = variable.chart();
  if (!variable.isOutside()) return {v, slope};
  if (!chart.hasCut()) return {v, slope, slope * reciprocal(chart.map(z)) * splat(-2.0)};
  const Chart::Image w = chart.mapWithDerivative(z);
  const ComplexPack shifted = w.w + splat(std::conj(chart.infinity()));
  return {v, slope, slope * (bendOfChart(chart, z) - w.derivative * reciprocal(shifted) * splat(2.0))};
}

Jet Goursat::variable(const PointPack& z, int order) const {
  const auto [w, slope] = chart_.mapWithDerivative(z);
  return {w, slope, order == 2 && chart_.hasCut() ? slope * bendOfChart(chart_, z) : ComplexPack()};
}

Goursat::Weights Goursat::weigh(const Points& points, int pack) const {
  const PointPack& z = points.packs()[pack];
  const auto [weight, slope, potential, laplacian, hessian, order] = functionalsOf(points, pack);
  ComplexPack y = z.from(chart_.origin());
  Jet m = {splat(Complex(1))};
  ComplexPack tilt;
  if (chart_.hasCut()) {
    const Complex chord = chart_.end() - chart_.origin();
    const ComplexPack fromEnd = z.from(chart_.end());
    const ComplexPack inverse = splat(-std::conj(chord) / std::norm(chord));
    m = {y * fromEnd * inverse, (y + fromEnd) * inverse, inverse * splat(2.0)};
    tilt = splat(std::conj(chord) * std::conj(chord) / std::norm(chord));
    const auto nearEnd = norm(fromEnd) < norm(y);
    y = {nearEnd ? fromEnd.re : y.re, nearEnd ? fromEnd.im : y.im};
  }
  const ComplexPack n = conj(y) - tilt * y;
  const ComplexPack twice = hessian * splat(2.0);
  const Jet v = variable(z, order);
  const auto chained = [&v, size = splat(unit_), second = order == 2](const Jet& inZ) -> Jet {
    if (!second) return {inZ[0] * size, inZ[1] * v[1] * size};
    return {inZ[0] * size, (inZ[1] * v[1] + inZ[2] * v[2]) * size, inZ[2] * v[1] * v[1] * size};
  };
  return {chained({weight * n - slope * tilt + potential, slope * n + laplacian - twice * tilt, hessian * n}),
          chained({weight * m[0] + slope * m[1] + hessian * m[2], slope * m[0] + twice * m[1], hessian * m[0]}),
          slope * splat(unit_), v[0], order};
}

void Goursat::fill(const Points& points, Matrix& matrix, int first) const {
  std::vector<Jet> list;
  for (int i = 0; i < count(points.packs()); ++i) {
    Weights weights = weigh(points, i);
    weights.ofFirst[0] = weights.ofFirst[0] + conj(weights.ofConjugate);
    const Jet* jets = differentiate(weights.variable, weights.order, list);
    for (int j = 0, column = first; j < count(functions_); ++j) {
      const ComplexPack second = contract(weights.ofSecond, jets[j], weights.order);
      const ComplexPack own =
          contract(weights.ofFirst, jets[j], weights.order) - splat(std::conj(functions_[j].place)) * second;
      for (const Pack part : {own.re, own.im, second.re * functions_[j].size, second.im * functions_[j].size})
        matrix.packs(column++)[i] = part;
    }
  }
}

void Goursat::add(const Points& points, const double* coefficients, Values& values) const {
  std::vector<std::array<ComplexPack, 2>> factors;
  factors.reserve(functions_.size());
  for (const Function& function : functions_) {
    const Complex a(coefficients[0], -coefficients[1]);
    factors.push_back({splat(a), splat(function.size * Complex(coefficients[2], -coefficients[3]) -
                                       times(std::conj(function.place), a))});
    coefficients += 4;
  }
  std::vector<Jet> list;
  for (int i = 0; i < count(points.packs()); ++i) {
    const Weights weights = weigh(points, i);
    const Jet* jets = differentiate(weights.variable, weights.order, list);
    Jet first;
    Jet second;
    for (int order = 0; order <= weights.order; ++order) {
      ComplexPack a;
      ComplexPack b;
      for (int j = 0; j < count(factors); ++j) {
        a = a + factors[j][0] * jets[j][order];
        b = b + factors[j][1] * jets[j][order];
      }
      first[order] = a;
      second[order] = b;
    }
    values.packs[i] = values.packs[i] + contract(weights.ofFirst, first, weights.order) +
                      weights.ofConjugate * conj(first[0]) + contract(weights.ofSecond, second, weights.order);
  }
}

void Goursat::write(Script& script, const double* coefficients) const {
  std::array<std::vector<double>, 2> parts;
  for (const Function& function : functions_) {
    const Complex b = function.size * Complex(coefficients[2], -coefficients[3]) -
                      std::conj(function.place) * Complex(coefficients[0], -coefficients[1]);
    parts[0].insert(parts[0].end(), {coefficients[0], coefficients[1]});
    parts[1].insert(parts[1].end(), {b.real(), -b.imag()});
    coefficients += 4;
  }
  const Complex chord = chart_.end() - chart_.origin();
  const Complex tilt = chart_.hasCut() ? std::conj(chord) / chord : 0;
  script.assign("d", Script::from(chart_.origin()));
  const std::array<std::string, 2> factors = {
      "(2 * real(d) - " + Script::number(1.0 + tilt) + " * d)",
      chart_.hasCut() ? "d * " + Script::from(chart_.end()) + " * " + Script::number(-1.0 / chord) : "1"};
  for (int part = 0; part < 2; ++part) {
    script.assign("s", "f");
    script.assign("f", "0");
    writeAnalytic(script, parts[part]);
    script.assign("f", "s + " + Script::number(unit_) + " * f * " + factors[part]);
  }
}

GoursatPoles::GoursatPoles(const Chart& chart, const std::vector<Pole>& poles, double crowding, double unit)
    : Goursat(chart, unit), poles_(poles), twin_(chart, poles, crowding) {
  for (const Pole& pole : poles) {
    atInfinity_.push_back(splat(chart.hasCut() ? pole.clearance / (chart.infinity() - pole.at) : 0));
    // |m w'| is |w| / 2, so this keeps the gradient near 1 beside the pole.
    functions_.push_back(chart.hasCut() ? Function{0, 1 / (1 + length(pole.at) / (2 * pole.clearance))}
                                        : Function{pole.place - chart.origin(), pole.clearance});
  }
}

const Jet* GoursatPoles::differentiate(ComplexPack w, int order, std::vector<Jet>& list) const {
  list.resize(poles_.size());
  for (int j = 0; j < count(poles_); ++j) {
    const ComplexPack q = reciprocal(splat(poles_[j].at) - w);
    const ComplexPack value = q * splat(-poles_[j].clearance);
    const ComplexPack slope = value * q;
    list[j][0] = value - atInfinity_[j];
    list[j][1] = slope;
    if (order == 2) list[j][2] = slope * q * splat(2.0);
  }
  return list.data();
}

void GoursatPoles::writeAnalytic(Script& script, const std::vector<double>& coefficients) const {
  twin_.write(script, coefficients.data());
  Complex constant = 0;
  for (std::size_t j = 0; j < poles_.size(); ++j)
    constant -= Complex(coefficients[2 * j], -coefficients[2 * j + 1]) * atInfinity_[j][0];
  script.add(constant, "* 1");
}

GoursatSeries::GoursatSeries(const SeriesVariable& variable, int degree, double unit)
    : Goursat(variable.chart(), unit), variable_(variable), twin_(variable, degree, SeriesKind::Arnoldi) {
  for (int k = 1; k <= degree; ++k) functions_.push_back({0, variable.radius()});
}

// F = i z is a uniform pressure. It has a column of its own, where rounding cannot make it look like a flow.
void GoursatSeries::fill(const Points& points, Matrix& matrix, int first) const {
  Goursat::fill(points, matrix, first);
  if (!variable_.isOutside()) std::fill_n(matrix.column(first + 1), points.size(), 0.0);
}

Jet GoursatSeries::variable(const PointPack& z, int order) const {
  if (order == 2) return differentiateVariable(variable_, z);
  const auto [v, slope] = variable_.map(z);
  return {v, slope};
}

const Jet* GoursatSeries::differentiate(ComplexPack v, int order, std::vector<Jet>& list) const {
  twin_.differentiate(v, order, list);
  return list.data() + 1;
}

void GoursatSeries::writeAnalytic(Script& script, const std::vector<double>& coefficients) const {
  std::vector<double> all(variable_.isOutside() ? 0 : 1);
  all.insert(all.end(), coefficients.begin(), coefficients.end());
  twin_.write(script, all.data());
}

}  // namespace lightning
