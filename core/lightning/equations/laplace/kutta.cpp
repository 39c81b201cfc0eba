#include "lightning/equations/laplace/kutta.hpp"

#include "lightning/boundary/quadrature.hpp"
#include "lightning/equations/laplace/free_constant.hpp"
#include "lightning/equations/laplace/laplace.hpp"
#include "lightning/equations/second_order/conditions.hpp"
#include "lightning/equations/second_order/junctions.hpp"

namespace lightning {
namespace {

/// The fan of sectors that follows an edge of the whole domain.
Fan fanAfter(const Domain& domain, int edge) {
  const Edge& wall = domain.whole().outline().edges()[edge];
  const auto& halves = domain.halfEdges();
  return fanAt(domain, *std::find_if(halves.begin(), halves.end(), [&](RegionHalf at) {
                 const Edge& each = domain.edge(at);
                 return at.half % 2 == 1 && each.curve == wall.curve && each.t1 == wall.t1 &&
                        (each.t0 < each.t1) == (wall.t0 < wall.t1);
               }));
}

/// A radius within which the corner sees only its two walls, and no charge.
double clearRadius(const Domain& domain, const Fan& fan, Complex corner) {
  double radius = kInfinity;
  for (const Fan::Sector& sector : fan.sectors) {
    const Outline& outline = domain.region(sector.leaving.region).outline();
    const auto endsHere = [&](int e) { return outline.edges()[e].from == corner || outline.edges()[e].to == corner; };
    radius = std::min(radius, outline.nearest(corner, endsHere).distance);
    for (const RegionHalf at : {sector.leaving, sector.arriving})
      radius = std::min(radius, length(domain.region(at.region).point({at.half, 0.5}).offset));
  }
  for (const Charge& charge : domain.problem().charges)
    radius = std::min(radius, length(charge.at * domain.scale() - corner));
  return radius / 3;
}

double fractionAtRadius(const Boundary& boundary, int half, double radius) {
  double low = 0;
  double high = 0.5;
  for (int step = 0; step < 80; ++step)
    (length(boundary.point({half, (low + high) / 2}).offset) < radius ? low : high) = (low + high) / 2;
  return low;
}

/// Of the chords' first ends, by Andrew's monotone chain.
std::vector<Complex> convexHull(const std::vector<Chord>& chords) {
  std::vector<Complex> points(chords.size());
  std::transform(chords.begin(), chords.end(), points.begin(), [](const Chord& chord) { return chord.from; });
  std::sort(points.begin(), points.end(),
            [](Complex a, Complex b) { return std::pair(a.real(), a.imag()) < std::pair(b.real(), b.imag()); });
  std::vector<Complex> hull;
  for (int half = 0; half < 2; ++half) {
    const int first = count(hull);
    for (const Complex z : points) {
      while (count(hull) > first + 1 && cross(hull.back() - hull[count(hull) - 2], z - hull.back()) <= 0)
        hull.pop_back();
      hull.push_back(z);
    }
    std::reverse(points.begin(), points.end());
  }
  return hull;
}

/// The longest line between two points of the bodies, in the user's units. Lines and arcs make it exact at vertices,
/// and a few projections do on curves.
double jointChord(const Outline& outline) {
  const auto& chords = outline.chords();
  const std::vector<Complex> hull = convexHull(chords);
  std::array<Complex, 2> points = {hull[0], hull[0]};
  for (const Complex a : hull) {
    for (const Complex b : hull) {
      if (dot(a - b, a - b) > dot(points[0] - points[1], points[0] - points[1])) points = {a, b};
    }
  }
  for (int round = 0; round < 40; ++round) {
    const Complex other = points[1 - round % 2];
    for (const Chord& chord : chords) {
      if (chord.sag == 0 || length(chord.from - points[round % 2]) > 2 * length(chord.to - chord.from)) continue;
      double low = chord.t0;
      double high = chord.t1;
      const auto recedes = [&](double t) {
        return dot(chord.curve->at(t) - other, chord.curve->velocity(t)) * (chord.t1 - chord.t0) > 0;
      };
      for (int step = 0; step < 40; ++step) (recedes((low + high) / 2) ? low : high) = (low + high) / 2;
      if (std::norm(chord.curve->at(low) - other) > std::norm(points[round % 2] - other))
        points[round % 2] = chord.curve->at(low);
    }
  }
  return length(points[0] - points[1]) / outline.frame().scale;
}

}  // namespace

int findTrailingEdge(const Domain& domain, Place vertex) {
  const Problem& problem = domain.problem();
  const Outline& outline = domain.whole().outline();
  const Complex point = problem.loop(vertex.loop).vertices[vertex.index];
  const auto fail = [&](const std::string& cause) {
    throw InputError(
        "kutta: " + problem.vertexName(vertex) + " at " + outline.frame().describe(point * domain.scale()) + cause,
        {{}, point});
  };
  int best = -1;
  for (int e = 0; e < count(outline.edges()); ++e) {
    const bool arrives = length(outline.edges()[e].to - point * domain.scale()) <= outline.sides().gap();
    if (arrives && (best < 0 || outline.angleAfter(e) > outline.angleAfter(best))) best = e;
  }
  if (outline.angleAfter(best) < 1.05) fail(" is no trailing edge: choose a sharp corner that points into the stream");
  const Fan fan = fanAfter(domain, best);
  if (!fan.isUniform()) fail(" lies between two materials, where it is no trailing edge");
  for (const Fan::Sector& sector : fan.sectors) {
    if (sourceOf(domain, sector.leaving.region)) fail(" lies in a source, which is not supported");
  }
  return best;
}

// In a sector of angle pi / a, the function w = r^-a sin(a theta) picks out that term by Green's identity, applied to a
// small sector. Its sides count where they curve away from their tangents, on which w vanishes.
Constraint kuttaCondition(const Fit& fit, Place vertex) {
  const Domain& domain = fit.equation->domain();
  const Fan fan = fanAfter(domain, findTrailingEdge(domain, vertex));
  const Boundary& start = domain.region(fan.first().region);
  const Complex corner = start.corners()[start.cornerOf(fan.first().half)].at;
  const Complex tangent = kI * start.normal({fan.first().half, 0});
  const double opening = kPi * fan.angle();
  const double a = kPi / opening;
  const double radius = clearRadius(domain, fan, corner);

  std::vector<Points> points(fit.regions.size());
  std::array<double, 2> limits{};
  LocalPoint onWall{};
  for (const int end : {1, 0}) {
    const auto [region, half] = end == 0 ? fan.first() : fan.last();
    const Boundary& boundary = domain.region(region);
    const auto angleOf = [&](LocalPoint z) {
      return end * opening + std::arg(z.offset / tangent * std::polar(1.0, -end * opening));
    };
    std::vector<double> knots = {fractionAtRadius(boundary, half, radius)};
    onWall = boundary.point({half, knots[0]});
    limits[end] = angleOf(onWall);
    while (!boundary.outline().curve(half / 2).isStraight() && knots[0] > 1e-8 * knots.back())
      knots.insert(knots.begin(), knots[0] / 1.4);
    for (const auto& [position, weight] : quadrature(boundary, half, knots)) {
      const LocalPoint z = boundary.point(position);
      const double w = std::pow(radius / length(z.offset), a) * std::sin(a * angleOf(z));
      points[region].add(z, {0, -w * weight * boundary.normal(position)});
    }
  }
  constexpr int kPanels = 6;
  static const auto rule = gaussLegendre(12);
  const double width = (limits[1] - limits[0]) / kPanels;
  double total = 0;
  for (int panel = 0; panel < kPanels; ++panel) {
    for (const auto& [node, weight] : rule) {
      const double theta = limits[0] + width * (panel + (1 + node) / 2);
      const Complex offset = tangent * std::polar(radius, theta);
      const double w = std::sin(a * theta) * weight * width / 2;
      points[domain.regionAt(corner + offset)].add({corner, offset}, {-a * w, -w * offset});
      total += a * w;
    }
  }
  points[fan.first().region].add(onWall, {total});  // u is measured from the body's level

  double target = 0;
  for (int region = 0; region < count(points); ++region) {
    Values known(points[region]);
    if (const auto& part = fit.equation->space(region).known) part->add(points[region], known);
    target -= known.total().real();
  }
  const auto value = [&fit, points](const Coefficients& coefficients) {
    double sum = 0;
    for (int region = 0; region < count(points); ++region)
      sum += fit.regions[region].discretisation.basis.evaluate(points[region], coefficients[region]).total().real();
    return sum;
  };
  return {value, target};
}

std::optional<Reading> readCirculation(const Fit& fit) {
  const Equation& equation = *fit.equation;
  const Problem& problem = equation.problem();
  const HarmonicSpace& space = harmonicSpace(equation);
  if (!problem.field || !problem.charges.empty() || !problem.inclusions.empty() ||
      hasCondition(space, ConditionKind::Neumann)) {
    return std::nullopt;
  }
  if (!space.conductors().open) return Reading{0.0, 0, ErrorKind::Max};  // u is bounded, less the stream
  if (!space.conductors().hasKutta()) return Reading{-space.conductors().totalCharge(), 0, ErrorKind::Max};
  // It is the flux through a circle twice as large as the bodies, on which the gradient's error is known.
  return Reading{2 * kPi * farFieldOf(fit, fit.regions[0].coefficients).growth, 16 * fit.everywhere.error,
                 fit.everywhere.kind};
}

std::optional<Reading> readLiftCoefficient(const Fit& fit) {
  const auto circulation = readCirculation(fit);
  if (!circulation || *fit.equation->problem().field == 0.0) return std::nullopt;
  const double factor =
      2 / (std::abs(*fit.equation->problem().field) * jointChord(fit.equation->domain().whole().outline()));
  const double value = factor * circulation->number();
  return Reading{value, factor * circulation->error + 1e-12 * std::abs(value), circulation->errorKind};
}

}  // namespace lightning
