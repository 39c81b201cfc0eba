// The gallery and the lessons, from their data in web/content.
#pragma once

#include "model/scene.hpp"

namespace lightning::page {

struct Preset {
  std::string group;
  std::string title;
  std::string note;
  Scene scene;
};

struct LessonStep {
  std::string action;
  std::string notice;
  std::vector<std::string> sections;  ///< the parts of the panel to show
  Scene scene;
};

struct Lesson {
  std::string id;
  std::string title;
  std::string summary;
  std::vector<LessonStep> steps;
};

struct Library {
  std::vector<Preset> presets;
  std::vector<Lesson> lessons;

  static Library fromJson(const Json& gallery, const Json& lessons);

  /// Null if there is no such lesson or step.
  const Lesson* find(const Scene::Bookmark& bookmark) const;

  /// The L-shape of the NA Digest challenge.
  const Scene& welcome() const;
};

}  // namespace lightning::page
