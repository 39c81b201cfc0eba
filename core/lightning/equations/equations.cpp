// The one list of equations.
#include "lightning/equations/equations.hpp"

#include "lightning/equations/drum/drum.hpp"
#include "lightning/equations/helmholtz/helmholtz.hpp"
#include "lightning/equations/laplace/laplace.hpp"
#include "lightning/equations/stokes/plate.hpp"
#include "lightning/equations/stokes/stokes.hpp"

namespace lightning {
namespace {

/// The descriptions and the makers are gathered apart, so that a program that only describes problems, such as the
/// page, does not link the solver.
template <class... Kinds>
struct EquationList {
  static std::vector<const ProblemType*>& types() {
    static std::vector<const ProblemType*> all = [] {
      std::vector<const ProblemType*> list;
      for (const auto* own : {&Kinds::types()...}) {
        for (const ProblemType& type : *own) list.push_back(&type);
      }
      return list;
    }();
    return all;
  }

  static std::vector<std::pair<const std::vector<ProblemType>*, EquationMaker>>& makers() {
    static std::vector<std::pair<const std::vector<ProblemType>*, EquationMaker>> all = {
        {&Kinds::types(), &makeEquation<Kinds>}...};
    return all;
  }
};

using Equations = EquationList<Laplace, Helmholtz, Stokes, Plate, Drum>;

}  // namespace

const std::vector<const ProblemType*>& problemTypes() { return Equations::types(); }

void addToEquations(const std::vector<ProblemType>& types, EquationMaker maker) {
  for (const ProblemType& type : types) Equations::types().push_back(&type);
  Equations::makers().emplace_back(&types, maker);
}

std::shared_ptr<const Equation> poseEquation(const std::shared_ptr<const Domain>& domain) {
  const ProblemType& wanted = typeOf(domain->problem());
  for (const auto& [types, maker] : Equations::makers()) {
    for (const ProblemType& type : *types) {
      if (&type == &wanted) return maker(domain);
    }
  }
  throw std::logic_error("no equation has the type " + wanted.name);
}

}  // namespace lightning
