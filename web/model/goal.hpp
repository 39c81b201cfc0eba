// What a student must have done for a step of a lesson to count. docs/teaching.md lists the measures.
#pragma once

#include "model/session.hpp"

namespace lightning::page {

/// The state of the page, and the work as the step began.
struct Observation {
  const Work& start;
  const Work& work;
  const Display& display;
  const Session& session;
  double magnification;
};

class Goal {
 public:
  /// From {"measure": {"atLeast": a, "atMost": b}, ...}. Throws an InputError.
  static Goal fromJson(const Json& json);

  bool isEmpty() const { return limits_.empty(); }
  bool isMet(const Observation& seen) const;

 private:
  struct Limit {
    double (*measure)(const Observation&);
    double least;
    double most;
  };

  std::vector<Limit> limits_;
};

}  // namespace lightning::page
