#include "lightning/approx/family_tree.hpp"

#include "lightning/geometry/box_tree.hpp"

namespace lightning {

std::vector<LocalPoint> ringRound(Complex centre, double radius, int points) {
  std::vector<LocalPoint> ring(points);
  for (int k = 0; k < points; ++k) ring[k] = {centre, std::polar(radius, 2 * kPi * k / points)};
  return ring;
}

FamilyTree::FamilyTree(const std::vector<Member>& members) {
  std::vector<Placed> placed;
  for (const Member& member : members) {
    if (member.family->columns() == 0) continue;
    if (const auto box = member.family->extent()) {
      placed.push_back({member, *box});
    } else {
      everywhere_.push_back(member);
    }
  }
  grow(placed);
}

int FamilyTree::grow(const std::vector<Placed>& placed) {
  constexpr int kLeaf = 5;
  Box box;
  for (const Placed& each : placed) box = box.with(each.box);
  Node node{placed.empty() ? 0 : box.centre()};
  const auto cover = [&node](Complex centre, double radius) {
    node.radius = std::max(node.radius, length(centre - node.centre) + radius);
  };

  // A family that is large for this node would spoil any child.
  std::vector<Placed> rest;
  Box centres;
  for (const Placed& each : placed) {
    if (count(placed) > kLeaf && each.box.size() < 0.4 * box.size()) {
      rest.push_back(each);
      centres.include(each.box.centre());
    } else {
      node.own.push_back(each.member);
      cover(each.box.centre(), length(each.box.high - each.box.low) / 2);
    }
  }
  const Complex axis = (centres.high - centres.low).real() > (centres.high - centres.low).imag() ? 1 : kI;
  const auto middle = rest.begin() + count(rest) / 2;
  std::nth_element(rest.begin(), middle, rest.end(), [axis](const Placed& a, const Placed& b) {
    return dot(a.box.centre(), axis) < dot(b.box.centre(), axis);
  });
  for (const auto& [first, end] : {std::pair(rest.begin(), middle), std::pair(middle, rest.end())}) {
    if (first == end) continue;
    const Node& child = nodes_[node.children.emplace_back(grow({first, end}))];
    cover(child.centre, child.radius);
    node.density += child.density;
  }

  const Points ring = pointsUnder(ringRound(node.centre, kFar * node.radius, 4));
  std::vector<Resolution> resolution(2);
  for (const Member& member : node.own) member.family->addResolution(ring, resolution);
  node.density += sum(resolution[0].density + resolution[1].density) / 4 * square(kFar * node.radius);
  nodes_.push_back(std::move(node));
  return count(nodes_) - 1;
}

void FamilyTree::addResolution(const Points& points, std::vector<Resolution>& resolution) const {
  for (const Member& member : everywhere_) member.family->addResolution(points, resolution);
  const auto far = [&](int index, const int* first, const int* end) {
    const Node& node = nodes_[index];
    for (; first != end; ++first) {
      const Pack squared = norm(points.packs()[*first].from(node.centre));
      resolution[*first].density += node.density / squared;
      resolution[*first].nearest = min(resolution[*first].nearest, sqrt(squared) - node.radius / 2);
    }
  };
  walk(points, far, [&](const Node& node, const int* first, const int* end) {
    const Points some = points.select(first, end);
    std::vector<Resolution> theirs(some.packs().size());
    for (const Member& member : node.own) member.family->addResolution(some, theirs);
    for (int k = 0; first + k != end; ++k) {
      resolution[first[k]].density += theirs[k].density;
      resolution[first[k]].nearest = min(resolution[first[k]].nearest, theirs[k].nearest);
    }
  });
}

void FamilyTree::adaptTo(const Points& samples) const {
  for (const Member& member : everywhere_) member.family->adaptTo(samples);
  std::optional<BoxTree> packs;
  for (const Node& node : nodes_) {
    for (const Member& member : node.own) {
      if (!member.family->adapts()) continue;
      if (!packs) packs = treeOf(samples.packs(), [](const PointPack& z) { return Box::at(z.from(0)[0]); });
      const Box box = member.family->extent().value();
      const int enough = std::min(2 * member.family->columns(), count(samples.packs()));
      std::vector<int> near = packs->meeting(box, 3 * box.size());
      for (int doubling = 1; count(near) < enough; ++doubling)
        near = packs->meeting(box, std::ldexp(3 * box.size(), doubling));
      member.family->adaptTo(samples.select(near.data(), near.data() + near.size()));
    }
  }
}

}  // namespace lightning
