// Stokes's equations for slow, viscous flow. u is the stream function, and the error is that of the velocity.
#pragma once

#include "lightning/solve/equation.hpp"

namespace lightning {

class FlowSpace;

class Stokes final : public Equation {
 public:
  static const std::vector<ProblemType>& types();
  explicit Stokes(const std::shared_ptr<const Domain>& domain);

  void normalise(Fit& fit) const override;
  std::pair<std::string, std::string> explainSensitivity(const Fit& fit) const override;

  std::optional<Values> field(const std::string& name, const Fit& fit,
                              const std::vector<LocalPoint>& points) const override;
  Uncertainty errorOfField(const std::string& name, const Fit& fit, LocalPoint point, Complex value) const override;
  std::optional<Reading> quantity(const std::string& name, const Fit& fit,
                                  const std::optional<BoundaryPart>& part) const override;

 private:
  void addConditions(int region, BoundaryPoint position, int index, Rows& rows) const override;
  const FlowSpace& flow() const;
  /// Of a scalar field.
  std::optional<Functional> functionalOf(const std::string& name) const;
};

}  // namespace lightning
