// Points, normals and data along the boundary.
#include "lightning/boundary/boundary.hpp"

#include <algorithm>

namespace lightning {

Boundary::Boundary(const Problem& problem, int outerLoop)
    : problem_(problem), outline_(problem, breakAtRoughData(outerLoop)) {
  if (outerLoop == 0) given_ = makeGiven(problem, outline_);
  layOutArms();
  findCorners();
  measureData();
  if (given_) measureGiven();
  for (int edge = 0; edge < count(outline_.edges()); ++edge) classifySector(edge);
  checkSupport();
  if (freeConstant_ && outerLoop == 0) checkFluxBalance();
}

double Boundary::parameter(Site site) const {
  const Edge& edge = outline_.edges()[site.edge()];
  return site.end() == 0 ? edge.t0 + site.u * (edge.t1 - edge.t0) : edge.t1 + site.u * (edge.t0 - edge.t1);
}

LocalPoint Boundary::point(Site site) const {
  const Arm& arm = arms_[site.arm];
  const Complex offset = outline_.offset(site.edge(), site.end(), std::max(site.u, kNearestFraction));
  return {corners_[arm.corner].at, arm.nudge == 0 ? offset : offset - normal(site) * (arm.nudge * length(offset))};
}

Complex Boundary::normal(Site site) const {
  const Edge& edge = outline_.edges()[site.edge()];
  const Curve& curve = outline_.curve(site.edge());
  if (curve.isStraight()) return -kI * unit(edge.to - edge.from);
  site.u = std::max(site.u, 1e-14);
  return -kI * unit(curve.velocity(parameter(site)) * (edge.t1 - edge.t0));
}

Formula::Arguments Boundary::arguments(Site site) const {
  site.u = std::max(site.u, arms_[site.arm].margin);
  return {corners_[cornerOf(site.arm)].at / frame().scale, parameter(site),
          outline_.offset(site.edge(), site.end(), site.u) / frame().scale};
}

Complex Boundary::finiteValue(const Formula& formula, Site site) const {
  const Complex value = formula(arguments(site));
  if (!isFinite(value)) failOnData(site, "is not finite");
  return value;
}

double Boundary::cornerWeight(LocalPoint point) const {
  double nearest = square(frame().size());
  for (const Corner& corner : corners_) {
    if (std::isfinite(corner.exponent)) nearest = std::min(nearest, std::norm(point.from(corner.at)));
  }
  return std::sqrt(nearest) / frame().size();
}

bool Boundary::isDirichlet() const {
  const auto& edges = outline_.edges();
  return std::all_of(edges.begin(), edges.end(), [this](const Edge& edge) {
    return problem_.side(edge.place).condition.kind == ConditionKind::Dirichlet;
  });
}

std::vector<QuadratureNode> Boundary::quadrature(int arm, const std::vector<double>& knots) const {
  // The five-point Gauss-Legendre rule.
  const double root = 2 * std::sqrt(10.0 / 7);
  const double inner = std::sqrt(5 - root) / 3;
  const double outer = std::sqrt(5 + root) / 3;
  const double heavy = (322 + 13 * std::sqrt(70.0)) / 900;
  const double light = (322 - 13 * std::sqrt(70.0)) / 900;
  const std::array<std::pair<double, double>, 5> rule = {
      {{-outer, light}, {-inner, heavy}, {0, 128.0 / 225}, {inner, heavy}, {outer, light}}};
  const Edge& edge = outline_.edges()[arm / 2];
  std::vector<QuadratureNode> nodes;
  for (int k = 1; k < count(knots); ++k) {
    const double half = (knots[k] - knots[k - 1]) / 2;
    for (const auto& [node, weight] : rule) {
      const Site site{arm, knots[k - 1] + half * (1 + node)};
      const double speed = length(outline_.curve(arm / 2).velocity(parameter(site))) * std::abs(edge.t1 - edge.t0);
      if (std::isfinite(speed)) nodes.push_back({site, weight * half * speed});
    }
  }
  return nodes;
}

std::vector<QuadratureNode> Boundary::quadrature() const {
  constexpr int kParts = 8;
  std::vector<QuadratureNode> nodes;
  for (int arm = 0; arm < armCount(); ++arm) {
    std::vector<double> finer = {0};
    for (int k = 1; k < count(knots(arm)); ++k) {
      const double from = knots(arm)[k - 1];
      for (int part = 1; part <= kParts; ++part) finer.push_back(from + (knots(arm)[k] - from) * part / kParts);
    }
    const std::vector<QuadratureNode> along = quadrature(arm, finer);
    nodes.insert(nodes.end(), along.begin(), along.end());
  }
  return nodes;
}

std::string Boundary::describe(Site site) const {
  const Corner& corner = corners_[cornerOf(site.arm)];
  if (site.u < 0.02 && corner.vertex.index >= 0) {
    return problem_.vertexName(corner.vertex) + " at " + frame().describe(corner.at);
  }
  return problem_.sideName(outline_.edges()[site.edge()].place) + " near " + frame().describe(point(site).rounded());
}

void Boundary::failOnData(Site site, const std::string& cause) const {
  const Place place = outline_.edges()[site.edge()].place;
  const Complex z = point(site).rounded();
  throw InputError("the data on " + problem_.sideName(place) + " " + cause + " at " + frame().describe(z),
                   {{place}, z / frame().scale});
}

}  // namespace lightning
