// The types of problem as JSON, for the JavaScript module and the schema.
#pragma once

#include "lightning/io/json.hpp"
#include "lightning/problem/problem_type.hpp"

namespace lightning {

/// As ProblemType in wasm/api.d.ts.
Json describeType(const ProblemType& type);

inline const char* nameOf(Shading shading) {
  return std::array{"scalar", "modulus", "wave", "disk", "standing"}[static_cast<int>(shading)];
}

}  // namespace lightning
