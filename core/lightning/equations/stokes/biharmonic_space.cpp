#include "lightning/equations/stokes/biharmonic_space.hpp"

#include <numeric>

#include "lightning/equations/second_order/conditions.hpp"

namespace lightning {

BiharmonicSpace::BiharmonicSpace(const Domain& domain, double unit)
    : FunctionSpace(domain, 0), extras_(boundary.outline().cycleCount()), unit_(unit) {
  unknownsPerPole = 4;
  const Outline& whole = domain.whole().outline();
  for (int e = 0; e < count(whole.edges()); ++e) {
    const Place place = whole.edges()[e].place;
    if (whole.edges()[e].twin < 0 || !whole.curve(e).isFormula()) continue;
    throw InputError(domain.problem().sideName(place) + R"( is neither straight nor circular, which "equation": ")" +
                         domain.problem().equation + R"(" needs of a slit: make it of arcs, or a thin hole)",
                     {{place}});
  }
}

double BiharmonicSpace::reachAt(BoundaryPoint position) const {
  return derivativeLength(*this, position, boundary.point(position));
}

void BiharmonicSpace::markCorner(int edge, double exponent, bool jump) {
  const Outline& outline = boundary.outline();
  const int next = outline.edges()[edge].next;
  const int corner = boundary.cornerOf(2 * next);
  Singularity& singularity = singularities[corner];
  if (!jump && data.isSeam(corner)) return;
  if (!jump && data.isKnot(corner)) {
    singularity = {std::max(exponent, 2.5), 0.03};
    return;
  }
  const bool curved = !outline.curve(edge).isStraight() || !outline.curve(next).isStraight();
  singularity.exponent = std::min({singularity.exponent, exponent, curved ? 2.0 : 100.0});
  singularity.jump = singularity.jump || jump;
  jumps[2 * edge + 1] = jumps[2 * static_cast<std::size_t>(next)] = jump;
}

void BiharmonicSpace::addSmoothPart(Basis& basis, const Exterior& exterior, const std::vector<int>& degrees) const {
  const Frame& frame = boundary.frame();
  basis.emplace<Constants>(frame, unit_);
  basis.emplace<GoursatSeries>(SeriesVariable::inside(frame.centre(), frame.size() / 2), degrees[0], unit_);
  for (const Hole& hole : exterior.holes()) {
    basis.emplace<GoursatSeries>(hole.variable, degrees[hole.cycle], unit_);
    basis.emplace<HoleTerms>(hole, extras_[hole.cycle], unit_);
  }
  const PoleString* first = nullptr;
  for (const PoleString& string : exterior.strings()) {
    const bool jump = singularities[string.corner].jump;
    if (first != nullptr && first->corner == string.corner) {
      basis.emplace<SectorTerms>(*first, string, jump, unit_);
    } else {
      first = &string;
      if (jump) basis.emplace<JumpTerms>(string, unit_);
    }
  }
}

double clampedExponent(double angle) {
  if (angle < kPi) return std::min(4.25 / angle, 1 + 2.4 * (kPi - angle) / angle);
  if (angle >= 2 * kPi) return kPi / angle;
  double low = 0.5;
  double high = std::min(1.0, 1.4 * kPi / angle);
  for (int step = 0; step < 30; ++step) {
    const double middle = (low + high) / 2;
    (std::sin(middle * angle) + middle * std::sin(angle) > 0 ? low : high) = middle;
  }
  return low;
}

double spreadOfResponses(const Fit& fit, const std::function<double(const std::vector<double>&)>& read) {
  constexpr double kDeviations = 4;
  const auto& responses = fit.regions[0].perturbations;
  double total = 0;
  for (const std::vector<double>& response : responses) total = std::hypot(total, read(response));
  return responses.empty() || std::isnan(total) ? kInfinity : kDeviations * total / std::sqrt(responses.size());
}

double spreadOfResponses(const Fit& fit, const Points& points) {
  const RegionFit& part = fit.regions[0];
  Matrix terms(points.size(), part.discretisation.basis.columns());
  part.discretisation.basis.fill(points, terms);
  std::vector<double> row(terms.columns());
  double rounding = 0;
  for (int j = 0; j < count(row); ++j) {
    for (int i = 0; i < points.size(); ++i) {
      row[j] += terms(i, j);
      rounding += 4 * kEpsilon * std::abs(terms(i, j) * part.coefficients[j]);
    }
  }
  return rounding + spreadOfResponses(fit, [&](const std::vector<double>& x) {
           return std::inner_product(row.begin(), row.end(), x.begin(), 0.0);
         });
}

}  // namespace lightning
