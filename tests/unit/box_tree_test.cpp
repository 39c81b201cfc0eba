#include "lightning/geometry/box_tree.hpp"

#include "support.hpp"

namespace lightning::test {

TEST_CASE("a tree of boxes finds what a search of them all finds") {
  Random random(4);
  const auto anyBox = [&random] {
    const double x = random.between(0, 10);
    return Box::at({x, random.between(0, 10)}).widened(random.between(0, 0.3));
  };
  std::vector<Box> boxes(500);
  std::generate(boxes.begin(), boxes.end(), anyBox);
  const BoxTree tree(boxes);
  for (int trial = 0; trial < 50; ++trial) {
    const Box probe = anyBox();
    std::vector<int> expected;
    for (int k = 0; k < count(boxes); ++k) {
      if (boxes[k].meets(probe, 0.2)) expected.push_back(k);
    }
    CHECK(tree.meeting(probe, 0.2) == expected);
  }
}

}  // namespace lightning::test
