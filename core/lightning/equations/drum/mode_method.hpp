// The automatic method, with Newton's method for the eigenvalue inside each of its steps.
//
// A mode vanishes under the boundary's rows, and is pinned by its values at a few points inside. There is a point for
// each eigenvalue nearby, so that close or equal ones are solved for together, and are told apart by their order.
#pragma once

#include "lightning/equations/drum/drum.hpp"
#include "lightning/solve/auto_method.hpp"

namespace lightning {

/// Which mode to find. Eigenvalues and points are in the solver's units.
struct Aim {
  double eigenvalue;
  std::vector<Complex> pins;
  int rank;                    ///< among the eigenvalues nearby
  double spread;               ///< how far those may lie from `eigenvalue`, as a share of it
  std::vector<double> others;  ///< the next eigenvalues that have no pin
  /// For a later one of several that are almost equal: their ranks, and its values at the pins, which make it
  /// orthogonal to the others.
  int firstOfGroup = 0;
  int groupSize = 0;
  std::vector<double> values = {};
};

/// What a fit by this method also found.
struct Neighbours {
  std::vector<double> eigenvalues;  ///< those on either side, roughly
  std::vector<Aim> partners;        ///< for the rest of its group

  static Neighbours of(const Fit& fit);
};

class ModeMethod final : public Method {
 public:
  ModeMethod(const Drum& drum, const WarmStart* earlier, Aim aim)
      : drum_(drum), inner_(drum, earlier), first_(aim), aim_(std::move(aim)) {}

  std::vector<Discretisation> propose() override { return inner_.propose(); }
  void solve(const LinearSystem& system, Fit& fit, Resolver* again) override;
  void assess(Fit& fit) const override { inner_.assess(fit); }
  Outcome refine(const Fit& fit) override { return inner_.refine(fit); }
  bool retreat() override { return inner_.retreat(); }
  std::shared_ptr<const WarmStart> warmStart(const Fit& fit) const override { return inner_.warmStart(fit); }

 private:
  struct Linearisation;
  Linearisation linearise(const Fit& fit, const Rows& rows) const;
  /// Lets go of the neighbours that are further than `radius`. Pinning a mode that is far off takes huge coefficients.
  void narrow(const Matrix& shiftMatrix, const std::vector<double>& shifts, double radius);
  double closeness() const;
  /// The values at the pins of the mode, and of the rest of its group after it.
  Matrix chooseModes(const Fit& fit, const Linearisation& linear, const std::vector<double>& shifts) const;

  const Drum& drum_;
  AutoMethod inner_;
  Aim first_;
  Aim aim_;
};

}  // namespace lightning
