// Bessel and Hankel functions of real argument, fast enough to fill a picture.
#pragma once

#include <vector>

#include "lightning/linalg/pack.hpp"

namespace lightning {

/// H0 and H1 of the first kind, for x > 0.
Complex hankel0(double x);
Complex hankel1(double x);
/// Order 0 or 1, of `packs` arguments.
void hankelOfEach(int order, const Pack* x, ComplexPack* values, int packs);

/// Sets each entry n of `values` to J_n(x), or to H_n(x). There must be at least two.
void besselSequence(double x, std::vector<Complex>& values);
void hankelSequence(double x, std::vector<Complex>& values);

}  // namespace lightning
