// Harmonic functions on one region: real parts of poles, series and logarithms.
#pragma once

#include "lightning/approx/function_space.hpp"
#include "lightning/equations/laplace/particular.hpp"

namespace lightning {

class HarmonicSpace final : public FunctionSpace {
 public:
  /// Throws an InputError for data that no solution can meet.
  HarmonicSpace(const Domain& domain, int region);

  void addPoles(Basis& basis, const Chart& chart, std::vector<Pole> poles, double crowding) const override {
    basis.emplace<Poles>(chart, std::move(poles), crowding);
  }
  void addSmoothPart(Basis& basis, const Exterior& exterior, const std::vector<int>& degrees) const override;

  /// No condition involves the value of u itself, so u is fixed only up to a constant.
  bool hasFreeConstant() const { return freeConstant_; }

  /// The integral of |alpha| over the Robin sides, and whether alpha is negative anywhere.
  double leakage() const { return leakage_; }
  bool gainsThroughRobin() const { return gains_; }

  /// Only weak Robin sides fix the constant.
  bool isNearlyInsulated() const { return !held_ && !gains_ && leakage_ > 0 && leakage_ < 0.1; }

  /// Null without a source.
  const ParticularSolution* particular() const { return particular_; }

 private:
  void measureLeakage();
  double sourceTolerance() const;
  void addKnownPart();
  void addSourceFeatures();
  void classifyInterfaces();
  void checkFluxBalance() const;
  void addCornerLogarithms(Basis& basis, const Exterior& exterior) const;

  const ParticularSolution* particular_ = nullptr;
  bool freeConstant_ = false;
  bool held_ = false;  ///< by a Dirichlet side
  bool gains_ = false;
  double leakage_ = 0;
};

}  // namespace lightning
