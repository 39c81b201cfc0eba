// The one reader for everything that people open, drop, paste or pass on the command line.
#pragma once

#include <string>

namespace lightning {

/// Takes the bytes of a problem file, a table of coordinates, a MATLAB or Python list, an SVG drawing, WKT or GeoJSON,
/// and gives the JSON form of a problem. From anything but a problem file, that has a shape and no conditions.
/// Throws an InputError that names the cause and the place.
std::string readShape(const std::string& bytes);

}  // namespace lightning
