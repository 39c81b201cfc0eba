#include "items/shared_fields.hpp"

#include "model/shape_edits.hpp"
#include "model/text.hpp"

namespace lightning::page {

bool conditionFields(Form& form, const ProblemType& type, const std::string& owner, ConditionText& condition,
                     bool withKind) {
  if (type.conditions.empty()) return false;
  std::vector<std::string> labels;
  int chosen = 0;
  for (const ConditionType& each : type.conditions) {
    if (each.kind == condition.kind) chosen = count(labels);
    labels.push_back(each.label);
  }
  bool changed = withKind && form.choice(labels, chosen);
  const ConditionType& kind = type.conditions[chosen];
  if (changed) condition = {kind.kind, "0", condition.alpha};
  changed =
      form.formula(owner + " data", (withKind ? "" : "On the boundary, ") + kind.formula, condition.value) || changed;
  return (kind.hasAlpha && form.formula(owner + " alpha", "α =", condition.alpha)) || changed;
}

Edits loopFields(Form& form, const Document& document, int loop) {
  const LoopDraft& draft = document.loops[loop];
  Edits edits;
  if (draft.role == LoopRole::Inclusion) {
    double decades = std::log10(draft.conductivity);
    if (form.slider("Conductivity", decades, {-4, 4, 0.25, 0, 8}, typeset(formatNumber(draft.conductivity, 3)))) {
      edits.change([=](Work& work) {
        work.document.loops[loop].conductivity = *readNumber(formatNumber(std::pow(10.0, decades), 2));
      });
    }
    return edits;
  }
  if (bool floating = draft.floating;
      (floating || document.type->features.floating) && form.toggle("Floating conductor", floating)) {
    edits.change([=](Work& work) { work.document.loops[loop].floating = floating; });
  }
  if (draft.floating) return edits;
  if (ConditionText condition = document.conditionAt({loop, 0});
      conditionFields(form, *document.type, "Loop", condition, true)) {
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
    case Parameter::Type::Formula: form.formula(label, parameter.prefix, value.formula); break;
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

void showReadings(Form& form, const ProblemType& type, const ShownReadings& readings) {
  for (const auto& [name, text] : readings) form.fact(labelOf(type, name), text);
}

}  // namespace lightning::page
