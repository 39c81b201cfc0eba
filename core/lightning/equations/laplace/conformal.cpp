#include "lightning/equations/laplace/conformal.hpp"

#include "lightning/solve/error_estimate.hpp"

namespace lightning {
namespace {

LocalPoint centreOf(const Fit& fit) { return {*fit.equation->problem().mapCenter * fit.equation->domain().scale()}; }

/// g + log(z - centre), at the centre.
Complex regularPart(const Fit& fit) { return fit.regions[0].evaluate(pointsUnder({centreOf(fit)}))[0]; }

}  // namespace

Values conformalMap(const Fit& fit, const std::vector<LocalPoint>& points) {
  // The centre rides along as one more point, which costs less than a call of its own.
  Points all = pointsUnder(points);
  all.add(centreOf(fit));
  Values values = fit.regions[0].evaluate(all);
  const Complex turn = kI * values[count(points)].imag();
  for (int i = 0; i < count(points); ++i)
    values.set(i, points[i].from(centreOf(fit).anchor) * std::exp(turn - values[i]));
  return values;
}

// By Schwarz's lemma, an error of size e in Re g changes Im g by at most (2 e / pi) log((1 + |w|) / (1 - |w|)).
Uncertainty errorOfMap(Complex w, Uncertainty ofU) {
  const double radius = length(w) * std::exp(ofU.error);
  const bool inside = 1 - radius > ofU.error;
  const double turn = 2 / kPi * std::log((1 + radius) / (inside ? 1 - radius : std::min(ofU.error, 0.1)));
  const double error = std::min(length(w) * std::expm1(ofU.error * std::hypot(1, turn)), 1 + length(w));
  return {error + 4 * kEpsilon * length(w), inside ? ofU.kind : ErrorKind::Residual};
}

std::optional<Reading> readConformalRadius(const Fit& fit) {
  if (!fit.equation->problem().mapCenter) return std::nullopt;
  const auto [error, kind] = errorNear(fit, centreOf(fit));
  const double scale = fit.equation->domain().scale();
  // By Schwarz's lemma and Koebe's theorem, it lies between the distance to the boundary and four times that.
  const double least = fit.equation->domain().region(0).outline().nearest(centreOf(fit).anchor).distance / scale;
  const double fitted = std::exp(regularPart(fit).real()) / scale;
  const double spread = fitted * (std::expm1(error) + 2 * kEpsilon);
  if (spread < 1.5 * least) return Reading{fitted, spread, kind};
  return Reading{2.5 * least, 1.51 * least, ErrorKind::Max};
}

std::optional<Reading> readConformalAngle(const Fit& fit) {
  if (!fit.equation->problem().mapCenter) return std::nullopt;
  return Reading{regularPart(fit).imag(), 0, ErrorKind::Max};
}

}  // namespace lightning
