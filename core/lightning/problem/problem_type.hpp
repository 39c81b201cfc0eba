// A kind of problem, described as data: its keys, conditions, fields, quantities and pictures. Each equation supplies
// one or more. The format's reader, the schema, the command line and the page work from these alone.
#pragma once

#include <functional>

#include "lightning/problem/problem.hpp"

namespace lightning {

enum class Extent { Any, Bounded, Unbounded };

/// A key of the problem that belongs to an equation.
struct Parameter {
  enum class Type {
    Formula,
    Positive,
    Rate,  ///< positive, and per unit length
    Angle,
    Point,  ///< inside the domain
    Vector,
    Count,  ///< a whole number from 1
    Number,
  };

  /// "outer.inner" is a member of the object "outer", which holds exactly one of its members.
  std::string key;
  Type type;
  std::string label;
  std::string prefix;  ///< stands before its field on the page
  std::string meaning;
  std::string initial;          ///< what the page starts from: a formula, with x + i y for a point
  bool required = false;        ///< then giving it selects the type of problem
  Extent extent = Extent::Any;  ///< the domains that it suits
  bool usual = false;           ///< the page turns it on as soon as the domain suits it

  /// For a value that has a member of Problem to itself. Others go to Problem::parameters.
  void (*store)(Problem&, const ParameterValue&) = nullptr;
  bool (*isStored)(const Problem&) = nullptr;

  std::string outerKey() const { return key.substr(0, key.find('.')); }
  std::string innerKey() const { return key == outerKey() ? "" : key.substr(key.find('.') + 1); }
  bool suits(bool bounded) const { return extent == Extent::Any || (extent == Extent::Bounded) == bounded; }
  bool isGivenIn(const Problem& problem) const {
    return isStored == nullptr ? problem.parameters.count(key) > 0 : isStored(problem);
  }
};

struct ConditionType {
  ConditionKind kind;
  std::string key;
  std::string label;
  std::string formula;    ///< all but its right-hand side
  bool hasAlpha = false;  ///< then it is written {alpha, value}
  bool isPair = false;    ///< then it is written [value, alpha]
  bool isFlag = false;    ///< then it is written true, and has no data
  bool isZero = false;    ///< then its data must be 0
  bool drives = false;    ///< it makes the side move, so the page starts it from 1
};

/// A key of an inclusion.
struct MaterialType {
  std::string key;
  bool isFormula;  ///< else a positive number
  std::string label;
  std::string initial;  ///< what the page starts from; empty to leave the key out
};

/// A function of position that Solution::at reads.
struct FieldType {
  std::string name;
  std::string symbol;
  bool isPair = false;
  bool listed = false;  ///< in tables of values, beside the readout; and read at a point while it is pictured
};

/// A number that Solution::quantities reads.
struct QuantityType {
  std::string name;
  std::string label;
  bool ofPart = false;    ///< of a loop or a side, not of the whole
  bool shown = true;      ///< on the page
  bool ofCharge = false;  ///< of a point charge, in place of a loop or a side
  bool costly = false;    ///< it takes a further solve
};

/// A curve that Solution::profile reads.
struct ProfileType {
  std::string name;
  std::string label;
  bool ofLoop;  ///< along a loop; otherwise against the angle
};

/// A field or a quantity of each mode in turn.
struct ListType {
  std::string name;
  std::string of;
  bool isField;
};

enum class Shading {
  Scalar,
  Modulus,   ///< log10 of the length of a pair
  Wave,      ///< a complex amplitude
  Disk,      ///< a point of the unit disk
  Standing,  ///< a real amplitude
};

struct PictureType {
  std::string field;
  Shading shading;
  std::string label;
  std::string symbol;      ///< over its colour bar
  bool unbounded = false;  ///< at corners, so its range leaves out the extremes
};

/// What may be combined with a type of problem.
struct Features {
  bool holes = true;
  bool slits = true;
  bool inclusions = false;
  bool floating = false;
  bool unbounded = false;
  bool paperMethod = false;
  bool selfDriven = false;  ///< its own keys drive it, so the page starts its sides from 0
  bool charges = false;
  bool defaultCondition = false;  ///< a side with none has the first kind, with the value 0
  bool branchCuts = true;  ///< its functions can jump across any straight or circular slit, and not only a lone segment
  bool screens = true;     ///< without them, it has a series for such a segment
};

struct ProblemType {
  std::string name;
  std::string label;
  std::string formula;
  std::string note;
  std::vector<Parameter> parameters = {};
  std::vector<ConditionType> conditions = {};  ///< none if the sides take no data
  Features features = {};
  std::vector<FieldType> fields = {};
  std::vector<std::string> readout = {};  ///< the fields shown at a point; two numbers make a complex one
  std::vector<QuantityType> quantities = {};
  std::vector<PictureType> pictures = {};    ///< the usual one first
  std::string fieldLines = {};               ///< the field that they follow, if any
  void (*check)(const Problem&) = nullptr;   ///< throws an InputError for values that the equation cannot take
  std::vector<MaterialType> materials = {};  ///< the usual one first
  std::vector<ProfileType> profiles = {};
  std::vector<QuantityType> tables = {};
  std::string strength = {};    ///< the picture of how strong it is, if any
  std::string whyBounded = {};  ///< ends the message that refuses an unbounded domain
  std::vector<ListType> lists = {};
  std::string resonances = {};  ///< the type whose modes these are, in a bounded domain

  /// Null if it has none, and so is selected by the key "equation".
  const Parameter* selector() const;

  /// A type whose sides take no data still reads the usual conditions, so as to refuse them by name.
  const std::vector<ConditionType>& conditionsInFiles() const;

  /// Null if it has no such thing.
  const Parameter* parameter(const std::string& key) const;
  const ConditionType* condition(ConditionKind kind) const;
  const ConditionType* drivingCondition() const;
  bool hasModes() const { return !lists.empty(); }
  const PictureType* picture(const std::string& field) const;
};

/// Every type of every equation, Laplace's first. equations/equations.cpp has the list.
const std::vector<const ProblemType*>& problemTypes();

/// The type that has this name, or whose selector is given, or else the first. Throws an InputError if there are two.
const ProblemType& selectType(const std::string& equation, const std::function<bool(const Parameter&)>& isGiven);
const ProblemType& typeOf(const Problem& problem);

}  // namespace lightning
