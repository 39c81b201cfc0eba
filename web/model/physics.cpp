#include "model/physics.hpp"

#include <algorithm>
#include <cctype>

#include "model/text.hpp"

namespace lightning::page {
namespace {

std::vector<Physics>& modes() {
  static std::vector<Physics> all = {{"mathematics", "Maths"}};
  return all;
}

bool isLetter(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; }

/// A unit counts from its first letters, since a value is read while it is being typed.
std::optional<std::string> readWithUnit(const std::string& typed, const std::vector<Physics::Unit>& units) {
  for (const bool whole : {true, false}) {
    for (const Physics::Unit& unit : units) {
      for (std::size_t size = unit.text.size(); size >= (whole ? unit.text.size() : 1); --size) {
        if (size >= typed.size() || !typed.ends_with(unit.text.substr(0, size))) continue;
        std::string rest = typed.substr(0, typed.size() - size);
        rest.erase(rest.find_last_not_of(' ') + 1);
        if (const auto number = readNumber(rest)) return formatNumber(*number * unit.factor + unit.offset, 15);
        if (whole && unit.factor == 1 && unit.offset == 0 && isFormula(rest)) return rest;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

bool Physics::suits(const ProblemType& type) const {
  return types.empty() || std::find(types.begin(), types.end(), type.name) != types.end();
}

std::string Physics::key() const { return usual || this == physicsModes().data() ? "" : name; }

std::string Physics::word(const std::string& key, const std::string& otherwise) const {
  for (const Physics* mode : {this, &physicsModes()[0]}) {
    if (const auto found = mode->words.find(key); found != mode->words.end()) return found->second;
  }
  return otherwise;
}

std::string Physics::lettered(std::string formula) const {
  const std::string letter = word("symbol", "u");
  for (std::size_t at = formula.find('u'); at != std::string::npos; at = formula.find('u', at + letter.size())) {
    const bool starts =
        at == 0 || !isLetter(formula[at - 1]) || (formula[at - 1] == 'd' && (at == 1 || !isLetter(formula[at - 2])));
    if (starts && !isLetter(formula[at + 1])) formula.replace(at, 1, letter);
  }
  return formula;
}

std::string Physics::withoutUnit(const std::string& typed) const {
  if (isFormula(typed)) return typed;
  std::vector<Unit> known = units;
  // A mode with no units of its own takes any.
  for (int k = 0; k < count(modes()) && units.empty(); ++k)
    known.insert(known.end(), modes()[k].units.begin(), modes()[k].units.end());
  return readWithUnit(typed.substr(0, typed.find_last_not_of(' ') + 1), known).value_or(typed);
}

void loadPhysics(const Json& list) {
  modes().clear();
  for (const Json& json : list) {
    Physics& mode = modes().emplace_back(Physics{json.at("name"), json.at("label"), json.value("listed", true)});
    for (const Json& type : json.value("types", Json::array())) mode.types.push_back(type);
    for (const Json& unit : json.value("units", Json::array())) {
      for (const Json& text : unit.at("written"))
        mode.units.push_back({text, unit.value("factor", 1.0), unit.value("offset", 0.0)});
    }
    for (const Json& stop : json.at("colours")) mode.colours.push_back({stop.at(0), stop.at(1), stop.at(2)});
    mode.display = json.at("display");
    mode.downhill = json.value("downhill", false);
    mode.ambient = json.value("ambient", false);
    mode.flows = json.value("flows", false);
    mode.viscous = json.value("viscous", false);
    mode.usual = json.value("usual", false);
    mode.blank = json.value("blank", Json());
    for (const auto& [key, text] : json.at("words").items()) mode.words[key] = text;
  }
}

const std::vector<Physics>& physicsModes() { return modes(); }

const Physics& physicsOf(const Document& document) {
  for (const Physics& mode : modes()) {
    if (mode.name == document.physics && mode.suits(*document.type)) return mode;
  }
  for (const Physics& mode : modes()) {
    if (mode.usual && mode.suits(*document.type)) return mode;
  }
  return modes()[0];
}

std::string labelOf(const Document& document, const std::string& quantity) {
  for (const auto* list : {&document.type->quantities, &document.type->tables}) {
    for (const QuantityType& each : *list) {
      if (each.name == quantity) return physicsOf(document).word(quantity, each.label);
    }
  }
  for (const ProfileType& each : document.type->profiles) {
    if (each.name == quantity) return physicsOf(document).word(quantity, each.label);
  }
  return quantity;
}

}  // namespace lightning::page
