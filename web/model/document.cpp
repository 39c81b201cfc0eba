#include "model/document.hpp"

#include "lightning/geometry/spline.hpp"

#include <algorithm>

namespace lightning::page {
namespace {

/// Enough to tell inside from outside by eye.
std::vector<Complex> roughOutline(const LoopDraft& draft) {
  std::vector<Complex> points;
  for (int side = 0; side < count(draft.sides); ++side) {
    const Curve curve = draft.curve(side);
    const int pieces = curve.isStraight() ? 1 : (draft.smooth ? 6 : 32);
    for (int k = 0; k <= pieces; ++k) {
      const Complex z = curve.at(static_cast<double>(k) / pieces);
      if (isFinite(z)) points.push_back(z);
    }
  }
  return points;
}

}  // namespace

LoopDraft LoopDraft::through(LoopRole role, std::vector<Complex> vertices) {
  const int sides = count(vertices) - (role == LoopRole::Slit ? 1 : 0);
  return {role, std::move(vertices), std::vector<SideText>(std::max(sides, 0))};
}

Curve LoopDraft::curve(int side) const {
  if (isCircle()) return Curve::circle(vertices[0], radius);
  if (smooth) {
    if (!memo.spline || memo.spline->vertices != vertices || memo.spline->corners != corners) {
      memo.spline =
          std::make_shared<Spline>(Spline{vertices, corners, splineThrough(vertices, corners, role != LoopRole::Slit)});
    }
    return memo.spline->curves[side];
  }
  const Complex from = vertices[side];
  const Complex to = vertices[nextVertex(side)];
  if (sides[side].curve.empty()) return Curve::arc(from, to, 4 * std::atan(std::clamp(sides[side].bulge, -1e4, 1e4)));
  try {
    Curve path = Curve::formula(from, to, Formula::parse(sides[side].curve), 1, {});
    if (isFinite(path.at(0.37))) return path;
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the solver reports it
  }
  return Curve::arc(from, to);
}

std::vector<Complex> LoopDraft::trace(int side, const View& view) const {
  const Curve path = curve(side);
  return traceCurve(path, 0, 1, path.at(0), path.at(1), view);
}

double LoopDraft::winding() const {
  const std::vector<Complex> points = roughOutline(*this);
  double area = 0;
  for (int k = 1; k < count(points); ++k) area += cross(points[k - 1] - points[0], points[k] - points[0]);
  return area;
}

ParameterDraft Document::parameter(const Parameter& which) const {
  if (const auto found = parameters.find(which.key); found != parameters.end()) return found->second;
  if (which.type == Parameter::Type::Formula) return {false, which.initial};
  return {false, "", Formula::parse(which.initial)({})};
}

ConditionText Document::conditionAt(Place side) const {
  const LoopDraft& draft = loops[side.loop];
  if (draft.role == LoopRole::Inclusion) return {ConditionKind::Interface};
  if (draft.floating) return {ConditionKind::Floating};
  for (const auto* own : {&draft.sides[side.index].condition, &draft.condition}) {
    if (*own && takes(*own)) return **own;
  }
  return defaultCondition();
}

std::vector<Complex> Document::inOrderOfPattern(Place side, std::vector<Complex> line) const {
  const ConditionText condition = conditionAt(side);
  const bool reversed = condition.kind == ConditionKind::Inflow && (loops[side.loop].winding() > 0) != (side.loop == 0);
  if (condition.kind >= ConditionKind::Belt && condition.value.starts_with("-") != reversed)
    std::reverse(line.begin(), line.end());
  return line;
}

Box Document::bounds() const {
  Box box;
  for (const LoopDraft& draft : loops) {
    for (const Complex z : roughOutline(draft)) box.include(z);
  }
  return box.size() > 1e-150 && box.size() < 1e150 ? box : Box{{-1, -1}, {1, 1}};
}

bool Document::encloses(int loop, Complex z) const {
  if (loops[loop].role == LoopRole::Slit) return false;
  const std::vector<Complex> points = roughOutline(loops[loop]);
  bool inside = false;
  for (int k = 1; k < count(points); ++k) {
    const bool rises = points[k].imag() > z.imag();
    if ((points[k - 1].imag() > z.imag()) != rises &&
        (cross(points[k] - points[k - 1], z - points[k - 1]) > 0) == rises)
      inside = !inside;
  }
  return inside;
}

bool Document::contains(Complex z) const {
  for (int loop = 1; loop < count(loops); ++loop) {
    if (loops[loop].role == LoopRole::Hole && encloses(loop, z)) return false;
  }
  return !isBounded() || encloses(0, z);
}

std::string Document::loopName(int loop) const {
  const LoopRole role = loops[loop].role;
  if (role == LoopRole::Outer) return "the outer boundary";
  const auto earlier =
      std::count_if(loops.begin(), loops.begin() + loop, [role](const LoopDraft& f) { return f.role == role; });
  return (role == LoopRole::Hole ? "hole " : (role == LoopRole::Slit ? "slit " : "inclusion ")) +
         std::to_string(earlier);
}

}  // namespace lightning::page
