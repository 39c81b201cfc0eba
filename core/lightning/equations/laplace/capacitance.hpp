// What passes between conductors. Each reading is nothing where the problem has none.
#pragma once

#include "lightning/solve/fit.hpp"

namespace lightning {

/// Between two conductors at different constant potentials, with any other sides insulated or floating.
std::optional<Reading> readConductance(const Fit& fit);
std::optional<Reading> readResistance(const Fit& fit);

/// Of a transmission line with this cross-section, whose conductivities are relative permittivities.
struct LineConstants {
  Reading impedance;  ///< in ohms
  Reading effectivePermittivity;
};
/// With materials it takes a second solve, without them.
std::optional<LineConstants> readLineConstants(const Fit& fit);

/// Entry (i, j) is the charge on conductor i when j is at 1 and all others at 0. It takes a solve for each.
std::optional<Table> readCapacitanceMatrix(const Fit& fit);

}  // namespace lightning
