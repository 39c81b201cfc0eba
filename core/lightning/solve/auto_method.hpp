// The automatic method: plans its poles from the geometry, then strengthens the plan wherever the residual asks.
// docs/method.md explains each part.
#pragma once

#include "lightning/approx/planner.hpp"
#include "lightning/solve/method.hpp"

namespace lightning {

/// What a later solve of a slightly different shape can start from.
struct WarmStart {
  std::vector<PlanMemory> regions;
  std::string signature;  ///< of the equation and the conditions
  double rowsPerUnknown;
  int unknowns;
  double target;

  // Plans only grow. The cold solve that began the chain tells when one has outgrown its use.
  double coldStrength;
  int coldUnknowns;
};

class AutoMethod final : public Method {
 public:
  /// Most least-squares problems of this size fit in 1 GB. The others make the method retreat.
  static constexpr int kMaxUnknowns = 10000;
  /// The same where the families have extents, and the shape has corners enough to need them.
  static constexpr int kMaxNestedUnknowns = 120000;

  /// `earlier` is ignored unless it is for much the same problem.
  AutoMethod(const Equation& equation, const WarmStart* earlier);

  std::vector<Discretisation> propose() override;
  void solve(const LinearSystem& system, Fit& fit, Resolver* again) override;
  /// With a ridge no smaller than `least`.
  std::vector<double> solveWithRidge(const LinearSystem& system, double least, Resolver* again) const;
  void assess(Fit& fit) const override;
  Outcome refine(const Fit& fit) override;
  bool retreat() override;

  std::shared_ptr<const WarmStart> warmStart(const Fit& fit) const override;

 private:
  /// Whether the shape has so many corners or holes that each step is dear, and the nested solver pays.
  bool isCrowded() const;
  bool adopt(const WarmStart& earlier);
  int unknowns(const std::vector<Plan>& plans) const;
  void makePlanners();
  void turnCautious();
  void shrinkTo(double most);
  bool grow(const std::vector<Plan>& extras);

  const Equation& equation_;
  std::vector<Planner> planners_;
  std::vector<Plan> plans_;
  double target_;    ///< of the residual: what the tolerance asks, or what doubles and the known part allow
  double strength_;  ///< log(variation of the data / target)
  double rowsPerUnknown_;
  int mostUnknowns_;
  std::optional<WarmStart> earlier_;
  double bestError_ = kInfinity;
  double coarseness_ = 0.1;  ///< the nested solver's ridge, over the relative target
  int poorSteps_ = 0;
  bool cautious_ = false;
  bool full_ = false;
};

}  // namespace lightning
