#include "model/scene.hpp"

#include <algorithm>
#include <string_view>

#include "model/json_values.hpp"

namespace lightning::page {
namespace {

constexpr std::string_view kAlphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
constexpr std::string_view kLinkPrefix = "v1.";

constexpr std::array<std::pair<const char*, bool Display::*>, 9> kSwitches = {{{"gradient", &Display::gradient},
                                                                               {"contours", &Display::contours},
                                                                               {"fieldLines", &Display::fieldLines},
                                                                               {"poles", &Display::poles},
                                                                               {"samples", &Display::samples},
                                                                               {"labels", &Display::labels},
                                                                               {"grid", &Display::grid},
                                                                               {"error", &Display::error},
                                                                               {"surface", &Display::surface}}};

/// Of the polynomial that is left when the poles are turned off.
constexpr int kDegreeWithoutPoles = 30;

Json writeExperiment(const ExperimentSettings& experiment) {
  const ExperimentSettings published;
  Json json = Json::object();
  if (experiment.sigma != published.sigma) json["sigma"] = experiment.sigma;
  if (experiment.uniform) json["clustering"] = "uniform";
  if (experiment.poles >= 0) json["poles"] = experiment.poles;
  if (experiment.degree >= 0) json["degree"] = experiment.degree;
  if (experiment.tilt != 0) json["tilt"] = experiment.tilt;
  if (experiment.shift != 0) json["shift"] = experiment.shift;
  if (experiment.arnoldi) json["polynomial"] = "arnoldi";
  return json;
}

int readCount(const Json& json, const char* key, double absent) {
  return static_cast<int>(std::clamp(json.value(key, absent), -1.0, 1e6));
}

ExperimentSettings readExperiment(const Json& json) {
  return {json.value("sigma", ExperimentSettings().sigma),
          json.value("clustering", "") == "uniform",
          readCount(json, "poles", -1),
          readCount(json, "degree", -1),
          json.value("tilt", 0.0),
          json.value("shift", 0.0),
          json.value("polynomial", "") == "arnoldi"};
}

Complex readPlace(const Json& json) {
  const Complex z = toPoint(json);
  if (!(std::abs(z) < 1e150)) throw InputError("a point of the view or a probe is out of range");
  return z;
}

Scene readScene(const Json& json) {
  if (json.at("format") != 1)
    throw InputError("it has format " + dumpJson(json["format"]).substr(0, 20) + ", and this version reads format 1");
  Scene scene{{Document::fromJson(json.at("problem")), json.value("method", "auto") == "paper",
               readExperiment(json.value("experiment", Json::object()))}};
  for (const Json& probe : json.value("probes", Json::array())) scene.work.probes.push_back(readPlace(probe));
  if (count(scene.work.probes) > Scene::kMaxProbes)
    throw InputError("it has more than " + std::to_string(Scene::kMaxProbes) + " probes");
  if (json.contains("cut")) {
    const Json& cut = json["cut"];
    scene.work.cut = {readPlace(cut.at("from")), readPlace(cut.at("to")), cut.value("compare", "")};
  }
  if (json.contains("ring")) {
    scene.work.ring = {readPlace(json["ring"].at("center")), json["ring"].at("radius")};
    if (!(scene.work.ring->radius > 0 && scene.work.ring->radius < 1e150))
      throw InputError("the ring's radius is out of range");
  }
  scene.work.withoutPoles = json.value("withoutPoles", false);
  scene.display.update(json.value("display", Json::object()));
  if (json.contains("view")) {
    const Json& view = json["view"];
    scene.framing = {{readPlace(view.at("center")), readPlace(view.value("offset", fromPoint(0)))}, view.at("span")};
  }
  if (json.contains("lesson"))
    scene.bookmark = {json["lesson"].at("id"), readCount(json["lesson"], "step", 0),
                      json["lesson"].value("source", Json())};
  return scene;
}

}  // namespace

void Display::update(const Json& json) {
  for (const auto& [key, member] : kSwitches) this->*member = json.value(key, this->*member);
  picture = json.value("picture", "");
  mode = std::max(0, readCount(json, "mode", 0));
}

Json Work::options() const {
  if (dropsPoles()) {
    return {{"method", "paper"},
            {"experiment", writeExperiment({.poles = 0, .degree = kDegreeWithoutPoles, .arnoldi = true})}};
  }
  if (!paper) return {{"method", "auto"}};
  Json settings = writeExperiment(experiment);
  settings["conditioning"] = true;
  return {{"method", "paper"}, {"experiment", settings}};
}

Scene Scene::fromJson(const Json& json) {
  try {
    return readScene(json);
  } catch (const Json::exception& error) {
    const std::string what = error.what();
    throw InputError(what.substr(what.find("] ") + 2, 200));
  }
}

Json Scene::toJson() const {
  Json json = {{"format", 1}, {"problem", work.document.toJson()}};
  if (work.paper) json["method"] = "paper";
  if (work.experiment != ExperimentSettings()) json["experiment"] = writeExperiment(work.experiment);
  for (const Complex probe : work.probes) json["probes"].push_back(fromPoint(probe));
  if (work.cut) json["cut"] = {{"from", fromPoint(work.cut->from)}, {"to", fromPoint(work.cut->to)}};
  if (work.cut && !work.cut->compare.empty()) json["cut"]["compare"] = work.cut->compare;
  if (work.ring) json["ring"] = {{"center", fromPoint(work.ring->centre)}, {"radius", work.ring->radius}};
  if (work.withoutPoles) json["withoutPoles"] = true;
  for (const auto& [key, member] : kSwitches) {
    if (display.*member != Display().*member) json["display"][key] = display.*member;
  }
  if (!display.picture.empty()) json["display"]["picture"] = display.picture;
  if (display.mode > 0) json["display"]["mode"] = display.mode;
  if (framing) {
    json["view"] = {{"center", fromPoint(framing->centre.anchor)},
                    {"offset", fromPoint(framing->centre.offset)},
                    {"span", framing->span}};
  }
  if (bookmark) json["lesson"] = {{"id", bookmark->lesson}, {"step", bookmark->step}};
  if (bookmark && !bookmark->source.is_null()) json["lesson"]["source"] = bookmark->source;
  return json;
}

std::string Scene::toLink() const {
  std::string link(kLinkPrefix);
  unsigned buffer = 0;
  unsigned bits = 0;
  for (const unsigned char byte : dumpJson(toJson())) {
    buffer = (buffer & 0xFFU) << 8U | byte;
    for (bits += 8; bits >= 6; bits -= 6) link += kAlphabet[(buffer >> (bits - 6)) & 63U];
  }
  if (bits > 0) link += kAlphabet[(buffer << (6 - bits)) & 63U];
  return link;
}

Scene Scene::fromLink(const std::string& fragment) {
  if (count(fragment) > kMaxLinkLength) throw InputError("it is longer than the limit of 6 MB");
  if (fragment.rfind(kLinkPrefix, 0) != 0)
    throw InputError("it does not start with \"#v1.\", so it may be from a newer version");
  // Mail and chat programs often take the punctuation after a link to be part of it.
  const std::size_t end = fragment.find_last_not_of(".,;:!?)]>=") + 1;
  std::string text;
  unsigned buffer = 0;
  unsigned bits = 0;
  for (std::size_t at = kLinkPrefix.size(); at < end; ++at) {
    const std::size_t digit = kAlphabet.find(fragment[at]);
    if (digit == std::string_view::npos)
      throw InputError("character " + std::to_string(at + 1) + " does not belong in it");
    buffer = (buffer & 0xFFU) << 6U | static_cast<unsigned>(digit);
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    text += static_cast<char>(buffer >> bits);
  }
  if (text.empty() || text.back() != '}') throw InputError("it has been cut short");
  return fromJson(parseJson(text));
}

}  // namespace lightning::page
