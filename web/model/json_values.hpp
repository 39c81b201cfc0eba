// Points and numbers in JSON.
#pragma once

#include "lightning/input_error.hpp"
#include "lightning/io/json.hpp"
#include "model/text.hpp"

namespace lightning::page {

inline Complex toPoint(const Json& json) { return {json.at(0).get<double>(), json.at(1).get<double>()}; }
inline Json fromPoint(Complex z) { return {z.real() + 0.0, z.imag() + 0.0}; }

/// JavaScript writes null for a number that is not finite.
inline double toNumber(const Json& json, double otherwise = kNaN) {
  return json.is_number() ? json.get<double>() : otherwise;
}

}  // namespace lightning::page
