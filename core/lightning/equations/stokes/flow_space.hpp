// The stream functions of slow flow, and what the sides ask of them.
#pragma once

#include "lightning/equations/stokes/biharmonic_space.hpp"

namespace lightning {

class FlowSpace final : public BiharmonicSpace {
 public:
  /// Throws an InputError for data that is not real, and for inflow that has no way out.
  explicit FlowSpace(const Domain& domain);

  double viscosity() const { return viscosity_; }
  /// Otherwise the pressure is fixed only up to a constant.
  bool hasOpening() const { return open_; }

  /// Whether the side's condition gives the whole velocity, and that velocity; 0 on other sides.
  bool givesVelocity(int edge) const;
  Complex velocityAt(BoundaryPoint position) const;
  /// The volume that leaves through an edge by its given velocity, and the same with all motion counted as leaving.
  std::pair<double, double> givenFlux(int edge) const;

  // In the user's units. Under `along`, the component of the velocity in a direction.
  Functional along(Complex direction) const { return {0, kI * direction * domain.scale()}; }
  Functional vorticity(double factor = 1) const {
    return {.weight = 0, .laplacian = -4 * factor * square(domain.scale())};
  }
  Functional pressure(double factor = 1) const {
    return {.weight = 0, .laplacian = -kI * viscosity_ * vorticity(factor).laplacian};
  }

  /// Where the stream function is 0, and where the pressure is if no side gives it.
  LocalPoint origin() const { return origin_; }
  LocalPoint gaugePoint() const { return gaugePoint_; }

 private:
  void measureData();
  void balanceFluxes();
  void classifyCorner(int edge);

  double viscosity_ = 1;
  bool open_ = false;
  LocalPoint origin_;
  LocalPoint gaugePoint_;
};

/// Sets the two constants that the conditions leave free.
void levelOff(const Fit& fit, std::vector<double>& coefficients);

}  // namespace lightning
