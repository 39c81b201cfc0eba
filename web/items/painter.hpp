// The marks that an item may make on the canvas, in its CSS pixels. web/ui draws them; the tests stand in for it.
#pragma once

#include "lightning/problem/problem.hpp"

namespace lightning::page {

enum class Highlight { None, Hovered, Selected, Faulty };

class Painter {
 public:
  virtual ~Painter() = default;

  /// In the pattern of its condition.
  virtual void side(const std::vector<Complex>& line, ConditionKind kind, Highlight highlight) = 0;

  /// Goes beneath a side that has the colours on both its faces.
  virtual void halo(const std::vector<Complex>& line) = 0;
  /// A line that only measures.
  virtual void path(const std::vector<Complex>& line) = 0;

  /// A round handle, and a square one.
  virtual void knob(Complex at, double radius, Highlight highlight) = 0;
  virtual void grip(Complex at, bool hovered) = 0;

  /// Marks that go on a knob.
  virtual void dot(Complex at) = 0;
  virtual void arrow(Complex at, Complex direction) = 0;

  virtual void sign(Complex at, bool positive) = 0;
  /// A force, as an arrow of this length and direction.
  virtual void force(Complex at, Complex vector) = 0;
  /// A short name a little way off in the given direction, and a value beside a point.
  virtual void badge(Complex at, Complex direction, const std::string& text) = 0;
  virtual void tag(Complex at, const std::string& text) = 0;
};

}  // namespace lightning::page
