// The poles on their way from one tolerance's places to the next's.
#pragma once

#include "model/result.hpp"

namespace lightning::page {

class PoleMotion {
 public:
  /// With `glide` they set off from where they are now; otherwise they jump.
  void follow(const Result& result, bool glide);

  /// Returns whether they are still moving.
  bool advance(double seconds);

  /// In the result's order.
  const std::vector<ShownPole>& poles() const { return shown_; }

  /// log10 of the error, moving with them. It places marks, and is never printed.
  double errorLevel() const { return fromLevel_ + eased() * (toLevel_ - fromLevel_); }

 private:
  double eased() const { return progress_ * progress_ * (3 - 2 * progress_); }

  std::vector<ShownPole> target_;
  std::vector<ShownPole> shown_;
  std::vector<double> starts_;  ///< distances
  double fromLevel_ = 0;
  double toLevel_ = 0;
  double progress_ = 1;
};

}  // namespace lightning::page
