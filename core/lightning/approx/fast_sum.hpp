// A combination of many families, evaluated by a tree code: each distant group of them acts through one Laurent series.
#pragma once

#include <array>

#include "lightning/approx/family_tree.hpp"

namespace lightning {

/// The series are cut off below rounding, so this differs from the direct sum by a few roundings of the sum of its
/// terms' sizes. One exception: the imaginary part of a value leaves out the logarithms of distant holes.
class FastSum {
 public:
  /// How many times the rounding of a direct sum to allow for.
  static constexpr double kRounding = 8;

  FastSum(std::shared_ptr<const FamilyTree> tree, std::vector<double> coefficients);

  Values evaluate(const Points& points) const;
  /// As Basis::conjugateChange, with every logarithm.
  double conjugateChange(const Points& path) const;

 private:
  /// At FamilyTree::kFar radii, the last is below rounding.
  static constexpr int kTerms = 54;

  /// logarithm * log(1 / v) + the sum of terms[k] v^k, where v = kFar radius / (z - centre).
  struct Expansion {
    double logarithm = 0;
    std::array<Complex, kTerms> terms{};
  };

  Expansion expand(const FamilyTree::Node& node) const;
  ComplexPack evaluateFar(int index, const PointPack& z, bool hasSlopes) const;
  double changeBelow(int index, const Points& path, const Box& box) const;
  const double* coefficientsOf(const Member& member) const { return coefficients_.data() + member.first; }

  std::shared_ptr<const FamilyTree> tree_;
  std::vector<double> coefficients_;
  std::vector<Expansion> expansions_;  ///< by node
};

}  // namespace lightning
