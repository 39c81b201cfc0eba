// Whatever moves by itself: the steps of convergence, the sweep of the tolerance, the dive into a corner, a wave.
#pragma once

#include "model/camera.hpp"
#include "model/edits.hpp"
#include "model/session.hpp"

namespace lightning::page {

class Player {
 public:
  /// Between the real and the imaginary part, either of which may vanish in a standing wave.
  static constexpr double kFirstPhase = kPi / 4;

  bool wavesRun = true;

  Show show() const { return show_; }
  double phase() const { return phase_; }
  /// Seconds for which the tracers of a flow have moved.
  double clock() const { return clock_; }
  /// Whether the picture is of something that moves: a wave or a flow.
  static bool canMove(const Image& image) {
    return image.shading == Shading::Wave || image.shading == Shading::Standing || !image.lineTimes.empty();
  }
  bool isWaving(const Session& session) const { return wavesRun && canMove(session.image()) && !session.fault(); }
  bool isMoving(const Session& session) const { return show_ != Show::None || isWaving(session); }

  /// Starts the show, or stops it if it is running.
  Edits toggle(Show show, const Camera& camera);
  void stop() { show_ = Show::None; }

  /// `corner` is where a dive goes.
  Edits advance(double seconds, const Session& session, double tolerance, Camera& camera, Complex corner);

 private:
  void dive(double seconds, Camera& camera, Complex corner);

  Show show_ = Show::None;
  double waited_ = 0;
  double clock_ = 0;
  double phase_ = kFirstPhase;
};

}  // namespace lightning::page
