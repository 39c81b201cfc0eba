// The problem as it is being edited. Unlike a Problem it may be invalid, and its formulas are text.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lightning/geometry/box.hpp"
#include "lightning/picture/view.hpp"
#include "lightning/problem/json.hpp"
#include "lightning/problem/problem.hpp"

namespace lightning::page {

struct ConditionText {
  ConditionKind kind = ConditionKind::Dirichlet;
  std::string value = "0";
  std::string alpha = "1";

  bool operator==(const ConditionText&) const = default;
};

struct SideText {
  std::optional<ConditionText> condition = {};
  double bulge = 0;
  std::string curve = {};

  bool operator==(const SideText&) const = default;
};

/// One loop. A circle has one side, and its centre as its one vertex.
struct Figure {
  LoopRole role = LoopRole::Outer;
  std::vector<Complex> vertices = {};
  std::vector<SideText> sides = {};
  double radius = 0;
  std::optional<ConditionText> condition = {};
  bool floating = false;
  double conductivity = 10;

  static Figure through(LoopRole role, std::vector<Complex> vertices);
  static Figure circle(LoopRole role, Complex centre, double radius) { return {role, {centre}, {{}}, radius}; }

  bool isCircle() const { return radius > 0; }
  int nextVertex(int side) const { return (side + 1) % count(vertices); }

  /// A formula that does not parse is drawn as a line.
  Curve curve(int side) const;

  /// A side as a polyline in the pixels of a view.
  std::vector<Complex> trace(int side, const View& view) const;

  /// Twice its signed area; positive if it runs anticlockwise.
  double winding() const;

  bool operator==(const Figure&) const = default;
};

enum class Equation { Laplace, Poisson, Waves, Map };
enum class Excitation { None, PlaneWave, PointSource };

struct Document {
  std::string title = {};
  std::vector<Figure> loops = {{}};  ///< numbered as in a Problem; the first holds the default condition
  double tolerance = 1e-6;
  bool weighted = false;

  // What one equation needs is kept while another is in use.
  Equation equation = Equation::Laplace;
  std::string source = "-1";
  double wavenumber = 10;
  Excitation excitation = Excitation::None;
  double angle = 0;
  Complex marker = 0;  ///< the point source, or the centre of the map
  std::optional<Complex> field = {};

  /// Throws an InputError unless it has the keys and types of a problem.
  static Document fromJson(const Json& json);
  Json toJson() const;

  bool isBounded() const { return !loops[0].vertices.empty(); }
  bool hasMarker() const {
    return equation == Equation::Map || (equation == Equation::Waves && excitation == Excitation::PointSource);
  }

  /// The condition in force on a side.
  ConditionText conditionAt(Place side) const;

  Box bounds() const;

  /// With a loop given, whether that loop encloses the point. Curves are taken only roughly.
  bool contains(Complex z) const;
  bool encloses(int loop, Complex z) const;

  std::string loopName(int loop) const;

  bool operator==(const Document&) const = default;
};

}  // namespace lightning::page
