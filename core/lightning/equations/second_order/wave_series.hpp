// What series of Bessel functions about a variable's centre share, be they travelling or standing waves.
#pragma once

#include "lightning/approx/series.hpp"
#include "lightning/equations/second_order/hankel.hpp"

namespace lightning {

/// Waves of order n vary in size like (2 n / (e k r))^n, which must not overflow.
inline int degreeInRange(double k, const SeriesVariable& variable, int degree) {
  while (degree * std::log(0.74 * degree / (k * variable.radius()) + 1) > 400) --degree;
  return degree;
}

/// For each order, the factor that makes it about 1 on the samples.
inline std::vector<double> scalesOfSeries(double k, const SeriesVariable& variable, int degree, const Points& samples) {
  std::vector<Complex> radial(degree + 2);
  std::vector<double> scales(degree + 1, 1e250);
  for (int i = 0; i < samples.size(); i += 2) {
    (variable.isOutside() ? hankelSequence : besselSequence)(
        k * length(samples.point(i).from(variable.chart().origin())), radial);
    for (int n = 0; n <= degree; ++n) {
      // With its neighbour, since J_n alone may vanish all round a circle.
      scales[n] =
          std::min(scales[n], 0.25 / std::max(std::abs(radial[n]), variable.isOutside() ? 0 : std::abs(radial[n + 1])));
    }
  }
  return scales;
}

}  // namespace lightning
