// The problem as it is being edited. Unlike a Problem it may be invalid, and its formulas are text.
#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lightning/geometry/box.hpp"
#include "lightning/io/json.hpp"
#include "lightning/picture/view.hpp"
#include "lightning/problem/problem_type.hpp"

namespace lightning::page {

struct ConditionText {
  ConditionKind kind = ConditionKind::Dirichlet;
  std::string value = "0";
  std::string alpha = "1";

  bool operator==(const ConditionText&) const = default;
};

/// The condition that a side takes when it is given a kind.
inline ConditionText startingCondition(const ConditionType& type, const ConditionText& before = {}) {
  return {type.kind, type.drives ? "1" : "0", type.isPair ? "0" : before.alpha};
}

struct SideText {
  std::optional<ConditionText> condition = {};
  double bulge = 0;
  std::string curve = {};

  bool operator==(const SideText&) const = default;
};

/// One loop. A circle has one side, and its centre as its one vertex.
struct LoopDraft {
  LoopRole role = LoopRole::Outer;
  std::vector<Complex> vertices = {};
  std::vector<SideText> sides = {};
  double radius = 0;
  std::optional<ConditionText> condition = {};
  bool floating = false;
  double charge = 0;  ///< these three as in a Loop
  std::optional<int> kutta = {};
  bool filled = false;
  std::map<std::string, std::string> material = {};  ///< an inclusion's keys; those of other equations are kept
  bool smooth = false;
  std::vector<int> corners = {};  ///< ascending

  /// The last spline that was asked for. It takes no part in comparisons.
  struct Spline {
    std::vector<Complex> vertices;
    std::vector<int> corners;
    std::vector<Curve> curves;
  };
  struct Memo {
    mutable std::shared_ptr<const Spline> spline;
    bool operator==(const Memo& /*other*/) const { return true; }
  } memo = {};

  static LoopDraft through(LoopRole role, std::vector<Complex> vertices);
  static LoopDraft circle(LoopRole role, Complex centre, double radius) { return {role, {centre}, {{}}, radius}; }

  bool isCircle() const { return radius > 0; }
  bool isSharp(int vertex) const { return !smooth || std::binary_search(corners.begin(), corners.end(), vertex); }
  int nextVertex(int side) const { return (side + 1) % count(vertices); }

  /// A formula that does not parse is drawn as a line.
  Curve curve(int side) const;

  /// A side as a polyline in the pixels of a view.
  std::vector<Complex> trace(int side, const View& view) const;

  /// Twice its signed area; positive if it runs anticlockwise.
  double winding() const;

  bool operator==(const LoopDraft&) const = default;
};

/// The value of one of an equation's keys.
struct ParameterDraft {
  bool on = false;
  std::string formula = {};
  Complex value = 0;  ///< a point, or a number in its real part

  bool operator==(const ParameterDraft&) const = default;
};

struct Document {
  std::string title = {};
  std::vector<LoopDraft> loops = {{}};  ///< numbered as in a Problem; the first holds the default condition
  double tolerance = 1e-6;
  bool weighted = false;

  const ProblemType* type = problemTypes()[0];
  std::map<std::string, ParameterDraft> parameters = {};  ///< by key; a value is kept while it is off
  std::string physics = {};
  std::vector<Charge> charges = {};

  /// Throws an InputError unless it has the keys and types of a problem.
  static Document fromJson(const Json& json);
  Json toJson() const;

  bool isBounded() const { return !loops[0].vertices.empty(); }
  int sideCount() const {
    int total = 0;
    for (const LoopDraft& draft : loops) total += count(draft.sides);
    return total;
  }
  /// Off, at its initial value, if it has never been set.
  ParameterDraft parameter(const Parameter& which) const;

  /// The condition of the type's first kind, with the value 0; and that of the sides with none of their own.
  ConditionText plainCondition() const {
    return type->conditions.empty() ? ConditionText() : startingCondition(type->conditions[0]);
  }
  ConditionText defaultCondition() const {
    return takes(loops[0].condition) ? loops[0].condition.value_or(ConditionText()) : plainCondition();
  }
  bool takes(const std::optional<ConditionText>& condition) const {
    return condition && type->condition(condition->kind) != nullptr;
  }
  /// The condition in force on a side.
  ConditionText conditionAt(Place side) const;

  /// The pattern of a belt points along its line, and that of an inlet to the left. This orders a side's points to
  /// suit.
  std::vector<Complex> inOrderOfPattern(Place side, std::vector<Complex> line) const;
  Box bounds() const;

  /// With a loop given, whether that loop encloses the point. Curves are taken only roughly.
  bool contains(Complex z) const;
  bool encloses(int loop, Complex z) const;

  std::string loopName(int loop) const;

  /// Whether it is the same problem but for its tolerance and its words.
  bool posesSameAs(Document other) const {
    std::tie(other.tolerance, other.title, other.physics) = std::tie(tolerance, title, physics);
    return other == *this;
  }

  bool operator==(const Document&) const = default;
};

}  // namespace lightning::page
