// Biharmonic functions on a bounded domain, which slow flows and plates share.
#pragma once

#include "lightning/equations/stokes/goursat_terms.hpp"
#include "lightning/solve/fit.hpp"

namespace lightning {

/// Its basis starts with the two columns of Constants.
class BiharmonicSpace : public FunctionSpace {
 public:
  void addPoles(Basis& basis, const Chart& chart, std::vector<Pole> poles, double crowding) const final {
    basis.emplace<GoursatPoles>(chart, poles, crowding, unit_);
  }
  void addSmoothPart(Basis& basis, const Exterior& exterior, const std::vector<int>& degrees) const final;

  /// A derivative is unbounded at corners. Times this length, it has the size of what it is the derivative of.
  double reachAt(BoundaryPoint position) const;

 protected:
  /// Throws an InputError for a slit that is neither straight nor circular. `unit` multiplies every function.
  BiharmonicSpace(const Domain& domain, double unit);

  /// Lowers the exponent of the corner at the end of an edge, unless nothing happens there.
  void markCorner(int edge, double exponent, bool jump);

  std::vector<HoleTerms::Extra> extras_;  ///< by cycle

 private:
  double unit_;
};

/// The power of the distance with which the gradient vanishes in a corner between two clamped sides: the real part of
/// the least root of sin(p angle) = -p sin(angle) (Dean and Montagnon, 1949). Below pi it is good to about 10%.
double clampedExponent(double angle);

/// The error of a linear reading: how large it is for the fit's random responses.
double spreadOfResponses(const Fit& fit, const std::function<double(const std::vector<double>&)>& read);
/// The same for the sum of some functionals.
double spreadOfResponses(const Fit& fit, const Points& points);

}  // namespace lightning
