#include "lightning/solve/explain.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// Above this ratio of the error to the residual, the problem's own conditioning is worth naming.
constexpr double kSensitive = 300;

double largestValue(const Fit& fit) {
  const Boundary& boundary = fit.equation->domain().region(0);
  Points points;
  for (const BoundaryPoint position : fit.regions[0].discretisation.mesh.samples) points.add(boundary.point(position));
  const Values values = fit.evaluate(0, points);
  double largest = 0;
  for (int i = 0; i < points.size(); ++i) {
    largest = std::max(largest, std::abs(fit.equation->space(0).complexValued ? values[i] : values[i].real()));
  }
  return largest;
}

}  // namespace

std::string explain(const Fit& best, Outcome outcome, bool automatic) {
  if (outcome == Outcome::Converged) return "";
  const Equation& equation = *best.equation;
  const Residual& residual = best.residual();
  const Scales& scales = equation.space(0).scales;
  const double tolerance = equation.problem().tolerance;
  const double error = best.error.error;
  const std::string where = formatError(error) + (equation.residualIsBound() ? "; it" : "; the mismatch") +
                            " is largest at " + equation.domain().region(best.worstRegion()).describe(residual.worst) +
                            ". ";
  const std::string loosen = "Ask for a tolerance of " + formatError(2 * error) + " or more";
  if (outcome == Outcome::Running) return "Stopped early, with the error at " + where + "Let it run for more digits.";

  if (residual.inherited > 0.3 * residual.error && residual.inherited > 10 * scales.roundingFloor()) {
    return "The source cannot be resolved: it is too rough or too narrow for a domain of this size, which leaves an "
           "error of " +
           formatError(error) + ". " + loosen + ", or smooth the source.";
  }
  const double floor = scales.roundingFloor();
  const bool fromMean = best.errorOfMean.value_or(0) > std::max(tolerance, 0.3 * error) && tolerance > floor;
  if (fromMean || (best.amplification() > kSensitive &&
                   (residual.error < std::max(tolerance, 1e3 * floor) || outcome == Outcome::Rounding))) {
    const auto [cause, remedy] = equation.explainSensitivity(best);
    const double size = largestValue(best);
    const std::string large = 20 * kEpsilon * size > tolerance ? " Its values, of size " + formatNumber(size, 2) +
                                                                     ", are too large for this absolute tolerance."
                                                               : "";
    return cause + ". That makes the error " + formatError(error) + ", about " + formatError(best.amplification()) +
           " times the mismatch on the boundary." + large + " " + loosen + (remedy.empty() ? "" : ", or " + remedy) +
           ".";
  }
  if (tolerance < floor && residual.error < 1e3 * floor) {
    const bool coordinates = floor == 4 * scales.noise;
    return "A tolerance of " + formatNumber(tolerance) + " is below what double precision allows for " +
           (coordinates
                ? "this data at these coordinates, whose rounding changes it by " + formatError(scales.noise)
                : "data of size " + formatNumber(scales.magnitude, 2) +
                      (scales.magnitude > 100 ? ": the values are too large for this absolute tolerance" : "")) +
           ". The error is " + where + loosen + ".";
  }
  const std::string advice =
      loosen + (automatic ? ", or simplify the shape or the data there." : ", or use the automatic method.");
  if (outcome == Outcome::TooLarge)
    return "The limit on unknowns or memory was reached with the error at " + where + advice;
  if (outcome == Outcome::Rounding && residual.rounding > 0.25 * residual.error) {
    return "Rounding in double precision holds the error at " + where + loosen + ".";
  }
  return "The error stopped falling at " + where + advice;
}

}  // namespace lightning
