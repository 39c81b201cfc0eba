// A number with its own error: the only form in which results are shown.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "lightning/numbers.hpp"

namespace lightning {

enum class ErrorKind {
  Max,       ///< a bound
  Weighted,  ///< of a solution only: its error times the distance to the nearest corner, over the domain's size
  Residual,  ///< an estimate, which the true error may exceed by a factor of 3
};

/// An absolute error, and what kind of figure it is.
struct Uncertainty {
  double error = kInfinity;
  ErrorKind kind = ErrorKind::Residual;
};

struct Reading {
  std::variant<double, Complex> value;  ///< a number, or the pair x + i y
  double error;                         ///< absolute; of a pair, the length of its error
  ErrorKind errorKind;

  bool isPair() const { return value.index() == 1; }
  double number() const { return std::get<double>(value); }
  Complex pair() const { return std::get<Complex>(value); }
};

using Readings = std::map<std::string, Reading>;

/// A side of a loop, or the whole loop. Loop 0 is the outer one, then come holes, slits and inclusions.
struct BoundaryPart {
  int loop = 0;
  std::optional<int> side = {};
  std::optional<int> charge = {};  ///< a point charge, in place of both
};

struct ProfilePoint {
  double position;  ///< the length along a loop, or the angle
  Complex at;       ///< the point of the loop, or the direction
  Reading reading;
};

/// A reading for each pair of some parts of the boundary. A part stands for all that is joined to it.
struct Table {
  std::vector<BoundaryPart> parts;
  std::vector<std::vector<Reading>> entries;
};

}  // namespace lightning
