#include "lightning/equations/second_order/conditions.hpp"

#include <algorithm>

namespace lightning {

bool hasCondition(const FunctionSpace& space, ConditionKind kind) {
  const auto& halves = space.domain.halfEdges();
  return std::any_of(halves.begin(), halves.end(),
                     [&](RegionHalf at) { return space.domain.condition(at).kind == kind; });
}

double derivativeLength(const FunctionSpace& space, BoundaryPoint position, LocalPoint z) {
  const bool singular = space.isSingular(space.boundary.cornerOf(position.half));
  return length(singular ? z.offset : space.boundary.outline().offset(position.edge(), 0, 0.5));
}

ScaledCondition scaledCondition(const FunctionSpace& space, BoundaryPoint position) {
  const Boundary& boundary = space.boundary;
  const LocalPoint z = boundary.point(position);
  double weight = space.weightAt(z);
  if (fixesValue(space.data.condition(position.edge()))) return {z, {weight}, weight * space.data.value(position)};
  const double scale = boundary.frame().scale;
  const double reach = derivativeLength(space, position, z) / scale;
  const Complex alpha = space.data.alpha(position);
  weight *= reach / (1 + (std::abs(alpha) + space.oscillation * scale) * reach);
  return {z,
          {weight * alpha.real(), weight * scale * boundary.normal(position), weight * alpha.imag()},
          weight * space.data.value(position)};
}

void addInterfaceRows(const FunctionSpace& space, BoundaryPoint position, int index, Rows& rows) {
  const LocalPoint z = space.boundary.point(position);
  const double weight = space.weightAt(z);
  const int other = space.boundary.outline().edges()[position.edge()].neighbour;
  const double here = space.domain.material(space.region).conductivity;
  const double there = space.domain.material(other).conductivity;
  // A wrong flux harms the poorer conductor most. Weighting for that alone would magnify rounding at a high contrast.
  const double typical = std::max(std::min(here, there), std::max(here, there) / 4);
  const double reach = derivativeLength(space, position, z);
  const Complex slope = weight * reach / (1 + space.oscillation * reach) / typical * space.boundary.normal(position);
  const auto add = [&](Functional own, Functional across) {
    rows.add(index, z, 0, space.region, own, other, across);
    own.imaginary = across.imaginary = true;
    if (space.complexValued) rows.add(index, z, 0, space.region, own, other, across);
  };
  add({weight}, {-weight});
  add({0, here * slope}, {0, -there * slope});
}

void refuseAtEnd(const Boundary& boundary, int edge, const std::string& what) {
  const Edge& at = boundary.outline().edges()[edge];
  throw InputError(what + " is not supported: see " + boundary.describe({2 * edge + 1, 0}),
                   {{at.place}, at.to / boundary.frame().scale});
}

}  // namespace lightning
