// What the readers of the several formats share.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lightning/io/json.hpp"
#include "lightning/problem/problem.hpp"

namespace lightning {

struct Decoded {
  std::string text;  ///< UTF-8, with plain line ends
  bool certain;      ///< false if its letters beyond ASCII look like some code page other than the one assumed
};

/// From UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark.
Decoded decodeText(const std::string& bytes);

/// A closed loop as read. Each node holds the side that leaves it.
struct Ring {
  struct Node {
    Complex at;
    double bulge = 0;
    std::string curve = {};
  };

  std::vector<Node> nodes = {};
  std::optional<Circle> circle = {};

  /// Throws an InputError once there are too many.
  void add(Node node);
};

/// The first ring is the outer one. Drops a vertex that repeats the one before it, or closes its ring.
Json shapeToJson(std::vector<Ring> rings);

Ring readTable(const std::string& text);

/// MATLAB vectors, matrices and cell arrays, and Python lists.
Ring readList(const std::string& text);

std::vector<Ring> readSvg(const std::string& text);
std::vector<Ring> readWkt(const std::string& text);
std::vector<Ring> readGeoJson(const Json& json);

// Small helpers for text.
std::string trim(const std::string& text);
std::string lowercase(std::string text);
std::string replaceAll(std::string text, const std::string& from, const std::string& to);
std::string quote(const std::string& text);
std::string lineAt(const std::string& text, std::size_t position);

/// Reads a decimal number at `position` and moves past it.
std::optional<double> scanNumber(const std::string& text, std::size_t& position);

}  // namespace lightning
