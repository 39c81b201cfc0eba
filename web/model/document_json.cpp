// A document to and from the JSON form of a problem.
#include <algorithm>
#include <cstdlib>

#include <set>

#include "model/document.hpp"
#include "model/json_values.hpp"

namespace lightning::page {
namespace {

constexpr std::array<std::pair<LoopRole, const char*>, 3> kInnerLoops = {
    {{LoopRole::Hole, "holes"}, {LoopRole::Slit, "slits"}, {LoopRole::Inclusion, "inclusions"}}};

std::string readData(const Json& json) {
  return json.is_string() ? json.get<std::string>() : exactNumber(json.get<double>());
}

/// Text that is exactly how a number is written goes back as that number.
Json writeData(const std::string& text) {
  const double value = std::strtod(text.c_str(), nullptr);
  return std::isfinite(value) && exactNumber(value) == text ? Json(value) : Json(text);
}

std::optional<ConditionText> readCondition(const Json& json, const ProblemType& type) {
  for (const ConditionType& each : type.conditionsInFiles()) {
    if (!json.contains(each.key)) continue;
    const Json& given = json[each.key];
    if (each.isFlag) return ConditionText{each.kind};
    if (each.isPair) return ConditionText{each.kind, readData(given[0]), readData(given[1])};
    if (each.hasAlpha) return ConditionText{each.kind, readData(given["value"]), readData(given["alpha"])};
    return ConditionText{each.kind, readData(given)};
  }
  return std::nullopt;
}

/// A condition that this type of problem does not have is left out.
void writeCondition(const std::optional<ConditionText>& condition, const ProblemType& type, Json& json) {
  const ConditionType* kind = condition ? type.condition(condition->kind) : nullptr;
  if (kind == nullptr) return;
  const Json value = writeData(condition->value);
  json[kind->key] = kind->isFlag ? Json(true) : value;
  if (kind->isPair) json[kind->key] = Json::array({value, writeData(condition->alpha)});
  if (kind->hasAlpha) json[kind->key] = {{"alpha", writeData(condition->alpha)}, {"value", value}};
}

LoopDraft readLoop(const Json& json, LoopRole role, const ProblemType& type) {
  std::vector<Complex> vertices;
  for (const Json& vertex : json.value("vertices", Json::array())) vertices.push_back(toPoint(vertex));
  LoopDraft draft = json.contains("circle")
                        ? LoopDraft::circle(role, toPoint(json["circle"]["center"]), json["circle"]["radius"])
                        : LoopDraft::through(role, std::move(vertices));
  for (int k = 0; k < count(draft.sides) && json.contains("sides"); ++k) {
    const Json& side = json["sides"][k];
    draft.sides[k] = {readCondition(side, type), side.value("bulge", 0.0),
                      side.contains("curve") ? readData(side["curve"]) : ""};
  }
  draft.condition = readCondition(json, type);
  draft.floating = json.value("floating", false);
  draft.charge = json.value("charge", 0.0);
  if (json.contains("kutta")) draft.kutta = json["kutta"].get<int>();
  draft.filled = json.value("filled", false);
  for (const ProblemType* each : problemTypes()) {
    for (const MaterialType& key : each->materials) {
      if (role == LoopRole::Inclusion && json.contains(key.key)) draft.material[key.key] = readData(json[key.key]);
    }
  }
  draft.smooth = json.value("smooth", false) && !draft.isCircle();
  const auto corners = json.value("corners", std::set<int>());
  if (draft.smooth) draft.corners.assign(corners.begin(), corners.end());
  return draft;
}

void writeLoop(const LoopDraft& draft, const ProblemType& type, Json& json) {
  if (draft.isCircle()) {
    json["circle"] = {{"center", fromPoint(draft.vertices[0])}, {"radius", draft.radius}};
  } else {
    for (const Complex vertex : draft.vertices) json["vertices"].push_back(fromPoint(vertex));
  }
  if (draft.smooth) json["smooth"] = true;
  if (draft.smooth && !draft.corners.empty()) json["corners"] = draft.corners;
  for (const MaterialType& each : type.materials) {
    if (const auto found = draft.material.find(each.key); found != draft.material.end())
      json[each.key] = writeData(found->second);
  }
  if (draft.floating) {
    json["floating"] = true;
    if (draft.kutta) {
      json["kutta"] = *draft.kutta;
    } else if (draft.filled) {
      json["filled"] = true;
    } else if (draft.charge != 0) {
      json["charge"] = draft.charge;
    }
  }
  const bool conditions = !draft.floating && draft.role != LoopRole::Inclusion;
  if (conditions) writeCondition(draft.condition, type, json);
  Json sides = Json::array();
  for (const SideText& side : draft.sides) {
    sides.push_back(Json::object());
    if (conditions) writeCondition(side.condition, type, sides.back());
    if (!side.curve.empty()) sides.back()["curve"] = side.curve;
    if (side.curve.empty() && side.bulge != 0) sides.back()["bulge"] = side.bulge;
  }
  if (std::any_of(sides.begin(), sides.end(), [](const Json& side) { return !side.empty(); })) json["sides"] = sides;
}

/// Null if it is not given.
const Json* findValue(const Json& json, const Parameter& parameter) {
  if (!json.contains(parameter.outerKey())) return nullptr;
  const Json& outer = json[parameter.outerKey()];
  if (parameter.innerKey().empty()) return &outer;
  return outer.contains(parameter.innerKey()) ? &outer[parameter.innerKey()] : nullptr;
}

void readParameter(const Json& json, const Parameter& parameter, Document& document) {
  const Json* given = findValue(json, parameter);
  if (given == nullptr) return;
  ParameterDraft& value = document.parameters[parameter.key] = {true};
  if (parameter.type == Parameter::Type::Formula) {
    value.formula = readData(*given);
  } else {
    value.value = given->is_array() ? toPoint(*given) : given->get<double>();
  }
}

void writeParameter(const Parameter& parameter, const ParameterDraft& value, Json& json) {
  if (!value.on) return;
  Json& outer = json[parameter.outerKey()];
  Json& slot = parameter.innerKey().empty() ? outer : outer[parameter.innerKey()];
  switch (parameter.type) {
    case Parameter::Type::Formula: slot = writeData(value.formula); break;
    case Parameter::Type::Point:
    case Parameter::Type::Vector: slot = fromPoint(value.value); break;
    default: slot = value.value.real();
  }
}

}  // namespace

Document Document::fromJson(const Json& json) {
  checkDraft(json);
  const ProblemType& type = selectType(
      json.value("equation", ""), [&](const Parameter& parameter) { return findValue(json, parameter) != nullptr; });
  Document document{.title = json.value("title", ""), .loops = {readLoop(json, LoopRole::Outer, type)}, .type = &type};
  for (const auto& [role, key] : kInnerLoops) {
    for (const Json& item : json.value(key, Json::array())) document.loops.push_back(readLoop(item, role, type));
  }
  for (int loop = json.contains("vertices") ? 0 : 1; loop < count(document.loops); ++loop) {
    const LoopDraft& draft = document.loops[loop];
    if (!draft.isCircle() && count(draft.vertices) < 2)
      throw InputError(document.loopName(loop) + " has too few vertices");
  }
  for (const Json& item : json.value("charges", Json::array())) {
    document.charges.push_back(
        {toPoint(item["at"]), item.value("charge", 0.0), toPoint(item.value("dipole", fromPoint(0)))});
  }
  document.physics = json.value("physics", "");
  document.tolerance = json.value("tolerance", document.tolerance);
  document.weighted = json.value("errorNorm", "max") == "weighted";
  for (const ProblemType* each : problemTypes()) {
    for (const Parameter& parameter : each->parameters) readParameter(json, parameter, document);
  }
  return document;
}

Json Document::toJson() const {
  Json json = Json::object();
  if (!title.empty()) json["title"] = title;
  if (!physics.empty()) json["physics"] = physics;
  if (type != problemTypes()[0] && type->selector() == nullptr) json["equation"] = type->name;
  writeLoop(loops[0], *type, json);
  for (const auto& [role, key] : kInnerLoops) {
    for (const LoopDraft& draft : loops) {
      if (draft.role != role) continue;
      json[key].push_back(Json::object());
      writeLoop(draft, *type, json[key].back());
    }
  }
  for (const ProblemType* each : problemTypes()) {
    for (const Parameter& which : each->parameters) writeParameter(which, parameter(which), json);
  }
  for (int k = 0; k < count(charges) && type->features.charges; ++k) {
    Json item = {{"at", fromPoint(charges[k].at)}};
    if (charges[k].charge != 0 || charges[k].dipole == 0.0) item["charge"] = charges[k].charge;
    if (charges[k].dipole != 0.0) item["dipole"] = fromPoint(charges[k].dipole);
    json["charges"].push_back(item);
  }
  json["tolerance"] = tolerance;
  if (weighted) json["errorNorm"] = "weighted";
  return json;
}

}  // namespace lightning::page
