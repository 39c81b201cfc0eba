#include "lightning/geometry/box_tree.hpp"

#include <algorithm>
#include <numeric>

namespace lightning {

BoxTree::BoxTree(std::vector<Box> boxes) : boxes_(std::move(boxes)), order_(boxes_.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  if (!boxes_.empty()) grow(0, count(boxes_));
}

void BoxTree::grow(int first, int end) {
  constexpr int kLeaf = 6;
  constexpr int kTooFewToSort = 24;
  const int index = count(nodes_);
  Box box;
  Box centres;
  for (int k = first; k < end; ++k) {
    box = box.with(boxes_[order_[k]]);
    centres.include(boxes_[order_[k]].centre());
  }
  nodes_.push_back({box, first, end});
  if (end - first <= (index == 0 ? kTooFewToSort : kLeaf)) return;
  const Complex sides = centres.high - centres.low;
  const Complex axis = sides.real() > sides.imag() ? 1 : kI;
  const int middle = (first + end) / 2;
  const auto key = [&](int k) { return std::pair(std::fmax(dot(boxes_[k].centre(), axis), -kInfinity), k); };
  std::nth_element(order_.begin() + first, order_.begin() + middle, order_.begin() + end,
                   [&](int a, int b) { return key(a) < key(b); });
  grow(first, middle);
  nodes_[index].second = count(nodes_);
  grow(middle, end);
}

std::vector<int> BoxTree::meeting(const Box& box, double gap) const {
  std::vector<int> found;
  const auto meets = [&](const Box& other) { return other.meets(box, gap); };
  visit(meets, [&](int k) {
    if (meets(boxes_[k])) found.push_back(k);
  });
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace lightning
