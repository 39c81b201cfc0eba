// Where charge sits on the walls, and what the field does to point charges.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// The constraints of the conductors, and the one that keeps u bounded, in the order that Conductors numbers them.
std::vector<Constraint> fluxConstraints(const Fit& fit);

/// On a point charge or a dipole, from the field of everything else. Nothing for a dipole in a source.
std::optional<Reading> readForce(const Fit& fit, int charge);

/// Conductivity times du/dn along a wall, or the pressure coefficient 1 - |grad u|^2 / |field|^2 there.
std::vector<ProfilePoint> readSurfaceCharge(const Fit& fit, int loop, int points);
std::vector<ProfilePoint> readSurfacePressure(const Fit& fit, int loop, int points);

}  // namespace lightning
