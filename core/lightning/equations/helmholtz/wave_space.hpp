// Solutions of the Helmholtz equation on the domain: the incident waves, and the counterparts of poles and series.
#pragma once

#include "lightning/approx/function_space.hpp"

namespace lightning {

class WaveSpace final : public FunctionSpace {
 public:
  /// Throws an InputError for jumps in the data, and for waves too short for the domain.
  WaveSpace(const Domain& domain, int region);

  void addPoles(Basis& basis, const Chart& chart, std::vector<Pole> poles, double crowding) const override;
  void addSmoothPart(Basis& basis, const Exterior& exterior, const std::vector<int>& degrees) const override;

 private:
  void checkSupport() const;
  void addSeries(Basis& basis, const SeriesVariable& variable, int degree) const;
};

}  // namespace lightning
