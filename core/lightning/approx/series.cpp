#include "lightning/approx/series.hpp"

namespace lightning {

Chart::Image SeriesVariable::map(const PointPack& z) const {
  if (!outside_) return {chart_.map(z) * splat(1 / radius_), splat(Complex(1 / radius_))};
  if (!chart_.hasCut()) {
    const ComplexPack q = reciprocal(chart_.map(z));
    return {q * splat(radius_), q * q * splat(-radius_)};
  }
  const Chart::Image image = chart_.mapWithDerivative(z);
  const Complex infinity = chart_.infinity();
  const ComplexPack q = reciprocal(image.w + splat(std::conj(infinity)));
  return {(image.w - splat(infinity)) * q, image.derivative * q * q * splat(2 * infinity.real())};
}

void SeriesVariable::write(Script& script) const {
  script.assign("w", chart_.expression());
  if (chart_.hasCut()) {
    script.assign("v", "(w - " + Script::number(chart_.infinity()) + ") / (w + " +
                           Script::number(std::conj(chart_.infinity())) + ")");
  } else {
    script.assign("v", outside_ ? Script::number(radius_) + " / w" : "w / " + Script::number(radius_));
  }
}

void Series::write(Script& script, const double* coefficients) const {
  const auto q = [](int k) { return "q" + std::to_string(k); };
  variable_.write(script);
  script.assign(q(0), Script::number(first_));
  if (constants() == 1) script.add(constantScale_ * *coefficients++, "* q0");
  for (int k = 0; k < degree_; ++k, coefficients += 2) {
    std::string next = "v * " + q(k);
    if (kind_ == SeriesKind::Arnoldi) {
      for (int j = 0; j <= k; ++j) next += " - " + Script::number(hessenberg_[k * (k + 1) / 2 + j][0]) + " * " + q(j);
      next.insert(0, "(").append(") * " + Script::number(inverseNorms_[k]));
    }
    script.assign(q(k + 1), next);
    script.add({coefficients[0], -coefficients[1]}, "* " + q(k + 1));
  }
}

void Series::adaptTo(const Points& samples) {
  if (kind_ == SeriesKind::Monomials) return;
  const int size = count(samples.packs());
  std::vector<ComplexPack> v(size);
  for (int i = 0; i < size; ++i) v[i] = variable_.map(samples.packs()[i]).w;
  first_ = 2 / std::sqrt(2.0 * size);  // a norm of 2, like that of a pole's columns
  const double squaredNorm = 4;
  std::vector<std::vector<ComplexPack>> q(1, std::vector<ComplexPack>(size, splat(Complex(first_))));
  for (int k = 0; k < degree_; ++k) {
    std::vector<ComplexPack> next(size);
    for (int i = 0; i < size; ++i) next[i] = v[i] * q[k][i];
    for (const auto& earlier : q) {
      ComplexPack even;
      ComplexPack odd;
      for (int i = 0; i < size; i += 2) {
        even = even + conj(earlier[i]) * next[i];
        odd = odd + conj(earlier[i + 1]) * next[i + 1];
      }
      const ComplexPack h = splat(Complex(sum(even.re + odd.re), sum(even.im + odd.im)) / squaredNorm);
      for (int i = 0; i < size; ++i) next[i] = next[i] - h * earlier[i];
      hessenberg_.push_back(h);
    }
    Pack total{};
    for (const ComplexPack value : next) total += norm(value);
    const Pack scale = splat(inverseNorms_.emplace_back(std::sqrt(squaredNorm / (sum(total) + 1e-300))));
    for (ComplexPack& value : next) value = value * scale;
    q.push_back(std::move(next));
  }
}

void Series::differentiate(ComplexPack v, int order, std::vector<std::array<ComplexPack, 3>>& terms) const {
  terms.resize(degree_ + 1);
  terms[0] = {splat(Complex(first_))};
  for (int k = 0; k < degree_; ++k) {
    const ComplexPack* h = &hessenberg_[k * (k + 1) / 2];
    const Pack scale = splat(inverseNorms_[k]);
    ComplexPack value = v * terms[k][0];
    ComplexPack slope = v * terms[k][1] + terms[k][0];
    for (int j = 0; j <= k; ++j) {
      value = value - h[j] * terms[j][0];
      slope = slope - h[j] * terms[j][1];
    }
    ComplexPack bend = order < 2 ? ComplexPack() : v * terms[k][2] + terms[k][1] * splat(2.0);
    for (int j = 0; j <= k && order == 2; ++j) bend = bend - h[j] * terms[j][2];
    terms[k + 1] = {value * scale, slope * scale, bend * scale};
  }
}

Series::Quad Series::advance(int k, Quad product, const std::vector<Quad>& terms) const {
  if (kind_ == SeriesKind::Monomials) return product;
  const ComplexPack* h = &hessenberg_[k * (k + 1) / 2];
  for (int j = 0; j <= k; ++j) {
    product.a = product.a - h[j] * terms[j].a;
    product.b = product.b - h[j] * terms[j].b;
  }
  const Pack scale = splat(inverseNorms_[k]);
  return {product.a * scale, product.b * scale};
}

// A functional of q_k obeys the recurrence of q_k, with the extra term slope v' q_k.
template <class Use>
void Series::forEachQuad(const Points& points, Use use) const {
  std::vector<Quad> terms(degree_ + 1);
  std::vector<Quad> plain(points.hasSlopes() ? degree_ + 1 : 0, {splat(Complex(first_)), splat(Complex(first_))});
  for (int i = 0; i < count(points.packs()); i += 2) {
    const PointPack& za = points.packs()[i];
    const PointPack& zb = points.packs()[i + 1];
    const Chart::Image a = variable_.map(za);
    const Chart::Image b = variable_.map(zb);
    terms[0] = {{za.weight * first_}, {zb.weight * first_}};
    for (int k = 0; k < degree_; ++k) {
      Quad product{a.w * terms[k].a, b.w * terms[k].b};
      if (points.hasSlopes()) {
        product.a = product.a + za.slope * a.derivative * plain[k].a;
        product.b = product.b + zb.slope * b.derivative * plain[k].b;
        plain[k + 1] = advance(k, {a.w * plain[k].a, b.w * plain[k].b}, plain);
      }
      terms[k + 1] = advance(k, product, terms);
    }
    use(i, terms);
  }
}

void Series::fill(const Points& points, Matrix& matrix, int first) const {
  forEachQuad(points, [&](int i, const std::vector<Quad>& terms) {
    int column = first;
    const auto write = [&](Pack a, Pack b) {
      matrix.packs(column)[i] = a;
      matrix.packs(column++)[i + 1] = b;
    };
    if (constants() == 1) write(constantScale_ * terms[0].a.re, constantScale_ * terms[0].b.re);
    for (int k = 1; k <= degree_; ++k) {
      write(terms[k].a.re, terms[k].b.re);
      write(terms[k].a.im, terms[k].b.im);
    }
  });
}

void Series::add(const Points& points, const double* coefficients, Values& values) const {
  std::vector<ComplexPack> c = {splat(Complex(constants() == 1 ? constantScale_ * coefficients[0] : 0))};
  for (int j = constants(); j < columns(); j += 2) c.push_back(splat(Complex(coefficients[j], -coefficients[j + 1])));
  forEachQuad(points, [&](int i, const std::vector<Quad>& terms) {
    Quad total{values.packs[i], values.packs[i + 1]};
    for (int k = degree_; k >= 0; --k) total = {total.a + c[k] * terms[k].a, total.b + c[k] * terms[k].b};
    values.packs[i] = total.a;
    values.packs[i + 1] = total.b;
  });
}

// Round the circle |v| = 1, each degree adds two unknowns.
void Series::addResolution(const Points& points, std::vector<Resolution>& resolution) const {
  const Chart& chart = variable_.chart();
  for (int i = 0; i < count(resolution); ++i) {
    const PointPack& z = points.packs()[i];
    resolution[i].density += sqrt(norm(variable_.map(z).derivative)) * (degree_ / kPi);
    if (variable_.isOutside()) resolution[i].nearest = min(resolution[i].nearest, sqrt(norm(z.from(chart.origin()))));
    if (chart.hasCut()) resolution[i].nearest = min(resolution[i].nearest, sqrt(norm(z.from(chart.end()))));
  }
}

std::optional<Complex> Series::place(int /*column*/) const {
  return variable_.isOutside() ? std::optional(variable_.chart().origin()) : std::nullopt;
}

}  // namespace lightning
