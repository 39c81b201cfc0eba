// Dirichlet, Neumann and Robin conditions, which all scalar equations of second order share.
#pragma once

#include "lightning/solve/equation.hpp"

namespace lightning {

inline std::vector<ConditionType> scalarConditions() {
  return {{ConditionKind::Dirichlet, "dirichlet", "Dirichlet", "u ="},
          {ConditionKind::Neumann, "neumann", "Neumann", "du/dn ="},
          {ConditionKind::Robin, "robin", "Robin", "du/dn + αu =", true}};
}

inline bool fixesValue(const Condition& condition) {
  return condition.kind == ConditionKind::Dirichlet || condition.kind == ConditionKind::Floating;
}

/// Whether some side of the space's whole domain has a condition of this kind.
bool hasCondition(const FunctionSpace& space, ConditionKind kind);

/// A derivative is unbounded at corners. Times this length, it has the size and the units of u.
double derivativeLength(const FunctionSpace& space, BoundaryPoint position, LocalPoint z);

struct ScaledCondition {
  LocalPoint at;
  Functional functional;
  Complex target;
};

/// The condition at a point, scaled as docs/method.md says.
ScaledCondition scaledCondition(const FunctionSpace& space, BoundaryPoint position);

/// Adds the rows that make u and conductivity times du/dn continuous at a point of an interface.
void addInterfaceRows(const FunctionSpace& space, BoundaryPoint position, int index, Rows& rows);

/// Throws an InputError, "<what> is not supported", that points at the corner where the edge ends.
[[noreturn]] void refuseAtEnd(const Boundary& boundary, int edge, const std::string& what);

}  // namespace lightning
