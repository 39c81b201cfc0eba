// Harmonic functions on one region: real parts of poles, series and logarithms.
#pragma once

#include "lightning/approx/function_space.hpp"
#include "lightning/approx/poles.hpp"
#include "lightning/equations/laplace/conductors.hpp"
#include "lightning/equations/laplace/source_terms.hpp"

namespace lightning {

class HarmonicSpace final : public FunctionSpace {
 public:
  /// The conductors must outlive it. Throws an InputError for a charge or a source that it cannot take.
  HarmonicSpace(const Domain& domain, int region, const Conductors& conductors);

  void addPoles(Basis& basis, const Chart& chart, std::vector<Pole> poles, double crowding) const override {
    basis.emplace<Poles>(chart, std::move(poles), crowding);
  }
  void addSmoothPart(Basis& basis, const Exterior& exterior, const std::vector<int>& degrees) const override;

  // Of the whole domain.

  const Conductors& conductors() const { return conductors_; }
  /// No condition involves the value of u itself, so u is fixed only up to a constant.
  bool hasFreeConstant() const { return freeConstant_; }
  /// The integral of conductivity times |alpha| over the Robin sides, and whether alpha is negative anywhere.
  double leakage() const { return leakage_; }
  bool gainsThroughRobin() const { return gains_; }
  /// Only weak Robin sides fix the constant.
  bool isNearlyInsulated() const { return !held_ && !gains_ && leakage_ > 0 && leakage_ < 0.1; }

  // Of this region.

  double conductivity() const { return domain.material(region).conductivity; }
  /// Null without a source.
  const KnownPart* particular() const { return source_.particular.get(); }

 private:
  void measureLeakage();
  double sourceTolerance() const;
  void addKnownPart();
  void addSourceFeatures();
  void addHoles(Basis& basis, const Exterior& exterior, const std::vector<int>& degrees) const;
  void addCornerLogarithms(Basis& basis, const Exterior& exterior) const;

  const Conductors& conductors_;
  SourceTerms source_;
  bool freeConstant_ = false;
  bool held_ = false;  ///< by a Dirichlet side
  bool gains_ = false;
  double leakage_ = 0;
};

}  // namespace lightning
