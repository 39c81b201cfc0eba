#include "lightning/equations/stokes/goursat_terms.hpp"

namespace lightning {
namespace {

using Parts = GoursatTerms::Parts;

/// A function and its first two derivatives, at one point.
struct Germ {
  Complex value = 0;
  Complex first = 0;
  Complex second = 0;

  Germ operator+(const Germ& b) const { return {value + b.value, first + b.first, second + b.second}; }
  Germ operator*(Complex c) const { return {times(c, value), times(c, first), times(c, second)}; }
  Germ operator*(const Germ& b) const {
    return {times(value, b.value), times(first, b.value) + times(value, b.first),
            times(second, b.value) + 2.0 * times(first, b.first) + times(value, b.second)};
  }
};

Complex inverse(Complex z) { return std::conj(z) / std::norm(z); }
Complex principalLog(Complex z) { return {std::log(std::norm(z) + 1e-305) / 2, std::arg(z)}; }

/// Of conj(y) F + G.
Parts partsOf(Complex y, const Germ& f, const Germ& g) {
  const Complex n = std::conj(y);
  return {times(n, f.value) + g.value, times(n, f.first) + g.first + std::conj(f.value), f.value, f.first,
          times(n, f.second) + g.second};
}

/// A function that behaves like log(z - corner) / 2, with its cut along a string.
struct CutLogarithm {
  Germ whole;
  Complex regular;  ///< its derivative, less 1 / (2 (z - corner))
};

// It is log(w sqrt|end - corner|). On a slit w is replaced by w (1 + 3 w + w^2) / (1 + w)^3, which agrees with it to
// second order at the corner, and has a bounded derivative at the far end.
CutLogarithm logarithmAlong(const PoleString& string, LocalPoint z) {
  const Chart& cut = string.ray;
  const Complex w = cut.map(z);
  const Complex near = inverse(z.from(cut.origin()) + 1e-100);
  const Complex far = inverse(z.from(cut.end()) + 1e-100);
  const Complex slope = times(near, far) * (cut.origin() - cut.end()) / 2.0;
  const Complex value = principalLog(w * std::sqrt(length(cut.end() - cut.origin())));
  if (!string.alongSlit) return {{value, slope, -times(slope, near + far)}, -far / 2.0};

  const Complex quadratic = 1.0 + w * (3.0 + w);
  const Complex ratio = (1.0 + 4.0 * w) / (quadratic * (1.0 + w));
  const Complex growth = 4.0 * w / (1.0 + 4.0 * w) - w * (3.0 + 2.0 * w) / quadratic - w / (1.0 + w);
  const Complex regular =
      std::norm(w) > 1 ? slope * ratio - near / 2.0 : -slope * w * w * (4.0 + w) / (quadratic * (1.0 + w)) - far / 2.0;
  return {{value + std::log(quadratic) - 3.0 * std::log(1.0 + w), slope * ratio,
           slope * ratio * (slope * growth - near - far)},
          regular};
}

void writeLogarithm(Script& script, const PoleString& string, const std::string& name) {
  const double factor = std::sqrt(length(string.ray.end() - string.ray.origin()));
  script.assign("w", string.ray.expression());
  script.assign(name, "log(" + Script::number(factor) + " * w)" +
                          (string.alongSlit ? " + log(1 + w * (3 + w)) - 3 * log(1 + w)" : ""));
}

/// Sets d to z less a centre, and n to its conjugate.
void writeOffset(Script& script, Complex centre) {
  script.assign("d", Script::from(centre));
  script.assign("n", "2 * real(d) - d");
}

}  // namespace

Complex Parts::under(const Functional& functional) const {
  Complex total = times({functional.weight, functional.imaginaryWeight}, value) + times(functional.slope, gradient);
  if (functional.potential != 0.0) total += functional.potential * potential;
  if (functional.laplacian != 0.0) total += functional.laplacian * laplacian;
  return functional.hessian == 0.0 ? total : total + functional.hessian * hessian;
}

// The rows of one point are neighbours, and share one evaluation.
template <class Use>
void GoursatTerms::forEachPoint(const Points& points, Use use) const {
  std::vector<Parts> parts(columns_);
  for (int i = 0; i < points.size(); ++i) {
    const LocalPoint z = points.point(i);
    if (i == 0 || z.offset != points.point(i - 1).offset || z.anchor != points.point(i - 1).anchor) evaluate(z, parts);
    const Functional functional = points.functional(i);
    for (int j = 0; j < columns_; ++j) use(i, j, unit_ * parts[j].under(functional));
  }
}

void GoursatTerms::fill(const Points& points, Matrix& matrix, int first) const {
  forEachPoint(points, [&](int i, int j, Complex value) { matrix(i, first + j) = value.real(); });
}

void GoursatTerms::add(const Points& points, const double* coefficients, Values& values) const {
  forEachPoint(points, [&](int i, int j, Complex value) { values.add(i, coefficients[j] * value); });
}

void GoursatTerms::addResolution(const Points& points, std::vector<Resolution>& resolution) const {
  for (const Complex singularity : singularities_) {
    for (int i = 0; i < count(resolution); ++i)
      resolution[i].nearest = min(resolution[i].nearest, sqrt(norm(points.packs()[i].from(singularity))));
  }
}

std::optional<Complex> GoursatTerms::place(int /*column*/) const {
  return singularities_.empty() ? std::nullopt : std::optional(singularities_[0]);
}

void Constants::evaluate(LocalPoint z, std::vector<Parts>& parts) const {
  const Complex y = z.from(centre_);
  parts[0] = {size_, 0, 0, 0, 0};
  parts[1] = {kI * std::norm(y) / size_, 0, kI * y / size_, kI / size_, 0};
}

void Constants::write(Script& script, const double* coefficients) const {
  script.add(unit_ * size_ * coefficients[0], "* 1");
}

HoleTerms::HoleTerms(const Hole& hole, Extra extra, double unit)
    : GoursatTerms(extra == Extra::None ? 3 : 4, {hole.variable.chart().origin()}, unit),
      variable_(hole.variable),
      terms_{{0.25, 0}, {0.25 * kI, 0}, {0, hole.radius}} {
  if (extra == Extra::Source) terms_.push_back({0, kI * hole.radius});
  if (extra == Extra::Load) terms_.push_back({0, 0, 0.1 / hole.radius});
  const Chart& chart = variable_.chart();
  if (!chart.hasCut()) return;
  // P + linear v + 2 quadratic v^2 must vanish at the tips, where v is `tip` and 1.
  const Complex tip = -chart.infinity() / std::conj(chart.infinity());
  for (Term& term : terms_) {
    const Complex atEnd = term.at(chart.end() - chart.origin());
    term.quadratic = (term.b / tip - atEnd) / (2.0 * (1.0 - tip));
    term.linear = -atEnd - 2.0 * term.quadratic;
  }
}

void HoleTerms::evaluate(LocalPoint z, double turns, std::vector<Parts>& parts) const {
  const Chart& chart = variable_.chart();
  const Complex y = z.from(chart.origin());
  const Jet jet = differentiateVariable(variable_, {splat(z.anchor), splat(z.offset), {}});
  const Germ v{jet[0][0], jet[1][0], jet[2][0]};
  const Complex slope = times(v.first, inverse(v.value));
  const Germ logarithm{principalLog(v.value) + 2 * kPi * kI * turns, slope,
                       times(v.second, inverse(v.value)) - times(slope, slope)};
  for (int j = 0; j < count(terms_); ++j) {
    const Term& term = terms_[j];
    const Germ f = Germ{term.a + term.load * y, term.load} * logarithm;
    const Germ g = Germ{times(std::conj(term.a), y) + term.b, std::conj(term.a)} * logarithm;
    if (!chart.hasCut()) {
      parts[j] = partsOf(y, f, g);
      continue;
    }
    parts[j] = partsOf(y, f, g + v * term.linear + v * v * term.quadratic);
    // The terms of the gradient that are infinite at the nearer tip cancel, so they are measured from there.
    const Complex w = chart.map(z);
    const Complex infinity = chart.infinity();
    const bool atEnd = std::norm(w) > 1;
    const Complex tip = atEnd ? 1 : -infinity / std::conj(infinity);
    const Complex step = 2 * infinity.real() / (w + std::conj(infinity)) * (atEnd ? -1 : w / std::conj(infinity));
    const Complex offset = atEnd ? z.from(chart.end()) : y;
    const double change = 2 * dot(term.a, offset) + term.load * dot(offset, 2.0 * y - offset);
    parts[j].gradient = (term.load * std::conj(y) + std::conj(term.a)) * logarithm.value + std::conj(f.value) +
                        slope * (change + step * (term.linear + 2.0 * term.quadratic * (v.value + tip)));
  }
}

double HoleTerms::conjugateChange(const Points& path, const double* coefficients) const {
  double turns = 0;
  for (int i = 1; i < path.size(); ++i) {
    const auto angle = [&](int k) { return std::arg(variable_.map(path.packs()[k / 2]).w[k % 2]); };
    turns -= std::round((angle(i) - angle(i - 1)) / (2 * kPi));
  }
  double change = 0;
  std::vector<Parts> parts(terms_.size());
  for (const int end : {0, path.size() - 1}) {
    evaluate(path.point(end), end == 0 ? 0 : turns, parts);
    for (int j = 0; j < count(parts); ++j)
      change += (end == 0 ? -1 : 1) * coefficients[j] * parts[j].under(path.functional(end)).imag();
  }
  return unit_ * change;
}

void HoleTerms::write(Script& script, const double* coefficients) const {
  variable_.write(script);
  writeOffset(script, variable_.chart().origin());
  for (const Term& term : terms_) {
    const std::string factor = "(n * (" + Script::number(term.a) + " + " + Script::number(term.load) + " * d) + " +
                               Script::number(std::conj(term.a)) + " * d + " + Script::number(term.b) + ")";
    script.add(unit_ * *coefficients++, "* (" + factor + " * log(v) + v * (" + Script::number(term.linear) + " + " +
                                            Script::number(term.quadratic) + " * v))");
  }
}

void JumpTerms::evaluate(LocalPoint z, std::vector<Parts>& parts) const {
  const Complex y = z.from(string_.ray.origin()) + 1e-100;
  const Germ logarithm = logarithmAlong(string_, z).whole;
  const Germ spread = Germ{y, 1} * logarithm;
  for (int j = 0; j < 2; ++j) {
    const Complex a = j == 0 ? 1 : kI;
    parts[j] = partsOf(y, logarithm * a, spread * -std::conj(a));
  }
}

void JumpTerms::write(Script& script, const double* coefficients) const {
  const Complex a = unit_ * Complex(coefficients[0], coefficients[1]);
  writeLogarithm(script, string_, "a");
  writeOffset(script, string_.ray.origin());
  script.add(a, "* n * a");
  script.add(-std::conj(a), "* d * a");
}

SectorTerms::SectorTerms(const PoleString& first, const PoleString& second, bool jump, double unit)
    : GoursatTerms(jump ? 9 : 7, {first.ray.origin(), first.ray.end(), second.ray.end()}, unit),
      first_(first),
      second_(second),
      size_(std::min(length(first.ray.end() - first.ray.origin()), length(second.ray.end() - second.ray.origin()))) {}

void SectorTerms::evaluate(LocalPoint z, std::vector<Parts>& parts) const {
  const Complex y = z.from(first_.ray.origin()) + 1e-100;
  const CutLogarithm a = logarithmAlong(first_, z);
  const CutLogarithm b = logarithmAlong(second_, z);
  const Germ step{a.whole.value - b.whole.value, a.regular - b.regular, a.whole.second - b.whole.second};
  const Germ spread = Germ{y, 1} * step;
  const Germ total = a.whole + b.whole;
  parts[0] = partsOf(y, {}, step * Complex(size_));
  for (int j = 0; j < 2; ++j) {
    const Complex phase = j == 0 ? 1 : kI;
    parts[1 + j] = partsOf(y, step * phase, {});
    parts[3 + j] = partsOf(y, {}, spread * phase);
    parts[5 + j] = partsOf(y, spread * (phase / size_), {});
    if (columns() > 7) parts[7 + j] = partsOf(y, step * total * phase, spread * total * std::conj(phase));
  }
}

void SectorTerms::write(Script& script, const double* coefficients) const {
  const auto pair = [&](int j) { return unit_ * Complex(coefficients[j], coefficients[j + 1]); };
  writeLogarithm(script, first_, "a");
  writeLogarithm(script, second_, "b");
  writeOffset(script, first_.ray.origin());
  script.add(unit_ * size_ * coefficients[0], "* (a - b)");
  script.add(pair(1), "* n * (a - b)");
  script.add(pair(3), "* d * (a - b)");
  script.add(pair(5) / size_, "* n * d * (a - b)");
  if (columns() == 7) return;
  script.add(pair(7), "* n * (a - b) * (a + b)");
  script.add(std::conj(pair(7)), "* d * (a - b) * (a + b)");
}

}  // namespace lightning
