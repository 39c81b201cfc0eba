#include "lightning/solve/auto_method.hpp"

#include <algorithm>

#include "lightning/approx/tuning.hpp"

#include "lightning/solve/error_search.hpp"

namespace lightning {
namespace {

/// Above this many unknowns the hierarchical solver is the faster one.
constexpr int kMostDenseUnknowns = 420;
constexpr int kFewestNestedUnknowns = 1000;

constexpr int kPatience = 4;

int mostUnknownsOf(const Equation& equation) {
  constexpr int kPerCorner = 60;
  if (!equation.space(0).hasExtents) return AutoMethod::kMaxUnknowns;
  return std::clamp(kPerCorner * count(equation.domain().halfEdges()) / 2, AutoMethod::kMaxUnknowns,
                    AutoMethod::kMaxNestedUnknowns);
}

std::string signatureOf(const Equation& equation) {
  const Problem& problem = equation.problem();
  std::string text = equation.type().name + std::to_string(static_cast<int>(problem.errorNorm)) + equation.signature() +
                     (problem.isBounded() ? "" : "unbounded");
  for (const RegionHalf at : equation.domain().halfEdges()) {
    if (at.half % 2 == 1) continue;
    const Condition& condition = equation.domain().condition(at);
    text += ";" + std::to_string(static_cast<int>(condition.kind)) + condition.value.text() + condition.alpha.text();
  }
  return text;
}

/// The residual that meets the tolerance, if the error is `amplification` times as large.
double reachableTarget(const Equation& equation, double amplification) {
  return std::max({equation.problem().tolerance / amplification, equation.space(0).scales.roundingFloor(),
                   1.2 * equation.knownError()});
}

}  // namespace

AutoMethod::AutoMethod(const Equation& equation, const WarmStart* earlier)
    : equation_(equation),
      target_(reachableTarget(equation, equation.space(0).scales.amplification)),
      strength_(std::log(std::max(equation.space(0).scales.variation / target_, 3.0))),
      rowsPerUnknown_(tuning::kRowsPerUnknown),
      mostUnknowns_(mostUnknownsOf(equation)) {
  makePlanners();
  if (earlier != nullptr && adopt(*earlier)) return;
  plans_.clear();
  for (const Planner& planner : planners_) plans_.push_back(planner.seed(strength_));
  if (!isCrowded() && unknowns(plans_) > tuning::kLargeSeed) {
    for (Plan& plan : plans_) plan = plan.plus(plan, tuning::kLargeSeedExtra);
  }
  shrinkTo(0.8 * mostUnknowns_);  // the first step of a large problem leaves room for those that follow
  if (unknowns(plans_) > mostUnknowns_) {
    throw InputError("the shape has too many corners for this equation, which may use " +
                     std::to_string(mostUnknowns_) + " unknowns: simplify the outline");
  }
}

bool AutoMethod::isCrowded() const { return count(equation_.domain().halfEdges()) > 2 * tuning::kManyCorners; }

void AutoMethod::shrinkTo(double most) {
  for (int attempt = 0; attempt < 100 && unknowns(plans_) >= most; ++attempt) {
    for (Plan& plan : plans_) plan = plan.plus(plan, -0.1);
  }
}

bool AutoMethod::retreat() {
  const int before = unknowns(plans_);
  shrinkTo(0.75 * before);
  full_ = true;
  return unknowns(plans_) < before;
}

void AutoMethod::makePlanners() {
  planners_.clear();
  for (int region = 0; region < equation_.domain().regionCount(); ++region)
    planners_.emplace_back(equation_.space(region), cautious_ ? 0.5 : 1);
}

/// More poles do not help if they stand behind a singularity. This brings them all nearer, once.
void AutoMethod::turnCautious() {
  std::vector<PlanMemory> memories;
  memories.reserve(plans_.size());
  for (int region = 0; region < count(plans_); ++region) memories.push_back(planners_[region].remember(plans_[region]));
  cautious_ = true;
  makePlanners();
  for (int region = 0; region < count(plans_); ++region)
    plans_[region] = planners_[region].carryOver(memories[region]).value();
}

bool AutoMethod::adopt(const WarmStart& earlier) {
  if (earlier.regions.size() != planners_.size() || earlier.signature != signatureOf(equation_) ||
      std::abs(strength_ - earlier.coldStrength) > 0.7 || earlier.unknowns > 1.25 * earlier.coldUnknowns) {
    return false;
  }
  for (int region = 0; region < count(planners_); ++region) {
    const auto plan = planners_[region].carryOver(earlier.regions[region]);
    if (!plan) return false;
    plans_.push_back(*plan);
  }
  if (unknowns(plans_) > mostUnknowns_) return false;
  rowsPerUnknown_ = earlier.rowsPerUnknown;
  if (!equation_.residualIsBound()) target_ = earlier.target;
  earlier_ = earlier;
  return true;
}

std::shared_ptr<const WarmStart> AutoMethod::warmStart(const Fit& fit) const {
  WarmStart start{{},
                  signatureOf(equation_),
                  rowsPerUnknown_,
                  fit.unknowns(),
                  target_,
                  earlier_ ? earlier_->coldStrength : strength_,
                  earlier_ ? earlier_->coldUnknowns : fit.unknowns()};
  for (int region = 0; region < count(planners_); ++region) {
    start.regions.push_back(planners_[region].remember(plans_[region]));
    if (earlier_) start.regions.back().corners = earlier_->regions[region].corners;
  }
  return std::make_shared<WarmStart>(std::move(start));
}

int AutoMethod::unknowns(const std::vector<Plan>& plans) const {
  int total = 0;
  for (int region = 0; region < count(plans); ++region) total += planners_[region].unknowns(plans[region]);
  return total;
}

std::vector<Discretisation> AutoMethod::propose() {
  std::vector<Discretisation> regions;
  regions.reserve(plans_.size());
  for (int region = 0; region < count(plans_); ++region) {
    regions.push_back(planners_[region].build(plans_[region], rowsPerUnknown_));
  }
  return regions;
}

void AutoMethod::solve(const LinearSystem& system, Fit& fit, Resolver* again) {
  fit.setCoefficients(solveWithRidge(system, 0, again));
}

std::vector<double> AutoMethod::solveWithRidge(const LinearSystem& system, double least, Resolver* again) const {
  // The ridge limits the coefficients to about error / ridge. A loose tolerance can afford a larger one, which lowers
  // the ranks in the hierarchical solver.
  const double relativeTarget = target_ / (equation_.space(0).scales.magnitude + 1e-300);
  const bool large = system.unknowns > kFewestNestedUnknowns;
  const double share = large ? std::max(1e-3 * coarseness_, 1e-6) : 1e-6;
  const double ridge = std::max(least, std::clamp(share * relativeTarget, 1e-14, 1e-9));

  // Small corners have small coefficients, and so afford a far larger one still.
  if (system.part && large && isCrowded())
    return solveNested(system, std::clamp(coarseness_ * relativeTarget, 1e-14, 1e-5), again);
  return system.unknowns > kMostDenseUnknowns ? solveHierarchical(system, ridge, again)
                                              : solveDense(system, ridge, again);
}

void AutoMethod::assess(Fit& fit) const { searchError(fit); }

/// Adds as much of the extras as the limit on unknowns allows. False if that is next to nothing.
bool AutoMethod::grow(const std::vector<Plan>& extras) {
  for (int attempt = 0; attempt < 12; ++attempt) {
    std::vector<Plan> grown;
    grown.reserve(plans_.size());
    for (int region = 0; region < count(plans_); ++region)
      grown.push_back(plans_[region].plus(extras[region], std::pow(0.8, attempt)));
    if (unknowns(grown) <= mostUnknowns_) {
      plans_ = std::move(grown);
      return true;
    }
    full_ = true;
  }
  return false;
}

Outcome AutoMethod::refine(const Fit& fit) {
  const Residual& worst = fit.residual();
  if (const double amplification = fit.amplification(); amplification > 1 && std::isfinite(amplification)) {
    // The ratio itself varies from step to step. A long step overshoots anyway, and a short one must allow for that.
    const bool close = fit.error.error < 30 * equation_.problem().tolerance;
    target_ = reachableTarget(equation_, (close ? 1.3 : 0.4) * amplification);
  }
  const double allowance = worst.rounding + worst.inherited;
  const bool slow = worst.error > 0.1 * bestError_ && worst.error > 3 * target_;
  poorSteps_ = worst.error < 0.5 * bestError_ ? 0 : poorSteps_ + 1;
  if (poorSteps_ == 0) bestError_ = worst.error;
  if (slow || poorSteps_ > 0) coarseness_ = std::max(0.03 * coarseness_, 1e-6);
  if (worst.inherited * fit.amplification() > equation_.problem().tolerance && worst.error < 3 * worst.inherited)
    return Outcome::Source;
  const bool almost = worst.error < 2 * target_ && allowance < 0.5 * target_;
  if (worst.rounding > 0.25 * worst.error && (poorSteps_ >= (almost ? kPatience : 2) || worst.error < target_))
    return Outcome::Rounding;
  if (const double fixed = fit.errorOfMean.value_or(0);
      fixed > std::max(equation_.problem().tolerance, 0.9 * fit.error.error)) {
    return Outcome::Rounding;
  }
  if (poorSteps_ >= kPatience || !std::isfinite(worst.error)) return Outcome::Stalled;
  if (full_) return Outcome::TooLarge;

  // A fit that swings between its samples needs more of them.
  if (worst.error - allowance > 3 * worst.onSamples) rowsPerUnknown_ = std::min(1.25 * rowsPerUnknown_, 3.5);
  if (slow && !cautious_ && unknowns(plans_) < mostUnknowns_ / 3) {
    turnCautious();
    poorSteps_ = 0;
    return Outcome::Running;
  }
  if (worst.error > 30 * bestError_ && rowsPerUnknown_ < 3.5 && worst.error > 3 * worst.onSamples)
    return Outcome::Running;
  const double aim = (isCrowded() ? tuning::kCrowdedAim : 1) *
                     std::min(std::max(target_ - allowance, 0.2 * target_), 0.9 * (worst.error - allowance) + 1e-300);
  std::vector<Plan> extras;
  extras.reserve(plans_.size());
  for (int region = 0; region < count(plans_); ++region) {
    extras.push_back(
        planners_[region].demand(plans_[region], fit.regions[region].residual, aim, strength_, poorSteps_));
  }
  return grow(extras) ? Outcome::Running : Outcome::TooLarge;
}

}  // namespace lightning
