// A thin plate, clamped all round, under a load. Its bending stiffness is 1.
#pragma once

#include "lightning/solve/equation.hpp"

namespace lightning {

class Plate final : public Equation {
 public:
  static const std::vector<ProblemType>& types();
  explicit Plate(const std::shared_ptr<const Domain>& domain);

  std::string signature() const override { return problem().source ? problem().source->text() : ""; }

  std::optional<Values> field(const std::string& name, const Fit& fit,
                              const std::vector<LocalPoint>& points) const override;
  Uncertainty errorOfField(const std::string& name, const Fit& fit, LocalPoint point, Complex value) const override;
  std::optional<Reading> quantity(const std::string& /*name*/, const Fit& /*fit*/,
                                  const std::optional<BoundaryPart>& /*part*/) const override {
    return std::nullopt;
  }

 private:
  void addConditions(int region, BoundaryPoint position, int index, Rows& rows) const override;
  /// The bending moment is `mean` times that averaged over all directions, plus the real part of `deviation` times the
  /// rest.
  Functional moment(double mean, Complex deviation) const;
  /// One for a linear field, and otherwise those that it is made from.
  std::vector<Functional> functionalsOf(const std::string& name) const;

  double poissonRatio_ = 0.3;
};

}  // namespace lightning
