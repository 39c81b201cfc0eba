// What a slow flow does to a part of its boundary.
#pragma once

#include "lightning/equations/stokes/flow_space.hpp"

namespace lightning {

/// The volume that leaves the domain through it.
Reading readVolumeFlux(const Fit& fit, BoundaryPart part);
/// Of the fluid on it; the torque is anticlockwise about the loop's centroid. Each is infinite where the velocity jumps
/// at an end of the part.
Reading readFluidForce(const Fit& fit, BoundaryPart part);
Reading readFluidTorque(const Fit& fit, BoundaryPart part);

}  // namespace lightning
