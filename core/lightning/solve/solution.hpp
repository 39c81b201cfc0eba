// The result of a solve, in the user's units. Cheap to copy, and independent of the solver that made it.
// It is only a front: the fit holds the numbers, and the equation knows what they mean.
#pragma once

#include <memory>

#include "lightning/solve/report.hpp"

namespace lightning {

struct WarmStart;

struct Step {
  int unknowns;
  int samples;
  double error;
  double fitError;  ///< the mismatch at the fitted points alone
  bool checked;     ///< false if `error` is only `fitError`
  Conditioning conditioning;
};

class Solution {
 public:
  struct Parts {
    std::shared_ptr<const Domain> domain;
    std::shared_ptr<const Fit> fit;
    std::shared_ptr<const WarmStart> warmStart;
    std::vector<Step> history;
    int samples;
    std::string message;
    std::string warning;
  };

  explicit Solution(Parts parts) : parts_(std::move(parts)) {}

  // How the solve went.

  bool converged() const { return error() <= domain().problem().tolerance && fit().shortfall.empty(); }
  double error() const { return fit().error.error; }
  ErrorKind errorKind() const { return fit().error.kind; }

  /// The largest mismatch of the boundary conditions.
  double residual() const { return fit().residual().error; }

  /// Why it did not converge and what to try, then any warning. Otherwise empty.
  const std::string& message() const { return parts_.message; }
  const std::string& warning() const { return parts_.warning; }

  int unknowns() const { return fit().unknowns(); }
  int samples() const { return parts_.samples; }
  const std::vector<Step>& history() const { return parts_.history; }
  BoundaryError worst() const { return worstPoint(fit()); }
  std::vector<ReportedPole> poles() const { return listPoles(fit()); }
  std::vector<Complex> samplePoints() const { return listSamples(fit()); }
  std::vector<BoundaryError> boundaryErrors() const { return listMismatches(fit()); }
  std::vector<Script> scripts() const { return writeScripts(fit()); }

  // Readings. type() lists their names. Points on the boundary, to rounding, are inside.

  const ProblemType& type() const { return equation().type(); }

  /// Every field at a point, or one; nothing outside the domain.
  std::optional<Readings> at(Complex z) const;
  std::optional<Reading> field(const std::string& name, Complex z) const;

  /// Every quantity that the problem has, or one; of the whole, or of a part of the boundary.
  /// Both throw an InputError if there is no such part.
  Readings quantities(const std::optional<BoundaryPart>& part = {}) const;
  std::optional<Reading> quantity(const std::string& name, const std::optional<BoundaryPart>& part = {}) const;

  /// One of the type's profiles, at about this many points; empty if the problem or the loop has none.
  std::vector<ProfilePoint> profile(const std::string& name, int loop = 0, int points = 200) const;
  /// One of the type's tables, if the problem has it. It may take further solves.
  std::optional<Table> table(const std::string& name) const { return equation().table(name, fit()); }

  /// A drum's modes, ascending. Each is a solution whose u is that mode; the drum's own u is the lowest.
  std::vector<Solution> modes() const;
  /// One of the type's lists: a quantity of each mode, or a field of each at a point. Empty outside the domain.
  std::vector<Reading> list(const std::string& name, Complex z = 0) const;

  // Values without their errors. Each is NaN outside the domain, and where the problem has no such thing.

  double u(Complex z) const { return value("u", z).real(); }
  std::vector<double> uAtEach(const std::vector<Complex>& points) const;

  /// du/dx + i du/dy, of the real part for a wave.
  Complex gradient(Complex z) const { return value("gradient", z); }

  /// Fixed only up to a constant in each region. It jumps across a line from each hole by the flux out of that hole.
  double conjugate(Complex z) const { return value("conjugate", z).real(); }

  /// The imaginary part of a wave; 0 where u is real.
  double imag(Complex z) const { return value("imag", z, 0).real(); }

  /// The conformal map onto the unit disk that takes the problem's centre to 0 with a positive derivative, and the
  /// reciprocal of that derivative.
  Complex map(Complex z) const { return value("map", z); }
  Complex mapFromGreen(Complex green) const { return std::exp(kI * number("conformalAngle") - green); }
  double conformalRadius() const { return number("conformalRadius"); }

  /// The integral of du/dn over a side, and over both faces of a slit. Infinite where the data jumps at an end.
  double flux(Place side) const { return number("flux", {{side.loop, side.index}}); }

  /// The integral of u over a bounded domain.
  double integral() const { return number("integral"); }

  /// Where the boundary is two conductors at different constant potentials, and any other sides are insulated or
  /// floating: the flux between them for a unit difference. That is the capacitance, and 1 / the resistance.
  std::optional<double> conductance() const;

  // What it is made of.

  /// u + i conjugate (or a wave) at points in the solver's units, whether or not they are in the domain.
  Values evaluate(const Points& points) const { return fit().evaluate(points, Summation::Direct); }

  const Equation& equation() const { return *fit().equation; }
  const Domain& domain() const { return *parts_.domain; }
  const Boundary& boundary() const { return domain().whole(); }
  const Fit& fit() const { return *parts_.fit; }
  Solution withFit(std::shared_ptr<const Fit> fit) const {
    Solution other = *this;
    other.parts_.fit = std::move(fit);
    return other;
  }
  const WarmStart* warmStart() const { return parts_.warmStart.get(); }

 private:
  std::optional<LocalPoint> locate(Complex z) const { return domain().locate(z, equation().isTwoValued()); }
  Reading read(const FieldType& field, LocalPoint point) const;
  Complex value(const std::string& name, Complex z, Complex absent = {kNaN, kNaN}) const;
  double number(const std::string& name, const std::optional<BoundaryPart>& part = {}) const;

  Parts parts_;
};

}  // namespace lightning
