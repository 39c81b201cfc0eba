#include "lightning/geometry/side_curves.hpp"

#include <algorithm>

#include "lightning/formula/panels.hpp"
#include "lightning/geometry/spline.hpp"

namespace lightning {
namespace {

constexpr double kLargestCoordinate = 1e150;
constexpr double kLargestBulge = 1e4;

void checkLoop(const Problem& problem, int index) {
  const Loop& loop = problem.loop(index);
  const bool slit = problem.role(index) == LoopRole::Slit;
  const auto fail = [&](const std::string& cause) { throw InputError(problem.loopName(index) + " " + cause); };
  if (loop.circle) {
    if (slit) fail("is a circle, but a slit must be an open chain of vertices");
    if (!(loop.circle->radius > 0) || !(std::abs(loop.circle->center) + loop.circle->radius < kLargestCoordinate)) {
      fail("needs a finite centre and a positive radius");
    }
    if (count(loop.sides) != 1 || loop.sides[0].bulge != 0 || loop.sides[0].curve) {
      fail("is a circle, which has one side, with no bulge or curve");
    }
    return;
  }
  const bool curved =
      std::any_of(loop.sides.begin(), loop.sides.end(), [](auto& s) { return s.bulge != 0 || s.curve; });
  if (curved && loop.smooth) fail(R"(is "smooth", so its sides take no "bulge" or "curve")");
  const auto isVertex = [&loop](int k) { return k >= 0 && k < count(loop.vertices); };
  if (!std::all_of(loop.corners.begin(), loop.corners.end(), isVertex) || (loop.kutta && !isVertex(*loop.kutta))) {
    fail(R"(has no such vertex as its "corners" or "kutta" name)");
  }
  const int fewest = slit || curved ? 2 : 3;
  if (count(loop.vertices) < fewest) {
    fail("needs at least " + std::to_string(fewest) + " vertices, but has " + std::to_string(loop.vertices.size()));
  }
  if (count(loop.sides) != count(loop.vertices) - (slit ? 1 : 0)) fail("needs one entry in \"sides\" for each side");
  for (int k = 0; k < count(loop.vertices); ++k) {
    if (!(std::abs(loop.vertices[k]) < kLargestCoordinate)) {
      throw InputError(problem.vertexName({index, k}) + " must have finite coordinates, below 1e150");
    }
  }
}

/// From the vertices alone, since curves are built in the units it defines.
Frame roughFrame(const Problem& problem) {
  Frame frame;
  for (int index = 0; index < (problem.isBounded() ? 1 : problem.loopCount()); ++index) {
    const Loop& loop = problem.loop(index);
    for (const Complex vertex : loop.vertices) frame.include(vertex);
    if (loop.circle) {
      frame.include(loop.circle->center - loop.circle->radius);
      frame.include(loop.circle->center + loop.circle->radius);
    }
  }
  const double scale = frame.size() > 1e-300 ? std::ldexp(1.0, -std::ilogb(frame.size())) : 1;
  return {{frame.low * scale, frame.high * scale}, scale};
}

SideCurve formulaSide(const Problem& problem, Place place, Complex from, Complex to, const Frame& frame) {
  const Formula& path = *problem.side(place).curve;
  const auto fail = [&](const std::string& cause) {
    throw InputError("the curve of " + problem.sideName(place) + " " + cause, {{place}});
  };
  if (path.dependsOnPosition()) fail("may use t only, not x, y, z, r or theta");

  for (const auto& [t, vertex] : {std::pair(0.0, from), std::pair(1.0, to)}) {
    const Complex end = frame.scale * path({0, t});
    if (!isFinite(end)) fail("is not finite at t = " + formatNumber(t));
    if (length(end - vertex) > 1e-9 * frame.size() + frame.rounding()) {
      fail(std::string("misses its ") + (t == 0 ? "start" : "end") + " vertex " + frame.describe(vertex) + " by " +
           formatNumber(length(end - vertex) / frame.scale, 2) + ": at t = " + formatNumber(t) + " it is at " +
           frame.describe(end));
    }
  }
  const auto panels = findPanels(
      {&path}, [](double /*t*/) { return Complex(); }, 2 * kEpsilon);
  if (!panels || count(panels->knots) > 1000) fail("wiggles too fast to follow");
  SideCurve result{place, Curve::formula(from, to, path, frame.scale, panels->knots), {{0, from}, {1, to}}};
  const auto checkSpeed = [&](double t) {
    const double speed = length(result.curve.velocity(std::clamp(t, 1e-14, 1 - 1e-14)));
    if (!(speed < 1e5 * frame.size() && speed > 0)) fail("has no finite tangent near t = " + formatNumber(t, 3));
  };
  for (int k = 1; k < count(panels->knots); ++k) checkSpeed(0.4 * panels->knots[k - 1] + 0.6 * panels->knots[k]);
  for (const double t : panels->rough) {
    if (length(result.curve.at(std::min(t + 1e-12, 1.0)) - result.curve.at(std::max(t - 1e-12, 0.0))) > 1e-6) {
      fail("jumps at t = " + formatNumber(t, 3));
    }
    result.addBreak({t, result.curve.at(t)}, frame.rounding());
  }
  return result;
}

SideCurve makeSideCurve(const Problem& problem, Place place, const Frame& frame) {
  const Loop& loop = problem.loop(place.loop);
  if (loop.circle) {
    const Curve circle = Curve::circle(loop.circle->center * frame.scale, loop.circle->radius * frame.scale);
    if (loop.circle->radius * frame.scale < 1e3 * frame.rounding()) {
      throw InputError(problem.loopName(place.loop) + " is too small for the size of its coordinates", {{place}});
    }
    return SideCurve::whole(place, circle);
  }
  const int next = (place.index + 1) % count(loop.vertices);
  const Complex from = loop.vertices[place.index] * frame.scale;
  const Complex to = loop.vertices[next] * frame.scale;
  if (std::abs(to - from) <= 4 * frame.rounding()) {
    throw InputError("vertices " + std::to_string(place.index) + " and " + std::to_string(next) +
                         (place.loop == 0 ? "" : " of " + problem.loopName(place.loop)) + " coincide at " +
                         frame.describe(from) + ": remove the repeated vertex",
                     {{place}, from / frame.scale});
  }
  const Side& side = problem.side(place);
  if (side.curve) return formulaSide(problem, place, from, to, frame);
  if (!(std::abs(side.bulge) <= kLargestBulge)) {
    throw InputError("the bulge of " + problem.sideName(place) + " must lie between -10000 and 10000", {{place}});
  }
  return SideCurve::whole(place, Curve::arc(from, to, 4 * std::atan(side.bulge)));
}

void addLoop(const Problem& problem, int index, const Frame& frame, std::vector<SideCurve>& sides) {
  const Loop& loop = problem.loop(index);
  const int first = count(sides);
  for (int k = 0; k < count(loop.sides); ++k) sides.push_back(makeSideCurve(problem, {index, k}, frame));
  if (!loop.smooth || loop.vertices.empty()) return;
  std::vector<Complex> vertices = loop.vertices;
  for (Complex& vertex : vertices) vertex *= frame.scale;
  const std::vector<Curve> spline = splineThrough(vertices, loop.corners, problem.role(index) != LoopRole::Slit);
  for (int k = 0; k < count(spline); ++k) {
    if (std::min(length(spline[k].velocity(0)), length(spline[k].velocity(1))) <
        1e-6 * length(spline[k].at(1) - vertices[k])) {
      throw InputError(
          problem.sideName({index, k}) + R"( doubles back, so it cannot be smooth: list its end in "corners")",
          {{{index, k}}});
    }
    sides[first + k].curve = spline[k];
  }
}

}  // namespace

double Frame::rounding() const {
  return 4 * kEpsilon *
         std::max({std::abs(low.real()), std::abs(low.imag()), std::abs(high.real()), std::abs(high.imag())});
}

Complex SideCurve::addBreak(Break added, double gap) {
  for (const Break& known : breaks) {
    if (length(known.point - added.point) <= 4 * gap) return known.point;
  }
  breaks.insert(std::find_if(breaks.begin(), breaks.end(), [&](const Break& b) { return b.t > added.t; }), added);
  return added.point;
}

SideCurves makeSideCurves(const Problem& problem) {
  int sides = 0;
  for (int index = problem.isBounded() ? 0 : 1; index < problem.loopCount(); ++index) {
    checkLoop(problem, index);
    sides += count(problem.loop(index).sides);
  }
  if (sides > Problem::kMaxSides) {
    throw InputError("the shape has " + std::to_string(sides) + " sides; the limit is " +
                     std::to_string(Problem::kMaxSides) + ": simplify the outline");
  }
  const Frame rough = roughFrame(problem);
  SideCurves curves{{{}, rough.scale}, {}};
  for (int index = 0; index < problem.loopCount(); ++index) addLoop(problem, index, rough, curves.all);
  for (const SideCurve& side : curves.all) {
    if (problem.isBounded() && side.place.loop != 0) break;
    for (const double t : side.curve.flatten(0, 1)) curves.frame.include(side.curve.at(t));
  }
  return curves;
}

}  // namespace lightning
