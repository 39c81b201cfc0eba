// The problem in the words of its physics mode: its statement, and its conditions as they are read and typed.
#pragma once

#include "model/physics.hpp"

namespace lightning::page {

struct Statement {
  std::string sentence;
  std::string formula;
};

Statement statementOf(const Document& document);

/// As on a side's chip: "100 °C", "insulated".
std::string describe(const Document& document, const ConditionText& condition);

/// The same for a floating loop or a material, as a whole.
std::string describe(const Document& document, const LoopDraft& draft);

/// Whether the user sees and types a Robin condition's surroundings, not its right-hand side.
bool showsSurroundings(const Document& document, const ConditionText& condition);

/// The text that the user edits, and the condition that it makes. A condition's name, typed, chooses it.
std::string editableValue(const Document& document, const ConditionText& condition);
ConditionText withTypedValue(const Document& document, ConditionText condition, const std::string& typed);

/// Keeps the surroundings as they were, if those are what the user sees.
ConditionText withAlpha(const Document& document, ConditionText condition, const std::string& alpha);

/// The condition that all sides share, if they do.
std::optional<ConditionText> sharedCondition(const Document& document);

}  // namespace lightning::page
