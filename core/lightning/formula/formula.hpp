// A formula in x, y, z, r, theta and t, evaluated in complex arithmetic.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "lightning/numbers.hpp"

namespace lightning {

struct Operation;

/// One step of a formula in postfix order: apply an operation, or else push a variable, or else push a constant.
struct Instruction {
  enum class Variable { None, X, Y, Z, R, Theta, T };

  const Operation* operation = nullptr;
  Variable variable = Variable::None;
  Complex constant = 0;
};

class Formula {
 public:
  static constexpr int kMaxLength = 20000;
  static constexpr int kMaxNesting = 100;

  /// Where a formula is evaluated: the point z + offset, and the parameter t along its side. Sums and differences keep
  /// the offset apart, so that x - 1 is exact however near the point is to a corner at 1.
  struct Arguments {
    Complex z;
    double t = 0;
    Complex offset = 0;
    double jitter = 0;  ///< a relative error to make wherever the offset is rounded in, to measure its effect
  };
  /// Evenly spaced points along a short stretch of a side, its ends included, or three by three over a small box.
  using Stretch = std::array<Arguments, 9>;

  explicit Formula(double constant = 0);

  /// Throws an InputError that gives the column of the fault.
  static Formula parse(const std::string& text);

  Complex operator()(Arguments at) const;

  /// How much rounding in its constants and sums can change the value: more than the value suggests, if terms cancel.
  double rounding(Arguments at) const;

  /// d/dt of a formula in t alone.
  Complex derivative(double t) const;

  /// Whether the formula has no feature narrower than the stretch. Samples of the result cannot tell, since a spike
  /// may fall between them. So this asks of every operation inside that its argument moves only a short way, compared
  /// with the distance to that operation's own nearest pole, kink, jump or swing.
  bool isSmoothOver(const Stretch& stretch) const;

  /// The degree, if the formula is written as a polynomial in x and y.
  std::optional<int> polynomialDegree() const;

  /// The formula that holds near a point: each comparison, floor, abs, min and max keeps the branch it takes there.
  Formula frozenAt(Complex z) const;
  /// Real formulas, at whose zeros it changes branch.
  std::vector<Formula> switches() const;
  /// Real formulas, at whose extrema it may have a peak or a cone: the arguments of its functions, or their squares.
  std::vector<Formula> profiles() const;
  /// Formulas that add up to it, with products of sums multiplied out while there are few.
  std::vector<Formula> terms() const;
  /// Under "+", "-", "*" or "/".
  Formula combined(const char* operation, const Formula& other) const;

  bool dependsOnPosition() const;
  bool dependsOnParameter() const;
  bool isConstant() const { return !dependsOnPosition() && !dependsOnParameter(); }
  const std::string& text() const { return text_; }

 private:
  /// With the text of the formula that it is made from.
  Formula derived(std::vector<Instruction> program) const;

  std::string text_;
  std::vector<Instruction> program_;
};

}  // namespace lightning
