// Laplace's equation, with materials; Poisson's; and the Green's function that gives a conformal map.
#pragma once

#include "lightning/equations/laplace/harmonic_space.hpp"
#include "lightning/solve/equation.hpp"

namespace lightning {

class Laplace final : public Equation {
 public:
  static const std::vector<ProblemType>& types();

  explicit Laplace(const std::shared_ptr<const Domain>& domain);

  std::string signature() const override { return problem().source ? problem().source->text() : ""; }
  std::vector<Constraint> constraints(const Fit& fit) const override;
  void normalise(Fit& fit) const override;
  bool residualIsBound() const override;
  std::optional<double> bound(const Fit& fit, const Refit& refit) const override;
  std::pair<std::string, std::string> explainSensitivity(const Fit& fit) const override;
  std::optional<Values> field(const std::string& name, const Fit& fit,
                              const std::vector<LocalPoint>& points) const override;
  Uncertainty errorOfField(const std::string& name, const Fit& fit, LocalPoint point, Complex value) const override;
  std::optional<Reading> quantity(const std::string& name, const Fit& fit,
                                  const std::optional<BoundaryPart>& part) const override;

  std::vector<ProfilePoint> profile(const std::string& name, const Fit& fit, int loop, int points) const override;
  std::optional<Table> table(const std::string& name, const Fit& fit) const override;

 private:
  void addConditions(int region, BoundaryPoint position, int index, Rows& rows) const override;
  Conductors conductors_;
};

/// A region of this equation.
inline const HarmonicSpace& harmonicSpace(const Equation& equation, int region = 0) {
  return static_cast<const HarmonicSpace&>(equation.space(region));
}

}  // namespace lightning
