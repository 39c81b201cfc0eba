#include "lightning/solve/solver.hpp"

#include "lightning/equations/equations.hpp"
#include "lightning/solve/auto_method.hpp"
#include "lightning/solve/constraints.hpp"
#include "lightning/solve/error_estimate.hpp"
#include "lightning/solve/error_search.hpp"
#include "lightning/solve/explain.hpp"

namespace lightning {
namespace {

bool needsRefit(const Equation& equation) {
  return !equation.residualIsBound() || equation.problem().errorNorm == ErrorNorm::Weighted;
}

void takeResidualAsError(Fit& fit) { fit.everywhere = fit.error = {fit.residual().error, ErrorKind::Max}; }

/// Gives up a bound for an estimate, if that is smaller.
void settleForEstimate(Fit& fit, const Refit& refit) {
  if (fit.error.kind == ErrorKind::Weighted) return;
  const double estimate = estimateError(fit, refit);
  if (estimate < fit.error.error || !std::isfinite(fit.error.error))
    fit.everywhere = fit.error = {estimate, ErrorKind::Residual};
}

/// From the residual to the error of the solution: a bound wherever one can reach the tolerance. A basis may be too
/// coarse to give one, and then is made finer, `retries` times at most.
void findError(Fit& fit, const Refit& refit, int& retries) {
  constexpr double kBoundOverEstimate = 10;
  const Equation& equation = *fit.equation;
  if (!needsRefit(equation)) return takeResidualAsError(fit);
  if (!fit.residual().searched) searchError(fit);
  if (equation.problem().errorNorm == ErrorNorm::Weighted) {
    fit.error = {fit.residual().error, ErrorKind::Weighted};
    fit.everywhere = {estimateError(fit, refit), ErrorKind::Residual};
    return;
  }
  const double tolerance = equation.problem().tolerance;
  const auto inReach = [&](double error) {
    return error <= tolerance ||
           tolerance * fit.residual().error / error > 0.1 * equation.space(0).scales.roundingFloor();
  };
  const std::optional<double> bound = equation.bound(fit, refit);
  fit.everywhere = fit.error = {bound.value_or(kInfinity), ErrorKind::Max};
  if (inReach(fit.error.error)) return;
  settleForEstimate(fit, refit);
  const double expected = kBoundOverEstimate * std::max(fit.error.error, tolerance);
  if (bound && std::isinf(*bound) && inReach(expected) && retries-- > 0)
    fit.everywhere.error = fit.error.error = expected;
}

/// The smaller error wins, unless the richer fit shows that the earlier estimate missed how sensitive the problem is.
bool supersedes(const Fit& later, const Fit& earlier) {
  return later.error.error < earlier.error.error ||
         (earlier.error.kind == ErrorKind::Residual && later.error.kind == ErrorKind::Residual &&
          later.amplification() > 10 * earlier.amplification() &&
          later.residual().error < 3 * earlier.residual().error);
}

}  // namespace

Solver::Solver(Problem problem, const Options& options)
    : kind_(options.method), checkResonance_(options.checkResonance) {
  const double tolerance = problem.tolerance = options.tolerance.value_or(problem.tolerance);
  if (!(tolerance > 0 && std::isfinite(tolerance))) {
    throw InputError("tolerance: must be a finite number greater than 0, not " + formatNumber(tolerance));
  }
  domain_ = std::make_shared<Domain>(std::move(problem));
  equation_ = poseEquation(domain_);
  if (kind_ == MethodKind::Paper) {
    method_ = std::make_unique<PaperMethod>(*equation_, options.experiment);
  } else if (sequence_ = equation_->sequence(domain_, options.warmStart); !sequence_) {
    method_ = std::make_unique<AutoMethod>(*equation_,
                                           options.warmStart == nullptr ? nullptr : options.warmStart->warmStart());
  }
}

// One pass through step 2 of the paper's algorithm.
Outcome Solver::fitOnce(Fit& fit) {
  for (Discretisation& region : method_->propose()) {  // 2a to 2c: poles, polynomial, sample points
    fit.regions.push_back({std::move(region)});
  }
  const Rows conditions = fit.prepare();
  const LinearSystem system = fit.assemble(conditions);  // 2d: the matrix A and the vector b
  fit.rows = system.rows;
  Resolver resolver;
  const bool constrained = hasHeldColumns(fit);
  method_->solve(system, fit, constrained || needsRefit(*equation_) ? &resolver : nullptr);  // 2e: least squares
  if (constrained) imposeConstraints(fit, conditions, resolver);
  equation_->normalise(fit);
  method_->assess(fit);  // 2f and 3: the mismatch on the boundary
  const Refit refit(fit, conditions, std::move(resolver));
  findError(fit, refit, retries_);

  const double tolerance = domain_->problem().tolerance;
  if (fit.error.error <= tolerance) return Outcome::Converged;
  const Outcome outcome = method_->refine(fit);
  if (outcome != Outcome::Running && needsRefit(*equation_) && fit.regions[0].perturbations.empty())
    settleForEstimate(fit, refit);
  return fit.error.error <= tolerance ? Outcome::Converged : outcome;
}

void Solver::fitWithinMemory() {
  for (;;) {
    try {
      auto fit = std::make_shared<Fit>(Fit{equation_});
      outcome_ = sequence_ ? sequence_->next(*fit) : fitOnce(*fit);
      latest_ = std::move(fit);
      return;
    } catch (const std::bad_alloc&) {
      if (sequence_ || !method_->retreat()) throw;
    }
  }
}

bool Solver::step() {
  if (outcome_ != Outcome::Running) return false;
  fitWithinMemory();
  const Fit& fit = *latest_;
  if (!best_ || sequence_ || supersedes(fit, *best_)) {
    best_ = latest_;
    bestStep_ = count(history_);
  }
  history_.push_back(
      {fit.unknowns(), fit.rows, fit.error.error, fit.residual().onSamples, fit.residual().searched, fit.conditioning});
  if (outcome_ != Outcome::Running && checkResonance_) warning_ = equation_->warning(*best_);
  return outcome_ == Outcome::Running;
}

Solution Solver::finish(const std::shared_ptr<Fit>& fit) {
  if (!fit) step();
  const int index = fit == latest_ ? count(history_) - 1 : bestStep_;
  if (!fit->residual().searched) {
    searchError(*fit);
    takeResidualAsError(*fit);
    history_[index].error = fit->error.error;
    history_[index].checked = true;
  }
  const auto warmStart = method_ && outcome_ == Outcome::Converged ? method_->warmStart(*fit) : nullptr;
  std::string message = sequence_ ? fit->shortfall : explain(*fit, outcome_, kind_ == MethodKind::Auto);
  const bool saidAlready = !message.empty() && warning_.starts_with(message.substr(0, message.find(". ")));
  if (!warning_.empty() && !saidAlready) message += (message.empty() ? "" : " ") + warning_;
  return Solution({domain_, fit, warmStart, history_, history_[index].samples, message, warning_});
}

Solution solve(Problem problem, const Options& options) {
  Solver solver(std::move(problem), options);
  while (solver.step()) {
  }
  return solver.solution();
}

}  // namespace lightning
