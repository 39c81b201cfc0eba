// The algorithm of Gopal and Trefethen, "Solving Laplace problems with corner singularities via rational functions"
// (2019), section 3, as published.
#pragma once

#include "lightning/solve/method.hpp"

namespace lightning {

/// Departures from the published algorithm, for lessons. The defaults make none.
struct Experiment {
  double sigma = 4;
  bool tapered = true;             ///< else distances exp(-sigma j / sqrt n), as in the paper's theorem
  std::optional<int> poles = {};   ///< at every corner and step, in place of n or 3 n; may be 0
  std::optional<int> degree = {};  ///< at every step, in place of ceil(n / 2)
  double tilt = 0;                 ///< of the strings: 0 is the bisector, and -1 and 1 are the two sides
  double shift = 0;                ///< of the strings away from their corners, in the user's units
  bool arnoldi = false;            ///< else monomials
  bool conditioning = false;       ///< measure the condition number and coefficient norm at each step
};

class PaperMethod final : public Method {
 public:
  static constexpr int kMaxUnknowns = 3000;

  /// Throws an InputError for what section 3 does not cover, and for an experiment out of range.
  PaperMethod(const Equation& equation, const Experiment& experiment);

  std::vector<Discretisation> propose() override;
  void solve(const LinearSystem& system, Fit& fit, Resolver* again) override;
  void assess(Fit& fit) const override;
  Outcome refine(const Fit& fit) override;

 private:
  int n() const { return root_ * root_; }
  int degree() const { return experiment_.degree.value_or((n() + 1) / 2); }
  int polesAt(int corner) const;
  int unknowns() const;
  void addCorner(int index, Discretisation& discretisation) const;
  void topUpSamples(Discretisation& discretisation) const;

  const FunctionSpace& space_;
  const Boundary& boundary_;
  Experiment experiment_;
  int root_ = 1;  ///< sqrt(n), evenly spaced
  double bestError_ = kInfinity;
  int stepsSinceBest_ = 0;
};

}  // namespace lightning
