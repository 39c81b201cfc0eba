#include "model/result.hpp"

#include "model/json_values.hpp"

namespace lightning::page {
namespace {

std::vector<Complex> readPairs(const Json& flat) {
  std::vector<Complex> pairs;
  for (int k = 0; k + 1 < count(flat); k += 2) pairs.emplace_back(toNumber(flat[k]), toNumber(flat[k + 1], kInfinity));
  return pairs;
}

}  // namespace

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
  for (const Json& loop : json.at("fluxes")) result.fluxes.emplace_back(loop.begin(), loop.end());
  for (const Json& quantity : json.at("quantities")) result.quantities.emplace_back(quantity[0], quantity[1]);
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
  shading = seen.at("quantity") == "gradient" ? Shading::Gradient : Shading::Potential;
  if (!imag.empty()) shading = seen.at("quantity") == "map" ? Shading::Map : Shading::Wave;
  base = toNumber(json.at("base"), 0);
  low = toNumber(json.at("low"), 0);
  high = toNumber(json.at("high"), 0);
  fieldLines.clear();
  for (const Json& line : json.at("fieldLines")) fieldLines.push_back(readPairs(line));
}

}  // namespace lightning::page
