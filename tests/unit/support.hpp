// What the unit tests share.
#pragma once

#include <doctest/doctest.h>

#include <ostream>
#include <random>

#include "lightning/solver/solver.hpp"

namespace lightning::test {

inline const std::string kLVertices = R"("vertices": [[2,0],[2,1],[1,1],[1,2],[0,2],[0,0]])";
inline const std::string kSquareVertices = R"("vertices": [[-1,-1],[1,-1],[1,1],[-1,1]])";

/// u(0.99, 0.99) on the L-shape with data x^2: the NA Digest challenge of November 2018, as the authors' code gives it.
inline constexpr double kChallenge = 1.0267919261073;

/// From the members of a problem's JSON, without the braces.
inline Problem problemOf(const std::string& members) { return Problem::fromJson("{" + members + "}"); }

inline Solution solved(const std::string& members, double tolerance, Options options = {}) {
  options.tolerance = tolerance;
  Solution solution = solve(problemOf(members), options);
  INFO(solution.message());
  CHECK(solution.converged());
  return solution;
}

/// Checks that the body throws an InputError whose message holds the given words.
template <class Body>
void checkRefuses(Body body, const std::string& words) {
  std::string message = "nothing was thrown";
  try {
    body();
  } catch (const InputError& error) {
    message = error.what();
  }
  INFO("expected \"", words, "\" in: ", message);
  CHECK(message.find(words) != std::string::npos);
}

/// The same on every platform, unlike the library's distributions.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}

  double between(double low, double high) { return low + (high - low) * static_cast<double>(engine_()) / 4294967296.0; }
  int below(int limit) { return static_cast<int>(engine_() % limit); }
  Complex inSquare(double half) {
    const double x = between(-half, half);
    return {x, between(-half, half)};
  }

 private:
  std::mt19937 engine_;
};

}  // namespace lightning::test
