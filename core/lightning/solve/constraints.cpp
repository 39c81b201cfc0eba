#include "lightning/solve/constraints.hpp"

#include <algorithm>

namespace lightning {
namespace {

using Vector = std::vector<double>;

void addMultiple(Vector& sum, double factor, const Vector& term) {
  for (int i = 0; i < count(sum); ++i) sum[i] += factor * term[i];
}

/// Each constraint has a response: its held columns at 1, with the fit that cancels them on the boundary.
class Superposition {
 public:
  Superposition(const Fit& fit, const Rows& conditions, Resolver resolver)
      : fit_(fit),
        resolver_(std::move(resolver)),
        constraints_(fit.equation->constraints(fit)),
        units_(constraints_.size(), Vector(fit.unknowns())) {
    for (int region = 0, first = 0; region < count(fit.regions);
         first += fit.regions[region++].discretisation.basis.columns()) {
      for (const Basis::Held& held : fit.regions[region].discretisation.basis.held())
        units_[held.constraint][first + held.column] = 1;
    }
    for (const Vector& unit : units_) {
      columns_.push_back(fit.apply(conditions, fit.split(unit)));
      Vector& response = responses_.emplace_back(unit);
      addMultiple(response, -1, resolver_(columns_.back()));
      effects_.push_back(valuesOf(response));
    }
  }

  /// `share` is 1 for the constraints' own targets, and 0 for none.
  Vector solve(Vector data, double share) const {
    // Without its held columns the data may have no solution, and adding responses to that fit would cancel. So it only
    // gives their amounts, for a second fit.
    const Vector amounts = amountsFor(resolver_(data), share);
    for (int k = 0; k < count(amounts); ++k) addMultiple(data, -amounts[k], columns_[k]);
    Vector x = resolver_(data);
    for (int k = 0; k < count(amounts); ++k) addMultiple(x, amounts[k], units_[k]);
    const Vector rest = amountsFor(x, share);
    for (int k = 0; k < count(rest); ++k) addMultiple(x, rest[k], responses_[k]);
    return x;
  }

 private:
  Vector valuesOf(const Vector& x) const {
    const Coefficients coefficients = fit_.split(x);
    Vector values;
    for (const Constraint& constraint : constraints_) values.push_back(constraint.value(coefficients));
    return values;
  }

  /// The ridge settles a level that no constraint feels, as in an insulated box.
  Vector amountsFor(const Vector& x, double share) const {
    const Vector values = valuesOf(x);
    const int size = count(values);
    const auto block = [&](const std::vector<int>& rows) {
      Matrix matrix(count(rows), size + 1);
      for (int i = 0; i < count(rows); ++i) {
        for (int j = 0; j < size; ++j) matrix(i, j) = effects_[j][rows[i]];
        matrix(i, size) = share * constraints_[rows[i]].target - values[rows[i]];
      }
      return matrix;
    };
    return solveDense({size, size, block}, 1e-7);
  }

  const Fit& fit_;
  Resolver resolver_;
  std::vector<Constraint> constraints_;
  // By constraint.
  std::vector<Vector> units_;
  std::vector<Vector> columns_;
  std::vector<Vector> responses_;
  std::vector<Vector> effects_;  ///< of its response on each constraint
};

}  // namespace

bool hasHeldColumns(const Fit& fit) {
  return std::any_of(fit.regions.begin(), fit.regions.end(),
                     [](const RegionFit& part) { return !part.discretisation.basis.held().empty(); });
}

void imposeConstraints(Fit& fit, const Rows& conditions, Resolver& resolver) {
  const auto superposition = std::make_shared<Superposition>(fit, conditions, std::move(resolver));
  fit.setCoefficients(superposition->solve(conditions.targets, 1));
  resolver = [superposition](const Vector& data) { return superposition->solve(data, 0); };
}

}  // namespace lightning
