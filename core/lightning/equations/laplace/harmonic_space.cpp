#include "lightning/equations/laplace/harmonic_space.hpp"

#include <algorithm>

#include "lightning/approx/exterior.hpp"
#include "lightning/boundary/quadrature.hpp"
#include "lightning/equations/laplace/conductor_level.hpp"
#include "lightning/equations/laplace/known_parts.hpp"
#include "lightning/equations/laplace/logarithms.hpp"
#include "lightning/equations/second_order/regularity.hpp"

namespace lightning {
HarmonicSpace::HarmonicSpace(const Domain& domain, int region, const Conductors& conductors)
    : FunctionSpace(domain, region), conductors_(conductors) {
  hasExtents = true;
  measureLeakage();
  addKnownPart();
  freeConstant_ = analyseConditions(*this);
  addSourceFeatures();
  for (const Conductor& conductor : conductors.all) {
    scales.magnitude += std::abs(conductor.charge) / (2 * kPi);
    scales.variation += std::abs(conductor.charge) / (2 * kPi);
  }
}

void HarmonicSpace::measureLeakage() {
  held_ = hasCondition(*this, ConditionKind::Dirichlet);
  CompensatedSum leakage;
  for (const RegionHalf at : domain.halfEdges()) {
    if (domain.condition(at).kind != ConditionKind::Robin) continue;
    for (const auto& [position, weight] : quadratureOfData(domain.region(at.region), domain.data(at.region), at.half)) {
      const double alpha = domain.data(at.region).alpha(position).real();
      leakage.add(domain.material(at.region).conductivity * weight / domain.scale() * std::abs(alpha));
      gains_ = gains_ || alpha < 0;
    }
  }
  leakage_ = leakage.value();
}

/// The particular solution's own error supposes that a misfit of the source drains through the nearest wall. Past
/// other kinds of side it may have far to go, and then leak out slowly.
double HarmonicSpace::sourceTolerance() const {
  const double tolerance = boundary.problem().tolerance;
  const auto kinds = {ConditionKind::Neumann, ConditionKind::Robin, ConditionKind::Interface, ConditionKind::Floating};
  if (std::none_of(kinds.begin(), kinds.end(), [this](ConditionKind kind) { return hasCondition(*this, kind); }))
    return tolerance;
  const Complex sides = boundary.frame().high - boundary.frame().low;
  const double trapped = held_ || leakage_ == 0 ? 0 : sides.real() * sides.imag() / leakage_;
  return tolerance * square(std::min(sides.real(), sides.imag())) /
         (square(std::max(boundary.outline().perimeter(), domain.whole().outline().perimeter())) + 8 * trapped);
}

void HarmonicSpace::addKnownPart() {
  const Problem& problem = boundary.problem();
  const Outline& outline = boundary.outline();
  if (const auto& source = sourceOf(domain, region))
    source_ = solveSourceTerms(*source, conductivity(), outline, sourceTolerance());
  KnownSum::Parts parts = {source_.particular};
  if (problem.field && !outline.isBounded())
    parts.push_back(std::make_shared<AppliedField>(*problem.field, domain.scale()));
  if (problem.mapCenter) {
    const auto isJoined = [](const Edge& edge) { return edge.body == 0; };
    if (!std::all_of(domain.whole().outline().edges().begin(), domain.whole().outline().edges().end(), isJoined)) {
      throw InputError(R"("conformal" needs a simply connected domain, with no holes or free slits)");
    }
    if (domain.regionCount() > 1)
      throw InputError(R"("conformal" together with a slit that is neither straight nor circular is not supported)");
    parts.push_back(std::make_shared<GreenLogarithm>(interiorPoint(domain, *problem.mapCenter, "the map's centre")));
  }
  std::vector<Charge> own;
  for (int k = 0; k < count(problem.charges); ++k) {
    Charge charge = problem.charges[k];
    const std::string name = "charge " + std::to_string(k) + " at";
    charge.at = interiorPoint(domain, charge.at, name);
    if (!(std::abs(charge.charge) + std::abs(charge.dipole) < 1e100))
      throw InputError(name + " " + outline.frame().describe(charge.at) + " must be finite, below 1e100");
    if (domain.regionAt(charge.at) == region) {
      own.push_back(charge);
    } else {
      features.push_back({charge.at, 0});
    }
  }
  if (!own.empty()) parts.push_back(std::make_shared<PointCharges>(std::move(own), conductivity(), domain.scale()));
  known = KnownSum::of(std::move(parts));
}

/// Unless it is a polynomial, a particular solution passes its source's detail on to the boundary data.
void HarmonicSpace::addSourceFeatures() {
  const Outline& outline = boundary.outline();
  for (int e = 0; source_.detail && e < count(outline.edges()); ++e) {
    const auto position = [&](double t) { return outline.curve(e).at(t) / outline.frame().scale; };
    if (const auto panels = findPanels({&*source_.detail}, position, 1e-3)) {
      for (const DataFeature& feature : featuresOf(outline, e, *panels)) features.push_back(feature);
    }
  }
  const double near = 1e-7 * outline.frame().size();
  for (const Complex centre : source_.centres) {
    if (outline.nearest(centre).distance > near) continue;
    const auto& corners = boundary.corners();
    const auto corner = std::find_if(corners.begin(), corners.end(),
                                     [&](const Corner& each) { return length(each.at - centre) <= near; });
    if (corner == corners.end()) {
      features.push_back({centre, 100 * near});
    } else {
      Singularity& singularity = singularities[corner - corners.begin()];
      singularity = {std::min(singularity.exponent, 1.0), 1, singularity.jump};
    }
  }
}

void HarmonicSpace::addSmoothPart(Basis& basis, const Exterior& exterior, const std::vector<int>& degrees) const {
  const Frame& frame = boundary.frame();
  const bool bounded = boundary.outline().isBounded();
  // Outside everything only the constant stays bounded.
  if (bounded || !freeConstant_) {
    basis.emplace<Series>(SeriesVariable::inside(frame.centre(), frame.size() / 2), degrees[0], SeriesKind::Arnoldi,
                          isNearlyInsulated() && region == 0 ? 1 / std::max(leakage_, 1e-150) : 1);
  }
  addHoles(basis, exterior, degrees);
  // A conductor that borders several regions has one level in all of them, which its constraint sets.
  const auto& edges = boundary.outline().edges();
  for (const Conductor& conductor : conductors_.all) {
    if (conductor.surrounded ||
        std::none_of(edges.begin(), edges.end(), [&](const Edge& edge) { return edge.body == conductor.body; }))
      continue;
    basis.emplace<ConductorLevel>(conductor.body);
    basis.holdLast(conductor.constraint);
  }
  addCornerLogarithms(basis, exterior);
}

void HarmonicSpace::addHoles(Basis& basis, const Exterior& exterior, const std::vector<int>& degrees) const {
  const auto& edges = boundary.outline().edges();
  const auto conductorOf = [&](const Hole& hole) {
    const Conductor* found = conductors_.find(edges[hole.edge].body);
    return found != nullptr && found->surrounded ? found : nullptr;
  };
  // If u must stay bounded at infinity, one hole takes up the flux of all others.
  const auto& holes = exterior.holes();
  const bool balanced = !boundary.outline().isBounded() && !conductors_.open;
  const auto sink = balanced ? std::find_if(holes.begin(), holes.end(),
                                            [&](const Hole& hole) { return conductorOf(hole) == nullptr; })
                             : holes.end();
  // Among free holes, passing the flux to the nearest earlier one comes to the same, and keeps each term local.
  std::vector<const Hole*> free;
  const auto partnerOf = [&](const Hole& hole) {
    const auto away = [&](const Hole* other) {
      return std::norm(other->variable.chart().origin() - hole.variable.chart().origin());
    };
    if (conductorOf(hole) != nullptr) return &*sink;
    return *std::min_element(free.begin(), free.end(), [&](const Hole* a, const Hole* b) { return away(a) < away(b); });
  };
  if (sink != holes.end()) free.push_back(&*sink);
  for (const Hole& hole : holes) {
    // Powers are orthogonal on a circle as they are.
    basis.emplace<Series>(hole.variable, degrees[hole.cycle], hole.alone ? SeriesKind::Monomials : SeriesKind::Arnoldi);
    const Conductor* conductor = conductorOf(hole);
    if (conductor != nullptr) basis.emplace<ConductorLevel>(conductor->body);
    const bool isSink = sink != holes.end() && &hole == &*sink;
    const int constraint = conductor != nullptr ? conductor->constraint : (isSink ? conductors_.bounding : -1);
    if (constraint < 0 && (conductor != nullptr || isSink)) continue;
    const double shift = conductors_.open && region == 0 ? std::log(8 * boundary.frame().size() / hole.radius) : 0;
    basis.emplace<HoleLogarithm>(
        hole.variable, sink == holes.end() || isSink ? std::nullopt : std::optional(partnerOf(hole)->variable), shift);
    if (conductor == nullptr) free.push_back(&hole);
    if (constraint >= 0) basis.holdLast(constraint);
  }
}

void HarmonicSpace::addCornerLogarithms(Basis& basis, const Exterior& exterior) const {
  std::optional<CornerCut> first;
  for (const PoleString& string : exterior.strings()) {
    const bool jump = singularities[string.corner].jump;
    const CornerCut cut{string.ray, string.alongSlit};
    if (const double power = singularities[string.corner].power; power > 0) {
      for (const Complex phase : {Complex(1), kI}) basis.emplace<PowerTerm>(cut, power, phase);
    }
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
