// Plans one region's basis from its geometry, and strengthens the plan wherever a residual asks.
#pragma once

#include "lightning/approx/exterior.hpp"

namespace lightning {

/// How strongly each part of the boundary is resolved. A strength s aims to damp the error there by exp(-s).
struct Plan {
  std::vector<double> corners;
  std::vector<double> cells;
  std::vector<double> degrees;  ///< of the polynomial, then of each hole's series

  Plan plus(const Plan& extra, double share) const;
};

/// A plan, with what is needed to carry it over to a slightly different shape.
struct PlanMemory {
  Plan plan;
  std::vector<Cell> cells;
  std::vector<Complex> corners;  ///< where they were, in the user's units, when the plan was seeded
  double oscillation;
};

class Planner {
 public:
  Planner(const FunctionSpace& space, double depthFactor)
      : space_(space), boundary_(space.boundary), exterior_(space, depthFactor) {}

  Plan seed(double strength) const;

  /// Nothing if the shape has moved too far.
  std::optional<Plan> carryOver(const PlanMemory& memory) const;
  PlanMemory remember(const Plan& plan) const;

  int unknowns(const Plan& plan) const;
  Discretisation build(const Plan& plan, double rowsPerUnknown) const;

  /// What to add to the plan to bring the residual down to `target`. `failedSteps` counts the steps that failed to.
  Plan demand(const Plan& plan, const Residual& residual, double target, double strength, int failedSteps) const;

 private:
  /// The order up to which the oscillations of a series reach the boundary undamped.
  double propagatingOrders(int cycle) const;

  const FunctionSpace& space_;
  const Boundary& boundary_;
  Exterior exterior_;
};

}  // namespace lightning
