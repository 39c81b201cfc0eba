// Which values the ends of the colour map stand for. It holds still during a drag, and glides rather than jumps.
#pragma once

#include "model/result.hpp"

namespace lightning::page {

class ColourScale {
 public:
  /// `error` is the solution's; `held` is set during a drag.
  void follow(const Image& image, double error, bool held);

  /// Sets the ends outright.
  void fix(double low, double high, double step) {
    whole_ = wanted_ = shown_ = {low, high};
    step_ = step;
  }

  /// Whether the solution is constant, to within its error.
  bool isFlat() const { return flat_; }

  /// The next image will be of something else, and sets the scale outright.
  void forget() { known_ = false; }

  /// Returns whether it is still moving.
  bool advance(double seconds);

  double low() const { return shown_.low; }
  double high() const { return shown_.high; }
  double contourStep() const { return step_; }

  /// Whether the colours show differences that the error could account for.
  bool isFinerThanError() const { return finer_; }

 private:
  struct Range {
    double low = 0;
    double high = 1;

    double width() const { return high - low; }
  };

  Range whole_;
  Range wanted_;
  Range shown_;
  double step_ = 0.1;
  Shading shading_ = Shading::Scalar;
  bool known_ = false;
  bool finer_ = false;
  bool flat_ = false;
  bool local_ = false;
};

/// The least and greatest values that an image should be coloured between.
std::pair<double, double> colourRange(const Image& image);

}  // namespace lightning::page
