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
  const auto under = [&](Functional functional) -> PixelFunction {
    return [&solution, &view, functional](const std::vector<Complex>& pixels) {
      Points points;
      points.reserve(count(pixels));
      for (const Complex pixel : pixels) points.add(view.toPoint(pixel), functional);
      return solution.evaluate(points);
    };
  };
  // f' = du/dx - i du/dy is the gradient on a screen whose y runs down. This is its change over one pixel.
  const PixelFunction gradient = under({0, view.pixel});

  TileOptions tiles{.direct = options.direct, .singularities = findSingularities(solution.boundary().outline(), view)};
  const bool waves = solution.boundary().wavenumber() > 0;
  if (options.quantity == Quantity::Map && !solution.boundary().problem().mapCenter) {
    throw InputError(R"(a picture of the map needs a problem with "conformal")");
  }
  if (waves && (options.quantity == Quantity::Gradient || options.fieldLines)) {
    throw InputError("waves have no picture of the gradient and no field lines");
  }
  Planes& planes = picture.planes;
  if (options.quantity == Quantity::Potential) {
    tiles.complex = waves;
    fillTiles(mask, under({}), tiles, planes);
  } else if (options.quantity == Quantity::Map) {
    tiles.complex = true;
    const auto map = [&](const std::vector<Complex>& pixels) {
      Values values = under({})(pixels);
      for (int i = 0; i < count(pixels); ++i) values.packs[i / 2].set(i % 2, solution.mapFromGreen(values[i]));
      return values;
    };
    fillTiles(mask, map, tiles, planes);
  } else {
    tiles.complex = tiles.relative = true;
    fillTiles(mask, gradient, tiles, planes);
    for (int i = 0; i < count(planes.real); ++i) {
      if (std::isnan(planes.real[i])) continue;
      planes.real[i] = static_cast<float>(std::log10(square(planes.real[i]) + square(planes.imag[i]) + 1e-90) / 2);
    }
    planes.imag.clear();
    planes.base = -std::log10(userView.pixel);
  }
  measure(picture);
  if (waves) measureWaves(picture);
  picture.fieldLines.clear();
  if (options.fieldLines) picture.fieldLines = traceFieldLines(mask, gradient);
}

}  // namespace lightning
