#include "lightning/picture/picture.hpp"

#include <algorithm>
#include <cstring>

#include "lightning/picture/field_lines.hpp"

namespace lightning {
namespace {

/// NaNs lose every comparison, so they are passed over.
void measure(Picture& picture) {
  using Floats = float __attribute__((vector_size(16)));
  const std::vector<float>& values = picture.planes.real;
  constexpr float kHuge = std::numeric_limits<float>::max();
  Floats low{kHuge, kHuge, kHuge, kHuge};
  Floats high = -low;
  for (int i = 0; i + 4 <= count(values); i += 4) {
    Floats four;
    std::memcpy(&four, &values[i], sizeof four);
    low = four < low ? four : low;
    high = high < four ? four : high;
  }
  picture.low = std::min({low[0], low[1], low[2], low[3]});
  picture.high = std::max({high[0], high[1], high[2], high[3]});
  if (picture.low > picture.high) picture.low = picture.high = 0;
}

/// The largest amplitude, unless that is the spike at a point source.
void measureWaves(Picture& picture) {
  double largest = 0;
  double total = 0;
  int pixels = 0;
  for (int i = 0; i < count(picture.planes.real); i += 7) {
    const double squared = square(picture.planes.real[i]) + square(picture.planes.imag[i]);
    if (std::isnan(squared)) continue;
    largest = std::max(largest, squared);
    total += squared;
    ++pixels;
  }
  picture.high = std::sqrt(std::min(largest, 9 * total / std::max(pixels, 1)));
  picture.low = -picture.high;
}

void takeLogarithms(Planes& planes, double pixel) {
  for (int i = 0; i < count(planes.real); ++i) {
    if (std::isnan(planes.real[i])) continue;
    planes.real[i] = static_cast<float>(std::log10(square(planes.real[i]) + square(planes.imag[i]) + 1e-90) / 2);
  }
  planes.imag.clear();
  planes.base = -std::log10(pixel);
}

const PictureType& choosePicture(const ProblemType& type, const PictureOptions& options) {
  const std::array<const char*, 3> fields = {"u", "gradient", "map"};
  const std::string field = options.field.empty() ? fields.at(static_cast<int>(options.quantity)) : options.field;
  if (options.fieldLines && type.fieldLines.empty()) throw InputError("this type of problem has no field lines");
  if (const PictureType* found = type.picture(field)) return *found;
  std::string known;
  for (const PictureType& each : type.pictures) known += (known.empty() ? "\"" : ", \"") + each.field + "\"";
  throw InputError("this type of problem has no picture of \"" + field + "\", but only of " + known);
}

/// Corners, and points all along the slits and interfaces, across which u has a jump or a kink.
std::vector<Complex> findSingularities(const Outline& outline, const View& view) {
  std::vector<Complex> points;
  for (int e = 0; e < count(outline.edges()); ++e) {
    const Edge& edge = outline.edges()[e];
    points.push_back(view.toPixel({edge.from}));
    if (!edge.interface && edge.twin < e) continue;
    const std::vector<Complex> line = traceCurve(outline.curve(e), edge.t0, edge.t1, edge.from, edge.to, view);
    for (int k = 1; k < count(line); ++k) {
      const int steps = static_cast<int>(length(line[k] - line[k - 1]) / 6) + 1;
      for (int step = 0; step < steps; ++step)
        points.push_back(line[k] + (line[k - 1] - line[k]) * (1.0 * step / steps));
    }
  }
  return points;
}

}  // namespace

void paint(const Solution& solution, const View& userView, const PictureOptions& options, Picture& picture) {
  const bool sized =
      userView.width >= 1 && userView.height >= 1 && userView.width * userView.height <= Picture::kMaxPixels;
  if (!sized || !(userView.pixel > 0) || !isFinite(userView.centre.rounded() + userView.pixel)) {
    throw InputError("a picture needs a finite view of 1 to " + std::to_string(Picture::kMaxPixels) + " pixels");
  }
  const View view = userView.scaled(solution.boundary().frame().scale);
  const Mask mask(solution.boundary().outline(), view);
  const auto valuesOf = [&](const std::string& field) -> PixelFunction {
    return [&solution, &view, field](const std::vector<Complex>& pixels) {
      std::vector<LocalPoint> points(pixels.size());
      std::transform(pixels.begin(), pixels.end(), points.begin(), [&](Complex pixel) { return view.toPoint(pixel); });
      return solution.equation().field(field, solution.fit(), points).value();
    };
  };
  // A vector on a screen whose y runs down, times the length of a pixel, which keeps it within single precision.
  const auto vectorsOf = [&](const std::string& field) -> PixelFunction {
    return [values = valuesOf(field), pixel = splat(userView.pixel)](const std::vector<Complex>& pixels) {
      Values vectors = values(pixels);
      for (ComplexPack& pack : vectors.packs) pack = conj(pack) * pixel;
      return vectors;
    };
  };

  const PictureType& type = choosePicture(solution.type(), options);
  const TileOptions tiles{.complex = type.shading != Shading::Scalar,
                          .relative = type.shading == Shading::Modulus,
                          .direct = options.direct,
                          .singularities = findSingularities(solution.boundary().outline(), view)};
  picture.shading = type.shading;
  fillTiles(mask, tiles.relative ? vectorsOf(type.field) : valuesOf(type.field), tiles, picture.planes);
  if (type.shading == Shading::Modulus) takeLogarithms(picture.planes, userView.pixel);
  measure(picture);
  if (type.shading == Shading::Wave) measureWaves(picture);
  picture.fieldLines.clear();
  if (options.fieldLines) picture.fieldLines = traceFieldLines(mask, vectorsOf(solution.type().fieldLines));
}

}  // namespace lightning
