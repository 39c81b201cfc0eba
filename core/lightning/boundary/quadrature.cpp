#include "lightning/boundary/quadrature.hpp"

#include <utility>

namespace lightning {
namespace {

using Rule = std::vector<std::pair<double, double>>;

void addInterval(const Boundary& boundary, BoundaryPoint from, double to, const Rule& rule,
                 std::vector<QuadratureNode>& nodes) {
  const double radius = (to - from.u) / 2;
  for (const auto& [node, weight] : rule) {
    const BoundaryPoint position{from.half, from.u + radius * (1 + node)};
    const double speed = boundary.speed(position);
    if (std::isfinite(speed)) nodes.push_back({position, weight * radius * speed});
  }
}

}  // namespace

// By Newton's method on Legendre's polynomial.
Rule gaussLegendre(int size) {
  Rule rule;
  for (int k = 0; k < size; ++k) {
    double x = -std::cos(kPi * (k + 0.75) / (size + 0.5));
    double slope = 1;
    for (int iteration = 0; iteration < 8; ++iteration) {
      double below = 0;
      double value = 1;
      for (int n = 1; n <= size; ++n) below = std::exchange(value, ((2 * n - 1) * x * value - (n - 1) * below) / n);
      slope = size * (below - x * value) / (1 - x * x);
      x -= value / slope;
    }
    rule.emplace_back(x, 2 / ((1 - x * x) * square(slope)));
  }
  return rule;
}

std::vector<QuadratureNode> quadrature(const Boundary& boundary, int half, const std::vector<double>& knots) {
  static const Rule rule = gaussLegendre(5);
  std::vector<QuadratureNode> nodes;
  for (int k = 1; k < count(knots); ++k) addInterval(boundary, {half, knots[k - 1]}, knots[k], rule, nodes);
  return nodes;
}

std::vector<QuadratureNode> quadratureOfData(const Boundary& boundary, const BoundaryData& data, int half) {
  constexpr int kParts = 3;
  static const Rule rule = gaussLegendre(14);
  const std::vector<double>& knots = data.knots(half);
  std::vector<QuadratureNode> nodes;
  for (int k = 1; k < count(knots); ++k) {
    const auto at = [&](int part) { return knots[k - 1] + (knots[k] - knots[k - 1]) * part / kParts; };
    for (int part = 0; part < kParts; ++part) addInterval(boundary, {half, at(part)}, at(part + 1), rule, nodes);
  }
  return nodes;
}

}  // namespace lightning
