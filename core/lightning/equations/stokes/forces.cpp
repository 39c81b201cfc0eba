// The traction is the derivative along the boundary of 2 i viscosity (velocity + 2 i F), so a force is a difference
// between two ends, and needs no integral of the stress (Langlois and Deville, "Slow Viscous Flow", chapter 7).
#include "lightning/equations/stokes/forces.hpp"

#include "lightning/boundary/quadrature.hpp"

namespace lightning {
namespace {

const FlowSpace& flowOf(const Fit& fit) { return static_cast<const FlowSpace&>(fit.equation->space(0)); }

bool belongs(const Edge& edge, BoundaryPart part) {
  return edge.place.loop == part.loop && edge.place.index == part.side.value_or(edge.place.index);
}

/// Edges that follow one another.
struct Run {
  std::vector<int> edges;
  bool closed;
};

std::vector<Run> runsOf(const Outline& outline, const std::function<bool(int)>& includes) {
  const std::vector<Edge>& edges = outline.edges();
  std::vector<bool> followed(edges.size());
  std::vector<bool> taken(edges.size());
  for (int e = 0; e < count(edges); ++e) followed[edges[e].next] = includes(e);
  std::vector<Run> runs;
  for (const bool closed : {false, true}) {
    for (int first = 0; first < count(edges); ++first) {
      if (!includes(first) || taken[first] || followed[first] != closed) continue;
      runs.push_back({{}, closed});
      for (int e = first; includes(e) && !taken[e]; e = edges[e].next) {
        taken[e] = true;
        runs.back().edges.push_back(e);
      }
    }
  }
  return runs;
}

/// The fit's samples along a run. An open one stops a `gap` short of each end.
std::vector<LocalPoint> pathAlong(const Fit& fit, const Run& run, double gap) {
  const Boundary& boundary = flowOf(fit).boundary;
  const std::vector<BoundaryPoint>& samples = fit.regions[0].discretisation.mesh.samples;
  const auto startOf = [&](int half) {
    return std::lower_bound(samples.begin(), samples.end(), BoundaryPoint{half, 0});
  };
  std::vector<LocalPoint> path;
  for (const int edge : run.edges) {
    for (auto at = startOf(2 * edge); at != startOf(2 * edge + 1); ++at) path.push_back(boundary.point(*at));
    for (auto at = startOf(2 * edge + 2); at != startOf(2 * edge + 1); --at) path.push_back(boundary.point(*(at - 1)));
  }
  if (run.closed) {
    std::rotate(path.begin(), path.begin() + (startOf(2 * run.edges[0] + 1) - startOf(2 * run.edges[0])) - 1,
                path.end());
    path.push_back(path[0]);
    return path;
  }
  const auto nearEnd = [&](int half) {
    return boundary.point({half, gap / length(boundary.point({half, 1e-9}).offset / 1e-9)});
  };
  path.front() = nearEnd(2 * run.edges.front());
  path.back() = nearEnd(2 * run.edges.back() + 1);
  return path;
}

using FunctionalAt = std::function<Functional(LocalPoint)>;

/// The change of a functional's imaginary part along the runs.
Reading readChange(const Fit& fit, const std::vector<Run>& runs, const FunctionalAt& functionalAt) {
  const FlowSpace& space = flowOf(fit);
  const RegionFit& part = fit.regions[0];
  const auto pathsWith = [&](double gap) {
    std::vector<Points> paths(runs.size());
    for (int k = 0; k < count(runs); ++k) {
      for (const LocalPoint z : pathAlong(fit, runs[k], gap)) paths[k].add(z, functionalAt(z));
    }
    return paths;
  };
  const auto change = [&](const std::vector<Points>& paths, const std::vector<double>& coefficients) {
    double total = 0;
    for (const Points& path : paths) total += part.discretisation.basis.conjugateChange(path, coefficients);
    return total;
  };
  const auto errorOf = [&](const std::function<double(const std::vector<double>&)>& read) {
    return spreadOfResponses(fit, [&](std::vector<double> response) {
      levelOff(fit, response);
      return read(response);
    });
  };
  const std::vector<Points> paths = pathsWith(1e-40);
  const double value = change(paths, part.coefficients);
  double error = errorOf([&](auto& x) { return change(paths, x); }) + 64 * kEpsilon * std::abs(value);
  // At an end the fit is no better than on the boundary round it.
  const auto endsAtJump = [&](const Run& run) {
    return !run.closed &&
           (space.jumps[2 * static_cast<std::size_t>(run.edges.front())] || space.jumps[2 * run.edges.back() + 1]);
  };
  for (int k = 0; k < count(runs); ++k) {
    for (const int end : {0, paths[k].size() - 1})
      error += (runs[k].closed ? 0.05 : 1) * fit.residual().error * length(paths[k].functional(end).slope) /
               space.domain.scale();
  }
  if (std::any_of(runs.begin(), runs.end(), endsAtJump)) {
    const std::vector<Points> deeper = pathsWith(1e-55);
    const auto growth = [&](const std::vector<double>& x) { return change(deeper, x) - change(paths, x); };
    if (const double more = growth(part.coefficients); std::abs(more) > 3 * (errorOf(growth) + error))
      return {more * kInfinity, error, ErrorKind::Residual};
  }
  return {value, error, ErrorKind::Residual};
}

std::vector<Run> runsOfPart(const Fit& fit, BoundaryPart part) {
  const Outline& outline = flowOf(fit).boundary.outline();
  return runsOf(outline, [&](int e) { return belongs(outline.edges()[e], part); });
}

/// Its imaginary part is the component along `d` of (velocity + 2 i F), times `factor`.
Functional tractionAlong(Complex d, double factor) {
  return {.weight = 0, .slope = -factor * d, .potential = -2 * factor * std::conj(d)};
}

/// Of the area that the loop encloses, or of a slit's length.
Complex centroidOf(const FlowSpace& space, int loop) {
  const Boundary& boundary = space.boundary;
  const bool slit = boundary.problem().role(loop) == LoopRole::Slit;
  const Complex middle = boundary.frame().centre();
  Complex moment = 0;
  double mass = 0;
  for (int half = 0; half < boundary.halfEdgeCount(); ++half) {
    if (boundary.outline().edges()[half / 2].place.loop != loop) continue;
    for (const auto& [position, weight] : quadratureOfData(boundary, space.data, half)) {
      const Complex z = boundary.point(position).from(middle);
      const double share = weight * (slit ? 1 : dot(z, boundary.normal(position)));
      moment += share * z;
      mass += share;
    }
  }
  return middle + moment / mass * (slit ? 1 : 2.0 / 3);
}

}  // namespace

Reading readVolumeFlux(const Fit& fit, BoundaryPart part) {
  const FlowSpace& space = flowOf(fit);
  const Outline& outline = space.boundary.outline();
  const auto isOpening = [&](int e) {
    return belongs(outline.edges()[e], part) && space.data.condition(e).kind == ConditionKind::Pressure;
  };
  const std::vector<Run> openings = runsOf(outline, isOpening);
  Reading reading{0.0, 0, ErrorKind::Max};
  if (!openings.empty())
    reading = readChange(fit, openings, [](LocalPoint /*z*/) { return Functional{.weight = 0, .imaginaryWeight = 1}; });
  for (int e = 0; e < count(outline.edges()); ++e) {
    const ConditionKind kind = space.data.condition(e).kind;
    if (!belongs(outline.edges()[e], part) || kind == ConditionKind::Belt) continue;
    const auto [flux, motion] = space.givenFlux(e);
    reading.value = reading.number() + flux;
    reading.error += 1e-13 * motion;
  }
  return reading;
}

Reading readFluidForce(const Fit& fit, BoundaryPart part) {
  const FlowSpace& space = flowOf(fit);
  const auto component = [&](Complex direction) {
    const Functional functional = tractionAlong(kI * direction, 2 * space.viscosity() * space.domain.scale());
    return readChange(fit, runsOfPart(fit, part), [&](LocalPoint /*z*/) { return functional; });
  };
  const Reading x = component(1);
  const Reading y = component(kI);
  return {Complex(x.number(), y.number()), std::hypot(x.error, y.error), ErrorKind::Residual};
}

Reading readFluidTorque(const Fit& fit, BoundaryPart part) {
  const FlowSpace& space = flowOf(fit);
  const Complex centroid = centroidOf(space, part.loop);
  return readChange(fit, runsOfPart(fit, part), [&](LocalPoint z) {
    Functional functional = tractionAlong(z.from(centroid), -2 * space.viscosity());
    functional.weight = -2 * space.viscosity();
    return functional;
  });
}

}  // namespace lightning
