#include "lightning/solve/solver.hpp"

#include "lightning/equations/equations.hpp"
#include "lightning/solve/auto_method.hpp"
#include "lightning/solve/error_search.hpp"
#include "lightning/solve/explain.hpp"

namespace lightning {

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
  } else {
    method_ = std::make_unique<AutoMethod>(*equation_,
                                           options.warmStart == nullptr ? nullptr : options.warmStart->warmStart());
  }
}

// One pass through step 2 of the paper's algorithm.
Fit Solver::fitOnce() {
  Fit fit{equation_};
  for (Discretisation& region : method_->propose()) {  // 2a to 2c: poles, polynomial, sample points
    fit.regions.push_back({std::move(region)});
  }
  const Rows conditions = fit.prepare();
  const LinearSystem system = fit.assemble(conditions);  // 2d: the matrix A and the vector b
  method_->solve(system, fit);                           // 2e: least squares
  equation_->normalise(fit);
  method_->assess(fit);  // 2f and 3: the mismatch on the boundary
  fit.error = equation_->errorOf(fit);
  fit.rows = system.rows;
  return fit;
}

Fit Solver::fitWithinMemory() {
  for (;;) {
    try {
      return fitOnce();
    } catch (const std::bad_alloc&) {
      if (!method_->retreat()) throw;
    }
  }
}

bool Solver::step() {
  if (outcome_ != Outcome::Running) return false;
  latest_ = std::make_shared<Fit>(fitWithinMemory());
  const Fit& fit = *latest_;
  const Residual& residual = fit.residual();
  if (!best_ || fit.error.error < best_->error.error) {
    best_ = latest_;
    bestStep_ = count(history_);
  }
  history_.push_back(
      {fit.unknowns(), fit.rows, fit.error.error, residual.onSamples, residual.searched, fit.conditioning});
  outcome_ = fit.error.error <= domain_->problem().tolerance ? Outcome::Converged : method_->refine(fit);
  if (outcome_ != Outcome::Running && checkResonance_) warning_ = equation_->warning(*best_);
  return outcome_ == Outcome::Running;
}

Solution Solver::finish(const std::shared_ptr<Fit>& fit) {
  if (!fit) step();
  const int index = fit == latest_ ? count(history_) - 1 : bestStep_;
  if (!fit->residual().searched) {
    searchError(*fit);
    fit->error = equation_->errorOf(*fit);
    history_[index].error = fit->error.error;
    history_[index].checked = true;
  }
  std::shared_ptr<const WarmStart> warmStart;
  if (kind_ == MethodKind::Auto && outcome_ == Outcome::Converged) {
    warmStart = std::make_shared<WarmStart>(static_cast<const AutoMethod&>(*method_).warmStart(*fit));
  }
  std::string message = explain(*fit, outcome_, kind_ == MethodKind::Auto);
  message += message.empty() || warning_.empty() ? warning_ : " " + warning_;
  return Solution({domain_, fit, warmStart, history_, history_[index].samples, message, warning_});
}

Solution solve(Problem problem, const Options& options) {
  Solver solver(std::move(problem), options);
  while (solver.step()) {
  }
  return solver.solution();
}

}  // namespace lightning
