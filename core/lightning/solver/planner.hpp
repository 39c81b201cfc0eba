// Plans one region's basis from its geometry, and strengthens the plan wherever a residual asks.
#pragma once

#include "lightning/solver/terrain.hpp"

namespace lightning {

/// How strongly each part of the boundary is resolved. A strength s aims to damp the error there by exp(-s).
struct Plan {
  std::vector<double> corners;
  std::vector<double> cells;
  std::vector<double> degrees;  ///< of the polynomial, then of each island's series

  Plan plus(const Plan& extra, double share) const;
};

/// A plan, with what is needed to carry it over to a slightly different shape.
struct PlanMemory {
  Plan plan;
  std::vector<Cell> cells;
  std::vector<Complex> corners;  ///< where they were, in the user's units, when the plan was seeded
};

class Planner {
 public:
  Planner(const Boundary& boundary, double boldness) : boundary_(boundary), terrain_(boundary, boldness) {}

  Plan seed(double strength) const;

  /// Nothing if the shape has moved too far.
  std::optional<Plan> carryOver(const PlanMemory& memory) const;
  PlanMemory remember(const Plan& plan) const;

  int unknowns(const Plan& plan) const;
  Trial build(const Plan& plan, double rowsPerUnknown) const;

  /// What to add to the plan to bring the residual down to `target`. `urgency` counts the steps that failed to.
  Plan demand(const Plan& plan, const Residual& residual, double target, double strength, int urgency) const;

 private:
  void addSeries(const Plan& plan, Trial& trial) const;
  void addCornerLogarithms(Basis& basis) const;

  const Boundary& boundary_;
  Terrain terrain_;
};

}  // namespace lightning
