// Fluxes, and the other quantities that are integrals of a solution. Each is nothing where the problem has none.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// The flux of a combination of a fit's functions along one half-edge. The fit must outlive it.
class HarmonicFlux {
 public:
  HarmonicFlux(const Fit& fit, RegionHalf at);

  int region() const { return region_; }
  double operator()(const std::vector<double>& coefficients) const {
    return factor_ * basis_->conjugateChange(path_, coefficients);
  }

  /// Of the fit's own combination.
  double of(const Fit& fit) const {
    const RegionFit& part = fit.regions[region_];
    return part.fast ? factor_ * part.fast->conjugateChange(path_) : (*this)(part.coefficients);
  }

 private:
  const Basis* basis_;
  int region_;
  double factor_;
  Points path_;
};

/// The integral of conductivity times du/dn along one half-edge: of the known part, and of the whole fit.
double knownFlux(const Fit& fit, RegionHalf at);
double fluxThrough(const Fit& fit, RegionHalf at);

/// Of a floating conductor.
std::optional<Reading> readPotential(const Fit& fit, BoundaryPart part);

/// Of u over a bounded domain.
std::optional<Reading> readIntegral(const Fit& fit);

/// Of a section with a constant source, u = 0 all round, and any holes floating and filled with that source.
std::optional<Reading> readTorsionConstant(const Fit& fit);

}  // namespace lightning
