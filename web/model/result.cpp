#include "model/result.hpp"

#include "model/json_values.hpp"
#include "model/physics.hpp"

namespace lightning::page {
namespace {

std::vector<Complex> readPairs(const Json& flat) {
  std::vector<Complex> pairs;
  for (int k = 0; k + 1 < count(flat); k += 2) pairs.emplace_back(toNumber(flat[k]), toNumber(flat[k + 1], kInfinity));
  return pairs;
}

ShownReadings readReadings(const Json& list) {
  ShownReadings readings;
  for (const Json& reading : list) {
    readings.push_back({reading[0], reading[1]});
    if (count(reading) > 2 && reading[2][0].is_number() && reading[2][1].is_number())
      readings.back().arrow = toPoint(reading[2]);
  }
  return readings;
}

/// The solver advises a looser tolerance, however large. The page's slider ends at 0.1.
std::string withinSlider(std::string message, double error) {
  const std::size_t start = message.find("Ask for a tolerance of ");
  const std::size_t end = message.find(" or more", start);
  if (end == std::string::npos || 2 * error <= 0.1) return message;
  const std::string rest = message.substr(end + 8);
  message.resize(start);
  return message +
         (rest.starts_with(", or ") ? capitalised(rest.substr(5)) : rest.substr(std::min<std::size_t>(2, rest.size())));
}

/// Scales the times so that the faster parts of the flow cross the view in about eight seconds.
void readLineTimes(const Json& lists, Image& image) {
  std::vector<double> speeds;
  image.lineTimes.clear();
  for (const Json& list : lists) {
    const std::vector<Complex>& line = image.fieldLines.at(image.lineTimes.size());
    std::vector<double>& times = image.lineTimes.emplace_back();
    for (const Json& time : list) times.push_back(toNumber(time, 0));
    for (int k = 4; k < count(times); k += 4) {
      if (times[k] > times[k - 4]) speeds.push_back(length(line[k] - line[k - 4]) / (times[k] - times[k - 4]));
    }
  }
  std::sort(speeds.begin(), speeds.end());
  image.timeRate =
      speeds.empty() ? 1 : std::max(image.view.width, image.view.height) / 10 / speeds[count(speeds) * 3 / 4];
  for (std::vector<double>& times : image.lineTimes) {
    for (double& time : times) time /= image.timeRate;
  }
}

}  // namespace

std::optional<ProfileRequest> profileFor(const Document& document, Handle selected) {
  constexpr int kMostLoops = 16;
  for (const ProfileType& type : document.type->profiles) {
    if (labelOf(document, type.name).empty()) continue;
    if (!type.ofLoop) return document.isBounded() ? std::nullopt : std::optional(ProfileRequest{type.name, {0}});
    ProfileRequest request{type.name, {}};
    for (int k = 1; k <= count(document.loops); ++k) {
      const int loop = k % count(document.loops);
      const LoopDraft& draft = document.loops[loop];
      if (draft.role != LoopRole::Inclusion && !draft.sides.empty()) request.loops.push_back(loop);
    }
    std::stable_partition(request.loops.begin(), request.loops.end(),
                          [&](int loop) { return loop > 0 && loop == selected.loop; });
    // Marks on some of many loops would look as if the others had none.
    if (count(request.loops) > kMostLoops) request.loops.resize(1);
    if (!request.loops.empty()) return request;
  }
  return std::nullopt;
}

void Result::addCostly(const Json& json) {
  for (const ShownReading& reading : readReadings(json.at("quantities"))) quantities.push_back(reading);
  for (const Json& item : json.at("tables")) {
    ShownTable& table = tables.emplace_back(ShownTable{item.at("name"), {}, item.at("entries")});
    for (const Json& part : item.at("parts")) table.parts.push_back({part.at("loop"), part.value("side", -1)});
  }
}

Traces Traces::fromJson(const Json& json) {
  Traces traces{.mean = json.value("mean", ""), .centre = json.value("centre", "")};
  for (const Json& value : json.value("cut", Json::array())) traces.cut.push_back(toNumber(value));
  for (const Json& value : json.value("ring", Json::array())) traces.ring.push_back(toNumber(value));
  for (const Json& flat : json.value("profiles", Json::array())) {
    auto& samples = traces.profiles.emplace_back();
    for (int k = 0; k + 4 < count(flat); k += 5) {
      samples.push_back({flat[k], {flat[k + 1], flat[k + 2]}, toNumber(flat[k + 3]), toNumber(flat[k + 4], kInfinity)});
    }
  }
  return traces;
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
  result.message = withinSlider(result.message, result.error);
  for (const Json& pole : json.at("poles")) {
    result.poles.push_back({{{pole[0], pole[1]}, {pole[2], pole[3]}},
                            {pole[4], pole[5]},
                            pole[6],
                            pole[7],
                            static_cast<ShownPole::Kind>(pole[8].get<int>())});
  }
  result.warning = json.value("warning", "");
  if (json.contains("spectrum")) {
    const Json& spectrum = json["spectrum"];
    result.spectrum = {spectrum.at("eigenvalues"), spectrum.at("shown"), readPairs(spectrum.at("law"))};
  }
  result.history = readSteps(json.at("history"));
  result.worst = toPoint(json.at("worst"));
  result.profile = readPairs(json.at("profile"));
  result.samplePoints = readPairs(json.at("samplePoints"));
  result.quantities = readReadings(json.at("quantities"));
  for (const Json& charge : json.at("charges")) result.charges.push_back(readReadings(charge));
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
  field = seen.at("quantity");
  if (const PictureType* type = document.type->picture(field)) {
    shading = type->shading;
    const Physics& physics = physicsOf(document);
    symbol = type->shading <= Shading::Modulus ? physics.word(type->field + ".scale", type->symbol) : type->symbol;
  }
  subject =
      seen.contains("pole") ? Subject::Term : (json.value("compared", false) ? Subject::Error : Subject::Solution);
  if (subject != Subject::Solution) {
    shading = subject == Subject::Term ? Shading::Scalar : Shading::Modulus;
    symbol = subject == Subject::Term ? "this pole's term" : "error";
  }
  if (seen.contains("lens")) {
    if (subject == Subject::Solution && seen.value("streamlines", false)) subject = Subject::Eddies;
    texel = json.at("texel");
    lens = {view.centre.anchor,
            view.pixel,
            toPoint(seen["lens"].at("apex")) * texel,
            seen["lens"].at("decade").get<double>() * texel,
            view.width * texel,
            view.height * texel};
    sides.assign(document.loops.size(), {});
    for (int loop = 0; loop < count(sides); ++loop) {
      const LoopDraft& draft = document.loops[loop];
      for (int side = 0; side < count(draft.sides); ++side) sides[loop].push_back(traceCurve(draft.curve(side), *lens));
    }
  }
  base = toNumber(json.at("base"), 0);
  low = toNumber(json.at("low"), 0);
  high = toNumber(json.at("high"), 0);
  fieldLines.clear();
  for (const Json& line : json.at("fieldLines")) fieldLines.push_back(readPairs(line));
  readLineTimes(json.at("lineTimes"), *this);
}

}  // namespace lightning::page
