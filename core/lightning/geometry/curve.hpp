// One side's path for t from 0 to 1: a line, a circular arc, a cubic or a formula.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "lightning/formula/formula.hpp"

namespace lightning {

class Curve {
 public:
  /// Turns left through `turn` radians on its way; a line if that is zero.
  static Curve arc(Complex from, Complex to, double turn = 0);

  /// Anticlockwise from its rightmost point.
  static Curve circle(Complex center, double radius);

  /// `scale` times a formula in t, shifted by the rounding error needed to meet both ends exactly.
  /// `knots` are the ends of the panels on which the formula is smooth.
  static Curve formula(Complex from, Complex to, const Formula& path, double scale, std::vector<double> knots);

  /// Any smooth path, with its derivative.
  static Curve along(std::function<Complex(double)> at, std::function<Complex(double)> velocity);
  /// With these velocities at its ends.
  static Curve cubic(Complex from, Complex to, Complex leaving, Complex arriving);

  /// From one parameter to another.
  Curve part(double t0, double t1) const;

  Complex at(double t) const;

  /// at(t + step) - at(t), to full relative precision however small the step.
  Complex offset(double t, double step) const;

  Complex velocity(double t) const;

  /// Positive when turning left.
  double curvature(double t) const;

  /// The parameter in [low, high] of the point nearest to z. The range must be nearly straight.
  double project(Complex z, double low, double high) const;

  /// Parameters from t0 to t1, in that direction, between which the curve turns only a few degrees.
  std::vector<double> flatten(double t0, double t1) const;

  bool isStraight() const { return !path_ && turn_ == 0; }
  /// Neither a line nor a circular arc.
  bool isFormula() const { return path_ != nullptr; }
  double turn() const { return turn_; }

 private:
  struct Path {
    std::function<Complex(double)> at;
    std::function<Complex(double)> velocity;
    std::vector<double> knots = {};
  };

  Complex from_;
  Complex to_;
  Complex launch_;  ///< an arc's velocity at t = 0
  double turn_ = 0;
  std::shared_ptr<const Path> path_;
};

}  // namespace lightning
