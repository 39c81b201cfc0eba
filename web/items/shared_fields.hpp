// Controls that several panels share.
#pragma once

#include "items/item.hpp"

namespace lightning::page {

/// The formulas of a condition, and with `withKind` the choice of its kind. `owner` starts the labels of its fields.
bool conditionFields(Form& form, const ProblemType& type, const std::string& owner, ConditionText& condition,
                     bool withKind);

/// The conductivity of an inclusion, or the condition of a whole hole or slit.
Edits loopFields(Form& form, const Document& document, int loop);

/// The value of one of the equation's keys.
Edits parameterFields(Form& form, const Document& document, const Parameter& parameter, const std::string& label);

void showReadings(Form& form, const ProblemType& type, const ShownReadings& readings);

/// " of hole 0", or nothing for the outer loop.
inline std::string ownerOf(const Document& document, int loop) {
  return loop == 0 ? "" : " of " + document.loopName(loop);
}

}  // namespace lightning::page
