// The modes of a drum: -Laplacian u = eigenvalue u, with fixed or free sides. One fit holds one mode.
#pragma once

#include "lightning/equations/drum/weyl.hpp"
#include "lightning/solve/equation.hpp"

namespace lightning {

/// What is known of a fitted mode, in the solver's units.
struct Tone {
  double eigenvalue = 0;
  double gap = kInfinity;  ///< to the nearest eigenvalue that its error tells from it

  void keepIn(Fit& fit) const;
  static Tone of(const Fit& fit);
};

class Drum final : public Equation {
 public:
  static constexpr int kUsualModes = 10;
  static constexpr int kMostModes = 100;
  static const std::vector<ProblemType>& types();

  /// For modes of about this wavenumber, in the solver's units.
  explicit Drum(const std::shared_ptr<const Domain>& domain, double wavenumber = 1);

  const WeylsLaw& law() const { return law_; }
  std::unique_ptr<Sequence> sequence(const std::shared_ptr<const Domain>& domain,
                                     const Solution* earlier) const override;
  /// While a mode is refined its mean square is 1, so that by Moler and Payne (1968) its largest value on fixed sides
  /// bounds the relative error of its eigenvalue. Other rows are weighted to match, but give only an estimate.
  bool residualIsBound() const override { return true; }
  ErrorKind kindOfError() const;

  std::optional<Values> field(const std::string& name, const Fit& fit,
                              const std::vector<LocalPoint>& points) const override;
  Uncertainty errorOfField(const std::string& name, const Fit& fit, LocalPoint point, Complex value) const override;
  std::optional<Reading> quantity(const std::string& name, const Fit& fit,
                                  const std::optional<BoundaryPart>& part) const override;
  std::vector<ProfilePoint> profile(const std::string& name, const Fit& fit, int loop, int points) const override;

 private:
  void addConditions(int region, BoundaryPoint position, int index, Rows& rows) const override;

  WeylsLaw law_;
};

}  // namespace lightning
