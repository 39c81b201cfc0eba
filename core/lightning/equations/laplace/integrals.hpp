// Fluxes, and the other quantities that are integrals of a solution. Each is nothing where the problem has none.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// The integral of the fit's du/dn along one half-edge of region 0.
double fluxThrough(const Fit& fit, int half);

/// Of a floating conductor.
std::optional<Reading> readPotential(const Fit& fit, BoundaryPart part);

/// Between two conductors at different constant potentials, with any other sides insulated or floating.
std::optional<Reading> readConductance(const Fit& fit);
std::optional<Reading> readResistance(const Fit& fit);

/// Of u over a bounded domain.
std::optional<Reading> readIntegral(const Fit& fit);

/// Of a solid section: u = 0 all round, with a constant source.
std::optional<Reading> readTorsionConstant(const Fit& fit);

}  // namespace lightning
