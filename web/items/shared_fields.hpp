// Controls that several panels share.
#pragma once

#include "items/item.hpp"

namespace lightning::page {

/// The formulas of a condition. `owner` starts the labels of its fields. With a `lead`, such as "On the edge, ", there
/// is no choice of its kind.
bool conditionFields(Form& form, const Document& document, const std::string& owner, ConditionText& condition,
                     const std::string& lead = "");

/// The switch that makes a loop a spline.
Edits smoothField(Form& form, const Document& document, int loop);
/// The material of an inclusion, or the condition of a whole hole or slit.
Edits loopFields(Form& form, const Document& document, int loop);

/// The value of one of the equation's keys.
Edits parameterFields(Form& form, const Document& document, const Parameter& parameter, const std::string& label);

void showReadings(Form& form, const Document& document, const ShownReadings& readings);

/// An arrow for each pair that the physics mode has a word for. One of the `typical` size is about 45 pixels long.
void drawForces(Painter& painter, const Document& document, Complex at, const ShownReadings& readings, double typical);
std::string inDegrees(double radians);
inline bool isInfinite(const std::string& reading) { return reading.find("∞") != std::string::npos; }

/// " of hole 0", or nothing for the outer loop.
inline std::string ownerOf(const Document& document, int loop) {
  return loop == 0 ? "" : " of " + document.loopName(loop);
}

}  // namespace lightning::page
