#include "lightning/io/drawing/piece.hpp"

#include <algorithm>

#include "lightning/geometry/box_tree.hpp"
#include "lightning/input_error.hpp"

namespace lightning {
namespace {

using Controls = std::vector<Piece::Control>;

Controls allControls(const Piece& piece) {
  Controls all = {{piece.from}};
  all.insert(all.end(), piece.controls.begin(), piece.controls.end());
  all.push_back({piece.to});
  return all;
}

/// De Casteljau's scheme, with t1 at `late` of its levels and t0 at the rest: a control of the part from t0 to t1.
Piece::Control blossom(Controls controls, double t0, double t1, int late) {
  for (int level = 1; level < count(controls); ++level) {
    const double t = level <= late ? t1 : t0;
    for (int k = 0; k + level < count(controls); ++k) {
      const double first = (1 - t) * controls[k].weight;
      const double second = t * controls[k + 1].weight;
      controls[k] = {(first * controls[k].at + second * controls[k + 1].at) / (first + second), first + second};
    }
  }
  return controls[0];
}

/// From the centre of a circular arc to its start.
Complex spokeOf(const Piece& arc) {
  return (arc.to - arc.from) * std::polar(0.5, -arc.sweep / 2) / (kI * std::sin(arc.sweep / 2));
}

Complex swept(Complex a, Complex b, double angle) { return -2 * square(std::sin(angle / 2)) * a + std::sin(angle) * b; }

std::string literal(Complex z) {
  if (z.imag() == 0) return "(" + formatNumber(z.real(), 17) + ")";
  return "(" + formatNumber(z.real(), 17) + (z.imag() < 0 ? "-" : "+") + formatNumber(std::abs(z.imag()), 17) + "*i)";
}

/// The polynomial with these Bernstein coefficients, in Horner's form.
std::string polynomial(std::vector<Complex> values) {
  const int degree = count(values) - 1;
  std::string text;
  double binomial = 1;
  for (int power = 0; power <= degree; ++power) {
    text.append(literal(binomial * values[0])).append(power < degree ? "+t*(" : "");
    for (int k = 0; k + power < degree; ++k) values[k] = values[k + 1] - values[k];
    binomial = binomial * (degree - power) / (power + 1);
  }
  return text.append(degree, ')');
}

}  // namespace

Affine Affine::turning(double degrees) {
  Complex turn = std::polar(1.0, degrees * kPi / 180);
  if (std::fmod(degrees, 90) == 0) turn = {std::round(turn.real()), std::round(turn.imag())};
  return {turn, kI * turn};
}

Piece Piece::arc(Complex from, Complex to, double bulge) {
  return {from, to, bulge == 0 ? Kind::Line : Kind::Arc, 4 * std::atan(bulge), bulge};
}

Piece Piece::ellipse(Complex from, Complex to, Complex a, Complex b, double sweep) {
  const double handedness = cross(a, b) > 0 ? 1 : -1;
  if (length(b - handedness * kI * a) >= 1e-13 * length(a)) return {from, to, Kind::Ellipse, sweep, 0, a, b};
  return arc(from, to, handedness * (std::abs(sweep) == kPi ? sweep / kPi : std::tan(sweep / 4)));
}

Piece Piece::bezier(std::vector<Control> controls) {
  Piece piece{controls[0].at, controls.back().at};
  const Complex chord = piece.to - piece.from;
  const int degree = count(controls) - 1;
  // A change of parameter brings both end weights to 1.
  const double ratio = std::pow(controls[0].weight / controls.back().weight, 1.0 / degree);
  for (int k = 1; k < degree; ++k) {
    const double weight = controls[k].weight / controls[0].weight * std::pow(ratio, k);
    piece.controls.push_back({controls[k].at, std::abs(weight - 1) < 1e-14 ? 1 : weight});
    const Complex offset = controls[k].at - piece.from;
    if (chord == 0.0 ? offset != 0.0 : std::abs(cross(chord, offset)) > 1e-12 * std::norm(chord))
      piece.kind = Kind::Bezier;
  }
  if (piece.kind == Kind::Line) piece.controls.clear();
  return piece;
}

Complex Piece::at(double t) const {
  if (t == 0 || t == 1) return t == 0 ? from : to;
  if (kind == Kind::Line) return from + t * (to - from);
  if (kind == Kind::Bezier) return blossom(allControls(*this), t, t, 0).at;
  if (kind == Kind::Arc) return from + spokeOf(*this) * swept(1, kI, sweep * t);
  return from + swept(a, b, sweep * t) + t * (to - from - swept(a, b, sweep));
}

Piece Piece::part(double t0, double t1) const {
  if (t0 == 0 && t1 == 1) return *this;
  if (kind == Kind::Bezier) {
    const Controls whole = allControls(*this);
    Controls kept(whole.size());
    for (int k = 0; k < count(whole); ++k) kept[k] = blossom(whole, t0, t1, k);
    kept[0].at = at(t0);
    kept.back().at = at(t1);
    return bezier(kept);
  }
  Piece piece = *this;
  piece.from = at(t0);
  piece.to = at(t1);
  piece.sweep = sweep * (t1 - t0);
  if (kind == Kind::Arc) piece.bulge = t0 - t1 == 1 ? -bulge : std::tan(piece.sweep / 4);
  piece.a = a * std::cos(sweep * t0) + b * std::sin(sweep * t0);
  piece.b = b * std::cos(sweep * t0) - a * std::sin(sweep * t0);
  return piece;
}

Piece Piece::mapped(const Affine& map) const {
  Piece piece = *this;
  piece.from = map(from);
  piece.to = map(to);
  for (Control& control : piece.controls) control.at = map(control.at);
  if (kind == Kind::Ellipse) return ellipse(piece.from, piece.to, map.direction(a), map.direction(b), sweep);
  if (kind != Kind::Arc) return piece;
  const Complex spoke = spokeOf(*this);
  piece = ellipse(piece.from, piece.to, map.direction(spoke), map.direction(kI * spoke), sweep);
  if (piece.kind != Kind::Arc) return piece;
  piece.bulge = std::copysign(bulge, piece.bulge);
  if (circle) piece.circle = Circle{map(circle->center), length(map.direction(circle->radius))};
  return piece;
}

int Piece::steps(double tolerance) const {
  if (kind == Kind::Line) return 1;
  double bend = square(sweep) * (kind == Kind::Arc ? length(spokeOf(*this)) : std::hypot(length(a), length(b)));
  const Controls all = allControls(*this);
  for (int k = 1; k + 1 < count(all); ++k) {
    const double skew = std::max(all[k].weight, 1 / all[k].weight);
    bend = std::max(bend, square(count(all)) * skew * length(all[k - 1].at - 2.0 * all[k].at + all[k + 1].at));
  }
  // A multiple of 4, so that a circle's polygon touches whatever the circle touches along the axes.
  const double needed = 4 * std::ceil(std::sqrt(bend / (8 * tolerance)) / 4);
  return needed < 256 ? std::max(4, static_cast<int>(needed)) : 256;
}

std::string Piece::formula() const {
  if (kind == Kind::Ellipse) {
    const std::string phase = "(" + formatNumber(sweep, 17) + "*t)";
    const Complex gap = to - from - swept(a, b, sweep);
    return literal(from - a) + "+" + literal(a) + "*cos" + phase + "+" + literal(b) + "*sin" + phase +
           (length(gap) > 1e-13 * (length(a) + length(b)) ? "+t*" + literal(gap) : "");
  }
  if (kind != Kind::Bezier) return "";
  std::vector<Complex> above;
  std::vector<Complex> below;
  bool rational = false;
  for (const Control& control : allControls(*this)) {
    above.push_back(control.weight * control.at);
    below.emplace_back(control.weight);
    rational = rational || control.weight != 1;
  }
  return rational ? "(" + polynomial(above) + ")/(" + polynomial(below) + ")" : polynomial(above);
}

Path ellipsePath(Complex centre, Complex a, Complex b, double start, double sweep) {
  const Complex first = a * std::cos(start) + b * std::sin(start);
  const Complex second = b * std::cos(start) - a * std::sin(start);
  if (std::abs(sweep) < 2 * kPi - 1e-9)
    return {Piece::ellipse(centre + first, centre + first + swept(first, second, sweep), first, second, sweep)};
  Path path = {Piece::ellipse(centre + first, centre - first, first, second, kPi),
               Piece::ellipse(centre - first, centre + first, -first, -second, kPi)};
  if (path[0].kind == Piece::Kind::Arc) path[0].circle = path[1].circle = Circle{centre, length(a)};
  return path;
}

Path polygonPath(const std::vector<Complex>& vertices) {
  Path path;
  for (int k = 0; k < count(vertices); ++k) path.push_back({vertices[k], vertices[(k + 1) % count(vertices)]});
  return path;
}

Path mapped(const Path& path, const Affine& map) {
  Path image;
  for (const Piece& piece : path) image.push_back(piece.mapped(map));
  return image;
}

Path reversed(const Path& path) {
  Path back;
  for (int k = count(path) - 1; k >= 0; --k) back.push_back(path[k].part(1, 0));
  return back;
}

Path closed(Path path) {
  if (!path.empty() && path.back().to != path[0].from) path.push_back({path.back().to, path[0].from});
  return path;
}

std::vector<Complex> flatten(const Path& path) {
  std::vector<Complex> points;
  for (const Piece& piece : path) {
    const int steps = piece.kind == Piece::Kind::Line ? 1 : (count(path) > 500 ? 4 : 24);
    for (int k = 0; k < steps; ++k) points.push_back(piece.at(static_cast<double>(k) / steps));
  }
  if (!path.empty()) points.push_back(path.back().to);
  return points;
}

Box boxOf(const std::vector<Complex>& points) {
  Box box;
  for (const Complex point : points) box.include(point);
  return box;
}

double areaOf(const std::vector<Complex>& polygon) {
  double twice = 0;
  for (int k = 2; k < count(polygon); ++k) twice += cross(polygon[k - 1] - polygon[0], polygon[k] - polygon[0]);
  return twice / 2;
}

bool encloses(const std::vector<Complex>& polygon, Complex z) {
  bool inside = false;
  for (int k = 0; k < count(polygon); ++k) {
    const Complex from = polygon[k] - z;
    const Complex to = polygon[k + 1 < count(polygon) ? k + 1 : 0] - z;
    if ((from.imag() > 0) != (to.imag() > 0) && (cross(from, to) > 0) == (to.imag() > 0)) inside = !inside;
  }
  return inside;
}

double nearestOn(Complex from, Complex to, Complex z) {
  return from == to ? 0 : std::clamp(dot(z - from, to - from) / std::norm(to - from), 0.0, 1.0);
}

double distanceTo(const std::vector<Complex>& polyline, Complex z) {
  double least = kInfinity;
  for (int k = 1; k < count(polyline); ++k) {
    const Complex from = polyline[k - 1];
    least = std::min(least, length(from + nearestOn(from, polyline[k], z) * (polyline[k] - from) - z));
  }
  return least;
}

bool segmentsCross(Complex a0, Complex a1, Complex b0, Complex b1) {
  return cross(a1 - a0, b0 - a0) * cross(a1 - a0, b1 - a0) < 0 && cross(b1 - b0, a0 - b0) * cross(b1 - b0, a1 - b0) < 0;
}

bool crossesItself(const std::vector<Complex>& polyline) {
  std::vector<Box> boxes;
  for (int k = 1; k < count(polyline); ++k) boxes.push_back(Box::at(polyline[k - 1]).with(Box::at(polyline[k])));
  const BoxTree tree(boxes);
  int pairs = 0;
  for (int k = 0; k < count(boxes); ++k) {
    for (const int j : tree.meeting(boxes[k])) {
      // Only a tangle has so many segments so close together.
      if (++pairs > 1e7 || segmentsCross(polyline[k], polyline[k + 1], polyline[j], polyline[j + 1])) return true;
    }
  }
  return false;
}

}  // namespace lightning
