// The one reader for everything that people open, drop, paste or pass on the command line.
#pragma once

#include <string>
#include <vector>

namespace lightning {

struct ReadOptions {
  int pick = 0;          ///< which of several separate shapes, from the largest
  bool project = false;  ///< longitude and latitude become kilometres
  int simplify = 0;      ///< the most sides to keep; 0 keeps them all
};

struct ShapeFile {
  std::string problem;                  ///< as JSON
  std::vector<std::string> notes = {};  ///< what was skipped, mended or chosen
  int shapes = 1;                       ///< how many there are to pick from
  bool geographic = false;              ///< its coordinates are longitude and latitude
  std::string wing = {};                ///< for an aerofoil, the JSON of the problem of that wing in a stream
};

/// Takes the bytes of a problem file, or of a shape in one of the formats of docs/files.md. From anything but a problem
/// file, the problem has a shape and no conditions. Throws an InputError that names the cause and the place.
ShapeFile inspectShape(const std::string& bytes, const ReadOptions& options = {});

/// Its problem alone.
std::string readShape(const std::string& bytes);

}  // namespace lightning
