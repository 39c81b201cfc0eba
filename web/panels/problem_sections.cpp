// The controls for the tolerance, the data and the equation.
#include "items/shared_fields.hpp"
#include "model/shape_edits.hpp"
#include "model/text.hpp"
#include "panels/sections.hpp"

namespace lightning::page {
namespace {

bool usesDefaultCondition(const Document& document) {
  for (const LoopDraft& draft : document.loops) {
    const bool inherits =
        !draft.floating && draft.role != LoopRole::Inclusion && (draft.role == LoopRole::Outer || !draft.condition);
    for (const SideText& side : draft.sides) {
      if (inherits && !side.condition) return true;
    }
  }
  return false;
}

/// A switch for a key that may be left out, or a choice among those that share an outer key.
Edits parameterSwitch(Gui& gui, const Document& document, const std::vector<const Parameter*>& group) {
  std::vector<std::string> labels = {"None"};
  int chosen = 0;
  for (const Parameter* parameter : group) {
    if (document.parameter(*parameter).on) chosen = count(labels);
    labels.push_back(parameter->label);
  }
  bool on = chosen > 0;
  Edits edits;
  if (count(group) == 1 ? toggle(gui, labels[1], on) : choice(gui, labels, chosen)) {
    const Parameter* parameter = group[std::max(chosen - 1, 0)];
    on = count(group) == 1 ? on : chosen > 0;
    edits.change([=](Work& work) { switchParameter(work.document, *parameter, on); });
  }
  return edits;
}

/// Formulas are left to the data section.
Edits parameterControls(Gui& gui, const Document& document) {
  GuiForm form(gui);
  Edits edits;
  for (const Parameter& parameter : document.type->parameters) {
    std::vector<const Parameter*> group;
    for (const Parameter& other : document.type->parameters) {
      if (other.outerKey() == parameter.outerKey() && other.suits(document.isBounded())) group.push_back(&other);
    }
    if (!parameter.required && !group.empty() && group[0] == &parameter)
      edits.add(parameterSwitch(gui, document, group));
    if (!document.parameter(parameter).on || parameter.type == Parameter::Type::Formula) continue;
    const bool named = parameter.type == Parameter::Type::Rate || parameter.type == Parameter::Type::Positive;
    edits.add(parameterFields(form, document, parameter, named ? parameter.label : parameter.prefix));
  }
  return edits;
}

Edits typeChoice(Gui& gui, const Document& document) {
  std::vector<std::string> labels;
  int chosen = 0;
  for (const ProblemType* type : problemTypes()) {
    if (type == document.type) chosen = count(labels);
    labels.push_back(type->label);
  }
  Edits edits;
  if (choice(gui, labels, chosen)) {
    edits.change([type = problemTypes()[chosen]](Work& work) {
      setType(work.document, *type);
      work.paper = work.paper && type->features.paperMethod;
    });
    edits.add(Command::Fit);
  }
  note(gui, document.type->formula + ": " + document.type->note + ".");
  if (bool outside = !document.isBounded();
      document.type->features.unbounded && choice(gui, "Inside", "Outside", outside)) {
    edits.change([outside](Work& work) {
      setBounded(work.document, !outside);
      work.paper = false;
    });
    edits.add(Command::Fit);
  }
  return edits;
}

Edits defaultCondition(Gui& gui, const Document& document) {
  divider(gui);
  heading(gui, "Condition", "for sides with none of their own");
  GuiForm form(gui);
  ConditionText condition = document.loops[0].condition.value_or(ConditionText());
  const bool changed = conditionFields(form, *document.type, "Default", condition, true);
  const bool everywhere = button(gui, "Use on every side", {.width = availableWidth()});
  Edits edits;
  if (everywhere) {
    edits.change([](Work& work) {
      for (LoopDraft& draft : work.document.loops) {
        draft.condition.reset();
        for (SideText& side : draft.sides) side.condition.reset();
      }
    });
  }
  if (changed || everywhere) edits.change([condition](Work& work) { work.document.loops[0].condition = condition; });
  return edits;
}

}  // namespace

Edits toleranceSection(Gui& gui, double tolerance) {
  Edits edits;
  double digits = -std::log10(tolerance);
  if (slider(gui, "Tolerance", digits, {2, 12, 0.5, 1, 10}, typeset(formatError(tolerance)))) {
    edits.change(
        [digits](Work& work) { work.document.tolerance = *readNumber(formatNumber(std::pow(10.0, -digits), 1)); });
    edits.add(Command::StopPlaying);
  }
  return edits;
}

Edits dataSection(Gui& gui, const Document& document, bool hasSelection) {
  GuiForm form(gui);
  Edits edits;
  for (const Parameter& parameter : document.type->parameters) {
    if (parameter.type == Parameter::Type::Formula && document.parameter(parameter).on) {
      edits.add(parameterFields(form, document, parameter, parameter.label));
    }
  }
  if (document.type->conditions.empty()) return edits;
  ConditionText condition = document.loops[0].condition.value_or(ConditionText());
  if (!usesDefaultCondition(document)) {
    if (!hasSelection) note(gui, "Each side has its own condition. Select a side to change it.");
  } else if (conditionFields(form, *document.type, "Boundary", condition, false)) {
    edits.change([condition](Work& work) { work.document.loops[0].condition = condition; });
  }
  return edits;
}

Edits equationSection(Gui& gui, const Document& document) {
  Edits edits = typeChoice(gui, document);
  edits.add(parameterControls(gui, document));
  if (!document.type->conditions.empty()) edits.add(defaultCondition(gui, document));
  divider(gui);
  if (bool weighted = document.weighted; toggle(gui, "Weight the error by distance to a corner", weighted)) {
    edits.change([weighted](Work& work) { work.document.weighted = weighted; });
  }
  if (std::string title = document.title; textField(gui, "Title", "Title", title)) {
    edits.change([title](Work& work) { work.document.title = title; });
  }
  return edits;
}

}  // namespace lightning::page
