// The way from a problem to its equation.
#pragma once

#include "lightning/solve/equation.hpp"

namespace lightning {

/// Throws an InputError for what the equation cannot take.
std::shared_ptr<const Equation> poseEquation(const std::shared_ptr<const Domain>& domain);

using EquationMaker = std::shared_ptr<const Equation> (*)(const std::shared_ptr<const Domain>&);

template <class Kind>
std::shared_ptr<const Equation> makeEquation(const std::shared_ptr<const Domain>& domain) {
  return std::make_shared<Kind>(domain);
}

void addToEquations(const std::vector<ProblemType>& types, EquationMaker maker);

/// Adds an equation from outside the library to the list, for this process. Call it once, before any solve begins.
template <class Kind>
void registerEquation() {
  addToEquations(Kind::types(), &makeEquation<Kind>);
}

}  // namespace lightning
