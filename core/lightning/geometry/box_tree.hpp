// A tree of bounding boxes, for finding the few things that lie near a place.
#pragma once

#include <vector>

#include "lightning/geometry/box.hpp"

namespace lightning {

/// Things are known by the indices of their boxes.
class BoxTree {
 public:
  BoxTree() = default;
  explicit BoxTree(std::vector<Box> boxes);

  /// Calls use(index) for each thing whose box is wanted, and for some others. Whatever holds a wanted box must be
  /// wanted too.
  template <class Wanted, class Use>
  void visit(const Wanted& wanted, const Use& use, int index = 0) const {
    if (nodes_.empty() || !wanted(nodes_[index].box)) return;
    const Node& node = nodes_[index];
    if (node.second == 0) return useAll(node, use);
    visit(wanted, use, index + 1);
    visit(wanted, use, node.second);
  }

  /// The same for all things within `reach` of z, the nearer first, while `use` may shorten it.
  template <class Use>
  void visitNear(Complex z, const double& reach, const Use& use, int index = 0) const {
    if (nodes_.empty()) return;
    const Node& node = nodes_[index];
    if (node.second == 0) return useAll(node, use);
    const auto away = [&](int child) { return std::pair(std::norm(nodes_[child].box.clamp(z) - z), child); };
    const auto [near, far] = std::minmax({away(index + 1), away(node.second)});
    if (near.first <= square(reach)) visitNear(z, reach, use, near.second);
    if (far.first <= square(reach)) visitNear(z, reach, use, far.second);
  }

  /// The things whose boxes come within `gap` of this one, ascending.
  std::vector<int> meeting(const Box& box, double gap = 0) const;

 private:
  struct Node {
    Box box;
    int first;  ///< in order_
    int end;
    int second = 0;  ///< its second child, or 0 for a leaf; the first comes right after it
  };

  template <class Use>
  void useAll(const Node& node, const Use& use) const {
    for (int k = node.first; k < node.end; ++k) use(order_[k]);
  }
  void grow(int first, int end);

  std::vector<Box> boxes_;
  std::vector<int> order_;
  std::vector<Node> nodes_;
};

/// Of the box that `boxOf` gives for each thing.
template <class Things, class BoxOf>
BoxTree treeOf(const Things& things, BoxOf boxOf) {
  std::vector<Box> boxes;
  boxes.reserve(things.size());
  for (const auto& thing : things) boxes.push_back(boxOf(thing));
  return BoxTree(std::move(boxes));
}

}  // namespace lightning
