#include "lightning/boundary/boundary_data.hpp"

#include <algorithm>
#include <cstdlib>

namespace lightning {
namespace {

/// The smallest step of a side's parameter that still moves the point.
double finestStep(const Frame& frame, const Curve& curve) {
  return std::max(2 * kEpsilon, frame.rounding() / (2 * length(curve.velocity(0.5)) + frame.rounding()));
}

/// A kink is found only to rounding. If a short decimal lies that near, it is the number in the user's formula.
Complex tidied(Complex point, const Frame& frame) {
  const auto tidy = [&frame](double value) {
    if (std::abs(value) < frame.rounding()) return 0.0;
    const double decimal = std::strtod(formatNumber(value / frame.scale, 12).c_str(), nullptr) * frame.scale;
    return std::abs(decimal - value) < frame.rounding() ? decimal : value;
  };
  return {tidy(point.real()), tidy(point.imag())};
}

}  // namespace

std::vector<Panels> breakAtRoughData(const Problem& problem, SideCurves& curves) {
  std::vector<Panels> all;
  for (SideCurve& each : curves.all) {
    const Side& side = problem.side(each.place);
    std::vector<const Formula*> formulas = {&side.condition.value, &side.condition.alpha};
    if (side.curve) formulas.push_back(&*side.curve);
    const auto position = [&](double t) { return each.curve.at(t) / curves.frame.scale; };
    const auto panels = findPanels(formulas, position, finestStep(curves.frame, each.curve));
    if (!panels || count(panels->rough) > 64) {
      throw InputError("the data on " + problem.sideName(each.place) +
                           " varies too fast, or has too many kinks and jumps, to be resolved",
                       {{each.place}});
    }
    for (const double t : panels->rough)
      each.addBreak({t, tidied(each.curve.at(t), curves.frame)}, curves.frame.rounding());
    all.push_back(*panels);
  }
  return all;
}

std::vector<DataFeature> featuresOf(const Outline& outline, int e, const Panels& panels) {
  const Edge& edge = outline.edges()[e];
  const Curve& curve = outline.curve(e);
  std::vector<DataFeature> features;
  for (int k = 1; k < count(panels.knots) && count(panels.knots) > 2; ++k) {
    const double width = panels.knots[k] - panels.knots[k - 1];
    const double t = panels.knots[k] - width / 2;
    if ((t - edge.t0) * (t - edge.t1) < 0 && panels.distanceToRough(t) > 16 * width) {
      features.push_back({curve.at(t), width * length(curve.velocity(t))});
    }
  }
  return features;
}

BoundaryData::BoundaryData(const Boundary& boundary, std::vector<Panels> panels) : boundary_(boundary) {
  panels.resize(boundary.outline().sides().all.size(), {{0, 1}, {}});
  const auto& edges = boundary.outline().edges();
  for (int edge = 0; edge < count(edges); ++edge) addEdge(edge, panels[edges[edge].curve]);
  for (int half = 0; half < count(halves_); ++half) {
    if (halves_[half].rough) examineRoughEnd(half, panels[edges[half / 2].curve]);
  }
}

void BoundaryData::addEdge(int e, const Panels& panels) {
  const Edge& edge = boundary_.outline().edges()[e];
  std::vector<double> knots = panels.knots;
  // The panels see the formulas at a few points only, which is too few for a long arc.
  for (int k = 1; k < 8 && std::abs(boundary_.outline().curve(e).turn()) > 1; ++k) knots.push_back(k / 8.0);
  for (const auto& [from, to] : {std::pair(edge.t0, edge.t1), std::pair(edge.t1, edge.t0)}) {
    HalfEdge& half = halves_.emplace_back(HalfEdge{.knots = {0, 0.5}, .rough = panels.distanceToRough(from) < 1e-9});
    for (const double t : knots) {
      const double u = (t - from) / (to - from);
      if (u > 0 && u < 0.5) half.knots.push_back(u);
    }
    std::sort(half.knots.begin(), half.knots.end());
    half.knots.erase(std::unique(half.knots.begin(), half.knots.end()), half.knots.end());
  }
  for (const DataFeature& feature : featuresOf(boundary_.outline(), e, panels)) features_.push_back(feature);
}

/// Sets the half-edge's margin and exponent.
void BoundaryData::examineRoughEnd(int half, const Panels& panels) {
  const Edge& edge = boundary_.outline().edges()[half / 2];
  const Condition& formulas = condition(half / 2);
  const double finest = finestStep(boundary_.frame(), boundary_.outline().curve(half / 2));
  const double blur = std::max(finest, std::min(1e-9, panels.widthAt(half % 2 == 0 ? edge.t0 : edge.t1)) / 2);
  const double margin = std::min(1e-3, 8 * blur / std::abs(edge.t1 - edge.t0));
  const auto sample = [&](double u) {
    const Formula::Arguments at = arguments({half, u});
    return formulas.value(at) + kPi * formulas.alpha(at);
  };
  const Complex limit = sample(margin);
  const double drift = 16 * std::abs(limit - sample(16 * margin));
  const auto differs = [&](double share) { return !(std::abs(sample(share * margin) - limit) <= drift); };
  if (differs(0) || differs(0.06) || differs(0.25)) halves_[half].margin = margin;

  const double ratio = std::min(100.0, std::cbrt(0.1 / margin));
  const double first = margin * ratio;
  const double inner = std::abs(sample(first) - sample(first * ratio));
  const double outer = std::abs(sample(first * ratio) - sample(first * ratio * ratio));
  if (inner <= 1e-13 * std::abs(sample(first)) || outer == 0) return;
  const double exponent = std::log(outer / inner) / std::log(ratio);
  if (!(exponent > 0.02)) fail({half, 0}, "is not finite");
  if (exponent <= 0.95) halves_[half].exponent = exponent;
}

bool BoundaryData::isSeam(int index) const {
  const Corner& corner = boundary_.corners()[index];
  const auto& halves = corner.halfEdges;
  const Condition& formulas = condition(halves[0] / 2);
  const Outline& outline = boundary_.outline();
  const auto isOnCircle = [&](int half) {
    return outline.curve(half / 2).turn() == 2 * kPi && &outline.curve(half / 2) == &outline.curve(halves[0] / 2);
  };
  return count(halves) == 2 && isOnCircle(halves[0]) && isOnCircle(halves[1]) && !isRough(halves[0]) &&
         !isRough(halves[1]) && !formulas.value.dependsOnParameter() && !formulas.alpha.dependsOnParameter();
}

bool BoundaryData::isKnot(int index) const {
  const Corner& corner = boundary_.corners()[index];
  const Loop& loop = boundary_.problem().loop(corner.vertex.loop);
  const Condition& first = condition(corner.halfEdges[0] / 2);
  const auto isPlain = [&](int half) {
    const Condition& own = condition(half / 2);
    return boundary_.outline().edges()[half / 2].place.loop == corner.vertex.loop && !isRough(half) &&
           own.kind == first.kind && own.value.text() == first.value.text() && own.alpha.text() == first.alpha.text() &&
           !own.value.dependsOnParameter();
  };
  return loop.smooth && count(corner.halfEdges) == 2 && std::abs(corner.angle - 1) < 1e-9 &&
         std::count(loop.corners.begin(), loop.corners.end(), corner.vertex.index) == 0 &&
         std::all_of(corner.halfEdges.begin(), corner.halfEdges.end(), isPlain);
}

Formula::Arguments BoundaryData::arguments(BoundaryPoint position) const {
  position.u = std::max(position.u, halves_[position.half].margin);
  const double scale = boundary_.frame().scale;
  return {boundary_.corners()[boundary_.cornerOf(position.half)].at / scale, boundary_.parameter(position),
          boundary_.outline().offset(position.edge(), position.end(), position.u) / scale};
}

Complex BoundaryData::finite(const Formula& formula, BoundaryPoint position) const {
  const Complex result = formula(arguments(position));
  if (!isFinite(result)) fail(position, "is not finite");
  return result;
}

double BoundaryData::noise(BoundaryPoint position) const {
  if (isRough(position.half) && position.u < 1e-3) return 0;
  const Formula& formula = condition(position.edge()).value;
  Formula::Arguments at = arguments(position);
  const Complex plain = formula(at);
  const auto change = [&](double ulps) {
    at.jitter = ulps * kEpsilon;
    return std::abs(formula(at) - plain);
  };
  return std::fmin(change(16), change(-16)) / 32;  // the smaller one-sided change ignores branch cuts
}

void BoundaryData::fail(BoundaryPoint position, const std::string& cause) const {
  const Place place = boundary_.outline().edges()[position.edge()].place;
  const Complex z = boundary_.point(position).rounded();
  throw InputError(
      "the data on " + boundary_.problem().sideName(place) + " " + cause + " at " + boundary_.frame().describe(z),
      {{place}, z / boundary_.frame().scale});
}

}  // namespace lightning
