#include "lightning/solve/error_estimate.hpp"

#include <algorithm>
#include <random>

#include "lightning/linalg/kernels.hpp"
#include "lightning/solve/error_search.hpp"

namespace lightning {
namespace {

constexpr int kResponses = 8;

/// The error is one more draw like the responses, and is put at this many of their standard deviations.
constexpr double kDeviations = 2.5;

/// Along the boundary, where a solution that does not oscillate is largest; and inside, for one that does.
std::vector<LocalPoint> testPoints(const FunctionSpace& space, const std::vector<BoundaryPoint>& samples) {
  const Boundary& boundary = space.boundary;
  std::vector<LocalPoint> points;
  for (int i = 0; i < count(samples); ++i) {
    if (i % 4 == 0 || samples[i].u == 0) points.push_back(boundary.point(samples[i]));
  }
  if (space.oscillation == 0) return points;
  const Frame& frame = boundary.frame();
  for (int half = 0; half < boundary.halfEdgeCount(); ++half) {
    const Complex z = boundary.point({half, 0.3}).rounded();
    const Complex inward = -boundary.normal({half, 0.3});
    points.push_back(
        {z + inward * boundary.outline().tangentRadius(z, inward, std::min(frame.size(), 2 / space.oscillation))});
  }
  for (const Complex z : boundary.outline().scatteredPoints(64)) points.push_back({z});
  return points;
}

/// A row for each component of the solution at each point, and a column for each response.
Matrix responsesAt(const Fit& fit, int region, const std::vector<LocalPoint>& list) {
  constexpr int kBlock = 128;
  const RegionFit& part = fit.regions[region];
  const std::vector<Functional>& components = fit.equation->space(region).components;
  const int parts = count(components);
  const auto pointsFrom = [&](int first, int end) {
    Points points;
    for (int i = first; i < std::min(end, count(list)); ++i) {
      for (const Functional& component : components) points.add(list[i], component);
    }
    return points;
  };
  Matrix responses(parts * count(list), kResponses);
  if (part.fast) {
    const Points points = pointsFrom(0, count(list));
    for (int k = 0; k < kResponses; ++k) {
      const Values values = part.discretisation.basis.evaluate(points, part.perturbations[k]);
      for (int i = 0; i < points.size(); ++i) responses(i, k) = values[i].real();
    }
    return responses;
  }
  Matrix coefficients(part.discretisation.basis.columns(), kResponses);
  for (int k = 0; k < kResponses; ++k)
    std::copy_n(part.perturbations[k].begin(), coefficients.rows(), coefficients.column(k));
  for (int first = 0; first < count(list); first += kBlock) {
    const Points points = pointsFrom(first, first + kBlock);
    Matrix terms(points.size(), coefficients.rows());
    part.discretisation.basis.fill(points, terms);
    const Matrix block = negatedProduct(terms, coefficients);
    for (int k = 0; k < kResponses; ++k) std::copy_n(block.column(k), block.rows(), &responses(parts * first, k));
  }
  return responses;
}

/// The largest root mean square over the points, of the responses less their offsets.
double largestResponse(const Matrix& responses, int points, const std::array<double, kResponses>& offsets) {
  const int parts = responses.rows() / points;
  double largest = 0;
  for (int point = 0; point < points; ++point) {
    double length = 0;
    for (int row = parts * point; row < parts * (point + 1); ++row) {
      for (int k = 0; k < kResponses; ++k) length = std::hypot(length, responses(row, k) - offsets[k]);
    }
    if (std::isnan(length)) return kInfinity;
    largest = std::max(largest, length);
  }
  return kDeviations * largest / std::sqrt(kResponses);
}

/// Without the weight of the norm: the largest mismatch, and the flux of wrong derivatives, which the rows near a
/// corner are too faint to carry.
double unweightedResidual(const FunctionSpace& space, const Residual& residual) {
  double largest = residual.error;
  double flux = 0;
  for (int i = 1; i < count(residual.values) && space.boundary.problem().errorNorm == ErrorNorm::Weighted; ++i) {
    const auto [half, u] = residual.positions[i];
    if (u == 0) continue;
    const double size = std::abs(residual.values[i]) / space.weightAt(space.boundary.point({half, u}));
    largest = std::max(largest, size);
    const ConditionKind kind = space.data.condition(half / 2).kind;
    if (kind == ConditionKind::Neumann || kind == ConditionKind::Robin || kind == ConditionKind::Interface)
      flux += size * (1 - residual.positions[i - 1].u / u);
  }
  return largest + flux;
}

/// Within a corner's nearest poles the basis cannot oscillate, so a wrong flux there has one sign, unlike the
/// responses' data. This is what it adds at the corner, by the Green's function of the narrower sector.
double errorAtCorners(const FunctionSpace& space, const RegionFit& part) {
  constexpr double kReach = 30;         // times the nearest pole's distance
  constexpr double kMeanLogarithm = 2;  // of that function, over the reach
  const Boundary& boundary = space.boundary;
  const std::vector<double> finest = part.discretisation.finestLengths(boundary);
  const std::vector<BoundaryPoint>& positions = part.residual.positions;
  std::vector<double> sums(finest.size());
  for (int i = 1; i < count(positions); ++i) {
    const auto [half, u] = positions[i];
    const int corner = boundary.cornerOf(half);
    const ConditionKind kind = space.data.condition(half / 2).kind;
    if (u == 0 || kind == ConditionKind::Dirichlet || kind > ConditionKind::Interface ||
        !(space.singularities[corner].exponent < 1))
      continue;
    if (length(boundary.point(positions[i]).offset) > kReach * finest[corner]) continue;
    const double angle = boundary.corners()[corner].angle;
    const double opening = kPi * (kind == ConditionKind::Interface ? std::min(angle, 2 - angle) : angle);
    sums[corner] += std::abs(part.residual.values[i]) * (1 - positions[i - 1].u / u) / std::max(opening, 0.1);
  }
  return kMeanLogarithm * *std::max_element(sums.begin(), sums.end());
}

/// The weighted norm allows a large mismatch close to a corner, which fades away from it by the corner's exponent. A
/// wrong derivative is a source of flux, and does not fade.
double reachOfCorners(const FunctionSpace& space, const Residual& residual, LocalPoint point) {
  double largest = 0;
  for (int i = 0; i < count(residual.values); ++i) {
    const int corner = space.boundary.cornerOf(residual.positions[i].half);
    const LocalPoint z = space.boundary.point(residual.positions[i]);
    if (!space.isSingular(corner) || residual.positions[i].u == 0) continue;
    const double share = std::min(1.0, length(z.offset) / length(point.from(z.anchor)));
    const bool held = space.data.condition(residual.positions[i].edge()).kind == ConditionKind::Dirichlet;
    const Singularity& singularity = space.singularities[corner];
    const double fading =
        held ? std::pow(share, std::min(1.0, singularity.power > 0 ? singularity.power : singularity.exponent)) : 1;
    largest = std::max(largest, fading * std::abs(residual.values[i]) / space.weightAt(z));
  }
  return largest;
}

}  // namespace

double estimateError(Fit& fit, const Refit& refit) {
  const Equation& equation = *fit.equation;
  std::vector<std::vector<double>> envelopes;
  for (int region = 0; region < count(fit.regions); ++region) {
    const Residual& residual = fit.regions[region].residual;
    envelopes.push_back(envelopeOf(equation.domain().region(region), residual.positions, residual.values));
    fit.regions[region].perturbations.clear();
  }
  std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): the same problem gives the same error
  for (int k = 0; k < kResponses; ++k) {
    auto coefficients = refit(fit, [&](int region, BoundaryPoint position) {
      const double size = envelopes[region][indexNear(fit.regions[region].residual.positions, position)];
      return (random() & 1U) == 0 ? size : -size;
    });
    for (int region = 0; region < count(fit.regions); ++region) {
      fit.regions[region].perturbations.push_back(std::move(coefficients[region]));
    }
  }

  double largest = 0;
  std::array<double, kResponses> means{};
  for (int region = 0; region < count(fit.regions); ++region) {
    const FunctionSpace& space = equation.space(region);
    const std::vector<LocalPoint> points = testPoints(space, fit.regions[region].discretisation.mesh.samples);
    const Matrix responses = responsesAt(fit, region, points);
    for (int k = 0; k < kResponses && region == 0 && fit.errorOfMean; ++k) {
      for (int row = 0; row < responses.rows(); ++row) means[k] += responses(row, k) / responses.rows();
    }
    largest = std::max(
        {largest, largestResponse(responses, count(points), means),
         unweightedResidual(space, fit.regions[region].residual) + errorAtCorners(space, fit.regions[region])});
  }
  // A misfit of the equation may have to be carried half way round the boundary.
  const double fromSource = equation.misfit() * square(equation.domain().whole().outline().perimeter()) / 8;
  return largest + fit.errorOfMean.value_or(0) + fromSource + roundingOfValues(fit);
}

Uncertainty errorNear(const Fit& fit, LocalPoint point) {
  if (fit.error.kind != ErrorKind::Weighted || fit.errorOfMean) return fit.everywhere;
  const int region = fit.equation->domain().regionAt(point.rounded());
  const FunctionSpace& space = fit.equation->space(region);
  double fromCorners = 0;
  for (int k = 0; k < count(fit.regions); ++k) {
    fromCorners = std::max(fromCorners, reachOfCorners(fit.equation->space(k), fit.regions[k].residual, point));
  }
  // The residual at every distance from a corner reaches the point, and not only the one that reaches it best.
  constexpr double kOtherDistances = 2;
  const double local = fit.error.error / space.weightAt(point) + kOtherDistances * fromCorners;
  return {std::min(local + largestResponse(responsesAt(fit, region, {point}), 1, {}), fit.everywhere.error)};
}

}  // namespace lightning
