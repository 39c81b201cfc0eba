#include "model/lesson.hpp"

#include <algorithm>

#include "model/json_values.hpp"

namespace lightning::page {
namespace {

using Names = std::vector<std::string>;

/// Says where any fault in `read` lies.
template <class Read>
auto within(const std::string& place, Read read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw InputError(place + ": " + error.what());
  } catch (const Json::exception& error) {
    const std::string what = error.what();
    throw InputError(place + ": " + what.substr(what.find("] ") + 2, 200));
  }
}

void checkAmong(const std::string& name, const Names& known, const std::string& what) {
  if (std::find(known.begin(), known.end(), name) != known.end()) return;
  std::string list;
  for (const std::string& each : known) list += (list.empty() ? "" : ", ") + each;
  throw InputError("unknown " + what + " \"" + name.substr(0, 40) + "\"; use " + list);
}

void checkKeys(const Json& json, const Names& known) {
  if (!json.is_object()) throw InputError("expected an object");
  for (const auto& item : json.items()) checkAmong(item.key(), known, "key");
}

std::string readText(const Json& json) {
  if (!json.is_string()) throw InputError("expected text");
  if (count(json.get_ref<const std::string&>()) > Lesson::kMaxTextLength) {
    throw InputError("longer than " + std::to_string(Lesson::kMaxTextLength) + " characters");
  }
  return json;
}

std::string textAt(const Json& json, const std::string& key, bool required = true) {
  if (!json.contains(key) && required) throw InputError("\"" + key + "\" is missing");
  return json.contains(key) ? within(key, [&] { return readText(json[key]); }) : "";
}

Prediction readPrediction(const Json& json) {
  checkKeys(json, {"question", "choices", "answer"});
  Prediction prediction{textAt(json, "question"), {}, 0};
  const Json choices = json.value("choices", Json());
  if (!choices.is_array() || count(choices) < 2 || count(choices) > 6)
    throw InputError("choices: expected a list of 2 to 6");
  for (const Json& choice : choices) prediction.choices.push_back(within("choices", [&] { return readText(choice); }));
  const auto answer = std::find(prediction.choices.begin(), prediction.choices.end(), textAt(json, "answer"));
  if (answer == prediction.choices.end()) throw InputError("answer: must be one of the choices, word for word");
  prediction.answer = static_cast<int>(answer - prediction.choices.begin());
  return prediction;
}

Names readSections(const Json& json) {
  static const Names known = {
      "tolerance",  "data",      "magnifier",   "poles",      "quantities",       "sides",         "microscope",
      "method",     "samples",   "experiments", "sigma",      "clustering",       "pole count",    "degree",
      "polynomial", "tilt",      "shift",       "poles plot", "convergence plot", "boundary plot", "conditioning plot",
      "views",      "selection", "parameters",  "profile",    "colours",          "modes",         "spectrum",
      "count plot"};
  if (!json.is_array()) throw InputError("expected a list");
  Names sections;
  for (const Json& name : json) {
    checkAmong(readText(name), known, "section");
    if (std::find(sections.begin(), sections.end(), name.get<std::string>()) == sections.end())
      sections.push_back(name);
  }
  return sections;
}

LessonStep readStep(const Json& json, Json problem) {
  checkKeys(json, {"predict", "do", "until", "see", "show", "point", "problem", "method", "experiment", "probes", "cut",
                   "ring", "withoutPoles", "display", "view"});
  Json scene = json;
  within("problem", [&] { problem.update(json.value("problem", Json::object())); });
  scene["format"] = 1;
  scene["problem"] = problem;
  LessonStep step{{},
                  textAt(json, "do"),
                  within("until", [&] { return Goal::fromJson(json.value("until", Json::object())); }),
                  textAt(json, "see"),
                  within("show", [&] { return readSections(json.value("show", Json::array({"tolerance"}))); }),
                  Scene::fromJson(scene)};
  if (json.contains("predict")) step.prediction = within("predict", [&] { return readPrediction(json["predict"]); });
  if (json.contains("point")) step.pointer = within("point", [&] { return toPoint(json["point"]); });
  return step;
}

}  // namespace

Lesson Lesson::fromJson(const Json& json) {
  checkKeys(json, {"format", "id", "group", "title", "summary", "problem", "steps"});
  if (json.contains("format") && json["format"] != 1) throw InputError("format: this version reads format 1");
  Lesson lesson{textAt(json, "id", false), textAt(json, "title"), textAt(json, "summary", false),
                textAt(json, "group", false)};
  const Json steps = json.value("steps", Json());
  if (!steps.is_array() || steps.empty() || count(steps) > kMaxSteps) {
    throw InputError("steps: expected a list of 1 to " + std::to_string(kMaxSteps));
  }
  for (const Json& step : steps) {
    lesson.steps.push_back(within("step " + std::to_string(lesson.steps.size() + 1),
                                  [&] { return readStep(step, json.value("problem", Json::object())); }));
  }
  return lesson;
}

Lesson Lesson::fromFile(const Json& json) {
  Lesson lesson = fromJson(json);
  if (count(dumpJson(json)) > 256 << 10) throw InputError("it is over 256 kB, too long for a link");
  lesson.source = json;
  return lesson;
}

}  // namespace lightning::page
