// The result of a solve, in the user's units. Cheap to copy, and independent of the solver that made it.
#pragma once

#include <memory>

#include "lightning/solver/method.hpp"

namespace lightning {

struct WarmStart;

enum class ErrorKind {
  Max,       ///< a bound on the error everywhere, by the maximum principle
  Weighted,  ///< the boundary error times the distance to the nearest corner, over the domain's size
  Residual,  ///< a mismatch of the boundary conditions that bounds nothing
};

struct Step {
  int unknowns;
  int samples;
  double error;
  double fitError;  ///< at the fitted points alone
  bool checked;     ///< false if `error` is only `fitError`
  Conditioning conditioning;
};

struct ReportedPole {
  LocalPoint at;  ///< anchored at a corner, for full precision
  Place vertex;   ///< index -1 unless it clusters at a vertex
  int cluster;    ///< shared by the poles of one corner or kink; -1 for side poles
  double distance;
  PoleKind kind;
};

/// A point of the boundary and the signed mismatch there.
struct BoundaryError {
  Place side;
  double t;
  Complex at;
  double error;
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

  explicit Solution(Parts parts);

  bool converged() const { return error() <= domain().problem().tolerance; }
  double error() const { return fit().residual().error; }
  ErrorKind errorKind() const;

  /// Why it did not converge and what to try, then any warning. Otherwise empty.
  const std::string& message() const { return parts_.message; }
  const std::string& warning() const { return parts_.warning; }

  /// Where the error is largest.
  BoundaryError worst() const;

  int unknowns() const { return fit().unknowns(); }
  int samples() const { return parts_.samples; }
  const std::vector<Step>& history() const { return parts_.history; }
  std::vector<ReportedPole> poles() const;
  std::vector<Complex> samplePoints() const;

  /// Side by side in the user's order, with t ascending. The second face of a slit follows the first.
  std::vector<BoundaryError> boundaryErrors() const;

  // Points on the boundary, to rounding, are inside. Points outside give NaN.
  double u(Complex z) const { return valueAt(z).real(); }
  std::vector<double> uAtEach(const std::vector<Complex>& points) const;

  /// Fixed only up to a constant in each region. It jumps across a line from each hole by the flux out of that hole.
  /// NaN for Poisson's and Helmholtz's equations, whose solutions have none.
  double conjugate(Complex z) const;

  /// The imaginary part of a wave; 0 for the other equations.
  double imag(Complex z) const;

  /// The conformal map onto the unit disk that takes the problem's centre to 0 with a positive derivative, and the
  /// reciprocal of that derivative. NaN unless the problem asks for the map.
  Complex map(Complex z) const { return mapFromGreen(valueAt(z)); }
  Complex mapFromGreen(Complex green) const { return std::exp(kI * regularPart_.imag() - green); }
  double conformalRadius() const { return std::exp(regularPart_.real()) / boundary().frame().scale; }

  /// du/dx + i du/dy, of the real part for a wave.
  Complex gradient(Complex z) const;

  /// The integral of du/dn over a side, and over both faces of a slit. Infinite where the data jumps at an end.
  /// Throws an InputError if there is no such side.
  double flux(Place side) const;

  /// The integral of u over a bounded domain; NaN for waves and Green's functions.
  double integral() const;

  /// Where the boundary is two conductors at different constant potentials, and any other sides are insulated or
  /// floating: the flux between them for a unit difference. That is the capacitance, and 1 / the resistance.
  std::optional<double> conductance() const;

  /// For each region, statements that compute f from z, with u = real(f) and z = (x + i y) * Frame::scale.
  std::vector<Script> scripts() const;

  /// u + i conjugate (or a wave) at points in the solver's units, whether or not they are in the domain.
  Values evaluate(const Points& points) const;

  const Domain& domain() const { return *parts_.domain; }
  const Boundary& boundary() const { return domain().region(0); }
  const Fit& fit() const { return *parts_.fit; }
  const WarmStart* warmStart() const { return parts_.warmStart.get(); }

 private:
  std::optional<LocalPoint> locate(Complex z) const;
  Complex valueAt(Complex z, Functional functional = {}) const;
  Values evaluate(int region, const Points& points) const;
  BoundaryError report(int region, Site site, double error) const;
  double fluxThrough(int arm) const;

  Parts parts_;
  double shift_ = 0;                 ///< the free constant of a pure Neumann problem
  Complex regularPart_{kNaN, kNaN};  ///< of a Green's function, at its centre
};

}  // namespace lightning
