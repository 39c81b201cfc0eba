#include "lightning/equations/second_order/regularity.hpp"

#include <algorithm>

namespace lightning {
namespace {

constexpr double kLargestData = 1e100;

/// A point computed on a side, unlike a vertex, is off the true boundary by its rounding.
bool hasComputedPoints(const Boundary& boundary) {
  const auto& edges = boundary.outline().edges();
  return std::any_of(edges.begin(), edges.end(), [&](const Edge& edge) {
    return std::abs(edge.t1 - edge.t0) < 1 || edge.from == edge.to || boundary.problem().side(edge.place).curve;
  });
}

bool measureData(FunctionSpace& space) {
  const BoundaryData& data = space.data;
  const Frame& frame = space.boundary.frame();
  Scales& scales = space.scales;
  Box values;
  double drive = 0;  // the size of solution that derivative data asks for
  bool leaks = space.oscillation > 0;
  std::pair<double, BoundaryPoint> imaginary{0, {}};
  const double size = frame.size() / frame.scale;
  for (int half = 0; half < space.boundary.halfEdgeCount(); ++half) {
    const bool fixed = data.condition(half / 2).kind == ConditionKind::Dirichlet;
    const std::vector<double>& u = data.knots(half);
    for (int k = 0; k <= 4 * (count(u) - 1); ++k) {
      const BoundaryPoint position{half, k % 4 == 0 ? u[k / 4] : u[k / 4] + (u[k / 4 + 1] - u[k / 4]) * (k % 4) / 4};
      const Complex value = data.value(position);
      const Complex leak = data.alpha(position);
      const double toSolution = fixed ? 1 : size / (1 + std::abs(leak) * size);
      const double stray = std::abs(value.imag()) * toSolution + std::abs(leak.imag()) * size;
      if (stray > imaginary.first) imaginary = {stray, position};
      leaks = leaks || leak != 0.0;
      if (fixed) {
        values.include(value);
        scales.magnitude = std::max(scales.magnitude, std::abs(value));
        scales.noise = std::fmax(scales.noise, data.noise(position));
      } else {
        drive = std::max(drive, std::abs(value) * toSolution);
      }
    }
  }
  const bool fixed = values.size() >= 0;
  scales.magnitude = std::max(scales.magnitude, drive);
  scales.variation = std::max(fixed ? std::abs(values.high - values.low) : 0, leaks ? scales.magnitude : drive) / 2;
  if (hasComputedPoints(space.boundary)) scales.noise += scales.variation * frame.rounding() / frame.size();
  if (scales.magnitude > kLargestData) data.fail({0, 0}, "is too large (above 1e100 on the boundary), starting");
  if (!space.complexValued && imaginary.first > 1e-12 * scales.magnitude + 1e-3 * space.boundary.problem().tolerance) {
    data.fail(imaginary.second, "must be real (use re, im or abs), but is complex");
  }
  return !fixed && !leaks;
}

void measureKnownPart(FunctionSpace& space) {
  Points points;
  for (int half = 0; half < space.boundary.halfEdgeCount(); ++half) {
    for (int k = 0; k <= 4; ++k) points.add(space.boundary.point({half, k / 8.0}));
  }
  Values values(points);
  space.known->add(points, values);
  const bool real = !space.complexValued;
  double largest = 0;
  double spread = 0;
  for (int i = 0; i < points.size(); ++i) {
    largest = std::max(largest, std::abs(real ? values[i].real() : values[i]));
    spread = std::max(spread, real ? std::abs((values[i] - values[0]).real()) : largest);
  }
  space.scales.magnitude += largest;
  space.scales.variation += spread / 2;
  for (const Complex singularity : space.known->singularities()) space.features.push_back({singularity, 0});
}

/// Between straight sides with the same smooth data, the singularity fades as the corner straightens.
double singularitySize(const FunctionSpace& space, const Corner& corner) {
  const auto& halves = corner.halfEdges;
  if (count(halves) != 2 || corner.wallIn < 0 || space.data.isRough(halves[0]) || space.data.isRough(halves[1]))
    return 1;
  const Condition& in = space.data.condition(corner.wallIn);
  const Condition& out = space.data.condition(corner.wallOut);
  const bool same = in.kind == out.kind && in.value.text() == out.value.text() && !in.value.dependsOnParameter();
  const Outline& outline = space.boundary.outline();
  const bool straight = outline.curve(corner.wallIn).isStraight() && outline.curve(corner.wallOut).isStraight();
  return same && straight ? std::clamp(3 * std::abs(corner.angle - 1), 1e-12, 1.0) : 1;
}

// In a sector of angle b pi the leading exponent is 1/b, or half that where a Dirichlet side meets another kind.
void classifySector(FunctionSpace& space, int edge) {
  const Outline& outline = space.boundary.outline();
  const BoundaryData& data = space.data;
  const int next = outline.edges()[edge].next;
  const BoundaryPoint before{2 * edge + 1, 0};
  const BoundaryPoint after{2 * next, 0};
  const int corner = space.boundary.cornerOf(after.half);
  Singularity& singularity = space.singularities[corner];
  singularity.size = singularitySize(space, space.boundary.corners()[corner]);
  if (data.isSeam(corner) || outline.edges()[edge].interface) return;

  double& exponent = singularity.exponent;
  for (const int half : {before.half, after.half}) {
    const bool given = data.condition(half / 2).kind == ConditionKind::Dirichlet;
    if (data.isRough(half)) exponent = std::min(exponent, given ? data.exponent(half) : 1);
  }
  const bool fixedBefore = fixesValue(data.condition(edge));
  const bool fixedAfter = fixesValue(data.condition(next));
  exponent = std::min({exponent, (fixedBefore == fixedAfter ? 1 : 0.5) / outline.angleAfter(edge), 100.0});
  const bool curved = !outline.curve(edge).isStraight() || !outline.curve(next).isStraight();
  // Between nearly tangent curves, 1/b overstates the smoothness: a cusp has an essential singularity.
  if (curved) exponent = std::min(exponent, 2.0);
  const double rounding = 64 * (kEpsilon * space.scales.magnitude + space.scales.noise);
  if (fixedBefore && fixedAfter && std::abs(data.value(before) - data.value(after)) > rounding) {
    singularity.jump = true;
    space.jumps[before.half] = space.jumps[after.half] = true;
    // Along a curved side the angle term leaves a kink behind.
    if (curved) exponent = std::min(exponent, 1.0);
  }
}

}  // namespace

bool analyseConditions(FunctionSpace& space) {
  const bool freeConstant = measureData(space);
  if (space.known) measureKnownPart(space);
  const bool derivatives = hasCondition(space, ConditionKind::Neumann) || hasCondition(space, ConditionKind::Robin);
  const bool others = space.complexValued || hasCondition(space, ConditionKind::Floating) ||
                      hasCondition(space, ConditionKind::Interface);
  if (space.boundary.problem().errorNorm == ErrorNorm::Max)
    space.scales.amplification = derivatives ? 10 : (others ? 2 : 1);
  for (int edge = 0; edge < space.boundary.halfEdgeCount() / 2; ++edge) classifySector(space, edge);
  return freeConstant;
}

}  // namespace lightning
