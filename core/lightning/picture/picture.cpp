#include "lightning/picture/picture.hpp"

#include <algorithm>
#include <cstring>
#include <numbers>

#include "lightning/picture/field_lines.hpp"
#include "lightning/picture/streamlines.hpp"
#include "lightning/picture/subject.hpp"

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

/// Leaves out the few highest and lowest values, which at a corner would be infinite.
void measureBulk(Picture& picture) {
  std::vector<float> some;
  for (int i = 0; i < count(picture.planes.real); i += 13) {
    if (!std::isnan(picture.planes.real[i])) some.push_back(picture.planes.real[i]);
  }
  if (some.empty()) return;
  std::sort(some.begin(), some.end());
  const auto [low, high] = std::pair<double, double>(some[count(some) / 40], some[count(some) - 1 - count(some) / 40]);
  picture.low = std::max(picture.low, low - 0.25 * (high - low));
  picture.high = std::min(picture.high, high + 0.25 * (high - low));
}

void takeLogarithms(Planes& planes, const Subject& subject) {
  const double least = square(subject.least / subject.unit) + 1e-90;
  for (int i = 0; i < count(planes.real); ++i) {
    if (std::isnan(planes.real[i])) continue;
    planes.real[i] = static_cast<float>(std::log10(square(planes.real[i]) + square(planes.imag[i]) + least) / 2);
  }
  planes.imag.clear();
  planes.base = std::log10(subject.unit);
}

void checkSize(double width, double height, double pixel, Complex centre) {
  if (!(width >= 1 && height >= 1 && width * height <= Picture::kMaxPixels && pixel > 0 && isFinite(centre + pixel))) {
    throw InputError("a picture needs a finite view of 1 to " + std::to_string(Picture::kMaxPixels) + " pixels");
  }
}

void finish(const Subject& subject, Picture& picture) {
  picture.shading = subject.shading;
  if (subject.shading == Shading::Modulus) takeLogarithms(picture.planes, subject);
  if (subject.shading == Shading::Standing) picture.planes.imag.clear();
  measure(picture);
  if (subject.shading == Shading::Wave) measureWaves(picture);
  if (subject.unbounded) measureBulk(picture);
  if (subject.shading == Shading::Standing) picture.low = -(picture.high = std::max(-picture.low, picture.high));
  picture.fieldLines.clear();
  picture.lineTimes.clear();
}

/// Corners, and points all along the slits and interfaces, across which u has a jump or a kink.
void addSingularities(const Outline& outline, const View& view, std::vector<Complex>& points) {
  for (int e = 0; e < count(outline.edges()); ++e) {
    const Edge& edge = outline.edges()[e];
    points.push_back(view.toPixel({edge.from}));
    if (edge.interface ? edge.t0 > edge.t1 || edge.place.loop == Problem::kDivider : edge.twin < e) continue;
    const std::vector<Complex> line = traceCurve(outline.curve(e), edge.t0, edge.t1, edge.from, edge.to, view);
    for (int k = 1; k < count(line); ++k) {
      const int steps = static_cast<int>(length(line[k] - line[k - 1]) / 6) + 1;
      for (int step = 0; step < steps; ++step)
        points.push_back(line[k] + (line[k - 1] - line[k]) * (1.0 * step / steps));
    }
  }
}

/// Those of every region, and the points at which a known part is singular.
std::vector<Complex> findSingularities(const Solution& solution, const View& view, std::vector<Complex>& sources) {
  std::vector<Complex> points;
  const int regions = solution.domain().regionCount();
  if (regions > 1) addSingularities(solution.boundary().outline(), view, points);
  for (int region = 0; region < regions; ++region) {
    addSingularities(solution.domain().region(region).outline(), view, points);
    if (const auto& known = solution.equation().space(region).known) {
      for (const Complex z : known->singularities()) sources.push_back(points.emplace_back(view.toPixel({z})));
    }
  }
  return points;
}

/// u has no bound at a charge, so the range leaves out a small disk round each.
void measureAwayFrom(const std::vector<Complex>& sources, int width, Picture& picture) {
  std::vector<float>& values = picture.planes.real;
  const int height = count(values) / width;
  const int radius = std::max(2, std::min(width, height) / 40);
  std::vector<std::pair<int, float>> hidden;
  for (const Complex source : sources) {
    if (!(length(source) < 1e6)) continue;
    const int x0 = static_cast<int>(source.real());
    const int y0 = static_cast<int>(source.imag());
    for (int y = std::max(0, y0 - radius); y <= std::min(height - 1, y0 + radius); ++y) {
      for (int x = std::max(0, x0 - radius); x <= std::min(width - 1, x0 + radius); ++x) {
        hidden.emplace_back(y * width + x,
                            std::exchange(values[y * width + x], std::numeric_limits<float>::quiet_NaN()));
      }
    }
  }
  measure(picture);
  for (const auto& [at, value] : hidden) {
    if (!std::isnan(value)) values[at] = std::clamp(value, -1e30F, 1e30F);
  }
}

double oscillationOf(const Solution& solution) {
  double fastest = 0;
  for (int region = 0; region < solution.domain().regionCount(); ++region)
    fastest = std::max(fastest, solution.equation().space(region).oscillation);
  return fastest;
}

/// Far out in a lens the waves are finer than the pixels, and would show as noise. There they fade away.
void fadeFineWaves(const std::vector<LocalPoint>& points, double radiansPerDistance, Values& values) {
  for (int i = 0; i < count(points); ++i) {
    const double share = 2 - radiansPerDistance * length(points[i].offset) / 1.5;
    if (share < 1) values.set(i, values[i] * std::max(share, 0.0));
  }
}

std::vector<LocalPoint> pointsOf(const View& view, const std::vector<Complex>& pixels) {
  std::vector<LocalPoint> points(pixels.size());
  std::transform(pixels.begin(), pixels.end(), points.begin(), [&](Complex pixel) { return view.toPoint(pixel); });
  return points;
}

/// The error of the difference between two values of a stream function. Where the solution's error is that of the
/// velocity, it shrinks with their distance.
struct StreamError {
  double most;
  double perLength;
  double rounding;

  double over(double distance) const { return std::min(most, perLength * distance + rounding); }
};

StreamError errorOfStream(const Solution& solution, LocalPoint near, double value) {
  const Equation& equation = solution.equation();
  const bool ofVelocity = equation.space(0).components[0].weight == 0;
  const double size = solution.boundary().frame().size() / solution.domain().scale();
  return {equation.errorOfField("u", solution.fit(), near, value).error,
          ofVelocity ? solution.fit().everywhere.error / solution.domain().scale() : 1e100,
          8 * kEpsilon * (std::abs(value) + size * equation.space(0).scales.magnitude)};
}

/// Each eddy is a patch of one sign, fainter as it nears the error.
void shadeEddies(const Solution& solution, const std::vector<LocalPoint>& points, const Values& values,
                 Picture& picture) {
  Planes& planes = picture.planes;
  const StreamError error = errorOfStream(solution, points.back(), planes.base);
  for (int i = 0; i < count(planes.real); ++i) {
    const double change = values[i].real() - planes.base;
    const double decades = std::log10(std::abs(change) / (3 * error.over(length(points[i].offset))) + 1e-30);
    planes.real[i] = static_cast<float>(std::copysign(decades > 0 ? std::min(0.4 + decades / 12, 1.0) : 0, change));
    planes.imag[i] = static_cast<float>(decades > 0 ? std::log10(std::abs(change)) : kNaN);
  }
  planes.base = 0;
  picture.low = -2;
  picture.high = 2;
}

/// From a coarser grid of its own, whose values are accurate in proportion, so that weak eddies show.
void addStreamlines(const Solution& solution, const View& fine, Picture& picture) {
  const double factor = std::max(1.0, std::round(std::max(fine.width, fine.height) / 360));
  const View view{fine.centre, fine.pixel * factor, std::ceil(fine.width / factor), std::ceil(fine.height / factor)};
  const Mask mask(solution.boundary().outline(), view);
  const auto stream = [&](const std::vector<LocalPoint>& points) {
    return solution.equation().field("u", solution.fit(), points).value();
  };
  const LocalPoint wall{solution.boundary().outline().nearest(view.centre.rounded()).point};
  const double base = stream({wall})[0].real();
  const auto relative = [&](const std::vector<Complex>& pixels) {
    Values values = stream(pointsOf(view, pixels));
    for (ComplexPack& pack : values.packs) pack = {pack.re - base};
    return values;
  };
  std::vector<Complex> sources;
  Planes planes;
  fillTiles(mask, relative,
            {.complex = true, .relative = true, .singularities = findSingularities(solution, view, sources)}, planes);

  const StreamError error = errorOfStream(solution, wall, base);
  for (auto& [points, times] :
       traceStreamlines(planes.real, mask.width(), [&](double pixels) { return error.over(pixels * view.pixel); })) {
    for (Complex& point : points) point = fine.toPixel(view.toPoint(point));
    for (double& time : times) time *= square(view.pixel / solution.domain().scale());
    picture.fieldLines.push_back(std::move(points));
    picture.lineTimes.push_back(std::move(times));
  }
}

}  // namespace

void paint(const Solution& solution, const View& userView, const PictureOptions& options, Picture& picture) {
  checkSize(userView.width, userView.height, userView.pixel, userView.centre.rounded());
  const std::string& lines = solution.type().fieldLines;
  if (options.fieldLines && lines.empty()) throw InputError("this type of problem has no field lines");
  const Subject subject = subjectOf(solution, options, userView.pixel);
  const View view = userView.scaled(solution.boundary().frame().scale);
  const Mask mask(solution.boundary().outline(), view);

  std::vector<Complex> sources;
  const TileOptions tiles{.complex = subject.shading != Shading::Scalar,
                          .relative = subject.shading == Shading::Modulus,
                          .direct = options.direct,
                          .singularities = findSingularities(solution, view, sources),
                          .oscillation = oscillationOf(solution) * view.pixel};
  fillTiles(
      mask, [&](const std::vector<Complex>& pixels) { return subject.values(pointsOf(view, pixels)); }, tiles,
      picture.planes);
  finish(subject, picture);
  const std::vector<Charge>& charges = solution.domain().problem().charges;
  if (!charges.empty()) measureAwayFrom(sources, mask.width(), picture);
  if (options.streamlines) return addStreamlines(solution, view, picture);
  if (!options.fieldLines) return;
  std::vector<Complex> springs;
  springs.reserve(charges.size());
  for (const Charge& charge : charges) springs.push_back(view.toPixel({charge.at * solution.domain().scale()}));
  // On a screen, y runs down.
  const auto slopes = [&](const std::vector<Complex>& pixels) {
    Values vectors = solution.equation().field(lines, solution.fit(), pointsOf(view, pixels)).value();
    for (ComplexPack& pack : vectors.packs) pack = conj(pack) * splat(userView.pixel);
    return vectors;
  };
  picture.fieldLines = traceFieldLines(mask, slopes, view.toPixel({solution.boundary().frame().centre()}), springs);
}

void paintThrough(const Solution& solution, const Lens& lens, const PictureOptions& options, Picture& picture) {
  checkSize(lens.width, lens.height, std::min(lens.innermost, lens.decade), lens.corner + lens.apex);
  const Frame& frame = solution.boundary().frame();
  const Subject subject = subjectOf(solution, options, frame.size() / frame.scale);
  std::vector<LocalPoint> points;
  for (int y = 0; y < lens.height; ++y) {
    for (int x = 0; x < lens.width; ++x) {
      Complex offset = lens.toPoint({x + 0.5, y + 0.5}).offset * frame.scale;
      // Far outside a bounded domain a polynomial would overflow.
      const double most = (solution.domain().problem().isBounded() ? 2 : 1e3) * frame.size();
      if (length(offset) > most) offset *= most / length(offset);
      points.push_back({lens.corner * frame.scale, offset});
    }
  }
  const int pixels = count(points);
  points.push_back({lens.corner * frame.scale, (options.streamlines ? 1e-20 : 1e-3) * lens.innermost * frame.scale});
  Values values = subject.values(points);
  if (options.against == nullptr)
    fadeFineWaves(points, oscillationOf(solution) * std::numbers::ln10 / lens.decade, values);
  const bool scalar = subject.shading == Shading::Scalar;
  Planes& planes = picture.planes;
  planes.base = scalar && !subject.amplitude && isFinite(values[pixels]) ? values[pixels].real() : 0;
  planes.real.resize(pixels);
  planes.imag.resize(subject.amplitude ? 0 : pixels);
  const double doubt = solution.error() + 8 * kEpsilon * std::abs(planes.base) + 1e-300;
  const double lowest =
      std::pow(10.0, std::ceil(std::log10(2 * doubt)) - 0.5);  // half a decade under the last sure one
  const auto single = [](double value) { return static_cast<float>(std::clamp(value, -1e18, 1e18)); };
  for (int i = 0; i < pixels; ++i) {
    const double change = values[i].real() - planes.base;
    planes.real[i] = single(change);
    if (!subject.amplitude)
      planes.imag[i] = single(scalar ? std::log10(std::max(std::abs(change), lowest)) : values[i].imag());
  }
  finish(subject, picture);
  if (subject.amplitude) picture.low = -(picture.high = *subject.amplitude);
  if (options.streamlines && scalar && !subject.amplitude) shadeEddies(solution, points, values, picture);
}

}  // namespace lightning
