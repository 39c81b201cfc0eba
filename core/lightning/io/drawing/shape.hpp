// What a reader finds in a file, and what it has to tell about it.
#pragma once

#include "lightning/io/drawing/piece.hpp"
#include "lightning/io/json.hpp"

namespace lightning {

/// Beyond what can be solved, so that a large outline can still be read and simplified.
inline constexpr int kMostPointsRead = 200000;
inline constexpr int kMostLoopsRead = 5000;

/// Throws an InputError if `found` is over `limit`.
void checkAtMost(int found, int limit, const char* things);

/// What was skipped, mended or chosen, each told once.
class Notes {
 public:
  /// "@" stands for how often this was added, and "$" for a plural's "s".
  void tally(const std::string& pattern);
  void add(const std::string& text);
  std::vector<std::string> texts() const;

 private:
  std::vector<std::pair<std::string, int>> entries_;
};

/// Vertices as a file lists them, each with the bulge of the side that leaves it.
class Ring {
 public:
  /// One that repeats the last takes its place.
  void add(Complex at, double bulge = 0);
  void append(const Ring& other);
  const std::vector<Complex>& vertices() const { return vertices_; }
  /// Exactly, or to rounding.
  bool repeatsFirst() const;
  Path loop(Notes& notes) const;
  Path chain() const;

 private:
  std::vector<Complex> vertices_;
  std::vector<double> bulges_;
};

/// With no outer loop, it is the plane round the slits.
struct Shape {
  Path outer;
  std::vector<Path> holes = {};
  std::vector<Path> slits = {};

  double area() const;
  int sides() const;
  /// The JSON form of a problem with no conditions.
  Json toJson() const;
};

struct Found {
  std::vector<Shape> shapes;
  bool geographic = false;  ///< x and y are longitude and latitude
  bool aerofoil = false;    ///< from the trailing edge over the top and back
};

}  // namespace lightning
