#include "lightning/equations/second_order/regularity.hpp"

#include <algorithm>
#include <set>

#include "lightning/equations/second_order/junctions.hpp"

namespace lightning {
namespace {

constexpr double kLargestData = 1e100;

/// A point computed on a side, unlike a vertex, is off the true boundary by its rounding.
bool hasComputedPoints(const Boundary& boundary) {
  const auto& edges = boundary.outline().edges();
  return std::any_of(edges.begin(), edges.end(), [&](const Edge& edge) {
    return std::abs(edge.t1 - edge.t0) < 1 || edge.from == edge.to ||
           boundary.outline().sides().all[edge.curve].curve.isFormula();
  });
}

bool measureData(FunctionSpace& space) {
  const Frame& frame = space.domain.whole().frame();
  Scales& scales = space.scales;
  Box values;
  double drive = 0;  // the size of solution that derivative data asks for
  bool leaks = space.oscillation > 0;
  std::pair<double, BoundaryPoint> imaginary{0, {}};
  const BoundaryData* complexData = &space.data;
  const double size = frame.size() / frame.scale;
  for (const auto [region, half] : space.domain.halfEdges()) {
    const BoundaryData& data = space.domain.data(region);
    if (data.condition(half / 2).kind == ConditionKind::Interface) continue;
    const bool fixed = data.condition(half / 2).kind == ConditionKind::Dirichlet;
    const std::vector<double>& u = data.knots(half);
    for (int k = 0; k <= 4 * (count(u) - 1); ++k) {
      const BoundaryPoint position{half, k % 4 == 0 ? u[k / 4] : u[k / 4] + (u[k / 4 + 1] - u[k / 4]) * (k % 4) / 4};
      const Complex value = data.value(position);
      const Complex leak = data.alpha(position);
      const double toSolution = fixed ? 1 : size / (1 + std::abs(leak) * size);
      const double stray = std::abs(value.imag()) * toSolution + std::abs(leak.imag()) * size;
      if (stray > imaginary.first) {
        imaginary = {stray, position};
        complexData = &data;
      }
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
  if (scales.magnitude > kLargestData) space.data.fail({0, 0}, "is too large (above 1e100 on the boundary), starting");
  if (!space.complexValued && imaginary.first > 1e-12 * scales.magnitude + 1e-3 * space.boundary.problem().tolerance) {
    complexData->fail(imaginary.second, "must be real (use re, im or abs), but is complex");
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
  if (count(halves) != 2 || corner.wedges.empty() || space.data.isRough(halves[0]) || space.data.isRough(halves[1]))
    return 1;
  const Condition& in = space.data.condition(halves[0] / 2);
  const Condition& out = space.data.condition(halves[1] / 2);
  const bool same = in.kind == out.kind && in.value.text() == out.value.text() && !in.value.dependsOnParameter();
  const Outline& outline = space.boundary.outline();
  const bool straight = outline.curve(halves[0] / 2).isStraight() && outline.curve(halves[1] / 2).isStraight();
  return same && straight ? std::clamp(3 * std::abs(corner.angle - 1), 1e-12, 1.0) : 1;
}

/// At a knot the curvature has a kink. The singularity is as large as that bends the curve over the sides beside it.
double sizeAtKnot(const Boundary& boundary, const Corner& corner) {
  double kink = 0;
  double reach = 0;
  for (const int half : corner.halfEdges) {
    const Edge& edge = boundary.outline().edges()[half / 2];
    const Curve& curve = boundary.outline().curve(half / 2);
    const double change =
        curve.curvature(boundary.parameter({half, 0.02})) - curve.curvature(boundary.parameter({half, 0.01}));
    kink += (edge.t1 > edge.t0 ? 1 : -1) * change / (0.01 * boundary.speed({half, 0}));
    reach = std::max(reach, boundary.speed({half, 0}));
  }
  return std::clamp(std::abs(kink) * reach * square(reach) / boundary.frame().size(), 1e-12, 1.0);
}

/// What the two walls of a fan add to the singularity.
void classifyWalls(const FunctionSpace& space, const Fan& fan, Singularity& singularity) {
  const Domain& domain = space.domain;
  double& exponent = singularity.exponent;
  for (const RegionHalf wall : {fan.first(), fan.last()}) {
    const BoundaryData& data = domain.data(wall.region);
    const bool given = domain.condition(wall).kind == ConditionKind::Dirichlet;
    if (data.isRough(wall.half)) exponent = std::min(exponent, given ? data.exponent(wall.half) : 1);
  }
  const bool fixedFirst = fixesValue(domain.condition(fan.first()));
  const bool fixedLast = fixesValue(domain.condition(fan.last()));
  exponent = std::min({exponent, fan.exponent(fixedFirst, fixedLast), 100.0});
  const auto valueAt = [&](RegionHalf wall) { return domain.data(wall.region).value({wall.half, 0}); };
  const double rounding = 64 * (kEpsilon * space.scales.magnitude + space.scales.noise);
  singularity.jump = fixedFirst && fixedLast && std::abs(valueAt(fan.first()) - valueAt(fan.last())) > rounding;
}

void classifySector(FunctionSpace& space, int edge) {
  const Domain& domain = space.domain;
  const Outline& outline = space.boundary.outline();
  const int next = outline.edges()[edge].next;
  const int corner = space.boundary.cornerOf(2 * next);
  const Fan fan = fanAt(domain, {space.region, 2 * next});
  const bool plain = count(fan.sectors) == (fan.closed ? 2 : 1);
  Singularity& singularity = space.singularities[corner];
  if (plain) singularity.size = singularitySize(space, space.boundary.corners()[corner]);
  if (plain && space.data.isSeam(corner)) return;
  if (plain && space.data.isKnot(corner)) {
    singularity = {3, sizeAtKnot(space.boundary, space.boundary.corners()[corner])};
    return;
  }

  Singularity own;
  if (fan.closed) {
    own.exponent = fan.isUniform() ? 2 : fan.exponent(true, true);
  } else {
    classifyWalls(space, fan, own);
  }
  // Poles would need hundreds of decades for a very low exponent, so that term gets a function of its own.
  const auto fixes = [&](RegionHalf wall) { return fixesValue(domain.condition(wall)); };
  const auto exponentOf = [&](bool second) { return fan.exponent(fixes(fan.first()), fixes(fan.last()), second); };
  if (space.branchCuts && !fan.isUniform() && own.exponent < 0.45 && own.exponent == exponentOf(false)) {
    singularity.power = own.exponent;
    own.exponent = std::min(exponentOf(true), 0.85);
  }
  // Between nearly tangent curves, 1/b overstates the smoothness: a cusp has an essential singularity. And along a
  // curved side the term that takes up a jump leaves a kink behind.
  const bool curved = !outline.curve(edge).isStraight() || !outline.curve(next).isStraight();
  if (curved || count(fan.sectors) > 1) own.exponent = std::min(own.exponent, own.jump && curved ? 1.0 : 2.0);
  singularity.exponent = std::min(singularity.exponent, own.exponent);
  singularity.jump = singularity.jump || own.jump;
  space.jumps[2 * edge + 1] = space.jumps[2 * static_cast<std::size_t>(next)] = own.jump;
}

/// The solution continues across an interface only as far as the neighbour's own corners and bends allow.
void addNeighbours(FunctionSpace& space) {
  const Outline& outline = space.boundary.outline();
  std::set<int> neighbours;
  for (const Edge& edge : outline.edges()) {
    if (edge.interface) neighbours.insert(edge.neighbour);
  }
  const double least = 1e3 * outline.sides().frame.rounding();
  for (const int neighbour : neighbours) {
    const Boundary& other = space.domain.region(neighbour);
    for (int corner = 0; corner < count(other.corners()); ++corner) {
      const Complex at = other.corners()[corner].at;
      const bool mild = space.domain.data(neighbour).isSeam(corner) || space.domain.data(neighbour).isKnot(corner);
      if (!mild && outline.nearest(at).distance > least) space.features.push_back({at, 0});
    }
    const std::vector<Chord>& chords = other.outline().chords();
    for (int k = 0; k < count(chords); k += 3) {
      const double t = (chords[k].t0 + chords[k].t1) / 2;
      const double curvature = std::abs(chords[k].curve->curvature(t));
      if (curvature == 0) continue;
      const Complex at = chords[k].curve->at(t);
      if (const double gap = outline.nearest(at).distance; gap > least)
        space.features.push_back({at, std::sqrt(gap / curvature)});
    }
    for (const DataFeature& feature : space.domain.data(neighbour).features()) space.features.push_back(feature);
  }
}

}  // namespace

bool analyseConditions(FunctionSpace& space) {
  const bool freeConstant = measureData(space);
  if (space.known) measureKnownPart(space);
  addNeighbours(space);
  const bool derivatives = hasCondition(space, ConditionKind::Neumann) || hasCondition(space, ConditionKind::Robin);
  const bool others = space.complexValued || hasCondition(space, ConditionKind::Floating) ||
                      hasCondition(space, ConditionKind::Interface);
  if (space.boundary.problem().errorNorm == ErrorNorm::Max)
    space.scales.amplification = derivatives ? 10 : (others ? 2 : 1);
  for (int edge = 0; edge < space.boundary.halfEdgeCount() / 2; ++edge) classifySector(space, edge);
  return freeConstant;
}

}  // namespace lightning
