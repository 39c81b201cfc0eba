// The conformal map exp(-g), where Re g is the Green's function of its centre.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// Turned so that its derivative at the centre is positive.
Values conformalMap(const Fit& fit, const std::vector<LocalPoint>& points);

/// At a point that the map takes to w.
Uncertainty errorOfMap(Complex w, Uncertainty ofU);

/// The reciprocal of the map's derivative at the centre, and the angle by which exp(-g) is turned. Nothing unless the
/// problem asks for the map.
std::optional<Reading> readConformalRadius(const Fit& fit);
std::optional<Reading> readConformalAngle(const Fit& fit);

}  // namespace lightning
