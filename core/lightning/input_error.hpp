// The error for input that cannot be solved, and the wording of numbers and places in messages.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "lightning/numbers.hpp"

namespace lightning {

/// A side or vertex as the user listed it. Loop 0 is the outer one, then come holes, slits and inclusions.
struct Place {
  int loop = 0;
  int index = 0;
};

/// What a message is about, so that a page can point at it.
struct Culprit {
  std::vector<Place> sides = {};
  std::optional<Complex> point = {};
};

class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message, Culprit culprit = {})
      : std::runtime_error(message), culprit_(std::move(culprit)) {}

  const Culprit& culprit() const { return culprit_; }

 private:
  Culprit culprit_;
};

std::string formatNumber(double value, int digits = 6);

/// An error figure to two digits, rounded up so that it never flatters: "3.2e-9".
std::string formatError(double error);

/// "(x, y)", with enough digits to tell apart the points of a shape of the given size.
std::string formatPoint(Complex point, double size);

/// "; did you mean ...?" naming the candidate nearest in spelling.
std::string suggest(const std::string& word, const std::vector<std::string>& candidates);

}  // namespace lightning
