// A problem's regions, each with its boundary and the data on it.
#pragma once

#include <memory>

#include "lightning/boundary/boundary_data.hpp"

namespace lightning {

struct Region {
  Region(const Problem& problem, SideCurves curves, const std::vector<Panels>& panels)
      : boundary(problem, std::move(curves)), data(boundary, panels) {}

  Boundary boundary;
  BoundaryData data;
};

/// Region 0 is the domain outside all inclusions; region k is inclusion k - 1. All share one scale.
class Domain {
 public:
  /// Throws an InputError if the problem is invalid.
  explicit Domain(Problem problem);

  // The regions refer to the problem, so a domain stays where it is made.
  Domain(const Domain&) = delete;
  Domain& operator=(const Domain&) = delete;

  const Problem& problem() const { return problem_; }
  int regionCount() const { return count(regions_); }
  const Boundary& region(int index) const { return regions_[index]->boundary; }
  const BoundaryData& data(int index) const { return regions_[index]->data; }

  /// Solver length per user length.
  double scale() const { return region(0).frame().scale; }

  /// Whichever inclusion holds the point, or else 0.
  int regionAt(Complex z) const;

  /// Takes a point in the user's units to the solver's; nothing if it is outside. A point just outside moves to the
  /// boundary, where the error is known: poles may be nearer than rounding. `twoValued` says that the solution has more
  /// than one value at some points of the boundary, which then need more care.
  std::optional<LocalPoint> locate(Complex z, bool twoValued) const;

 private:
  void addRegion(int outerLoop);

  Problem problem_;
  std::vector<std::unique_ptr<Region>> regions_;
};

}  // namespace lightning
