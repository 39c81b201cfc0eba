// What the solver has answered, as the host passes it on.
#pragma once

#include "lightning/picture/lens.hpp"
#include "model/document.hpp"
#include "model/handle.hpp"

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

struct ShownReading {
  std::string name;
  std::string text;                   ///< with only the digits that its error supports
  std::optional<Complex> arrow = {};  ///< a pair that is well above its error
};
using ShownReadings = std::vector<ShownReading>;

struct ShownTable {
  std::string name;
  std::vector<Place> parts;  ///< the index is -1 for a whole loop
  std::vector<std::vector<std::string>> entries;
};

struct ShownSpectrum {
  std::vector<double> eigenvalues = {};
  int shown = -1;
  std::vector<Complex> law = {};  ///< an eigenvalue, and about how many should lie below it
};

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

  ShownReadings quantities = {};
  std::vector<ShownReadings> loops = {};  ///< these two are empty during a drag
  std::vector<std::vector<ShownReadings>> sides = {};

  std::vector<ShownReadings> charges = {};
  std::vector<ShownTable> tables = {};
  ShownSpectrum spectrum = {};
  std::string warning = {};

  static Result fromJson(const Json& json);
  /// Takes a "costly" message.
  void addCostly(const Json& json);
  ShownReadings ofCharge(int index) const { return index < count(charges) ? charges[index] : ShownReadings(); }
  ShownReadings ofLoop(int loop) const { return loop < count(loops) ? loops[loop] : ShownReadings(); }
  ShownReadings ofSide(Place side) const {
    return side.loop < count(sides) && side.index < count(sides[side.loop]) ? sides[side.loop][side.index]
                                                                            : ShownReadings();
  }
  bool exists() const { return job >= 0; }
  bool isBound() const { return errorKind == "max"; }
  /// A small error is not enough: some of a drum's modes may be missing.
  bool meets(double tolerance) const { return converged && error <= tolerance; }
};

/// Why the problem cannot be solved as it stands.
struct Fault {
  std::string message;
  Culprit culprit;

  static Fault fromJson(const Json& json);
};

/// One of the type's profiles, along each of some loops. The first is the one to plot.
struct ProfileRequest {
  std::string name;
  std::vector<int> loops;
};
/// The one that the physics mode has words for, if it is worth showing.
std::optional<ProfileRequest> profileFor(const Document& document, Handle selected);

struct ProfileSample {
  double position;
  Complex at;
  double value;
  double error;
};

/// u along the line cut and round the ring; NaN outside the domain.
struct Traces {
  std::vector<double> cut = {};
  std::vector<double> ring = {};
  std::string mean = {};  ///< over the ring, and the value at its centre, as text
  std::string centre = {};

  std::vector<std::vector<ProfileSample>> profiles = {};

  static Traces fromJson(const Json& json);
};

enum class Subject { Solution, Error, Term, Eddies };

/// A grid of values, and the problem and the view that it is of.
struct Image {
  View view = {};
  Shading shading = Shading::Scalar;
  Document document = {};
  double base = 0;
  double low = 0;
  double high = 0;
  std::vector<float> real = {};
  std::vector<float> imag = {};
  std::vector<std::vector<Complex>> fieldLines = {};  ///< in the pixels of `view`

  std::vector<std::vector<double>> lineTimes = {};  ///< of streamlines, in seconds on screen
  double timeRate = 0;                              ///< the problem's time that passes in such a second
  std::string symbol = {};                          ///< of what it shows
  std::string field = {};
  Subject subject = Subject::Solution;

  /// For the magnifier's image: its lens, in CSS pixels, and how many of those a value covers.
  std::optional<Lens> lens = {};
  double texel = 1;
  std::vector<std::vector<std::vector<Complex>>> sides = {};  ///< by loop, as seen through the lens

  /// All but the values, given the document.
  void describe(const Json& json);
};

}  // namespace lightning::page
