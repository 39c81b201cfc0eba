// The boundary of one region of a problem, made ready for solving: its outline, corners and data in the solver's units.
#pragma once

#include <array>
#include <vector>

#include "lightning/basis/points.hpp"
#include "lightning/formula/panels.hpp"
#include "lightning/geometry/outline.hpp"
#include "lightning/given/given.hpp"

namespace lightning {

/// A point of the boundary. Each edge has two arms, 2 edge from its start and 2 edge + 1 from its finish, which meet
/// at u = 1/2. Measuring from the nearer end keeps full precision at corners.
struct Site {
  int arm;
  double u;

  int edge() const { return arm / 2; }
  int end() const { return arm % 2; }
  double fraction() const { return end() == 0 ? u : 1 - u; }
  static Site at(int edge, double fraction) {
    return fraction <= 0.5 ? Site{2 * edge, fraction} : Site{2 * edge + 1, 1 - fraction};
  }
  bool operator<(const Site& other) const { return arm != other.arm ? arm < other.arm : u < other.u; }
};

/// A place where edges meet: a vertex, a kink or jump of the data in mid-side, or the seam of a circle.
/// Slits divide the domain round it into several sectors.
struct Corner {
  Complex at;
  Place vertex;  ///< index -1 if it is not one of the user's vertices
  std::vector<int> arms = {};
  int wallIn = -1;  ///< the edges that arrive and leave, other than slits; -1 along a slit
  int wallOut = -1;
  double angle = 0;             ///< of all its sectors, over pi
  double exponent = kInfinity;  ///< the solution behaves like distance^exponent; infinite where it is analytic
  bool jump = false;            ///< Dirichlet data is discontinuous here
};

/// A place near which the data varies on a scale of its own.
struct DataFeature {
  Complex at;
  double size;
};

struct QuadratureNode {
  Site site;
  double weight;  ///< arc length
};

class Boundary {
 public:
  /// Sites at a corner are moved this far along their arm, which tells the arms apart.
  static constexpr double kNearestFraction = 1e-60;

  /// Of the domain outside all inclusions (`outerLoop` 0), or of one inclusion. The problem must outlive it.
  /// Throws an InputError if the shape or the data is invalid.
  Boundary(const Problem& problem, int outerLoop);

  const Problem& problem() const { return problem_; }
  const Outline& outline() const { return outline_; }
  const Frame& frame() const { return outline_.frame(); }
  const std::vector<Corner>& corners() const { return corners_; }
  int armCount() const { return count(arms_); }
  int cornerOf(int arm) const { return arms_[arm].corner; }
  const Condition& condition(int edge) const { return problem_.side(outline_.edges()[edge].place).condition; }

  LocalPoint point(Site site) const;

  /// The unit normal, pointing out of the domain.
  Complex normal(Site site) const;

  /// The value of the side's formula, in the user's units.
  Complex data(Site site) const { return finiteValue(condition(site.edge()).value, site); }
  Complex alpha(Site site) const { return finiteValue(condition(site.edge()).alpha, site); }

  /// Null if no part of the solution is known in this region.
  const Given* given() const { return given_.get(); }

  /// In the solver's units; 0 unless the equation is Helmholtz's.
  double wavenumber() const { return problem_.wavenumber.value_or(0) / frame().scale; }

  /// The distance to the nearest corner, over the domain's size.
  double cornerWeight(LocalPoint point) const;

  /// Ascending values of u between which the data along an arm is smooth.
  const std::vector<double>& knots(int arm) const { return arms_[arm].knots; }
  bool isRough(int arm) const { return arms_[arm].rough; }
  const std::vector<DataFeature>& features() const { return features_; }

  /// About how large the solution is, and how much it varies.
  double magnitude() const { return magnitude_; }
  double variation() const { return variation_; }

  /// How much the data changes when a point's coordinates are rounded.
  double dataNoise() const { return dataNoise_; }

  /// The other arm of the sector that this one bounds at its corner, and whether Dirichlet data jumps between them.
  int armAcrossCorner(int arm) const { return arms_[arm].across; }
  bool jumpsAt(int arm) const { return arms_[arm].jump; }

  /// If so, u has more than one value at some points of the boundary.
  bool hasSlitsOrJumps() const { return twoValued_; }

  bool isDirichlet() const;

  /// No condition involves the value of u itself, so u is fixed only up to a constant.
  bool hasFreeConstant() const { return freeConstant_; }

  /// Integrates along an arm anything that is smooth between the given values of u.
  std::vector<QuadratureNode> quadrature(int arm, const std::vector<double>& knots) const;

  /// Integrates the data, or anything as smooth, over the whole boundary.
  std::vector<QuadratureNode> quadrature() const;

  /// "vertex 3 at (1, 1)" near a corner, else "side 2 near (1, 1.5)".
  std::string describe(Site site) const;

 private:
  struct Arm {
    int corner = 0;
    int across = 0;
    bool jump = false;
    std::vector<double> knots = {};
    bool rough = false;  ///< the data has a kink, jump or root at the corner
    double margin = 0;   ///< the data is taken from no nearer the corner than this, to get its one-sided limit
    double nudge = 0;    ///< relative shift into the domain, which puts points on the right face of a cut
  };

  Tracks breakAtRoughData(int outerLoop);
  void addFeatures(int edge, const Panels& panels);
  void layOutArms();
  void findCorners();
  void measureData();
  void measureGiven();
  void checkSupport() const;
  double roundingOfData(Site site) const;
  void classifySector(int edge);
  double examineRoughEnd(int arm);
  void checkFluxBalance() const;

  double parameter(Site site) const;
  Formula::Arguments arguments(Site site) const;
  Complex finiteValue(const Formula& formula, Site site) const;
  [[noreturn]] void failOnData(Site site, const std::string& cause) const;

  const Problem& problem_;
  std::vector<Panels> panels_;  ///< by track; set while outline_ is made
  Outline outline_;
  std::unique_ptr<Given> given_;
  std::vector<Arm> arms_;
  std::vector<Corner> corners_;
  std::vector<DataFeature> features_;
  double magnitude_ = 0;
  double variation_ = 0;
  double dataNoise_ = 0;
  bool freeConstant_ = true;
  bool twoValued_ = false;
};

}  // namespace lightning
