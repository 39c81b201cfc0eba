// What a picture is of: a field of the solution, its error, or one of its terms.
#pragma once

#include "lightning/picture/picture.hpp"

namespace lightning {

struct Subject {
  Shading shading;

  /// At points in the solver's units.
  std::function<Values(const std::vector<LocalPoint>&)> values;

  /// For a modulus: the length that makes a value about 1, so that it fits single precision, and the least that counts.
  double unit = 1;
  double least = 0;

  std::optional<double> amplitude = {};  ///< of a term, on the boundary
  bool unbounded = false;
};

/// `pixel` is a typical length of the picture. Throws an InputError if the solution has no such picture.
Subject subjectOf(const Solution& solution, const PictureOptions& options, double pixel);

}  // namespace lightning
