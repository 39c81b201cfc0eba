// A point held relative to a corner.
#pragma once

#include "lightning/numbers.hpp"

namespace lightning {

/// The point anchor + offset. Differences are taken as (anchor - anchor) + (offset - offset), so points and poles can
/// lie far closer to a corner than the spacing of doubles there.
struct LocalPoint {
  Complex anchor;
  Complex offset = 0;

  Complex from(Complex origin) const { return (anchor - origin) + offset; }
  Complex rounded() const { return anchor + offset; }
};

}  // namespace lightning
