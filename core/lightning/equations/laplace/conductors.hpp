// The floating conductors of a domain, and how the flux through each is fixed.
#pragma once

#include "lightning/boundary/domain.hpp"

namespace lightning {

/// One floating loop, or several that touch.
struct Conductor {
  int body;  ///< its cycle in the whole domain
  double charge = 0;
  std::optional<Place> kutta = {};  ///< a vertex
  bool surrounded = true;           ///< by one region, of which it is a whole cycle
  int constraint = -1;              ///< none if the basis itself carries no flux through it
};

struct Conductors {
  /// Throws an InputError for a floating loop that touches another kind, or has two conditions on its flux.
  explicit Conductors(const Domain& domain);

  /// Null if that body is not floating.
  const Conductor* find(int body) const;
  bool hasKutta() const;
  double totalCharge() const;

  std::vector<Conductor> all;
  /// In an unbounded domain that no side holds, flux may leave for infinity.
  bool open = false;
  /// In one that is held, the constraint that keeps u bounded in spite of point charges; or -1.
  int bounding = -1;
};

/// Of a region: its material's, or else the problem's.
const std::optional<Formula>& sourceOf(const Domain& domain, int region);

/// Of what a loop of the whole domain encloses, in the user's units.
double areaOfLoop(const Domain& domain, int loop);

}  // namespace lightning
