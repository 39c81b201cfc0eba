// The gallery, the lessons and the first minute's story, from their data in web/content.
#pragma once

#include <memory>

#include "model/lesson.hpp"

namespace lightning::page {

struct Preset {
  std::string group;
  std::string title;
  std::string note;
  Scene scene;
};

struct Library {
  std::vector<Preset> presets = {};
  std::vector<std::shared_ptr<const Lesson>> lessons;

  /// Its first step's scene is the first screen.
  std::shared_ptr<const Lesson> story = {};

  /// From an object with the members gallery, lessons and story.
  static Library fromJson(const Json& content);

  /// Null if there is no such lesson or step. Throws an InputError if the bookmark carries a faulty lesson.
  std::shared_ptr<const Lesson> find(const Scene::Bookmark& bookmark) const;

  /// The note of the preset with this title, or nothing.
  std::string noteOn(const std::string& title) const;

  const Scene& welcome() const { return story->steps[0].scene; }
};

}  // namespace lightning::page
