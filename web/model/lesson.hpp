// A lesson, and its file format, which docs/teaching.md describes.
#pragma once

#include "model/goal.hpp"

namespace lightning::page {

struct Prediction {
  std::string question;
  std::vector<std::string> choices;
  int answer;
};

struct LessonStep {
  std::optional<Prediction> prediction;
  std::string action;
  Goal goal;
  std::string explanation;
  std::vector<std::string> sections;  ///< the parts of the panel to show
  Scene scene;
  std::optional<Complex> pointer = {};  ///< where on the canvas to point
};

struct Lesson {
  static constexpr int kMaxSteps = 50;
  static constexpr int kMaxTextLength = 2000;

  std::string id;
  std::string title;
  std::string summary;
  std::string group = {};
  std::vector<LessonStep> steps = {};
  Json source = {};  ///< null for one of the page's own

  /// Throws an InputError that names the step and the key at fault.
  static Lesson fromJson(const Json& json);

  /// A lecturer's, which carries its own text into every link.
  static Lesson fromFile(const Json& json);

  /// Under which a finished step is remembered.
  std::string keyOf(int step) const { return (source.is_null() ? id : "file:" + title) + "/" + std::to_string(step); }
};

}  // namespace lightning::page
