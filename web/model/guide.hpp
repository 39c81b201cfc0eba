// A student's way through one step of a lesson: predict, do, then see.
#pragma once

#include <memory>

#include "model/lesson.hpp"

namespace lightning::page {

class Guide {
 public:
  Guide(std::shared_ptr<const Lesson> lesson, int index, Work start)
      : lesson_(std::move(lesson)), index_(index), start_(std::move(start)) {}

  const std::shared_ptr<const Lesson>& lesson() const { return lesson_; }
  const LessonStep& step() const { return lesson_->steps[index_]; }
  int index() const { return index_; }
  bool isLast() const { return index_ + 1 == count(lesson_->steps); }
  std::string key() const { return lesson_->keyOf(index_); }
  const Work& start() const { return start_; }

  const std::optional<int>& guess() const { return guess_; }
  void predict(int choice) { guess_ = choice; }
  bool isPredicting() const { return step().prediction && !guess_ && !done_; }
  bool isDone() const { return done_; }

  /// Returns true once, when the step has just been done. A step with nothing to do is done by predicting.
  bool notice(const Observation& seen) {
    if (done_ || (step().goal.isEmpty() ? isPredicting() : !step().goal.isMet(seen))) return false;
    return done_ = true;
  }

 private:
  std::shared_ptr<const Lesson> lesson_;
  int index_;
  Work start_;
  std::optional<int> guess_;
  bool done_ = false;
};

}  // namespace lightning::page
