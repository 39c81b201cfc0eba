#include "lightning/solve/paper_method.hpp"

#include <algorithm>

#include "lightning/solve/error_search.hpp"

namespace lightning {
namespace {

constexpr int kMostSteps = 13;

double edgeLength(const Boundary& boundary, int edge) {
  const Edge& e = boundary.outline().edges()[edge];
  return length(boundary.outline().curve(edge).velocity((e.t0 + e.t1) / 2)) * std::abs(e.t1 - e.t0);
}

void checkRange(const std::string& name, double value, double low, double high) {
  if (value >= low && value <= high) return;
  throw InputError("experiment." + name + ": must lie between " + formatNumber(low) + " and " + formatNumber(high) +
                   ", not " + formatNumber(value));
}

}  // namespace

PaperMethod::PaperMethod(const Equation& equation, const Experiment& experiment)
    : space_(equation.space(0)), boundary_(space_.boundary), experiment_(experiment) {
  const auto& edges = boundary_.outline().edges();
  if (!equation.type().features.paperMethod || equation.domain().regionCount() > 1 ||
      equation.problem().loopCount() > 1 ||
      std::any_of(edges.begin(), edges.end(), [](const Edge& edge) { return edge.cycle > 0 || edge.twin >= 0; })) {
    throw InputError(R"(the "paper" method does not cover holes, slits, inclusions or other equations than Laplace's )"
                     R"(and Poisson's: use the "auto" method)");
  }
  checkRange("sigma", experiment.sigma, 0.1, 10);
  checkRange("poles", experiment.poles.value_or(0), 0, 200);
  checkRange("degree", experiment.degree.value_or(0), 0, 200);
  checkRange("tilt", experiment.tilt, -0.99, 0.99);
  checkRange("shift", experiment.shift, 0, 100 * boundary_.frame().size() / boundary_.frame().scale);
  if (unknowns() > kMaxUnknowns) {
    throw InputError("the experiment asks for " + std::to_string(unknowns()) + " unknowns; the limit is " +
                     std::to_string(kMaxUnknowns));
  }
}

int PaperMethod::polesAt(int corner) const {
  if (!space_.isSingular(corner)) return 0;
  return experiment_.poles.value_or(boundary_.corners()[corner].angle > 1 + 1e-12 ? 3 * n() : n());
}

int PaperMethod::unknowns() const {
  int total = 2 * degree() + 1;
  for (int corner = 0; corner < count(boundary_.corners()); ++corner) total += 2 * polesAt(corner);
  return total;
}

// Step 2a: poles on the exterior bisector at distances exp(-sigma (sqrt n - sqrt j)), in units of the domain's radius.
// Step 2c: for each, samples at 1/3, 2/3 and all of that distance along both sides.
void PaperMethod::addCorner(int index, Discretisation& discretisation) const {
  const Corner& corner = boundary_.corners()[index];
  const Frame& frame = boundary_.frame();
  const Complex ahead = kI * boundary_.normal({2 * corner.wedges[0].wallOut, 0});
  const Complex outward = -ahead * std::polar(1.0, (corner.angle + experiment_.tilt * (2 - corner.angle)) * kPi / 2);
  const int size = polesAt(index);
  std::vector<Pole> poles;
  std::vector<PoleLocation> locations;
  for (int j = 1; j <= size; ++j) {
    const double depth = experiment_.tapered ? std::sqrt(size) - std::sqrt(j) : (size - j) / std::sqrt(size);
    const double delta = frame.size() / 2 * std::exp(-std::min(experiment_.sigma * depth, 120.0));
    const double distance = delta + experiment_.shift * frame.scale;
    const LocalPoint at{corner.at, distance * outward};
    const bool resolved = distance > 1e6 * frame.rounding();
    if (resolved && (boundary_.outline().contains(at.rounded()) ||
                     boundary_.outline().nearest(at.rounded()).distance <= frame.rounding())) {
      continue;  // the bisector has run into another part of the domain
    }
    poles.push_back({at.offset, distance, corner.at});
    locations.push_back({at, index, distance, PoleKind::Corner});
    for (const int half : corner.halfEdges) {
      for (const double share : {1.0 / 3, 2.0 / 3, 1.0}) {
        const double u = share * delta / edgeLength(boundary_, half / 2);
        if (u <= 1)
          discretisation.mesh.samples.push_back(u <= 0.5 ? BoundaryPoint{half, u} : BoundaryPoint{half ^ 1, 1 - u});
      }
    }
  }
  const int first = discretisation.basis.columns();
  discretisation.basis.emplace<Poles>(Chart(corner.at), std::move(poles));
  discretisation.list(std::move(locations), first);
}

/// Samples that fall beyond the end of a side are dropped. Chebyshev points of the sides bring the total back to 3 N.
void PaperMethod::topUpSamples(Discretisation& discretisation) const {
  const int edges = boundary_.halfEdgeCount() / 2;
  double perimeter = 0;
  for (int edge = 0; edge < edges; ++edge) perimeter += edgeLength(boundary_, edge);
  const int wanted = (discretisation.poles.empty() ? 8 : 3) * discretisation.basis.columns();
  const int missing = std::max(0, wanted - count(discretisation.mesh.samples));
  for (int edge = 0; edge < edges; ++edge) {
    const int share = static_cast<int>(std::ceil(missing * edgeLength(boundary_, edge) / perimeter));
    for (int k = 0; k < share; ++k)
      discretisation.mesh.samples.push_back(BoundaryPoint::at(edge, (1 - std::cos(kPi * (k + 0.5) / share)) / 2));
  }
  std::sort(discretisation.mesh.samples.begin(), discretisation.mesh.samples.end());
}

std::vector<Discretisation> PaperMethod::propose() {
  std::vector<Discretisation> regions(1);
  Discretisation& discretisation = regions[0];
  for (int index = 0; index < count(boundary_.corners()); ++index) addCorner(index, discretisation);
  // Step 2b: monomials up to degree ceil(n/2) about the middle of the domain.
  const Frame& frame = boundary_.frame();
  discretisation.basis.emplace<Series>(SeriesVariable::inside(frame.centre(), frame.size() / 2), degree(),
                                       experiment_.arnoldi ? SeriesKind::Arnoldi : SeriesKind::Monomials);
  topUpSamples(discretisation);
  return regions;
}

void PaperMethod::solve(const LinearSystem& system, Fit& fit, Resolver* again) {
  fit.setCoefficients(solvePivoted(system, experiment_.conditioning ? &fit.conditioning : nullptr, again));
}

// Step 2f, and step 3 once that is met.
void PaperMethod::assess(Fit& fit) const {
  measureOnSamples(fit);
  if (fit.residual().error <= boundary_.problem().tolerance) searchError(fit);
}

// Step 2f: stop if N is too large or the error is growing.
Outcome PaperMethod::refine(const Fit& fit) {
  stepsSinceBest_ = fit.residual().onSamples < bestError_ ? 0 : stepsSinceBest_ + 1;
  bestError_ = std::min(bestError_, fit.residual().onSamples);
  if ((stepsSinceBest_ >= 2 && root_ >= 5) || (experiment_.poles && experiment_.degree)) return Outcome::Stalled;
  ++root_;
  return unknowns() > kMaxUnknowns || root_ > kMostSteps ? Outcome::TooLarge : Outcome::Running;
}

}  // namespace lightning
