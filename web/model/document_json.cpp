// A document to and from the JSON form of a problem.
#include <algorithm>
#include <cstdlib>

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

std::optional<ConditionText> readCondition(const Json& json) {
  if (json.contains("dirichlet")) return ConditionText{ConditionKind::Dirichlet, readData(json["dirichlet"])};
  if (json.contains("neumann")) return ConditionText{ConditionKind::Neumann, readData(json["neumann"])};
  if (!json.contains("robin")) return std::nullopt;
  return ConditionText{ConditionKind::Robin, readData(json["robin"]["value"]), readData(json["robin"]["alpha"])};
}

void writeCondition(const std::optional<ConditionText>& condition, Json& json) {
  if (!condition) return;
  if (condition->kind == ConditionKind::Robin) {
    json["robin"] = {{"alpha", writeData(condition->alpha)}, {"value", writeData(condition->value)}};
  } else {
    json[condition->kind == ConditionKind::Dirichlet ? "dirichlet" : "neumann"] = writeData(condition->value);
  }
}

Figure readFigure(const Json& json, LoopRole role) {
  std::vector<Complex> vertices;
  for (const Json& vertex : json.value("vertices", Json::array())) vertices.push_back(toPoint(vertex));
  Figure figure = json.contains("circle")
                      ? Figure::circle(role, toPoint(json["circle"]["center"]), json["circle"]["radius"])
                      : Figure::through(role, std::move(vertices));
  for (int k = 0; k < count(figure.sides) && json.contains("sides"); ++k) {
    const Json& side = json["sides"][k];
    figure.sides[k] = {readCondition(side), side.value("bulge", 0.0),
                       side.contains("curve") ? readData(side["curve"]) : ""};
  }
  figure.condition = readCondition(json);
  figure.floating = json.value("floating", false);
  figure.conductivity = json.value("conductivity", figure.conductivity);
  return figure;
}

void writeFigure(const Figure& figure, bool conditions, Json& json) {
  if (figure.isCircle()) {
    json["circle"] = {{"center", fromPoint(figure.vertices[0])}, {"radius", figure.radius}};
  } else {
    for (const Complex vertex : figure.vertices) json["vertices"].push_back(fromPoint(vertex));
  }
  if (figure.role == LoopRole::Inclusion) json["conductivity"] = figure.conductivity;
  if (figure.floating) json["floating"] = true;
  conditions = conditions && !figure.floating && figure.role != LoopRole::Inclusion;
  if (conditions) writeCondition(figure.condition, json);
  Json sides = Json::array();
  for (const SideText& side : figure.sides) {
    sides.push_back(Json::object());
    if (conditions) writeCondition(side.condition, sides.back());
    if (!side.curve.empty()) sides.back()["curve"] = side.curve;
    if (side.curve.empty() && side.bulge != 0) sides.back()["bulge"] = side.bulge;
  }
  if (std::any_of(sides.begin(), sides.end(), [](const Json& side) { return !side.empty(); })) json["sides"] = sides;
}

void readEquation(const Json& json, Document& document) {
  const int equations = static_cast<int>(json.count("source") + json.count("wavenumber") + json.count("conformal"));
  if (equations > 1) throw InputError(R"(only one of "source", "wavenumber" and "conformal" is supported at a time)");
  if (json.contains("source")) {
    document.equation = Equation::Poisson;
    document.source = readData(json["source"]);
  } else if (json.contains("conformal")) {
    document.equation = Equation::Map;
    document.marker = toPoint(json["conformal"]["center"]);
  } else if (json.contains("wavenumber")) {
    document.equation = Equation::Waves;
    document.wavenumber = json["wavenumber"];
  }
  if (json.contains("incident")) {
    if (document.equation != Equation::Waves) throw InputError(R"("incident" needs a "wavenumber")");
    const Json& incident = json["incident"];
    document.excitation = incident.contains("angle") ? Excitation::PlaneWave : Excitation::PointSource;
    document.angle = incident.value("angle", 0.0);
    if (incident.contains("point")) document.marker = toPoint(incident["point"]);
  }
  if (json.contains("field")) document.field = toPoint(json["field"]);
}

}  // namespace

Document Document::fromJson(const Json& json) {
  checkDraft(json);
  Document document{json.value("title", ""), {readFigure(json, LoopRole::Outer)}};
  for (const auto& [role, key] : kInnerLoops) {
    for (const Json& item : json.value(key, Json::array())) document.loops.push_back(readFigure(item, role));
  }
  for (int loop = json.contains("vertices") ? 0 : 1; loop < count(document.loops); ++loop) {
    const Figure& figure = document.loops[loop];
    if (!figure.isCircle() && count(figure.vertices) < 2)
      throw InputError(document.loopName(loop) + " has too few vertices");
  }
  document.tolerance = json.value("tolerance", document.tolerance);
  document.weighted = json.value("errorNorm", "max") == "weighted";
  readEquation(json, document);
  return document;
}

Json Document::toJson() const {
  Json json = Json::object();
  if (!title.empty()) json["title"] = title;
  writeFigure(loops[0], equation != Equation::Map, json);
  for (const auto& [role, key] : kInnerLoops) {
    for (const Figure& figure : loops) {
      if (figure.role != role) continue;
      json[key].push_back(Json::object());
      writeFigure(figure, equation != Equation::Map, json[key].back());
    }
  }
  if (equation == Equation::Poisson) json["source"] = writeData(source);
  if (equation == Equation::Map) json["conformal"] = {{"center", fromPoint(marker)}};
  if (equation == Equation::Waves) {
    json["wavenumber"] = wavenumber;
    if (excitation == Excitation::PlaneWave) json["incident"] = {{"angle", angle}};
    if (excitation == Excitation::PointSource) json["incident"] = {{"point", fromPoint(marker)}};
  }
  if (field) json["field"] = fromPoint(*field);
  json["tolerance"] = tolerance;
  if (weighted) json["errorNorm"] = "weighted";
  return json;
}

}  // namespace lightning::page
