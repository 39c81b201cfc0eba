// A boundary value problem as the user states it. docs/format.md describes its JSON form.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "lightning/formula/formula.hpp"
#include "lightning/input_error.hpp"

namespace lightning {

enum class ConditionKind {
  Dirichlet,
  Neumann,
  Robin,
  Floating,   ///< on every side of a hole or slit: u is an unknown constant, and the total flux is the loop's charge
  Interface,  ///< on every side of an inclusion: u and conductivity times du/dn are continuous

  // Of a viscous flow.
  Velocity,  ///< it is (value, alpha)
  Belt,      ///< the side slides along itself at the speed `value`, toward its end
  Inflow,    ///< fluid enters squarely, with a parabolic profile whose mean is `value`
  Pressure,  ///< an opening at that pressure, with no flow along it
  Slip,      ///< no flow through it, and no shear stress
};

/// u = value, du/dn = value, or du/dn + alpha u = value, with n pointing out of the domain.
struct Condition {
  ConditionKind kind = ConditionKind::Dirichlet;
  Formula value = Formula();
  Formula alpha = Formula();
};

struct Side {
  Condition condition = {};
  double bulge = 0;  ///< tan(turned angle / 4) of a circular arc; positive swells to the right
  std::optional<Formula> curve = {};
};

struct Circle {
  Complex center;
  double radius = 1;
};

/// A closed loop, or the open chain of a slit. Side k runs from vertex k to vertex k + 1.
struct Loop {
  std::vector<Complex> vertices = {};
  std::optional<Circle> circle = {};
  std::vector<Side> sides = {};
  double conductivity = 1;  ///< of an inclusion

  bool smooth = false;            ///< the sides are a cubic spline through the vertices
  std::vector<int> corners = {};  ///< the vertices at which that spline may turn sharply

  // Of a floating loop. Each of the three fixes its total flux.
  double charge = 0;
  std::optional<int> kutta = {};  ///< the vertex at which the gradient stays finite
  bool filled = false;            ///< it holds as much of the source as its area would

  // Of an inclusion.
  std::optional<Formula> source = {};  ///< div(conductivity grad u), in place of the problem's
  std::optional<double> index = {};    ///< its wavenumber over the problem's
};

/// Near it u is (dipole.r / r^2 - charge log r) / (2 pi c), where c is the local conductivity.
struct Charge {
  Complex at;
  double charge = 0;
  Complex dipole = 0;

  bool operator==(const Charge&) const = default;
};

/// The waves that are given: exp(ik(x cos angle + y sin angle)), and H0(k r) about each point.
struct Incident {
  std::optional<double> angle = {};
  std::vector<Complex> points = {};
};

/// A number, a point or a formula.
using ParameterValue = std::variant<double, Complex, Formula>;

enum class LoopRole { Outer, Hole, Slit, Inclusion };
enum class ErrorNorm { Max, Weighted };

struct Problem {
  static constexpr int kMaxSides = 5000;
  static constexpr int kMaxHoles = 1000;  ///< with the slits
  static constexpr int kMaxInclusions = 64;
  static constexpr int kMaxCharges = 256;
  /// The loop of a line that the solver adds inside the domain. It has the conditions of an inclusion's side.
  static constexpr int kDivider = -1;

  std::string title = {};
  Loop outer = {};  ///< empty if the domain is unbounded
  std::vector<Loop> holes = {};
  std::vector<Loop> slits = {};
  std::vector<Loop> inclusions = {};
  double tolerance = 1e-6;
  ErrorNorm errorNorm = ErrorNorm::Max;
  std::optional<Formula> source = {};     ///< f in Poisson's equation, Laplacian of u = f
  std::optional<double> wavenumber = {};  ///< k in the Helmholtz equation
  Incident incident = {};
  std::optional<Complex> field = {};      ///< E in an unbounded domain: u + E.(x, y) stays bounded
  std::optional<Complex> mapCenter = {};  ///< u is the Green's function of this point, for the conformal map

  std::string equation = {};                              ///< names an equation that no other key selects
  std::map<std::string, ParameterValue> parameters = {};  ///< the equation's keys that have no member above
  std::string physics = {};                               ///< names the page's words and pictures; it changes no number
  std::vector<Charge> charges = {};

  /// The Dirichlet problem on a polygon, with one formula for the whole boundary.
  static Problem polygon(std::vector<Complex> vertices, const std::string& data, double tolerance = 1e-6);

  /// Reads format 1. Throws an InputError that names the key at fault.
  static Problem fromJson(const std::string& json);

  /// Throws an InputError that names any combination of features that is not supported.
  void checkCombination() const;

  bool isBounded() const { return outer.circle || !outer.vertices.empty() || loopCount() == 1; }

  /// Loops are numbered: the outer one, then holes, then slits, then inclusions.
  int loopCount() const { return firstInclusion() + count(inclusions); }
  int firstInclusion() const { return 1 + count(holes) + count(slits); }
  const Loop& loop(int index) const;
  LoopRole role(int index) const;
  const Side& side(Place place) const { return loop(place.loop).sides[place.loop == kDivider ? 0 : place.index]; }

  /// For messages: "the outer boundary", "hole 0"; "side 2", "side 1 of slit 0".
  std::string loopName(int index) const;
  std::string sideName(Place place) const;
  std::string vertexName(Place place) const;
};

}  // namespace lightning
