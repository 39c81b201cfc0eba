#include "lightning/equations/second_order/conditions.hpp"

namespace lightning {

bool hasCondition(const FunctionSpace& space, ConditionKind kind) {
  for (int edge = 0; edge < space.boundary.halfEdgeCount() / 2; ++edge) {
    if (space.data.condition(edge).kind == kind) return true;
  }
  return false;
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

void refuseAtEnd(const Boundary& boundary, int edge, const std::string& what) {
  const Edge& at = boundary.outline().edges()[edge];
  throw InputError(what + " is not supported: see " + boundary.describe({2 * edge + 1, 0}),
                   {{at.place}, at.to / boundary.frame().scale});
}

}  // namespace lightning
