// The interpreter of formulas.
#pragma once

#include "lightning/formula/formula.hpp"
#include "lightning/formula/operations.hpp"

namespace lightning {

/// Runs a program on values of any kind.
template <class Value, class Load, class Apply>
Value runProgram(const std::vector<Instruction>& program, Load loadValue, Apply apply) {
  static thread_local std::vector<Value> stack;
  stack.clear();
  for (const Instruction& instruction : program) {
    if (instruction.operation == nullptr) {
      stack.push_back(loadValue(instruction));
      continue;
    }
    const Value last = stack.back();
    if (instruction.operation->arity == 2) stack.pop_back();
    stack.back() = apply(*instruction.operation, stack.back(), last);
  }
  return stack.back();
}

inline bool isLinear(const Operation& operation) { return operation.isSmooth == nullptr && operation.name[0] != '*'; }

}  // namespace lightning
