#include "lightning/io/problem_type_json.hpp"

namespace lightning {

Json describeType(const ProblemType& type) {
  Json json = {{"name", type.name},
               {"label", type.label},
               {"formula", type.formula},
               {"readout", type.readout},
               {"needsData", !type.conditions.empty() && !type.features.defaultCondition}};
  for (const char* list :
       {"parameters", "conditions", "fields", "quantities", "pictures", "profiles", "tables", "lists"})
    json[list] = Json::array();
  const std::array kinds = {"formula", "positive", "positive", "number", "point", "point", "count", "number"};
  for (const Parameter& each : type.parameters) {
    json["parameters"].push_back({{"key", each.key},
                                  {"type", kinds[static_cast<int>(each.type)]},
                                  {"meaning", each.meaning},
                                  {"required", each.required}});
  }
  for (const ConditionType& each : type.conditions) {
    json["conditions"].push_back({{"key", each.key},
                                  {"formula", each.formula},
                                  {"hasAlpha", each.hasAlpha},
                                  {"isPair", each.isPair},
                                  {"isFlag", each.isFlag}});
  }
  for (const FieldType& each : type.fields) {
    json["fields"].push_back(
        {{"name", each.name}, {"symbol", each.symbol}, {"isPair", each.isPair}, {"listed", each.listed}});
  }
  for (const QuantityType& each : type.quantities) {
    json["quantities"].push_back({{"name", each.name},
                                  {"label", each.label},
                                  {"ofPart", each.ofPart},
                                  {"shown", each.shown},
                                  {"ofCharge", each.ofCharge},
                                  {"costly", each.costly}});
  }
  for (const QuantityType& each : type.tables) json["tables"].push_back({{"name", each.name}, {"label", each.label}});
  for (const ProfileType& each : type.profiles) {
    json["profiles"].push_back({{"name", each.name}, {"label", each.label}, {"ofLoop", each.ofLoop}});
  }
  for (const ListType& each : type.lists)
    json["lists"].push_back({{"name", each.name}, {"of", each.of}, {"isField", each.isField}});
  for (const PictureType& each : type.pictures) json["pictures"].push_back(each.field);
  return json;
}

}  // namespace lightning
