#include "lightning/io/shapes/dxf_entities.hpp"

#include <algorithm>

#include "lightning/geometry/spline.hpp"
#include "lightning/io/shapes/text.hpp"

namespace lightning {
namespace {

double valueOf(const DxfEntity& entity, const std::string& text) {
  const std::vector<double> numbers = numbersIn(text);
  if (count(numbers) != 1 || std::abs(numbers[0]) > 1e100) entity.fail(quote(text) + " is not a number");
  return numbers[0];
}

Path polyline(const DxfEntity& entity, Notes& notes) {
  Ring ring;
  for (const DxfEntity& vertex : entity.vertices) {
    if (!vertex.hasFlag(16)) ring.add(vertex.point(10), vertex.number(42));  // 16 marks a spline's frame
  }
  const std::vector<Complex> points = entity.type == "LWPOLYLINE" ? entity.points(10) : std::vector<Complex>();
  int at = -1;
  for (const auto& [code, text] : entity.groups) {
    if (code == 10 && ++at < count(points)) ring.add(points[at]);
    if (code == 42 && at >= 0 && at < count(points)) ring.add(points[at], valueOf(entity, text));
  }
  if (count(ring.vertices()) < 2) return {};
  const Path path = entity.hasFlag(1) ? ring.loop(notes) : ring.chain();
  return entity.hasFlag(8) ? path : mapped(path, entity.frame());
}

Path throughFitPoints(const DxfEntity& entity, Notes& notes) {
  std::vector<Complex> points = entity.points(11);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  const bool isClosed = entity.hasFlag(1) && count(points) > 2;
  if (isClosed && points.back() == points[0]) points.pop_back();
  if (count(points) < 2) entity.fail("it has too few points");
  notes.tally(
      "Drew a cubic through the fit points of @ spline$ with no control points, which may differ a little from the "
      "original.");
  const std::vector<Curve> curves = splineThrough(points, {}, isClosed);
  Path path;
  for (int k = 0; k < count(curves); ++k) {
    const Complex to = points[(k + 1) % count(points)];
    path.push_back(Piece::bezier(
        {{points[k]}, {points[k] + curves[k].velocity(0) / 3.0}, {to - curves[k].velocity(1) / 3.0}, {to}}));
  }
  return path;
}

/// Each span of a B-spline is a Bezier curve, whose controls are values of its blossom at the span's ends.
Path spline(const DxfEntity& entity, Notes& notes) {
  const std::vector<Complex> points = entity.points(10);
  if (points.empty()) return throughFitPoints(entity, notes);
  const int degree = entity.integer(71, 3);
  const std::vector<double> knots = entity.numbers(40);
  std::vector<double> weights = entity.numbers(41);
  weights.resize(points.size(), 1);
  if (degree < 1 || degree > 11 || count(knots) != count(points) + degree + 1 ||
      !std::is_sorted(knots.begin(), knots.end()) || *std::min_element(weights.begin(), weights.end()) < 1e-10)
    entity.fail("its degree, knots, weights and control points do not fit together");
  Path path;
  for (int span = degree; span < count(points); ++span) {
    if (knots[span + 1] - knots[span] <= 1e-12 * (knots.back() - knots[0])) continue;
    std::vector<Piece::Control> controls;
    for (int late = 0; late <= degree; ++late) {
      std::vector<Piece::Control> row;
      for (int k = span - degree; k <= span; ++k) row.push_back({points[k], weights[k]});
      for (int level = 1; level <= degree; ++level) {
        for (int k = degree; k >= level; --k) {
          const double low = knots[span - degree + k];
          const double t = (knots[level <= late ? span + 1 : span] - low) / (knots[span + 1 + k - level] - low);
          const double weight = (1 - t) * row[k - 1].weight + t * row[k].weight;
          row[k] = {((1 - t) * row[k - 1].weight * row[k - 1].at + t * row[k].weight * row[k].at) / weight, weight};
        }
      }
      controls.push_back(row.back());
    }
    if (!path.empty()) controls[0].at = path.back().to;
    path.push_back(Piece::bezier(controls));
  }
  return path;
}

/// In (0, a whole turn].
double sweepBetween(double start, double end) {
  const double sweep = std::fmod(std::fmod(end - start, 2 * kPi) + 2 * kPi, 2 * kPi);
  return sweep < 1e-5 || sweep > 2 * kPi - 1e-5 ? 2 * kPi : sweep;
}

}  // namespace

std::string DxfEntity::text(int code) const {
  for (const auto& [each, text] : groups) {
    if (each == code) return text;
  }
  return "";
}

std::vector<double> DxfEntity::numbers(int code) const {
  std::vector<double> values;
  for (const auto& [each, text] : groups) {
    if (each == code) values.push_back(valueOf(*this, text));
  }
  return values;
}

double DxfEntity::number(int code, double absent) const {
  const std::string given = text(code);
  return given.empty() ? absent : valueOf(*this, given);
}

int DxfEntity::integer(int code, int absent) const {
  return static_cast<int>(std::clamp(number(code, absent), -1e9, 1e9));
}

std::vector<Complex> DxfEntity::points(int code) const {
  const std::vector<double> x = numbers(code);
  const std::vector<double> y = numbers(code + 10);
  if (x.size() != y.size()) fail("a point lacks x or y");
  std::vector<Complex> points(x.size());
  for (int k = 0; k < count(x); ++k) points[k] = {x[k], y[k]};
  return points;
}

Affine DxfEntity::frame() const {
  if (length(point(210)) > 1e-9) fail("it does not lie in the x-y plane");
  return Affine::scaling(number(230, 1) < 0 ? -1 : 1, 1);
}

void DxfEntity::fail(const std::string& cause) const {
  throw InputError("line " + std::to_string(line) + ", the DXF " + type.substr(0, 20) + ": " + cause);
}

std::optional<Path> curveOf(const DxfEntity& entity, Notes& notes) {
  const std::string& type = entity.type;
  if (type == "LINE") return Path{{entity.point(10), entity.point(11)}};
  if (type == "SPLINE") return spline(entity, notes);
  if (type == "LWPOLYLINE" || (type == "POLYLINE" && !entity.hasFlag(16 + 64)))
    return polyline(entity, notes);  // not a mesh
  if (type == "ELLIPSE") {
    const Complex major = entity.point(11);
    const Complex minor = entity.frame().across.real() * entity.number(40, 1) * kI * major;
    return ellipsePath(entity.point(10), major, minor, entity.number(41),
                       sweepBetween(entity.number(41), entity.number(42, 2 * kPi)));
  }
  if (type != "CIRCLE" && type != "ARC") return std::nullopt;
  const double radius = entity.number(40);
  if (radius <= 0) return Path();
  const Complex start = radius * Affine::turning(entity.number(50)).across;
  const double sweep = sweepBetween(entity.number(50) * kPi / 180, entity.number(51) * kPi / 180);
  Path path = ellipsePath(entity.point(10), start, kI * start, 0, sweep);
  path.back().to = entity.point(10) + radius * Affine::turning(entity.number(51)).across;
  return mapped(path, entity.frame());
}

}  // namespace lightning
