// What distinguishes one method from another inside the one refinement loop.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

struct WarmStart;

class Method {
 public:
  virtual ~Method() = default;

  /// The bases and samples of the next step.
  virtual std::vector<Discretisation> propose() = 0;

  /// Sets the fit's coefficients, and `again` unless that is null.
  virtual void solve(const LinearSystem& system, Fit& fit, Resolver* again) = 0;

  /// Sets the fit's residuals.
  virtual void assess(Fit& fit) const = 0;

  /// Prepares a larger step after one that missed the tolerance, or says why there should be none.
  virtual Outcome refine(const Fit& fit) = 0;

  /// Prepares a smaller step in place of one that did not fit in memory. False if it cannot.
  virtual bool retreat() { return false; }
  /// What a later solve can start from, given the fit that converged; or null.
  virtual std::shared_ptr<const WarmStart> warmStart(const Fit& /*fit*/) const { return nullptr; }
};

}  // namespace lightning
