// Whatever moves by itself: the steps of convergence, the sweep of the tolerance, the dive into a corner, a wave.
#pragma once

#include "model/session.hpp"

namespace lightning::page {

class Player {
 public:
  enum class Show { None, Steps, Sweep, Dive };

  /// Between the real and the imaginary part, either of which may vanish in a standing wave.
  static constexpr double kFirstPhase = kPi / 4;

  bool wavesRun = true;

  Show show() const { return show_; }
  double phase() const { return phase_; }

  /// Starts the show, or stops it if it is running.
  void toggle(Show show, Session& session);
  void stop() { show_ = Show::None; }

  /// Returns whether anything is moving.
  bool advance(double seconds, Session& session);

 private:
  void dive(double seconds, Session& session);

  Show show_ = Show::None;
  double waited_ = 0;
  double phase_ = kFirstPhase;
};

/// The vertex that the microscope looks at: the one it is on, or the selected one, or the one with the nearest poles.
Complex microscopeTarget(const Session& session);

/// Centres the microscope's target, magnified by this many powers of ten.
void setMagnification(Session& session, double decades);

}  // namespace lightning::page
