// The list of families that one step of the solver fits.
#pragma once

#include <memory>

#include "lightning/approx/fast_sum.hpp"

namespace lightning {

class Basis {
 public:
  template <class Kind, class... Arguments>
  void emplace(Arguments&&... arguments) {
    auto family = std::make_shared<Kind>(std::forward<Arguments>(arguments)...);
    const int first = columns_;
    columns_ += family->columns();
    members_.push_back({std::move(family), first});
  }

  /// A column that least squares leaves alone: one of the equation's constraints sets its coefficient.
  struct Held {
    int column;
    int constraint;
  };
  void holdLast(int constraint) { held_.push_back({columns_ - 1, constraint}); }
  const std::vector<Held>& held() const { return held_; }

  int columns() const { return columns_; }
  /// For a basis whose families are all of one kind.
  template <class Kind, class Visit>
  void forEach(Visit visit) {
    for (const Member& member : members_) visit(static_cast<Kind&>(*member.family));
  }
  /// Once all families are in: if many have extents, groups them, so that sums over them grow only slowly in cost.
  void group();
  bool isGrouped() const { return tree_ != nullptr; }
  /// Null unless it is grouped.
  std::shared_ptr<const FastSum> fastSum(const std::vector<double>& coefficients) const {
    return tree_ ? std::make_shared<FastSum>(tree_, coefficients) : nullptr;
  }

  void adaptTo(const Points& samples);

  /// Fills columns() columns from `first` on.
  void fill(const Points& points, Matrix& matrix, int first = 0) const;

  /// Each pair has a column of the basis, ascending, and where in the matrix it goes.
  void fillSome(const Points& points, Matrix& matrix, const Family::Choice& choice) const;
  /// By a fast sum if the points are enough to pay for one; or term by term.
  Values evaluate(const Points& points, const std::vector<double>& coefficients) const;
  Values evaluateDirectly(const Points& points, const std::vector<double>& coefficients) const;
  /// By column; empty where there is none.
  std::vector<Box> extents() const;
  /// The largest sum of the moduli of one family's coefficients.
  double largestFamily(const std::vector<double>& coefficients) const;
  std::vector<Resolution> resolution(const Points& points) const;
  std::vector<std::optional<Complex>> places() const;
  void write(Script& script, const std::vector<double>& coefficients) const;

  /// The change in the conjugate along a path of closely spaced points, followed across branch cuts.
  double conjugateChange(const Points& path, const std::vector<double>& coefficients) const;

 private:
  std::vector<Member> members_;
  std::shared_ptr<const FamilyTree> tree_;
  std::vector<Held> held_;
  int columns_ = 0;
};

}  // namespace lightning
