// A problem's regions, and its boundary conditions as rows of a linear system.
#pragma once

#include <memory>

#include "lightning/boundary/boundary.hpp"

namespace lightning {

/// Row i asks that the regions' fitted functions, each under its own functional at point i, sum to targets[i].
struct Conditions {
  std::vector<Points> points;  ///< by region
  std::vector<double> targets = {};
  std::vector<int> sites = {};  ///< for each row, the index of the site that it came from
};

/// Region 0 is the domain outside all inclusions; region k is inclusion k - 1.
class Domain {
 public:
  /// Throws an InputError if the problem is invalid.
  explicit Domain(Problem problem);

  // The regions refer to the problem, so a domain stays where it is made.
  Domain(const Domain&) = delete;
  Domain& operator=(const Domain&) = delete;

  const Problem& problem() const { return problem_; }
  int regionCount() const { return count(regions_); }
  const Boundary& region(int index) const { return *regions_[index]; }

  /// Whichever inclusion holds the point, or else 0.
  int regionAt(Complex z) const;

  /// A site gives one row, or two: for an interface, and for the real and imaginary parts of a wave. Rows are scaled
  /// so that their mismatch is the error as reported, which docs/method.md defines for each kind of condition.
  void addConditions(int region, const std::vector<Site>& sites, Conditions& conditions) const;
  Conditions conditions(int region, const std::vector<Site>& sites) const;

 private:
  double conductivity(int region) const { return region == 0 ? 1 : problem_.inclusions[region - 1].conductivity; }

  Problem problem_;
  std::vector<std::unique_ptr<Boundary>> regions_;
};

}  // namespace lightning
