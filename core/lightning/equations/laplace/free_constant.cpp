#include "lightning/equations/laplace/free_constant.hpp"

#include "lightning/boundary/quadrature.hpp"
#include "lightning/equations/laplace/laplace.hpp"
#include "lightning/equations/second_order/flux.hpp"

namespace lightning {
namespace {

struct Sum {
  CompensatedSum sum;
  double rounding = 0;
  double gross = 0;

  void add(double term, double error) {
    sum.add(term);
    rounding += error;
    gross += std::abs(term);
  }
};

/// The integral of conductivity times the data over the Neumann and Robin sides.
Sum givenFlux(const Domain& domain) {
  Sum total;
  for (const auto [region, half] : domain.halfEdges()) {
    if (domain.edge({region, half}).interface) continue;
    const BoundaryData& data = domain.data(region);
    const double factor = domain.material(region).conductivity / domain.scale();
    for (const auto& [position, weight] : quadratureOfData(domain.region(region), data, half)) {
      total.add(factor * weight * data.value(position).real(), factor * weight * data.rounding(position));
    }
  }
  return total;
}

/// Values of u between which a particular solution is smooth along a half-edge.
std::vector<double> knotsOfSource(const HarmonicSpace& space, int half) {
  const double longest = 1 / (8 + 2 * space.known->density() * space.boundary.speed({half, 0.25}));
  std::vector<double> knots = {0};
  while (knots.back() < 0.5) {
    const BoundaryPoint position{half, knots.back()};
    double room = kInfinity;
    for (const DataFeature& feature : space.features)
      room = std::min(room, length(space.boundary.point(position).from(feature.at)) + feature.size);
    knots.push_back(std::min(
        0.5,
        position.u + std::min({longest / 4, 0.1 * room / space.boundary.speed(position), 0.3 * position.u}) + 1e-9));
  }
  return knots;
}

/// The integral of the source, less all charges: what must leave through the walls that are not floating.
Sum drivenFlux(const Equation& equation) {
  Sum total;
  for (const auto [region, half] : equation.domain().halfEdges()) {
    const HarmonicSpace& space = harmonicSpace(equation, region);
    if (space.particular() == nullptr) continue;
    const Points normals = normalDerivatives(space.boundary, half, knotsOfSource(space, half));
    Values outflow(normals);
    space.particular()->add(normals, outflow);
    for (int i = 0; i < normals.size(); ++i) {
      const double flux = space.conductivity() * outflow[i].real();
      total.add(flux, 4 * kEpsilon * std::abs(flux));
    }
    const Complex sides = space.boundary.frame().high - space.boundary.frame().low;
    if (half == 0) total.rounding += space.conductivity() * space.particular()->misfit() * sides.real() * sides.imag();
  }
  for (const Charge& charge : equation.problem().charges) total.add(-charge.charge, 0);
  total.add(-harmonicSpace(equation).conductors().totalCharge(), 0);
  return total;
}

}  // namespace

// By the means of u and of r du/dr round a circle well outside everything.
FarField farFieldOf(const Fit& fit, const std::vector<double>& coefficients) {
  constexpr int kPoints = 32;
  const Frame& frame = fit.equation->domain().region(0).frame();
  const double radius = 8 * frame.size();
  Points values;
  Points slopes;
  for (int k = 0; k < kPoints; ++k) {
    const Complex offset = std::polar(radius, 2 * kPi * k / kPoints);
    values.add({frame.centre(), offset}, {1.0 / kPoints});
    slopes.add({frame.centre(), offset}, {0, offset / static_cast<double>(kPoints)});
  }
  const Basis& basis = fit.regions[0].discretisation.basis;
  const double growth = basis.evaluate(slopes, coefficients).total().real();
  return {basis.evaluate(values, coefficients).total().real() + growth * std::log(frame.scale / radius), growth};
}

void checkFluxBalance(const Equation& equation) {
  const HarmonicSpace& space = harmonicSpace(equation);
  const Problem& problem = equation.problem();
  if (!space.hasFreeConstant()) return;
  if (problem.isBounded() && space.conductors().hasKutta()) {
    throw InputError(R"("kutta" in a bounded domain needs a wall that fixes u, as the walls of a wind tunnel do)");
  }
  const Sum given = givenFlux(equation.domain());
  const Sum driven = problem.isBounded() ? drivenFlux(equation) : Sum();
  const double slack = 1e-11 * (given.gross + driven.gross) + problem.tolerance + 8 * equation.knownError();
  if (std::abs(given.sum.value() - driven.sum.value()) <= slack) return;
  const bool charged = !problem.charges.empty() || space.conductors().totalCharge() != 0;
  const std::string wanted =
      charged ? "equal the integral of any source less the total charge, " : "equal the integral of the source, ";
  throw InputError("with Neumann data on every side the total flux must " +
                   (driven.gross > 0 ? wanted + formatNumber(driven.sum.value()) : "be zero") + ", but it is " +
                   formatNumber(given.sum.value()));
}

void fixConstant(Fit& fit) {
  const Equation& equation = *fit.equation;
  const Domain& domain = equation.domain();
  const HarmonicSpace& space = harmonicSpace(equation);
  const bool free = space.hasFreeConstant();
  if (!free && (!space.isNearlyInsulated() || space.conductors().hasKutta())) return;
  fit.errorOfMean = 0;
  if (free && !equation.problem().isBounded()) {
    fit.constant = -farFieldOf(fit, fit.regions[0].coefficients).level;
    return;
  }

  // Summing differences from one value keeps a large constant out of the rounding.
  const double first = fit.evaluate(0, pointsUnder({domain.region(0).point({0, 0.5})}))[0].real();
  double total = 0;
  double moment = 0;
  for (const auto [region, half] : domain.halfEdges()) {
    const ConditionKind kind = domain.condition({region, half}).kind;
    if (free ? kind == ConditionKind::Interface : kind != ConditionKind::Robin) continue;
    Points points;
    std::vector<double> weights;
    for (const auto& [position, weight] : quadrature(domain.region(region), half, knotsOfFit(fit, region, half))) {
      points.add(domain.region(region).point(position));
      weights.push_back(weight / domain.scale() *
                        (free ? 1 : domain.material(region).conductivity * domain.data(region).alpha(position).real()));
    }
    const Values values = fit.evaluate(region, points);
    for (int i = 0; i < points.size(); ++i) {
      total += weights[i];
      moment += weights[i] * (values[i].real() - first);
    }
  }
  // What must leak is the data's flux, less what is driven out.
  const Sum given = free ? Sum() : givenFlux(domain);
  const Sum driven = free ? Sum() : drivenFlux(equation);
  const double mean = free ? 0 : (given.sum.value() - driven.sum.value()) / space.leakage();
  fit.constant = (mean - first) - moment / total;
  fit.errorOfMean = (given.rounding + driven.rounding) / total + 8 * kEpsilon * std::abs(mean);
}

}  // namespace lightning
