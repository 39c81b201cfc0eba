#include "lightning/given/particular.hpp"

#include <algorithm>

#include "lightning/given/chebyshev_surface.hpp"
#include "lightning/linalg/least_squares.hpp"

namespace lightning {
namespace {

constexpr int kMostExactDegree = 12;
constexpr int kMostDegree = 60;

class ParticularSolution final : public Given {
 public:
  ParticularSolution(ChebyshevSurface surface, double error, int degree)
      : surface_(std::move(surface)), error_(error), degree_(degree) {}

  void add(const Points& points, Values& values) const override {
    for (int i = 0; i < points.size(); ++i) {
      const Functional functional = points.functional(i);
      const Complex z = points.point(i).rounded();
      if (functional.weight != 0) values.add(i, functional.weight * surface_.value(z));
      if (functional.slope != 0.0) values.add(i, functional.slope * std::conj(surface_.gradient(z)));
    }
  }
  void write(Script& script) const override { surface_.write(script); }
  int degree() const override { return degree_; }
  double error() const override { return error_; }
  double antiderivative(Complex z) const override { return surface_.antiderivative(z); }

 private:
  ChebyshevSurface surface_;
  double error_;
  int degree_;
};

struct Sample {
  Complex z;
  double f;
};

class SourceSampler {
 public:
  SourceSampler(const Formula& source, const Outline& outline) : source_(source), outline_(outline) {}

  /// A Chebyshev grid of the box, less its points outside, and points along the boundary that crowd toward corners.
  /// `shift` between 0 and 1 moves them all.
  std::vector<Sample> grid(int lines, double shift) const {
    const Frame& box = outline_.frame();
    const auto node = [shift](int k, int size) { return (1 - std::cos(kPi * (k + shift) / size)) / 2; };
    std::vector<Sample> samples;
    for (int i = 0; i < lines; ++i) {
      for (int j = 0; j < lines; ++j) {
        const Complex z = box.low + Complex((box.high - box.low).real() * node(i, lines),
                                            (box.high - box.low).imag() * node(j, lines));
        if (outline_.contains(z)) samples.push_back(at(z));
      }
    }
    for (int e = 0; e < count(outline_.edges()); ++e) {
      const Edge& edge = outline_.edges()[e];
      const double span = length(outline_.curve(e).velocity(0.5)) * std::abs(edge.t1 - edge.t0);
      const int size = 3 + static_cast<int>(1.5 * lines * span / box.size());
      for (int k = 0; k < size; ++k) samples.push_back(at(edge.from + outline_.offset(e, 0, 1e-12 + node(k, size))));
    }
    return samples;
  }

  /// Points of boxes, refined until the formula is smooth over each, so that no narrow bump goes unseen.
  std::vector<Sample> features() const {
    constexpr int kMostBoxes = 6000;
    std::vector<Sample> samples;
    std::vector<std::pair<Complex, double>> boxes = {{outline_.frame().centre(), outline_.frame().size() / 2}};
    for (int next = 0; next < count(boxes); ++next) {
      const auto [centre, half] = boxes[next];
      if (!outline_.contains(centre) && outline_.nearest(centre).distance > 1.5 * half) continue;
      Formula::Stretch stretch;
      for (int k = 0; k < 9; ++k) {
        const std::div_t cell = std::div(k, 3);
        const Complex z = centre + half * Complex(cell.rem - 1, cell.quot - 1);
        stretch[k] = {(outline_.contains(z) ? z : outline_.nearest(z).point) / outline_.frame().scale};
      }
      if (count(boxes) < kMostBoxes && half > 1e-12 && (next < 21 || !source_.isSmoothOver(stretch))) {
        for (const Complex corner : {Complex(1, 1), Complex(1, -1), Complex(-1, 1), Complex(-1, -1)}) {
          boxes.emplace_back(centre + corner * (half / 2), half / 2);
        }
      } else {
        for (const auto& point : stretch) samples.push_back(at(point.z * outline_.frame().scale));
      }
    }
    return samples;
  }

 private:
  Sample at(Complex z) const {
    const double scale = outline_.frame().scale;
    const Complex f = source_({z / scale});
    if (!isFinite(f) || std::abs(f.imag()) > 1e-7 * (1 + std::abs(f.real()))) {
      throw InputError(std::string("the source ") + (isFinite(f) ? "must be real, but is complex" : "is not finite") +
                           " at " + outline_.frame().describe(z),
                       {{}, z / scale});
    }
    return {z, f.real() / scale / scale};
  }

  const Formula& source_;
  const Outline& outline_;
};

/// With no ridge, leaves out as many terms as there are harmonic polynomials, so that the fit is unique.
ChebyshevSurface fitSurface(const Frame& box, int degree, const std::vector<Sample>& samples, double ridge) {
  const bool wide = (box.high - box.low).real() >= (box.high - box.low).imag();
  std::vector<ChebyshevSurface::Term> terms;
  for (int j = 0; j <= degree + 2; ++j) {
    for (int k = 0; j + k <= degree + 2; ++k) {
      if (ridge == 0 ? (wide ? k : j) >= 2 : std::max(j, k) >= 2) terms.push_back({j, k});
    }
  }
  ChebyshevSurface surface(box, terms);
  const double narrow = std::min((box.high - box.low).real(), (box.high - box.low).imag());
  const auto scaleOf = [&](int column) {
    return square(narrow / (terms[column].j + terms[column].k)) / (4 * std::sqrt(count(samples)));
  };
  const auto block = [&](const std::vector<int>& rows) {
    Matrix matrix(count(rows), count(terms) + 1);
    for (int i = 0; i < count(rows); ++i) {
      const std::vector<double> row = surface.termLaplacians(samples[rows[i]].z);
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

std::unique_ptr<Given> makeParticularSolution(const Formula& source, const Outline& outline, double tolerance) {
  const Frame& box = outline.frame();
  const SourceSampler sampler(source, outline);
  const std::optional<int> exactDegree = source.polynomialDegree();
  const bool exact = exactDegree && *exactDegree <= kMostExactDegree;
  const std::vector<Sample> features = exact ? std::vector<Sample>() : sampler.features();
  // In a strip of width w, a source no larger than 1 changes u by at most w^2 / 8.
  const double response = square(std::min((box.high - box.low).real(), (box.high - box.low).imag())) / 8;

  std::unique_ptr<Given> best;
  double relativeError = 1;
  int poorSteps = 0;
  for (int degree = exact ? *exactDegree : 6; poorSteps < 2; degree = std::min(degree + 4 + degree / 4, kMostDegree)) {
    int lines = 3 * degree / 2 + 6;
    std::vector<Sample> samples = sampler.grid(lines, 0.5);
    while (count(samples) < (degree + 3) * (degree + 3) * 3 / 2) samples = sampler.grid(lines += lines / 3, 0.5);
    const double ridge = exact ? 0 : std::clamp(1e-8 * relativeError, 1e-15, 1e-10);
    ChebyshevSurface surface = fitSurface(box, degree, samples, ridge);

    samples = sampler.grid(2 * lines + 1, 0.3);
    samples.insert(samples.end(), features.begin(), features.end());
    double worst = 0;
    double largest = 1e-300;
    for (const Sample& sample : samples) {
      worst = std::max(worst, std::abs(surface.laplacian(sample.z) - sample.f));
      largest = std::max(largest, std::abs(sample.f));
    }
    relativeError = worst / largest;
    double terms = 0;
    for (const auto& term : surface.terms()) terms += std::abs(term.coefficient);
    const double error = 1.5 * worst * response + 2 * kEpsilon * terms;  // with room for peaks between the points
    poorSteps = best && error > 0.5 * best->error() && degree > 24 ? poorSteps + 1 : 0;
    if (!best || error < best->error()) {
      best = std::make_unique<ParticularSolution>(std::move(surface), error, degree + 2);
    }
    if (exact || error < 0.2 * tolerance || relativeError < 1e-14 || degree == kMostDegree) break;
  }
  return best;
}

}  // namespace lightning
