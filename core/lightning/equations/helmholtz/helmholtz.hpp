// The Helmholtz equation, for waves of one frequency.
#pragma once

#include "lightning/solve/equation.hpp"

namespace lightning {

class Helmholtz final : public Equation {
 public:
  static const std::vector<ProblemType>& types();

  explicit Helmholtz(const std::shared_ptr<const Domain>& domain);

  std::string signature() const override { return formatNumber(*problem().wavenumber); }
  std::pair<std::string, std::string> explainSensitivity(const Fit& fit) const override;
  std::string warning(const Fit& fit) const override;
  std::optional<Values> field(const std::string& name, const Fit& fit,
                              const std::vector<LocalPoint>& points) const override;
  Uncertainty errorOfField(const std::string& name, const Fit& fit, LocalPoint point, Complex value) const override;
  std::optional<Reading> quantity(const std::string& name, const Fit& fit,
                                  const std::optional<BoundaryPart>& part) const override;

  std::vector<ProfilePoint> profile(const std::string& name, const Fit& fit, int loop, int points) const override;

 private:
  void addConditions(int region, BoundaryPoint position, int index, Rows& rows) const override;
};

}  // namespace lightning
