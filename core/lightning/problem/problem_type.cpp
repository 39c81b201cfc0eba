// Which type a problem has, and whether it keeps to what that type allows.
#include "lightning/problem/problem_type.hpp"

#include <algorithm>

namespace lightning {
namespace {

template <class Item, class Test>
const Item* firstWhere(const std::vector<Item>& items, Test test) {
  const auto found = std::find_if(items.begin(), items.end(), test);
  return found == items.end() ? nullptr : &*found;
}

std::string inQuotes(const std::string& text) { return "\"" + text + "\""; }

/// How the user asks for a type.
std::string nameOf(const ProblemType& type) {
  return type.selector() == nullptr ? "\"equation\": " + inQuotes(type.name) : inQuotes(type.selector()->outerKey());
}

void refuse(bool combined, const std::string& first, const std::string& second) {
  if (combined) throw InputError(first + " together with " + second + " is not supported");
}

template <class Test>
bool anyCondition(const Problem& problem, Test test) {
  for (int index = 0; index < problem.firstInclusion(); ++index) {
    for (const Side& side : problem.loop(index).sides) {
      if (test(side.condition)) return true;
    }
  }
  return false;
}

void checkParameters(const Problem& problem, const ProblemType& type) {
  for (const ProblemType* other : problemTypes()) {
    for (const Parameter& parameter : other->parameters) {
      if (!parameter.isGivenIn(problem)) continue;
      const std::string key = inQuotes(parameter.outerKey());
      if (type.parameter(parameter.key) == nullptr) {
        refuse(other == problemTypes()[0], nameOf(type), key);
        throw InputError(key + " needs " + (other->selector() == nullptr ? "" : "a ") + nameOf(*other));
      }
      refuse(other == &type && !parameter.suits(problem.isBounded()), inQuotes(parameter.key),
             problem.isBounded() ? "an outer boundary" : "an unbounded domain");
    }
  }
}

void checkMaterials(const Problem& problem, const ProblemType& type) {
  for (int index = problem.firstInclusion(); index < problem.loopCount(); ++index) {
    const Loop& loop = problem.loop(index);
    for (const auto& [key, given] :
         {std::pair("source", loop.source.has_value()), std::pair("index", loop.index.has_value())}) {
      const auto isKey = [name = key](const MaterialType& each) { return each.key == name; };
      refuse(given && firstWhere(type.materials, isKey) == nullptr, inQuotes(key) + " in " + problem.loopName(index),
             nameOf(type));
    }
    const auto isPositive = [](double value) { return value > 0 && std::isfinite(value); };
    if (!isPositive(loop.conductivity) || !isPositive(loop.index.value_or(1))) {
      throw InputError(problem.loopName(index) + " needs a conductivity and an index greater than 0");
    }
  }
}

void checkCount(const std::string& key, int size, int limit) {
  if (size > limit)
    throw InputError(key + ": there are " + std::to_string(size) + "; the limit is " + std::to_string(limit));
}

}  // namespace

const Parameter* ProblemType::selector() const {
  return firstWhere(parameters, [](const Parameter& each) { return each.required; });
}

const std::vector<ConditionType>& ProblemType::conditionsInFiles() const {
  return conditions.empty() ? problemTypes()[0]->conditions : conditions;
}

const Parameter* ProblemType::parameter(const std::string& key) const {
  return firstWhere(parameters, [&](const Parameter& each) { return each.key == key; });
}

const ConditionType* ProblemType::condition(ConditionKind kind) const {
  return firstWhere(conditions, [kind](const ConditionType& each) { return each.kind == kind; });
}

const ConditionType* ProblemType::drivingCondition() const {
  return firstWhere(conditions, [](const ConditionType& each) { return each.drives; });
}

const PictureType* ProblemType::picture(const std::string& field) const {
  return firstWhere(pictures, [&](const PictureType& each) { return each.field == field; });
}

const ProblemType& selectType(const std::string& equation, const std::function<bool(const Parameter&)>& isGiven) {
  const ProblemType* chosen = nullptr;
  std::vector<std::string> names;
  for (const ProblemType* type : problemTypes()) {
    if (type->selector() == nullptr) names.push_back(type->name);
    if (type->selector() == nullptr && type->name == equation) chosen = type;
  }
  if (chosen == nullptr && !equation.empty()) {
    throw InputError("equation: unknown name " + inQuotes(equation.substr(0, 40)) + suggest(equation, names));
  }
  for (const ProblemType* type : problemTypes()) {
    if (type->selector() == nullptr || !isGiven(*type->selector())) continue;
    if (chosen == nullptr) chosen = type;
    refuse(chosen->parameter(type->selector()->key) == nullptr, nameOf(*chosen), nameOf(*type));
  }
  return chosen == nullptr ? *problemTypes()[0] : *chosen;
}

const ProblemType& typeOf(const Problem& problem) {
  return selectType(problem.equation, [&](const Parameter& parameter) { return parameter.isGivenIn(problem); });
}

void Problem::checkCombination() const {
  const ProblemType& type = typeOf(*this);
  const std::string name = nameOf(type);
  refuse(!type.features.inclusions && !inclusions.empty(), name, R"("inclusions")");
  if (!type.features.unbounded && !isBounded()) {
    throw InputError(name + " together with an unbounded domain is not supported" + type.whyBounded);
  }
  const auto isForeign = [&](const Condition& c) {
    return !type.conditions.empty() && c.kind != ConditionKind::Floating && type.condition(c.kind) == nullptr;
  };
  refuse(anyCondition(*this, isForeign), name, "a condition of another equation");
  const auto floats = [](const Condition& c) { return c.kind == ConditionKind::Floating; };
  refuse(!type.features.floating && anyCondition(*this, floats), name, "a floating conductor");
  const auto isGiven = [](const Condition& c) { return c.kind != ConditionKind::Dirichlet || c.value.text() != "0"; };
  refuse(type.conditions.empty() && anyCondition(*this, isGiven), name, "boundary conditions");
  refuse(!type.features.charges && !charges.empty(), name, R"("charges")");
  checkParameters(*this, type);
  checkMaterials(*this, type);
  if (type.check != nullptr) type.check(*this);
  checkCount("holes and slits", count(holes) + count(slits), kMaxHoles);
  checkCount("inclusions", count(inclusions), kMaxInclusions);
  checkCount("charges", count(charges), kMaxCharges);
}

}  // namespace lightning
