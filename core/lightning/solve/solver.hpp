// The refinement loop, and the one-shot function for the common case.
#pragma once

#include "lightning/solve/paper_method.hpp"
#include "lightning/solve/solution.hpp"

namespace lightning {

enum class MethodKind { Auto, Paper };

struct Options {
  MethodKind method = MethodKind::Auto;
  std::optional<double> tolerance = {};  ///< overrides the problem's
  const Solution* warmStart = nullptr;   ///< of a nearby shape; read during construction only
  Experiment experiment = {};            ///< for the paper's method
  bool checkResonance = true;            ///< for waves in a bounded domain; it takes a second, loose solve
};

/// Advances one refinement step a call, or one mode, so that a caller can show progress or give up between steps.
class Solver {
 public:
  /// Throws an InputError if the problem is invalid.
  explicit Solver(Problem problem, const Options& options = {});

  /// The same loop, for an equation that is already posed.
  Solver(std::shared_ptr<const Domain> domain, std::shared_ptr<const Equation> equation, std::unique_ptr<Method> method)
      : domain_(std::move(domain)), equation_(std::move(equation)), method_(std::move(method)) {}

  /// Returns whether there is more to do.
  bool step();

  const std::vector<Step>& history() const { return history_; }

  /// The best fit so far, or the last, with its true error. These take the first step if none has been taken.
  Solution solution() { return finish(best_); }
  Solution latest() { return finish(latest_); }

 private:
  Outcome fitOnce(Fit& fit);
  void fitWithinMemory();
  Solution finish(const std::shared_ptr<Fit>& fit);

  std::shared_ptr<const Domain> domain_;
  std::shared_ptr<const Equation> equation_;
  MethodKind kind_ = MethodKind::Auto;
  bool checkResonance_ = false;
  std::unique_ptr<Method> method_;
  std::unique_ptr<Sequence> sequence_;  ///< in place of a method
  std::shared_ptr<Fit> latest_;
  std::shared_ptr<Fit> best_;
  std::vector<Step> history_;
  int bestStep_ = 0;
  int retries_ = 4;
  Outcome outcome_ = Outcome::Running;
  std::string warning_;
};

Solution solve(Problem problem, const Options& options = {});

}  // namespace lightning
