#include "lightning/solve/explain.hpp"

namespace lightning {

std::string explain(const Fit& best, Outcome outcome, bool automatic) {
  if (outcome == Outcome::Converged) return "";
  const Residual& residual = best.residual();
  const Domain& domain = best.equation->domain();
  const Scales& scales = best.equation->space(0).scales;
  const double tolerance = domain.problem().tolerance;
  const std::string where = formatError(residual.error) + "; it is largest at " +
                            domain.region(best.worstRegion()).describe(residual.worst) + ". ";
  const std::string loosen = "Ask for a tolerance of " + formatError(2 * residual.error) + " or more";
  if (outcome == Outcome::Running) return "Stopped early, with the error at " + where + "Let it run for more digits.";

  const double floor = scales.roundingFloor();
  if (tolerance < floor && residual.error < 1e3 * floor) {
    const bool coordinates = floor == 4 * scales.noise;
    return "A tolerance of " + formatNumber(tolerance) + " is below what double precision allows for " +
           (coordinates ? "this data at these coordinates, whose rounding changes it by " + formatError(scales.noise)
                        : "data of size " + formatNumber(scales.magnitude, 2)) +
           ". The error is " + where + loosen + ".";
  }
  if (residual.inherited > 0.3 * residual.error) {
    return "The source cannot be resolved: it is too rough or too narrow for a domain of this size, which "
           "leaves an error of " +
           formatError(residual.error) + ". " + loosen + ", or smooth the source.";
  }
  const std::string advice =
      loosen + (automatic ? ", or simplify the shape or the data there." : ", or use the automatic method.");
  switch (outcome) {
    case Outcome::TooLarge: return "The limit on unknowns or memory was reached with the error at " + where + advice;
    case Outcome::Rounding: return "Rounding in double precision holds the error at " + where + loosen + ".";
    default: return "The error stopped falling at " + where + advice;
  }
}

}  // namespace lightning
