#include "items/shared_fields.hpp"

#include "model/loop_edits.hpp"
#include "model/shape_edits.hpp"
#include "model/smoothing.hpp"
#include "model/text.hpp"
#include "model/wording.hpp"

namespace lightning::page {

namespace {

/// The usual key has a slider. A formula that is left empty is left out.
void materialFields(Form& form, const Document& document, std::map<std::string, std::string>& material) {
  const Physics& physics = physicsOf(document);
  for (const MaterialType& each : document.type->materials) {
    const std::string label = physics.word(each.key, each.label);
    std::string text = material.count(each.key) > 0 ? material[each.key] : (each.isFormula ? "" : "1");
    if (each.isFormula) {
      if (document.isBounded() && form.text("Material " + each.key, "its own " + lowered(label), text))
        material[each.key] = text;
      if (text.empty()) material.erase(each.key);
    } else if (!each.initial.empty()) {
      double value = readNumber(text).value_or(1);
      const double most = readNumber(each.initial).value_or(1) < 2 ? 0.5 : 4;
      if (double decades = std::log10(value);
          form.slider(label, decades, {-most, most, most / 16, 0, 8}, typeset(formatNumber(value, 3)))) {
        material[each.key] = exactNumber(readNumber(formatNumber(std::pow(10.0, decades), 2)).value_or(1));
      }
      if (form.number("Exact " + each.key, "exactly", value) && value > 0) material[each.key] = exactNumber(value);
    }
  }
}

void floatingFields(Form& form, const Document& document, LoopDraft& draft) {
  const Physics& physics = physicsOf(document);
  if (draft.kutta) return form.note(physics.word("kutta.meaning"));
  if ((draft.filled || document.type->selector() != nullptr) && draft.role == LoopRole::Hole)
    form.toggle(physics.word("filled"), draft.filled);
  if (!draft.filled) form.number("Total charge", physics.word("charge.total"), draft.charge);
}

}  // namespace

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
  if (changed) condition = startingCondition(kind, condition);
  const bool surroundings = showsSurroundings(document, condition);
  if (lead.empty()) {
    const std::string given =
        kind.isFlag || kind.isZero ? "" : (kind.isPair ? " the two values below" : " the value below");
    const std::string formula = kind.formula + (surroundings ? " α × " + physics.word("surroundings") : given);
    form.note(physics.word(kind.key + ".meaning") + physics.lettered(formula) + " (" + kind.label + ")");
  }
  if (kind.isFlag || kind.isZero) return changed;
  if (kind.isPair) {
    changed = form.formula(owner + " data", lead + "in x:", condition.value) || changed;
    return form.formula(owner + " data in y", "in y:", condition.alpha) || changed;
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

Edits smoothField(Form& form, const Document& document, int loop) {
  const LoopDraft& draft = document.loops[loop];
  Edits edits;
  if (bool smooth = draft.smooth; count(draft.vertices) > 2 && form.toggle("Smooth outline", smooth)) {
    edits.change([=](Work& work) { setSmooth(work.document.loops[loop], smooth); });
  }
  return edits;
}

Edits loopFields(Form& form, const Document& document, int loop) {
  LoopDraft draft = document.loops[loop];
  if (draft.role == LoopRole::Inclusion) {
    materialFields(form, document, draft.material);
  } else if (draft.floating || document.type->features.floating) {
    form.toggle(physicsOf(document).word("floating", "Floating conductor"), draft.floating);
  }
  if (draft.floating) floatingFields(form, document, draft);
  Edits edits;
  if (draft != document.loops[loop]) edits.change([=](Work& work) { work.document.loops[loop] = draft; });
  if (draft.floating || draft.role == LoopRole::Inclusion) return edits;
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
    case Parameter::Type::Vector:
      if (physicsOf(document).flows) {
        const double angle = directionOf(document, parameter);
        if (double degrees = angle * 180 / kPi;
            form.slider("Angle of attack", degrees, {-30, 30, 1, 0, 6}, inDegrees(angle))) {
          value.value = atWholeDegrees(std::abs(value.value), (degrees - 90) * kPi / 180);
        }
        break;
      }
      [[fallthrough]];
    case Parameter::Type::Point: form.point(label, value.value); break;
    case Parameter::Type::Positive: readPositive(label); break;
    case Parameter::Type::Number:
      if (form.number(label, parameter.prefix, number)) value.value = number;
      break;
    case Parameter::Type::Count:
      if (form.slider(label, number, {1, 100, 1}, formatNumber(number))) value.value = number;
      break;
    case Parameter::Type::Angle:
      if (form.number(label, "direction in radians", number)) value.value = number;
      break;
    case Parameter::Type::Rate: {
      double size = document.bounds().size();
      for (int loop = 1; loop < count(document.loops) && !document.isBounded(); ++loop) {
        size = std::min(size, std::max(4 * sizeOf(document.loops[loop]), document.bounds().size() / 3));
      }
      const double unit = 0.5 / niceStep(size / 1.5);
      if (form.slider(label, number, {unit, (document.isBounded() ? 100 : 200) * unit, unit},
                      parameter.prefix + " " + formatNumber(number)))
        value.value = number;
      readPositive("Exact " + lowered(label));
    }
  }
  Edits edits;
  if (value != before)
    edits.change([key = parameter.key, value](Work& work) { work.document.parameters[key] = value; });
  return edits;
}

void drawForces(Painter& painter, const Document& document, Complex at, const ShownReadings& readings, double typical) {
  for (const auto& [name, text, arrow] : readings) {
    if (!arrow || labelOf(document, name).empty()) continue;
    painter.force(at,
                  std::conj(unit(*arrow)) * std::clamp(16 + 40 * std::log1p(length(*arrow) / typical), 22.0, 150.0));
  }
}

std::string inDegrees(double radians) { return typeset(formatNumber(roundTo(radians * 180 / kPi, 0.1) + 0.0)) + "°"; }

void showReadings(Form& form, const Document& document, const ShownReadings& readings) {
  for (const auto& [name, text, arrow] : readings) {
    if (const std::string label = labelOf(document, name); !label.empty()) form.fact(label, text);
    if (isInfinite(text)) form.note(physicsOf(document).word("infinite"));
  }
}

}  // namespace lightning::page
