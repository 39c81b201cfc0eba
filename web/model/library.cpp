#include "model/library.hpp"

#include <algorithm>

namespace lightning::page {
namespace {

/// An entry has the keys of a scene beside its own.
Scene readEntry(Json entry) {
  entry["format"] = 1;
  return Scene::fromJson(entry);
}

}  // namespace

Library Library::fromJson(const Json& gallery, const Json& lessons) {
  Library library;
  for (const Json& entry : gallery) {
    library.presets.push_back({entry.at("group"), entry.at("problem").at("title"), entry.at("note"), readEntry(entry)});
  }
  for (const Json& entry : lessons) {
    Lesson& lesson = library.lessons.emplace_back(Lesson{entry.at("id"), entry.at("title"), entry.at("summary"), {}});
    for (Json step : entry.at("steps")) {
      Json problem = entry.at("problem");
      problem.update(step.value("problem", Json::object()));
      step["problem"] = problem;
      step["lesson"] = {{"id", lesson.id}, {"step", count(lesson.steps)}};
      lesson.steps.push_back(
          {step.at("do"), step.at("notice"), {step.at("show").begin(), step.at("show").end()}, readEntry(step)});
    }
  }
  return library;
}

const Lesson* Library::find(const Scene::Bookmark& bookmark) const {
  const auto found =
      std::find_if(lessons.begin(), lessons.end(), [&](const Lesson& l) { return l.id == bookmark.lesson; });
  return found != lessons.end() && bookmark.step >= 0 && bookmark.step < count(found->steps) ? &*found : nullptr;
}

const Scene& Library::welcome() const { return presets.at(0).scene; }

}  // namespace lightning::page
