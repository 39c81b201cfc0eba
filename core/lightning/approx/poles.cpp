#include "lightning/approx/poles.hpp"

#include <array>

namespace lightning {

namespace {

// With q = 1/(w - p), a functional takes q to q (weight - slope w' q).
void fillPole(const Pole& pole, const Points& points, const Chart::Image* image, Pack* real, Pack* imag) {
  const int size = count(points.packs());
  const bool hasSlopes = points.hasSlopes();
  const PointPack* pack = points.packs().data();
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

}  // namespace

std::vector<Chart::Image> Poles::imagesOf(const Points& points) const {
  const auto& packs = points.packs();
  std::vector<Chart::Image> images(packs.size());
  for (int i = 0; i < count(packs); ++i) {
    images[i] = points.hasSlopes() ? chart_.mapWithDerivative(packs[i]) : Chart::Image{chart_.map(packs[i]), {}};
    images[i].derivative = images[i].derivative * packs[i].slope;
  }
  return images;
}

void Poles::fill(const Points& points, Matrix& matrix, int first) const {
  const std::vector<Chart::Image> images = imagesOf(points);
  for (const Pole& pole : poles_) {
    fillPole(pole, points, images.data(), matrix.packs(first), matrix.packs(first + 1));
    first += 2;
  }
}

void Poles::fillSome(const Points& points, Matrix& matrix, const Choice& choice) const {
  const std::vector<Chart::Image> images = imagesOf(points);
  Matrix spare(points.size(), 1);
  for (int k = 0; k < count(choice);) {
    const int pole = choice[k].first / 2;
    std::array<Pack*, 2> parts = {spare.packs(0), spare.packs(0)};  // NOLINT(clang-diagnostic-ignored-attributes)
    for (; k < count(choice) && choice[k].first / 2 == pole; ++k)
      parts[choice[k].first % 2] = matrix.packs(choice[k].second);
    fillPole(poles_[pole], points, images.data(), parts[0], parts[1]);
  }
}

std::optional<Box> Poles::extent() const {
  if (chart_.hasCut()) return chart_.box();
  Box box;
  for (const Pole& pole : poles_) box = box.with(Box::at(chart_.origin() + pole.at).widened(pole.clearance / 4));
  return box;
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
