// The families of a large basis, grouped by where they are singular.
#pragma once

#include <algorithm>
#include <memory>
#include <numeric>

#include "lightning/approx/family.hpp"

namespace lightning {

/// A family in a basis.
struct Member {
  std::shared_ptr<Family> family;  ///< with any copies of the basis
  int first;                       ///< its first column
};

class FamilyTree {
 public:
  /// A node is far from the points beyond this many of its radii.
  static constexpr double kFar = 2;

  /// A disk that holds the extents of its own families and the disks of its children.
  struct Node {
    Complex centre = 0;
    double radius = 0;
    std::vector<Member> own = {};
    std::vector<int> children = {};
    double density = 0;  ///< of all below it, as in Resolution, times the distance squared
  };

  explicit FamilyTree(const std::vector<Member>& members);

  /// The root is the last, and children come before their parents.
  const std::vector<Node>& nodes() const { return nodes_; }
  /// The families that have no extent.
  const std::vector<Member>& everywhere() const { return everywhere_; }

  /// Shares out each pair of a pack of points and a family with an extent. far(node's index, first, end) gets the packs
  /// that are far from a node and from none above it, and near(node, first, end) those that are not, for its own
  /// families. Both get a range of indices of packs.
  template <class Far, class Near>
  void walk(const Points& points, const Far& far, const Near& near) const {
    std::vector<int> packs((points.size() + 1) / 2);
    std::iota(packs.begin(), packs.end(), 0);
    descend(count(nodes_) - 1, points.packs(), packs.data(), packs.data() + packs.size(), far, near);
  }

  void addResolution(const Points& points, std::vector<Resolution>& resolution) const;
  /// Each family with an extent adapts to the samples near it.
  void adaptTo(const Points& samples) const;

 private:
  struct Placed {
    Member member;
    Box box;
  };

  int grow(const std::vector<Placed>& placed);

  template <class Far, class Near>
  void descend(int index, const std::vector<PointPack>& all, int* first, int* end, const Far& far,
               const Near& near) const {
    const Node& node = nodes_[index];
    const double reach = square(kFar * node.radius);
    int* middle = std::partition(first, end, [&](int i) {
      const Pack squared = norm(all[i].from(node.centre));
      return squared[0] < reach || squared[1] < reach;
    });
    if (middle != end) far(index, middle, end);
    if (first == middle) return;
    if (!node.own.empty()) near(node, first, middle);
    for (const int child : node.children) descend(child, all, first, middle, far, near);
  }

  std::vector<Node> nodes_;
  std::vector<Member> everywhere_;
};

/// Evenly round a circle, from its rightmost point.
std::vector<LocalPoint> ringRound(Complex centre, double radius, int points);

}  // namespace lightning
