#include "lightning/problem/problem.hpp"

namespace lightning {

Problem Problem::polygon(std::vector<Complex> vertices, const std::string& data, double tolerance) {
  Problem problem;
  problem.outer.sides.assign(vertices.size(), {.condition = {.value = Formula::parse(data)}});
  problem.outer.vertices = std::move(vertices);
  problem.tolerance = tolerance;
  return problem;
}

const Loop& Problem::loop(int index) const {
  static const Loop divider{.sides = {{.condition = {.kind = ConditionKind::Interface}}}};
  if (index <= 0) return index == kDivider ? divider : outer;
  if (index >= firstInclusion()) return inclusions[index - firstInclusion()];
  return index <= count(holes) ? holes[index - 1] : slits[index - 1 - count(holes)];
}

LoopRole Problem::role(int index) const {
  if (index == 0) return LoopRole::Outer;
  if (index >= firstInclusion() || index == kDivider) return LoopRole::Inclusion;
  return index <= count(holes) ? LoopRole::Hole : LoopRole::Slit;
}

std::string Problem::loopName(int index) const {
  if (index <= 0) return index == kDivider ? "a line inside the domain" : "the outer boundary";
  if (index <= count(holes)) return "hole " + std::to_string(index - 1);
  if (index >= firstInclusion()) return "inclusion " + std::to_string(index - firstInclusion());
  return "slit " + std::to_string(index - 1 - count(holes));
}

std::string Problem::sideName(Place place) const {
  if (loop(place.loop).circle || place.loop == kDivider) return loopName(place.loop);
  return "side " + std::to_string(place.index) + (place.loop == 0 ? "" : " of " + loopName(place.loop));
}

std::string Problem::vertexName(Place place) const {
  return "vertex " + std::to_string(place.index) + (place.loop == 0 ? "" : " of " + loopName(place.loop));
}

}  // namespace lightning
