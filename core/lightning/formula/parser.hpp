// Text to postfix instructions, by recursive descent.
#pragma once

#include "lightning/formula/formula.hpp"

namespace lightning {

/// Throws an InputError that gives the column of the fault.
std::vector<Instruction> compileFormula(const std::string& text);

}  // namespace lightning
