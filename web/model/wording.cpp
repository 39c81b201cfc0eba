#include "model/wording.hpp"

#include "model/text.hpp"

namespace lightning::page {
namespace {

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

/// With raised squares and true minus signs.
std::string prettified(std::string formula) {
  for (const auto& [digit, raised] : {std::pair("^2", "²"), std::pair("^3", "³")}) {
    for (std::size_t at = formula.find(digit); at != std::string::npos; at = formula.find(digit, at + 1)) {
      if (std::string_view("0123456789.^e").find(formula[at + 2]) == std::string_view::npos)
        formula.replace(at, 2, raised);
    }
  }
  return replaced(formula, "-", "−");
}

std::string equationOf(const Document& document, const ConditionText& condition) {
  const ConditionType* type = document.type->condition(condition.kind);
  if (type == nullptr) return "";
  const std::string formula = physicsOf(document).lettered(type->formula);
  if (type->isPair) return formula + " (" + prettified(editableValue(document, condition)) + ")";
  return type->isFlag || type->isZero ? formula : formula + " " + prettified(condition.value);
}

/// Two values make a pair. One, typed over a side that takes a pair or nothing, sets that side moving.
std::optional<ConditionText> withTypedMotion(const ProblemType& type, ConditionKind before, const std::string& typed) {
  const auto pair =
      std::find_if(type.conditions.begin(), type.conditions.end(), [](auto& each) { return each.isPair; });
  if (pair == type.conditions.end()) return std::nullopt;
  for (std::size_t comma = typed.find(','); comma != std::string::npos; comma = typed.find(',', comma + 1)) {
    const std::size_t start = typed.find_first_not_of(' ', comma + 1);
    if (isFormula(typed.substr(0, comma)))
      return ConditionText{pair->kind, typed.substr(0, comma), start == std::string::npos ? "0" : typed.substr(start)};
  }
  const ConditionType* own = type.condition(before);
  const ConditionType* driving = type.drivingCondition();
  if (driving == nullptr || (own != nullptr && !own->isPair && !own->isFlag)) return std::nullopt;
  return ConditionText{driving->kind, typed};
}

}  // namespace

std::optional<ConditionText> sharedCondition(const Document& document) {
  std::optional<ConditionText> shared;
  for (int loop = 0; loop < count(document.loops); ++loop) {
    for (int side = 0; side < count(document.loops[loop].sides) && document.loops[loop].role != LoopRole::Inclusion;
         ++side) {
      const ConditionText condition = document.conditionAt({loop, side});
      if (shared && shared != condition) return std::nullopt;
      shared = condition;
    }
  }
  return shared;
}

Statement statementOf(const Document& document) {
  const Physics& physics = physicsOf(document);
  const std::string& type = document.type->name;
  const std::string inside = physics.word(type + ".sentence", capitalised(document.type->note) + ".");
  Statement statement{document.isBounded() ? inside : physics.word(type + ".outside", inside),
                      physics.lettered(physics.word(type + ".formula", document.type->formula))};
  for (const Parameter& parameter : document.type->parameters) {
    const ParameterDraft value = document.parameter(parameter);
    const std::string text =
        parameter.type == Parameter::Type::Formula ? prettified(value.formula) : formatNumber(value.value.real());
    statement.formula = replaced(statement.formula, "{" + parameter.key + "}", text);
  }
  if (document.type->conditions.empty()) return statement;
  const auto shared = sharedCondition(document);
  const std::string edge = shared ? equationOf(document, *shared) : "";
  statement.formula += edge.empty() ? ", with the edges as labelled" : ", with " + edge + " on the edge";
  return statement;
}

bool showsSurroundings(const Document& document, const ConditionText& condition) {
  return condition.kind == ConditionKind::Robin && physicsOf(document).ambient && readNumber(condition.value) &&
         readNumber(condition.alpha).value_or(0) != 0;
}

std::string editableValue(const Document& document, const ConditionText& condition) {
  const ConditionType* type = document.type->condition(condition.kind);
  if (type != nullptr && type->isPair) return condition.value + ", " + condition.alpha;
  if (!showsSurroundings(document, condition)) return condition.value;
  return formatNumber(readNumber(condition.value).value() / readNumber(condition.alpha).value(), 14);
}

std::string describe(const Document& document, const ConditionText& condition) {
  const Physics& physics = physicsOf(document);
  if (condition.kind == ConditionKind::Floating) return physics.word("floating.chip", "floating");
  const ConditionType* type = document.type->condition(condition.kind);
  if (type == nullptr) return "";
  const bool raw = type->hasAlpha && !showsSurroundings(document, condition);
  std::string zero =
      condition.value == "0" && (!type->isPair || condition.alpha == "0") ? physics.word(type->key + ".zero") : "";
  const std::string pattern = raw ? "" : physics.word(type->key + ".chip");
  if (!zero.empty()) return zero;
  return pattern.empty() ? equationOf(document, condition)
                         : replaced(pattern, "{}", prettified(editableValue(document, condition)));
}

std::string describe(const Document& document, const LoopDraft& draft) {
  const Physics& physics = physicsOf(document);
  if (draft.role != LoopRole::Inclusion) {
    if (draft.kutta) return physics.word("kutta.chip");
    if (draft.filled) return physics.word("filled.chip");
    return draft.charge == 0 ? physics.word("floating.chip", "floating")
                             : physics.word("charge.chip") + typeset(formatNumber(draft.charge));
  }
  std::string text;
  for (const MaterialType& each : document.type->materials) {
    const auto found = draft.material.find(each.key);
    if (found == draft.material.end()) continue;
    text += text.empty() ? "" : ", ";
    text += physics.word(each.key + ".chip", each.key + " ") + prettified(found->second);
  }
  return text.empty() ? "material" : text;
}

ConditionText withTypedValue(const Document& document, ConditionText condition, const std::string& typed) {
  const Physics& physics = physicsOf(document);
  for (const ConditionType& type : document.type->conditions) {
    for (const std::string& name : {physics.word(type.key, type.label), physics.word(type.key + ".zero")}) {
      if (!name.empty() && lowered(name) == lowered(typed)) return startingCondition(type, condition);
    }
  }
  if (const auto motion = withTypedMotion(*document.type, condition.kind, typed)) return *motion;
  if (!document.type->conditions.empty() && document.type->conditions[0].isZero) return condition;
  const std::string value = physics.withoutUnit(typed);
  const auto alpha = readNumber(condition.alpha);
  // A value with a unit is a value of u, whatever the side was before.
  if (value != typed && condition.kind == ConditionKind::Neumann) condition.kind = ConditionKind::Dirichlet;
  condition.value = value;
  if (condition.kind != ConditionKind::Robin || !physics.ambient || alpha.value_or(0) == 0) return condition;
  if (const auto number = readNumber(value)) condition.value = formatNumber(*alpha * *number, 15);
  return condition;
}

ConditionText withAlpha(const Document& document, ConditionText condition, const std::string& alpha) {
  const bool kept = showsSurroundings(document, condition);
  const std::string surroundings = editableValue(document, condition);
  // On the way to 0.5 the user types 0, which would lose the surroundings.
  if (kept && readNumber(alpha).value_or(0) == 0 && surroundings != "0") return condition;
  condition.alpha = alpha;
  return kept ? withTypedValue(document, condition, surroundings) : condition;
}

}  // namespace lightning::page
