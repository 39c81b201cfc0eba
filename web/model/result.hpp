// What the solver has answered, as the host passes it on.
#pragma once

#include "lightning/picture/view.hpp"
#include "model/document.hpp"

namespace lightning::page {

struct ShownPole {
  enum class Kind { Corner, Root, Side };

  LocalPoint at;
  Place vertex;
  int cluster;
  double distance;
  Kind kind;
};

struct ShownStep {
  int unknowns;
  double error;
  double fitError;
  double conditionNumber;
  double coefficientNorm;
};

std::vector<ShownStep> readSteps(const Json& json);

struct Result {
  int job = -1;
  int stage = -1;
  bool converged = false;
  double error = kNaN;
  std::string errorKind = {};
  std::string message = {};
  int unknowns = 0;
  int samples = 0;
  double milliseconds = 0;
  std::vector<ShownPole> poles = {};
  std::vector<ShownStep> history = {};
  Complex worst = 0;
  std::vector<Complex> profile = {};  ///< the position along the boundary, counted in sides, and the mismatch
  std::vector<Complex> samplePoints = {};

  // As text, with only the digits that the error supports.
  std::vector<std::vector<std::string>> fluxes = {};
  std::vector<std::pair<std::string, std::string>> quantities = {};

  static Result fromJson(const Json& json);
  bool exists() const { return job >= 0; }
  bool isBound() const { return errorKind == "max"; }
};

/// Why the problem cannot be solved as it stands.
struct Fault {
  std::string message;
  Culprit culprit;

  static Fault fromJson(const Json& json);
};

enum class Shading { Potential, Gradient, Wave, Map };

/// A grid of values, and the problem and the view that it is of.
struct Image {
  View view = {};
  Shading shading = Shading::Potential;
  Document document = {};
  double base = 0;
  double low = 0;
  double high = 0;
  std::vector<float> real = {};
  std::vector<float> imag = {};
  std::vector<std::vector<Complex>> fieldLines = {};  ///< in the pixels of `view`

  /// All but the document and the values.
  void describe(const Json& json);
};

}  // namespace lightning::page
