// Which corner the magnifier looks at, and how.
#pragma once

#include "lightning/picture/lens.hpp"
#include "model/result.hpp"

namespace lightning::page {

struct CornerShape {
  Complex outward;  ///< the unit vector along which its poles lie
  double angle;     ///< inside the domain, in units of pi
};

bool isCorner(const Document& document, Place vertex);
CornerShape shapeOfCorner(const Document& document, Place vertex);

/// Whether the answer oscillates, as a wave or a drum's mode does.
bool isWavy(const Document& document);

/// Whether a slow flow turns in ever smaller eddies there: at a corner between fixed walls, sharper than 146 degrees.
bool hasEddies(const Document& document, Complex corner);

/// On the chosen vertex if it is a corner, and otherwise on the sharpest with eddies, or the most singular point.
/// `size` is in CSS pixels. Nothing if the problem has no such point.
std::optional<Lens> chooseLens(const Document& document, const Result& result, const std::optional<Place>& chosen,
                               Complex size);

}  // namespace lightning::page
