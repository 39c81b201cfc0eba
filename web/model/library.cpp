#include "model/library.hpp"

namespace lightning::page {

Library Library::fromJson(const Json& content) {
  Library library;
  // A preset has the keys of a scene beside its own.
  for (Json entry : content.at("gallery")) {
    entry["format"] = 1;
    library.presets.push_back(
        {entry.at("group"), entry.at("problem").at("title"), entry.at("note"), Scene::fromJson(entry)});
  }
  for (const Json& entry : content.at("lessons"))
    library.lessons.push_back(std::make_shared<Lesson>(Lesson::fromJson(entry)));
  library.story = std::make_shared<Lesson>(Lesson::fromJson(content.at("story")));
  return library;
}

std::shared_ptr<const Lesson> Library::find(const Scene::Bookmark& bookmark) const {
  std::shared_ptr<const Lesson> found;
  for (const auto& lesson : lessons) {
    if (lesson->id == bookmark.lesson) found = lesson;
  }
  if (!bookmark.source.is_null()) found = std::make_shared<Lesson>(Lesson::fromFile(bookmark.source));
  return found && bookmark.step >= 0 && bookmark.step < count(found->steps) ? found : nullptr;
}

std::string Library::noteOn(const std::string& title) const {
  for (const Preset& preset : presets) {
    if (preset.title == title) return preset.note;
  }
  return "";
}

}  // namespace lightning::page
