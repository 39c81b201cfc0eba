#include "lightning/approx/poles.hpp"

namespace lightning {

// With q = 1/(w - p), a functional takes q to q (weight - slope w' q).

void Poles::fill(const Points& points, Matrix& matrix, int first) const {
  const auto& packs = points.packs();
  std::vector<Chart::Image> images(packs.size());
  for (int i = 0; i < count(packs); ++i) {
    images[i] = points.hasSlopes() ? chart_.mapWithDerivative(packs[i]) : Chart::Image{chart_.map(packs[i]), {}};
    images[i].derivative = images[i].derivative * packs[i].slope;
  }
  const int size = count(packs);
  const bool hasSlopes = points.hasSlopes();
  const Chart::Image* image = images.data();
  const PointPack* pack = packs.data();
  for (const Pole& pole : poles_) {
    Pack* real = matrix.packs(first++);
    Pack* imag = matrix.packs(first++);
    const ComplexPack at = splat(pole.at);
    const Pack clearance = splat(pole.clearance);
    for (int i = 0; i < size; ++i) {
      const ComplexPack q = reciprocal(image[i].w - at);
      const ComplexPack value = hasSlopes ? q * clearance * (ComplexPack{pack[i].weight} - image[i].derivative * q)
                                          : q * (clearance * pack[i].weight);
      real[i] = value.re;
      imag[i] = value.im;
    }
  }
}

void Poles::add(const Points& points, const double* coefficients, Values& values) const {
  struct Term {
    ComplexPack at;
    ComplexPack residue;
  };
  std::vector<Term> terms;
  terms.reserve(poles_.size());
  for (const Pole& pole : poles_) {
    terms.push_back({splat(pole.at), splat(pole.clearance * Complex(coefficients[0], -coefficients[1]))});
    coefficients += 2;
  }
  const auto& packs = points.packs();
  // Mapping all points first lets the long chains of roots and divisions overlap.
  std::vector<ComplexPack> images(packs.size());
  for (int i = 0; i < count(packs); ++i) images[i] = chart_.map(packs[i]);
  for (int i = 0; i < count(packs); ++i) {
    const ComplexPack w = images[i];
    ComplexPack total;
    if (points.hasSlopes()) {
      const ComplexPack slope = chart_.mapWithDerivative(packs[i]).derivative * packs[i].slope;
      for (const Term& term : terms) {
        const ComplexPack q = reciprocal(w - term.at);
        total = total + term.residue * q * (ComplexPack{packs[i].weight} - slope * q);
      }
    } else {
      for (const Term& term : terms) {
        const ComplexPack gap = w - term.at;
        total = total + term.residue * conj(gap) * (1 / norm(gap));
      }
      total = total * packs[i].weight;
    }
    values.packs[i] = values.packs[i] + total;
  }
}

// A pole spreads its two unknowns along the boundary like its Poisson kernel, clearance / (pi |w - p|^2).
void Poles::addResolution(const Points& points, std::vector<Resolution>& resolution) const {
  for (int i = 0; i < count(resolution); ++i) {
    const PointPack& z = points.packs()[i];
    const Chart::Image image = chart_.mapWithDerivative(z);
    Pack kernel{};
    Pack nearest = splat(kInfinity);
    for (const Pole& pole : poles_) {
      const Pack squared = norm(image.w - splat(pole.at));
      kernel += pole.clearance / squared;
      nearest = min(nearest, squared);
    }
    if (chart_.hasCut()) {
      const Pack stretch = norm(image.derivative);
      kernel *= sqrt(stretch);
      nearest = min(nearest / stretch, min(norm(z.from(chart_.origin())), norm(z.from(chart_.end()))));
    }
    resolution[i].density += kernel * (crowding_ * 2 / kPi);
    resolution[i].nearest = min(resolution[i].nearest, sqrt(nearest));
  }
}

void Poles::write(Script& script, const double* coefficients) const {
  script.assign("w", chart_.expression());
  for (const Pole& pole : poles_) {
    script.add(pole.clearance * Complex(coefficients[0], -coefficients[1]), "/ (w - " + Script::number(pole.at) + ")");
    coefficients += 2;
  }
}

}  // namespace lightning
