#include "lightning/approx/fast_sum.hpp"

namespace lightning {

FastSum::FastSum(std::shared_ptr<const FamilyTree> tree, std::vector<double> coefficients)
    : tree_(std::move(tree)), coefficients_(std::move(coefficients)) {
  expansions_.reserve(tree_->nodes().size());
  for (const FamilyTree::Node& node : tree_->nodes()) expansions_.push_back(expand(node));
}

// On the circle |v| = 1, (z - centre) f' = logarithm - the sum of k terms[k] v^k. That has no branch cut, and its
// Fourier coefficients give all but the constant, which is the mean of f.
FastSum::Expansion FastSum::expand(const FamilyTree::Node& node) const {
  constexpr int kSamples = 64;
  static const std::vector<LocalPoint> unit = ringRound(0, 1, kSamples);
  Points plain;
  Points slopes;
  for (const LocalPoint& each : unit) {
    const Complex offset = each.offset * (FamilyTree::kFar * node.radius);
    plain.add({node.centre, offset}, {1.0 / kSamples});
    slopes.add({node.centre, offset}, {0, offset * (1.0 / kSamples)});
  }
  Values values(plain);
  Values rates(slopes);
  Expansion result;
  for (const Member& member : node.own) {
    member.family->add(plain, coefficientsOf(member), values);
    member.family->add(slopes, coefficientsOf(member), rates);
    result.logarithm += member.family->growth(coefficientsOf(member));
  }
  result.terms[0] = values.total();
  for (const int child : node.children) {
    const Expansion& inner = expansions_[child];
    for (int i = 0; i < count(rates.packs); ++i)
      rates.packs[i] = rates.packs[i] + evaluateFar(child, slopes.packs()[i], true);
    result.logarithm += inner.logarithm;
    result.terms[0] += inner.terms[0] + inner.logarithm * std::log(node.radius / tree_->nodes()[child].radius);
  }
  for (int k = 1; k < kTerms; ++k) {
    Complex total = 0;
    for (int j = 0; j < kSamples; ++j) {
      const Complex turn = unit[j * k % kSamples].offset;
      const Complex rate = rates[j];
      total += Complex(dot(std::conj(rate), turn), cross(std::conj(rate), turn));
    }
    result.terms[k] = total / static_cast<double>(-k);
  }
  return result;
}

ComplexPack FastSum::evaluateFar(int index, const PointPack& z, bool hasSlopes) const {
  const FamilyTree::Node& node = tree_->nodes()[index];
  const Expansion& expansion = expansions_[index];
  const ComplexPack q = reciprocal(z.from(node.centre));
  const ComplexPack v = q * splat(FamilyTree::kFar * node.radius);
  const Pack size = norm(v);
  // The terms fall like (|v| / kFar)^k.
  const double most = std::max(size[0], size[1]);
  const int terms = most > 0.6 ? kTerms : (most > 0.35 ? 40 : (most > 0.15 ? 32 : (most > 0.04 ? 24 : 16)));
  ComplexPack value;
  ComplexPack derivative;
  if (hasSlopes) {
    for (int k = terms - 1; k >= 0; --k) {
      derivative = derivative * v + value;
      value = value * v + splat(expansion.terms[k]);
    }
    derivative = (ComplexPack{splat(expansion.logarithm)} - derivative * v) * q * z.slope;
  } else {
    // Even and odd terms make two chains, which the processor runs side by side.
    const ComplexPack squared = v * v;
    ComplexPack odd;
    for (int k = terms - 2; k >= 0; k -= 2) {
      value = value * squared + splat(expansion.terms[k]);
      odd = odd * squared + splat(expansion.terms[k + 1]);
    }
    value = value + odd * v;
  }
  if (expansion.logarithm != 0 && (z.weight[0] != 0 || z.weight[1] != 0))
    value.re -= expansion.logarithm / 2 * Pack{std::log(size[0]), std::log(size[1])};
  return value * z.weight + derivative;
}

Values FastSum::evaluate(const Points& points) const {
  Values values(points);
  for (const Member& member : tree_->everywhere()) member.family->add(points, coefficientsOf(member), values);
  const auto far = [&](int index, const int* first, const int* end) {
    for (; first != end; ++first)
      values.packs[*first] = values.packs[*first] + evaluateFar(index, points.packs()[*first], points.hasSlopes());
  };
  tree_->walk(points, far, [&](const FamilyTree::Node& node, const int* first, const int* end) {
    const Points some = points.select(first, end);
    Values theirs(some);
    for (const Member& member : node.own) member.family->add(some, coefficientsOf(member), theirs);
    for (int k = 0; first + k != end; ++k) values.packs[first[k]] = values.packs[first[k]] + theirs.packs[k];
  });
  return values;
}

double FastSum::conjugateChange(const Points& path) const {
  Box box;
  for (int i = 0; i < path.size(); ++i) box.include(path.point(i).rounded());
  double total = changeBelow(count(expansions_) - 1, path, box);
  for (const Member& member : tree_->everywhere())
    total += member.family->conjugateChange(path, coefficientsOf(member));
  return total;
}

double FastSum::changeBelow(int index, const Points& path, const Box& box) const {
  const FamilyTree::Node& node = tree_->nodes()[index];
  if (length(box.clamp(node.centre) - node.centre) > FamilyTree::kFar * node.radius) {
    const LocalPoint from = path.point(0);
    const LocalPoint to = path.point(path.size() - 1);
    const ComplexPack ends = evaluateFar(index, pointsUnder({from, to}).packs()[0], false);
    return ends.im[1] - ends.im[0] +
           expansions_[index].logarithm * std::arg(to.from(node.centre) / from.from(node.centre));
  }
  double total = 0;
  for (const Member& member : node.own) total += member.family->conjugateChange(path, coefficientsOf(member));
  for (const int child : node.children) total += changeBelow(child, path, box);
  return total;
}

}  // namespace lightning
