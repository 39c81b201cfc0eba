// What an equation tells the planner about one region: how singular and how large the solution is there, and which
// families approximate it.
#pragma once

#include <memory>

#include "lightning/approx/basis.hpp"
#include "lightning/approx/known_part.hpp"
#include "lightning/approx/poles.hpp"
#include "lightning/approx/series.hpp"
#include "lightning/boundary/domain.hpp"

namespace lightning {

class Exterior;

/// The solution's behaviour at a corner.
struct Singularity {
  double exponent = kInfinity;  ///< it goes like distance^exponent; infinite where it is analytic
  double size = 1;              ///< of that term, relative to the solution's variation
  bool jump = false;            ///< it is discontinuous there
  double power = 0;             ///< a lower exponent still, of a term that the smooth part holds exactly; or 0
};

/// Rough sizes of the solution, known before solving.
struct Scales {
  double magnitude = 0;
  double variation = 0;
  double noise = 0;  ///< how much the data changes when a point's coordinates are rounded

  double amplification = 1;  ///< the usual ratio of the error to the residual

  /// The least residual that doubles allow.
  double roundingFloor() const { return std::max({20 * kEpsilon * magnitude, 4 * noise, 1e-250}); }
};

/// The equation sets the members when it makes the space.
class FunctionSpace {
 public:
  FunctionSpace(const Domain& domain, int region)
      : domain(domain),
        region(region),
        boundary(domain.region(region)),
        data(domain.data(region)),
        singularities(boundary.corners().size()),
        jumps(boundary.halfEdgeCount()),
        features(data.features()) {}
  virtual ~FunctionSpace() = default;

  /// Adds functions that are singular at the poles. `crowding` scales the density of samples that they ask for.
  virtual void addPoles(Basis& basis, const Chart& chart, std::vector<Pole> poles, double crowding) const = 0;

  /// Adds the smooth part: the polynomial's counterpart, of degree degrees[0], a series for each hole, and any single
  /// terms that poles would approximate slowly.
  virtual void addSmoothPart(Basis& basis, const Exterior& exterior, const std::vector<int>& degrees) const = 0;

  bool isSingular(int corner) const { return std::isfinite(singularities[corner].exponent); }

  /// A slit that the functions have no poles for: its series alone must serve.
  bool isLeftToSeries(int edge) const { return !branchCuts && boundary.outline().edges()[edge].twin >= 0; }

  /// 1, or under the weighted norm the distance to the nearest corner over the domain's size.
  double weightAt(LocalPoint z) const {
    if (boundary.problem().errorNorm != ErrorNorm::Weighted) return 1;
    double nearest = boundary.frame().size();
    boundary.cornerTree().visitNear(z.rounded(), nearest, [&](int corner) {
      if (isSingular(corner)) nearest = std::min(nearest, length(z.from(boundary.corners()[corner].at)));
    });
    return nearest / boundary.frame().size();
  }

  const Domain& domain;
  int region;
  const Boundary& boundary;
  const BoundaryData& data;
  std::shared_ptr<const KnownPart> known;  ///< or null
  Scales scales;
  std::vector<Singularity> singularities;  ///< by corner
  std::vector<bool> jumps;            ///< by half-edge: whether it is discontinuous across the sector at its corner
  std::vector<DataFeature> features;  ///< of the data, of the known parts, and of the neighbouring regions
  double oscillation = 0;             ///< radians per unit length
  bool complexValued = false;
  /// The error is the length of the solution under these. Under the first, its imaginary part is the second but for
  /// sign.
  std::vector<Functional> components = {{}};
  int unknownsPerPole = 2;
  bool hasExtents = false;  ///< whether its poles and holes have them, which lets it grow far larger
  bool branchCuts = true;   ///< whether its poles can lie in the square-root variable of a cut
};

}  // namespace lightning
