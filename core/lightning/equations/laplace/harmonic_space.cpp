#include "lightning/equations/laplace/harmonic_space.hpp"

#include "lightning/approx/exterior.hpp"
#include "lightning/boundary/quadrature.hpp"
#include "lightning/equations/laplace/conductor_level.hpp"
#include "lightning/equations/laplace/known_parts.hpp"
#include "lightning/equations/laplace/logarithms.hpp"
#include "lightning/equations/second_order/regularity.hpp"

namespace lightning {
namespace {

/// The least root a > 0 of sin(pi a) = |contrast sin(pi a (1 - angle))|: the exponent at the corner of an inclusion.
double interfaceExponent(double angle, double conductivity) {
  const double contrast = (conductivity - 1) / (conductivity + 1);
  double low = 0.5;
  double high = 1;
  for (int step = 0; step < 50; ++step) {
    const double a = (low + high) / 2;
    (std::sin(kPi * a) > std::abs(contrast * std::sin(kPi * a * (1 - angle))) ? low : high) = a;
  }
  return low;
}

}  // namespace

HarmonicSpace::HarmonicSpace(const Domain& domain, int region) : FunctionSpace(domain, region) {
  measureLeakage();
  if (region == 0) addKnownPart();
  freeConstant_ = analyseConditions(*this) && region == 0;
  if (particular_ != nullptr) addSourceFeatures();
  classifyInterfaces();
  const auto& edges = boundary.outline().edges();
  const auto floats = [this](int edge) { return data.condition(edge).kind == ConditionKind::Floating; };
  for (int e = 0; e < count(edges); ++e) {
    if (floats(e) != floats(edges[e].next))
      refuseAtEnd(boundary, e, "a floating conductor that touches another boundary");
  }
  if (freeConstant_) checkFluxBalance();
}

void HarmonicSpace::measureLeakage() {
  held_ = hasCondition(*this, ConditionKind::Dirichlet);
  CompensatedSum leakage;
  for (int half = 0; half < boundary.halfEdgeCount(); ++half) {
    if (data.condition(half / 2).kind != ConditionKind::Robin) continue;
    for (const auto& [position, weight] : quadratureOfData(boundary, data, half)) {
      const double alpha = data.alpha(position).real();
      leakage.add(weight / boundary.frame().scale * std::abs(alpha));
      gains_ = gains_ || alpha < 0;
    }
  }
  leakage_ = leakage.value();
}

/// The particular solution's own error supposes that a misfit of the source drains through the nearest wall. Past
/// other kinds of side it may have far to go, and then leak out slowly.
double HarmonicSpace::sourceTolerance() const {
  const double tolerance = boundary.problem().tolerance;
  if (!hasCondition(*this, ConditionKind::Neumann) && !hasCondition(*this, ConditionKind::Robin)) return tolerance;
  const Complex sides = boundary.frame().high - boundary.frame().low;
  const double trapped = held_ || leakage_ == 0 ? 0 : sides.real() * sides.imag() / leakage_;
  return tolerance * square(std::min(sides.real(), sides.imag())) /
         (square(boundary.outline().perimeter()) + 8 * trapped);
}

void HarmonicSpace::addKnownPart() {
  const Problem& problem = boundary.problem();
  const Outline& outline = boundary.outline();
  if (problem.source) {
    auto solution = makeParticularSolution(*problem.source, outline, sourceTolerance());
    particular_ = solution.get();
    known = std::move(solution);
  } else if (problem.field) {
    known = std::make_unique<AppliedField>(*problem.field, outline.frame().scale);
  } else if (problem.mapCenter) {
    if (outline.cycleCount() > 1) {
      throw InputError(R"("conformal" needs a simply connected domain, with no holes or free slits)");
    }
    known = std::make_unique<GreenLogarithm>(interiorPoint(outline, *problem.mapCenter, "the map's centre"));
  }
}

/// Unless it is a polynomial, a particular solution passes its source's detail on to the boundary data.
void HarmonicSpace::addSourceFeatures() {
  const Outline& outline = boundary.outline();
  for (int e = 0; known->degree() == 0 && e < count(outline.edges()); ++e) {
    const auto position = [&](double t) { return outline.curve(e).at(t) / outline.frame().scale; };
    if (const auto panels = findPanels({&*boundary.problem().source}, position, 1e-3)) {
      for (const DataFeature& feature : featuresOf(outline, e, *panels)) features.push_back(feature);
    }
  }
}

void HarmonicSpace::classifyInterfaces() {
  const auto& edges = boundary.outline().edges();
  for (int e = 0; e < count(edges); ++e) {
    const int corner = boundary.cornerOf(2 * e + 1);
    if (!edges[e].interface || data.isSeam(corner)) continue;
    singularities[corner].exponent =
        interfaceExponent(boundary.outline().angleAfter(e), boundary.problem().loop(edges[e].place.loop).conductivity);
  }
}

void HarmonicSpace::checkFluxBalance() const {
  const double scale = boundary.frame().scale;
  double total = 0;
  double gross = 0;
  Points normals;
  for (int half = 0; half < boundary.halfEdgeCount(); ++half) {
    for (const auto& [position, weight] : quadratureOfData(boundary, data, half)) {
      const double value = data.value(position).real();
      total += weight / scale * value;
      gross += weight / scale * std::abs(value);
      normals.add(boundary.point(position), {0, weight * boundary.normal(position)});
    }
  }
  Values outflow(normals);
  const bool driven = particular_ != nullptr;
  if (driven) known->add(normals, outflow);
  const double needed = outflow.total().real();
  if (std::abs(total - needed) > 1e-11 * gross + boundary.problem().tolerance + (driven ? 8 * known->error() : 0)) {
    throw InputError("with Neumann data on every side the total flux must " +
                     (driven ? "equal the integral of the source, " + formatNumber(needed) : "be zero") +
                     ", but it is " + formatNumber(total));
  }
}

void HarmonicSpace::addSmoothPart(Basis& basis, const Exterior& exterior, const std::vector<int>& degrees) const {
  const Frame& frame = boundary.frame();
  const bool bounded = boundary.outline().isBounded();
  // Outside everything only the constant stays bounded.
  if (bounded || !freeConstant_) {
    basis.emplace<Series>(SeriesVariable::inside(frame.centre(), frame.size() / 2), degrees[0], SeriesKind::Arnoldi,
                          isNearlyInsulated() ? 1 / std::max(leakage_, 1e-150) : 1);
  }
  std::optional<SeriesVariable> sink;
  for (const Hole& hole : exterior.holes()) {
    basis.emplace<Series>(hole.variable, degrees[hole.cycle], SeriesKind::Arnoldi);
    if (hole.kind == ConditionKind::Floating) basis.emplace<ConductorLevel>(hole.cycle);
    if (hole.kind == ConditionKind::Floating || hole.kind == ConditionKind::Interface) continue;
    if (bounded || sink) {
      basis.emplace<HoleLogarithm>(hole.variable, sink);
    } else {
      sink = hole.variable;
    }
  }
  addCornerLogarithms(basis, exterior);
}

void HarmonicSpace::addCornerLogarithms(Basis& basis, const Exterior& exterior) const {
  std::optional<CornerCut> first;
  for (const PoleString& string : exterior.strings()) {
    const bool jump = singularities[string.corner].jump;
    const CornerCut cut{string.ray, string.alongSlit};
    if (first && first->chart.origin() == cut.chart.origin()) {
      basis.emplace<SectorTerm>(*first, cut, SectorTerm::Part::Level);
      basis.emplace<SectorTerm>(*first, cut, SectorTerm::Part::Flux);
      if (jump) basis.emplace<SectorTerm>(*first, cut, SectorTerm::Part::Slope);
    } else {
      first = cut;
      if (jump) basis.emplace<AngleTerm>(cut);
    }
  }
}

}  // namespace lightning
