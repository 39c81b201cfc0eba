#include "lightning/equations/sources/source.hpp"

#include <algorithm>

namespace lightning {

double Source::operator()(Complex z) const {
  const Complex f = formula_({z / box().scale});
  return isFinite(f) && std::abs(f.imag()) <= 1e-7 * (1 + std::abs(f.real()))
             ? f.real() / box().scale / box().scale / (power_ == 2 ? square(box().scale) : 1)
             : kNaN;
}

Source::Sample Source::at(Complex z, double spacing) const {
  if (const double f = (*this)(z); !std::isnan(f)) return {z, f, spacing};
  const Complex place = z / box().scale;
  const std::string fault = isFinite(formula_({place})) ? "must be real, but is complex" : "is not finite";
  throw InputError("the source " + fault + " at " + box().describe(z), {{}, place});
}

// In a strip of width w, a source no larger than 1 changes u by at most w^2 / 8. A clamped strip
// sags by w^4 / 384, but has no maximum principle, so a plate is allowed four times that.
double Source::effectOf(double misfit) const {
  const Complex sides = box().high - box().low;
  const double squared = square(std::min(sides.real(), sides.imag()));
  return kPeakMargin * misfit * (power_ == 1 ? squared / 8 : square(squared) / 96);
}

std::vector<Source::Sample> Source::grid(int lines, double shift) const {
  const Frame& box = outline_.frame();
  const auto node = [shift](int k, int size) { return (1 - std::cos(kPi * (k + shift) / size)) / 2; };
  std::vector<Sample> samples;
  for (int i = 0; i < lines; ++i) {
    for (int j = 0; j < lines; ++j) {
      const Complex z =
          box.low + Complex((box.high - box.low).real() * node(i, lines), (box.high - box.low).imag() * node(j, lines));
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

std::vector<Source::Sample> Source::features() const {
  std::vector<Sample> samples;
  forEachFeature([&](Complex z, double spacing) { samples.push_back(at(z, spacing)); });
  return samples;
}

std::vector<Complex> Source::featurePoints() const {
  std::vector<Complex> points;
  forEachFeature([&](Complex z, double /*spacing*/) { points.push_back(z); });
  return points;
}

void Source::forEachFeature(const std::function<void(Complex, double)>& visit) const {
  constexpr int kMostBoxes = 6000;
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
    if (count(boxes) < kMostBoxes && half > 1e-12 && (next < 21 || !formula_.isSmoothOver(stretch))) {
      for (const Complex corner : {Complex(1, 1), Complex(1, -1), Complex(-1, 1), Complex(-1, -1)}) {
        boxes.emplace_back(centre + corner * (half / 2), half / 2);
      }
    } else {
      for (const auto& point : stretch) visit(point.z * box().scale, half);
    }
  }
}

}  // namespace lightning
