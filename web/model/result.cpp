#include "model/result.hpp"

#include "model/json_values.hpp"

namespace lightning::page {
namespace {

std::vector<Complex> readPairs(const Json& flat) {
  std::vector<Complex> pairs;
  for (int k = 0; k + 1 < count(flat); k += 2) pairs.emplace_back(toNumber(flat[k]), toNumber(flat[k + 1], kInfinity));
  return pairs;
}

ShownReadings readReadings(const Json& list) {
  ShownReadings readings;
  for (const Json& reading : list) readings.emplace_back(reading[0], reading[1]);
  return readings;
}

}  // namespace

std::string labelOf(const ProblemType& type, const std::string& quantity) {
  for (const QuantityType& each : type.quantities) {
    if (each.name == quantity) return each.label;
  }
  return quantity;
}

std::vector<ShownStep> readSteps(const Json& json) {
  std::vector<ShownStep> steps;
  for (const Json& step : json) {
    steps.push_back({step.at("unknowns"), toNumber(step.at("error")), toNumber(step.at("fitError")),
                     toNumber(step.value("conditionNumber", Json())), toNumber(step.value("coefficientNorm", Json()))});
  }
  return steps;
}

Result Result::fromJson(const Json& json) {
  Result result{json.at("job"),         json.at("stage"),   json.at("converged"), toNumber(json.at("error"), kInfinity),
                json.at("errorKind"),   json.at("message"), json.at("unknowns"),  json.at("samples"),
                json.at("milliseconds")};
  for (const Json& pole : json.at("poles")) {
    result.poles.push_back({{{pole[0], pole[1]}, {pole[2], pole[3]}},
                            {pole[4], pole[5]},
                            pole[6],
                            pole[7],
                            static_cast<ShownPole::Kind>(pole[8].get<int>())});
  }
  result.history = readSteps(json.at("history"));
  result.worst = toPoint(json.at("worst"));
  result.profile = readPairs(json.at("profile"));
  result.samplePoints = readPairs(json.at("samplePoints"));
  result.quantities = readReadings(json.at("quantities"));
  for (const Json& loop : json.at("loops")) result.loops.push_back(readReadings(loop));
  for (const Json& loop : json.at("sides")) {
    result.sides.emplace_back();
    for (const Json& side : loop) result.sides.back().push_back(readReadings(side));
  }
  return result;
}

Fault Fault::fromJson(const Json& json) {
  Fault fault{json.at("message"), {}};
  for (const Json& side : json.at("sides")) fault.culprit.sides.push_back({side.at("loop"), side.at("side")});
  if (json.at("point").is_array() && json["point"][0].is_number() && json["point"][1].is_number())
    fault.culprit.point = toPoint(json["point"]);
  return fault;
}

void Image::describe(const Json& json) {
  const Json& seen = json.at("view");
  view = {
      {toPoint(seen.at("center")), toPoint(seen.at("offset"))}, seen.at("pixel"), seen.at("width"), seen.at("height")};
  if (const PictureType* type = document.type->picture(seen.at("quantity"))) {
    shading = type->shading;
    symbol = type->symbol;
  }
  base = toNumber(json.at("base"), 0);
  low = toNumber(json.at("low"), 0);
  high = toNumber(json.at("high"), 0);
  fieldLines.clear();
  for (const Json& line : json.at("fieldLines")) fieldLines.push_back(readPairs(line));
}

}  // namespace lightning::page
