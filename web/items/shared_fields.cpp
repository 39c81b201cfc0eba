#include "items/shared_fields.hpp"

#include "model/shape_edits.hpp"
#include "model/text.hpp"
#include "model/wording.hpp"

namespace lightning::page {

bool conditionFields(Form& form, const Document& document, const std::string& owner, ConditionText& condition,
                     const std::string& lead) {
  const ProblemType& type = *document.type;
  const Physics& physics = physicsOf(document);
  if (type.conditions.empty()) return false;
  std::vector<std::string> labels;
  int chosen = 0;
  for (const ConditionType& each : type.conditions) {
    if (each.kind == condition.kind) chosen = count(labels);
    labels.push_back(physics.word(each.key, each.label));
  }
  bool changed = lead.empty() && form.choice(labels, chosen);
  const ConditionType& kind = type.conditions[chosen];
  if (changed) condition = {kind.kind, "0", condition.alpha};
  const bool surroundings = showsSurroundings(document, condition);
  if (lead.empty()) {
    const std::string formula =
        kind.formula + (surroundings ? " α × " + physics.word("surroundings") : " the value below");
    form.note(physics.word(kind.key + ".meaning") + physics.lettered(formula) + " (" + kind.label + ")");
  }
  const std::string prefix = surroundings ? physics.word("surroundings") + " =" : physics.lettered(kind.formula);
  if (std::string typed = editableValue(document, condition); form.formula(owner + " data", lead + prefix, typed)) {
    condition = withTypedValue(document, condition, typed);
    changed = true;
  }
  if (std::string alpha = condition.alpha;
      kind.hasAlpha && form.formula(owner + " alpha", physics.word("alpha", "α ="), alpha)) {
    condition = withAlpha(document, condition, alpha);
    changed = true;
  }
  return changed;
}

Edits loopFields(Form& form, const Document& document, int loop) {
  const LoopDraft& draft = document.loops[loop];
  Edits edits;
  if (draft.role == LoopRole::Inclusion) {
    double decades = std::log10(draft.conductivity);
    if (form.slider(physicsOf(document).word("conductivity", "Conductivity"), decades, {-4, 4, 0.25, 0, 8},
                    typeset(formatNumber(draft.conductivity, 3)))) {
      edits.change([=](Work& work) {
        work.document.loops[loop].conductivity = *readNumber(formatNumber(std::pow(10.0, decades), 2));
      });
    }
    return edits;
  }
  if (bool floating = draft.floating;
      (floating || document.type->features.floating) &&
      form.toggle(physicsOf(document).word("floating", "Floating conductor"), floating)) {
    edits.change([=](Work& work) { work.document.loops[loop].floating = floating; });
  }
  if (draft.floating) return edits;
  if (ConditionText condition = document.conditionAt({loop, 0}); conditionFields(form, document, "Loop", condition)) {
    edits.change([=](Work& work) {
      work.document.loops[loop].condition = condition;
      for (SideText& side : work.document.loops[loop].sides) side.condition.reset();
    });
  }
  return edits;
}

Edits parameterFields(Form& form, const Document& document, const Parameter& parameter, const std::string& label) {
  const ParameterDraft before = document.parameter(parameter);
  ParameterDraft value = before;
  double number = value.value.real();
  const auto readPositive = [&](const std::string& name) {
    if (form.number(name, parameter.prefix, number) && number > 0) value.value = number;
  };
  switch (parameter.type) {
    case Parameter::Type::Formula:
      form.formula(label, physicsOf(document).lettered(parameter.prefix), value.formula);
      break;
    case Parameter::Type::Point:
    case Parameter::Type::Vector: form.point(label, value.value); break;
    case Parameter::Type::Positive: readPositive(label); break;
    case Parameter::Type::Angle:
      if (form.number(label, "direction in radians", number)) value.value = number;
      break;
    case Parameter::Type::Rate: {
      const double unit = 0.5 / niceStep(document.bounds().size() / 1.5);
      if (form.slider(label, number, {unit, 100 * unit, unit}, parameter.prefix + " " + formatNumber(number)))
        value.value = number;
      readPositive("Exact " + lowered(label));
    }
  }
  Edits edits;
  if (value != before)
    edits.change([key = parameter.key, value](Work& work) { work.document.parameters[key] = value; });
  return edits;
}

void showReadings(Form& form, const Document& document, const ShownReadings& readings) {
  for (const auto& [name, text] : readings) {
    if (const std::string label = labelOf(document, name); !label.empty()) form.fact(label, text);
    if (isInfinite(text)) form.note(physicsOf(document).word("infinite"));
  }
}

}  // namespace lightning::page
