#include "lightning/equations/laplace/barrier.hpp"

#include <algorithm>

#include "lightning/equations/laplace/laplace.hpp"
#include "lightning/equations/second_order/conditions.hpp"
#include "lightning/solve/error_search.hpp"

namespace lightning {
namespace {

/// The check mesh has over four points a lobe, so it sees every peak to within about a tenth.
constexpr double kBetweenChecks = 1.15;

/// The barrier's data is nowhere below this share of its largest, or its own misfit would swamp it there.
constexpr double kLeastShare = 0.02;

constexpr int kMostRounds = 5;

/// What values on the sides that fix u can add to it anywhere: the largest on the Dirichlet sides, and the range on
/// each floating conductor, since no flux enters one. `size(i)` is the modulus at check point i.
template <class Size>
double fromValues(const FunctionSpace& space, const std::vector<BoundaryPoint>& checks, Size size) {
  const auto& edges = space.boundary.outline().edges();
  double held = 0;
  std::vector<double> floating(space.boundary.outline().cycleCount());
  for (int i = 0; i < count(checks); ++i) {
    const ConditionKind kind = space.data.condition(checks[i].edge()).kind;
    if (kind == ConditionKind::Dirichlet) held = std::max(held, size(i));
    double& largest = floating[edges[checks[i].edge()].cycle];
    if (kind == ConditionKind::Floating) largest = std::max(largest, size(i));
  }
  for (const double largest : floating) held += 2 * largest;
  return held;
}

/// A harmonic w whose dw/dn + alpha w is at least the residual's modulus on the Neumann and Robin sides. All is in the
/// scaled units of the rows.
class Barrier {
 public:
  explicit Barrier(const Fit& fit)
      : fit_(fit),
        space_(fit.equation->space(0)),
        checks_(fit.regions[0].residual.positions),
        rows_(fit.equation->domain()) {
    fit.equation->addRows(0, checks_, rows_);
    findNeeds();
    for (const BoundaryPoint position : fit.regions[0].discretisation.mesh.samples)
      samples_.add(space_.boundary.point(position));
  }

  /// The least height of the barriers tried.
  double height(const Refit& refit) const {
    std::vector<double> wanted(needs_.size());
    std::transform(needs_.begin(), needs_.end(), wanted.begin(), [](const Need& need) { return need.value; });
    std::vector<double> data = smoothed(wanted, kLeastShare);
    if (*std::max_element(data.begin(), data.end()) == 0) return 0;
    double best = kInfinity;
    for (int round = 0; round < kMostRounds; ++round) {
      const auto coefficients =
          refit(fit_, [&](int /*region*/, BoundaryPoint position) { return data[indexNear(checks_, position)]; })[0];
      const Basis& basis = fit_.regions[0].discretisation.basis;
      const Values achieved = basis.evaluate(rows_.points[0], coefficients);
      const double factor = factorNeeded(achieved);
      if (std::isfinite(factor)) {
        const Values w = basis.evaluate(samples_, coefficients);
        double highest = 0;
        for (int i = 0; i < samples_.size(); ++i) highest = std::max(highest, w[i].real());
        const double misfit = fromValues(space_, checks_, [&](int i) { return std::abs(achieved[i].real()); });
        best =
            std::min(best, factor * (1.02 * highest + kBetweenChecks * misfit) + innermostShortfall(achieved, factor));
      }
      if (factor < 1.5) break;
      for (int i = 0; i < count(wanted); ++i)
        wanted[i] = needs_[i].value > 0 ? std::max(0.0, needs_[i].value - achieved[i].real()) : 0;
      const std::vector<double> extra = smoothed(wanted, 0);
      for (int i = 0; i < count(data); ++i) data[i] += 1.5 * extra[i];
    }
    return best;
  }

 private:
  struct Need {
    double value = 0;          ///< 0 on the sides that fix u
    double taper = 0;          ///< how a derivative that stays bounded fades in the rows, inside the nearest pole
    double cap = 1;            ///< the taper at the edge of the innermost stretch
    double depth = kInfinity;  ///< the distance to the corner, over the length of that stretch
    double span = 0;           ///< of log(distance) that the point stands for
  };

  void findNeeds() {
    const Boundary& boundary = space_.boundary;
    std::vector<double> nearestPole(boundary.corners().size(), kInfinity);
    for (const PoleLocation& pole : fit_.regions[0].discretisation.poles) {
      if (pole.corner >= 0) nearestPole[pole.corner] = std::min(nearestPole[pole.corner], pole.distance);
    }
    needs_.resize(checks_.size());
    for (int i = 0; i < count(checks_); ++i) {
      const auto [half, u] = checks_[i];
      if (fixesValue(space_.data.condition(half / 2))) continue;
      Need& need = needs_[i];
      need.value = kBetweenChecks * std::abs(fit_.regions[0].residual.values[i]) +
                   2 * kEpsilon * std::abs(rows_.targets[i]) + fromSource(i) + 1e-300;
      need.taper = 1;
      if (!space_.isSingular(boundary.cornerOf(half))) continue;
      const double reach = length(boundary.point({half, 0.5}).offset);
      const double pole = std::min(nearestPole[boundary.cornerOf(half)], reach);
      const double innermost = std::min(pole, 0.1 * reach);
      const double distance = length(rows_.points[0].point(i).offset);
      need.taper = distance / (distance + pole);
      need.cap = innermost / (innermost + pole);
      need.depth = distance / innermost;
      const auto neighbour = [&](int j) {
        return j >= 0 && j < count(checks_) && checks_[j].half == checks_[i].half ? checks_[j].u : 0;
      };
      if (u > 0)
        need.span = std::log(std::max(neighbour(i + 1), u) / (neighbour(i - 1) > 0 ? neighbour(i - 1) : u / 100)) / 2;
    }
  }

  /// A misfit m of the source is covered by m (h^2 - x^2) / 2 across the narrower direction of the frame. The barrier
  /// makes up for that function's negative du/dn.
  double fromSource(int i) const {
    if (!space_.known) return 0;
    const Frame& frame = space_.boundary.frame();
    const Complex across = (frame.high - frame.low).real() < (frame.high - frame.low).imag() ? 1 : kI;
    const Points& points = rows_.points[0];
    return space_.known->misfit() *
           std::max(0.0, dot(points.point(i).from(frame.centre()), across) * dot(points.functional(i).slope, across));
  }

  /// Data that lies above the values and that the basis can follow.
  std::vector<double> smoothed(std::vector<double> values, double leastShare) const {
    for (int i = 0; i < count(values); ++i) values[i] /= std::max(needs_[i].taper, needs_[i].cap);
    values = envelopeOf(space_.boundary, checks_, std::move(values));
    const double least = leastShare * *std::max_element(values.begin(), values.end());
    for (int i = 0; i < count(values); ++i) values[i] = (values[i] + least) * needs_[i].taper;
    return values;
  }

  /// By which w must be multiplied. Inside a corner's nearest pole the basis cannot vary, so there it need only carry
  /// enough flux in all.
  double factorNeeded(const Values& achieved) const {
    const auto ratio = [](double needed, double given) {
      return needed == 0 ? 0 : (given > 0 ? needed / given : kInfinity);
    };
    std::vector<std::pair<double, double>> fluxes(space_.boundary.corners().size());
    double factor = 0;
    for (int i = 0; i < count(needs_); ++i) {
      const Need& need = needs_[i];
      if (need.depth > 1) factor = std::max(factor, ratio(need.value, achieved[i].real()));
      if (need.depth > 4) continue;
      auto& [needed, given] = fluxes[space_.boundary.cornerOf(checks_[i].half)];
      needed += need.span * need.value;
      given += need.span * achieved[i].real();
    }
    for (const auto& [needed, given] : fluxes) factor = std::max(factor, ratio(needed, given));
    return factor;
  }

  /// What flux missing inside the nearest pole can add there, by the Green's function of the corner's sector.
  double innermostShortfall(const Values& achieved, double factor) const {
    std::vector<double> sums(space_.boundary.corners().size());
    double largest = 0;
    for (int i = 0; i < count(needs_); ++i) {
      const Need& need = needs_[i];
      const double missing = need.value - factor * achieved[i].real();
      if (need.depth > 1 || missing <= 0) continue;
      const int corner = space_.boundary.cornerOf(checks_[i].half);
      const double angle = kPi * std::clamp(space_.boundary.corners()[corner].angle, 1e-3, 0.5);
      sums[corner] += missing * need.span * (1 + std::log(4 / need.depth)) / angle;
      largest = std::max(largest, missing);
    }
    return largest + *std::max_element(sums.begin(), sums.end());
  }

  const Fit& fit_;
  const FunctionSpace& space_;
  const std::vector<BoundaryPoint>& checks_;
  Rows rows_;
  Points samples_;
  std::vector<Need> needs_;
};

}  // namespace

std::optional<double> barrierBound(const Fit& fit, const Refit& refit) {
  const HarmonicSpace& space = harmonicSpace(*fit.equation);
  const Residual& residual = fit.regions[0].residual;
  const bool derivatives = hasCondition(space, ConditionKind::Neumann) || hasCondition(space, ConditionKind::Robin);
  if (count(fit.regions) > 1 || space.conductors().hasKutta() || space.gainsThroughRobin() ||
      (space.hasFreeConstant() && derivatives) || !std::isfinite(residual.error)) {
    return std::nullopt;
  }
  const double highest = residual.error - residual.rounding - residual.inherited;
  const double values = fromValues(space, residual.positions, [&](int i) {
    return std::min(kBetweenChecks * std::abs(residual.values[i]), highest);
  });
  return values + (derivatives ? Barrier(fit).height(refit) : 0) + residual.rounding + residual.inherited +
         roundingOfValues(fit);
}

}  // namespace lightning
