// A drum's modes, one after another. Finite elements count and place them, and the refinement loop makes each exact.
#pragma once

#include <deque>

#include "lightning/equations/drum/mode_method.hpp"
#include "lightning/equations/drum/ritz.hpp"
#include "lightning/solve/solver.hpp"

namespace lightning {

class Spectrum final : public Sequence {
 public:
  /// `earlier` may be null. Its modes lend their poles and their signs.
  Spectrum(std::shared_ptr<const Domain> domain, const Solution* earlier);
  Outcome next(Fit& fit) override;

 private:
  /// Of the next mode. Nothing if it does not agree with the finite elements.
  std::optional<Solution> findMode();
  Aim aimAtNext() const;
  Solution refine(const Aim& aim) const;
  /// Gives it its final size, sign and gap.
  Solution finished(const Solution& mode, const Aim& aim) const;
  /// The constant of a drum that is free all round; or with NaN, a stand-in for a mode that was not found.
  Solution constantMode(double eigenvalue) const;
  void summarise(Fit& fit) const;

  std::shared_ptr<const Domain> domain_;
  std::vector<std::shared_ptr<const Solution>> earlier_;
  WeylsLaw law_;
  int wanted_ = Drum::kUsualModes;
  int level_ = -1;
  RoughSpectrum rough_;
  std::deque<Aim> partners_;
  std::vector<std::shared_ptr<const Solution>> modes_;
  bool confirmed_ = true;
};

}  // namespace lightning
