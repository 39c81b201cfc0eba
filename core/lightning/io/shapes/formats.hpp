// The readers of the several formats. Those that return an optional give nothing for text that is not theirs.
#pragma once

#include "lightning/io/drawing/shape.hpp"
#include "lightning/io/shapes/text.hpp"

namespace lightning {

Found readTable(const std::string& text, Notes& notes);
/// Code in MATLAB, Python or Mathematica.
Found readList(const std::string& text, Notes& notes);
Found readGeoJson(const Json& json, Notes& notes);
std::optional<Found> readWkt(const std::string& text, Notes& notes);
std::optional<Found> readDxf(const std::string& text, Notes& notes);
std::optional<Found> readPoly(const std::string& text, Notes& notes);
std::optional<Found> readAerofoil(const std::string& text, Notes& notes);

/// Each throws an InputError that names a known format that is not read, and says how to convert it.
void refuseBinaryFormats(const std::string& bytes);
void refuseTextFormats(const std::string& text);

/// The problem of a wing in a stream: a spline through an aerofoil's points, with a blunt trailing edge drawn sharp.
Json poseAsWing(const Shape& aerofoil);

bool couldBeDegrees(const Shape& shape);
/// From longitude and latitude to kilometres, by the stereographic projection about the shape's middle.
Shape project(const Shape& shape);

}  // namespace lightning
