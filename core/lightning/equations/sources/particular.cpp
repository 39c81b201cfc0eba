#include "lightning/equations/sources/particular.hpp"

#include <algorithm>

#include "lightning/equations/sources/chebyshev_surface.hpp"
#include "lightning/equations/sources/sine_series.hpp"
#include "lightning/linalg/least_squares.hpp"

namespace lightning {
namespace {

constexpr int kMostExactDegree = 12;
constexpr int kMostDegree = 60;

/// Past this degree a sine series is the cheaper, where it works. It must be one of the degrees that are tried.
constexpr int kLastCheapDegree = 17;

class PolynomialSolution final : public KnownPart {
 public:
  PolynomialSolution(ChebyshevSurface surface, double misfit, double error, int degree)
      : surface_(std::move(surface)), misfit_(misfit), error_(error), degree_(degree) {}

  void add(const Points& points, Values& values) const override {
    for (int i = 0; i < points.size(); ++i) {
      const Functional functional = points.functional(i);
      const Complex z = points.point(i).rounded();
      if (functional.weight != 0) values.add(i, functional.weight * surface_.value(z));
      if (functional.slope != 0.0) values.add(i, functional.slope * std::conj(surface_.gradient(z)));
      if (functional.laplacian != 0.0) values.add(i, functional.laplacian * surface_.laplacian(z) / 4.0);
      if (functional.hessian != 0.0) values.add(i, functional.hessian * surface_.hessian(z));
    }
  }
  void write(Script& script) const override { surface_.write(script); }
  int degree() const override { return degree_; }
  double density() const override { return degree_ / surface_.size(); }
  double misfit() const override { return misfit_; }
  double error() const override { return error_; }
  Complex primitive(Complex z) const override { return surface_.antiderivative(z); }

 private:
  ChebyshevSurface surface_;
  double misfit_;
  double error_;
  int degree_;
};

using Sample = Source::Sample;

/// With no ridge, leaves out as many terms as there are harmonic polynomials, so that the fit is unique.
ChebyshevSurface fitSurface(const Frame& box, int degree, const std::vector<Sample>& samples, double ridge, int power) {
  const bool wide = (box.high - box.low).real() >= (box.high - box.low).imag();
  std::vector<ChebyshevSurface::Term> terms;
  for (int j = 0; j <= degree + 2 * power; ++j) {
    for (int k = 0; j + k <= degree + 2 * power; ++k) {
      if (ridge == 0 ? (wide ? k : j) >= 2 * power : std::max(j, k) >= 2 * power || std::min(j, k) >= 2)
        terms.push_back({j, k});
    }
  }
  ChebyshevSurface surface(box, terms);
  const double narrow = std::min((box.high - box.low).real(), (box.high - box.low).imag());
  const auto scaleOf = [&](int column) {
    return std::pow(square(narrow / (terms[column].j + terms[column].k)) / 4, power) / std::sqrt(count(samples));
  };
  const auto block = [&](const std::vector<int>& rows) {
    Matrix matrix(count(rows), count(terms) + 1);
    for (int i = 0; i < count(rows); ++i) {
      const std::vector<double> row = surface.termLaplacians(samples[rows[i]].z, power);
      for (int j = 0; j < count(terms); ++j) matrix(i, j) = row[j] * scaleOf(j);
      matrix(i, count(terms)) = samples[rows[i]].f;
    }
    return matrix;
  };
  const std::vector<double> x = solveDense({count(samples), count(terms), block}, ridge);
  for (int j = 0; j < count(terms); ++j) surface.terms()[j].coefficient = x[j] * scaleOf(j);
  return surface;
}

}  // namespace

std::unique_ptr<KnownPart> makeParticularSolution(const Formula& source, const Outline& outline, double tolerance,
                                                  int power) {
  const Frame& box = outline.frame();
  const Source sampler(source, outline, power);
  const std::optional<int> exactDegree = source.polynomialDegree();
  const bool exact = exactDegree && *exactDegree <= kMostExactDegree;
  const std::vector<Sample> features = exact ? std::vector<Sample>() : sampler.features();

  std::unique_ptr<KnownPart> best;
  std::unique_ptr<KnownPart> series;
  double relativeError = 1;
  int poorSteps = 0;
  for (int degree = exact ? *exactDegree : 6; poorSteps < 2; degree = std::min(degree + 4 + degree / 4, kMostDegree)) {
    int lines = 3 * degree / 2 + 6;
    std::vector<Sample> samples = sampler.grid(lines, 0.5);
    while (count(samples) < (degree + 3) * (degree + 3) * 3 / 2) samples = sampler.grid(lines += lines / 3, 0.5);
    const double ridge = exact ? 0 : std::clamp(1e-8 * relativeError, 1e-15, 1e-10);
    ChebyshevSurface surface = fitSurface(box, degree, samples, ridge, power);

    samples = sampler.grid(2 * lines + 1, 0.3);
    samples.insert(samples.end(), features.begin(), features.end());
    double worst = 0;
    double largest = 1e-300;
    for (const Sample& sample : samples) {
      worst = std::max(worst, std::abs(surface.laplacian(sample.z, power) - sample.f));
      largest = std::max(largest, std::abs(sample.f));
    }
    relativeError = worst / largest;
    double terms = 0;
    for (const auto& term : surface.terms()) terms += std::abs(term.coefficient);
    const double error = sampler.effectOf(worst) + 2 * kEpsilon * terms;
    poorSteps = best && error > 0.5 * best->error() && degree > 24 ? poorSteps + 1 : 0;
    if (!best || error < best->error()) {
      const double misfit = power == 1 ? Source::kPeakMargin * worst + kEpsilon * largest : 0;
      best = std::make_unique<PolynomialSolution>(std::move(surface), misfit, error, degree + 2 * power);
    }
    if (exact || error < 0.2 * tolerance || relativeError < 1e-14 || degree == kMostDegree) break;
    if (degree != kLastCheapDegree) continue;
    series = makeSineSeries(sampler, features, 0.2 * tolerance);
    if (series && series->error() < std::max(0.8 * tolerance, sampler.effectOf(1e-13 * largest))) return series;
  }
  return series && series->error() < best->error() ? std::move(series) : std::move(best);
}

}  // namespace lightning
