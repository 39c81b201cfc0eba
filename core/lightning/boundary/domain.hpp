// A problem's regions, each with its boundary and the data on it.
#pragma once

#include <memory>

#include "lightning/boundary/boundary_data.hpp"

namespace lightning {

struct Region {
  Region(const Problem& problem, Outline outline, int material, const std::vector<Panels>& panels)
      : boundary(problem, std::move(outline)), data(boundary, panels), material(material) {}

  Boundary boundary;
  BoundaryData data;
  int material;  ///< the inclusion that it is made of, or -1
};

/// A half-edge of one of the regions.
struct RegionHalf {
  int region;
  int half;
};

/// The materials cut the domain into regions, and so may dividers. They are numbered as cutIntoFaces says, and all
/// share one scale.
class Domain {
 public:
  /// Throws an InputError if the problem is invalid.
  explicit Domain(Problem problem);
  // The regions refer to the problem, so a domain stays where it is made.
  Domain(const Domain&) = delete;
  Domain& operator=(const Domain&) = delete;

  const Problem& problem() const { return problem_; }
  /// The outer loop, the holes and the slits, as if there were no materials.
  const Boundary& whole() const { return whole_ ? *whole_ : region(0); }
  /// Solver length per user length.
  double scale() const { return whole().frame().scale; }

  int regionCount() const { return count(regions_); }
  const Boundary& region(int index) const { return regions_[index]->boundary; }
  const BoundaryData& data(int index) const { return regions_[index]->data; }
  /// The inclusion that a region is made of; for the background, one with the default of every key.
  const Loop& material(int index) const;

  /// Those of all regions in turn.
  const std::vector<RegionHalf>& halfEdges() const { return halfEdges_; }
  const Edge& edge(RegionHalf at) const { return region(at.region).outline().edges()[at.half / 2]; }
  const Condition& condition(RegionHalf at) const { return data(at.region).condition(at.half / 2); }

  /// The region that holds the point, or else the nearest.
  int regionAt(Complex z) const;

  /// Takes a point in the user's units to the solver's; nothing if it is outside. A point just outside moves to the
  /// boundary, where the error is known: poles may be nearer than rounding. `twoValued` says that the solution has more
  /// than one value at some points of the boundary, which then need more care.
  std::optional<LocalPoint> locate(Complex z, bool twoValued) const;

 private:
  Problem problem_;
  std::optional<Boundary> whole_;  ///< unless it is the one region
  std::vector<std::unique_ptr<Region>> regions_;
  std::vector<RegionHalf> halfEdges_;
};

}  // namespace lightning
