// Reads the JSON form of a problem. Every message starts with the path of the value at fault.
#include <algorithm>

#include "lightning/io/json.hpp"
#include "lightning/problem/problem_type.hpp"

namespace lightning {
namespace {

using Keys = std::vector<std::string>;

constexpr int kFormat = 1;

Keys operator+(Keys a, const Keys& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

/// "a", "b" and "c".
std::string listed(const Keys& keys, const std::string& last) {
  std::string text;
  for (const std::string& key : keys) {
    if (!text.empty()) text += &key == &keys.back() ? " " + last + " " : ", ";
    text += "\"" + key + "\"";
  }
  return text;
}

/// A JSON value that knows where it stands in the problem.
class Node {
 public:
  /// In a draft, formulas are left unread.
  Node(const Json& json, std::string path, bool draft) : json_(json), path_(std::move(path)), draft_(draft) {}

  bool isDraft() const { return draft_; }

  [[noreturn]] void fail(const std::string& cause, Culprit culprit = {}) const {
    throw InputError(path_.empty() ? cause : path_ + ": " + cause, std::move(culprit));
  }

  void allowOnly(const Keys& keys) const {
    if (!json_.is_object()) expected(path_.empty() ? "a problem object" : "an object");
    for (const auto& item : json_.items()) {
      if (std::find(keys.begin(), keys.end(), item.key()) == keys.end()) {
        fail("unknown key \"" + item.key() + "\"" + suggest(item.key(), keys));
      }
    }
  }

  bool has(const std::string& key) const { return json_.contains(key); }

  Node operator[](const std::string& key) const {
    if (!has(key)) fail("\"" + key + "\" is missing");
    return {json_[key], path_.empty() ? key : path_ + "." + key, draft_};
  }

  std::vector<Node> items() const {
    if (!json_.is_array()) expected("a list");
    if (count(json_) > Problem::kMaxSides) {
      fail("has " + std::to_string(json_.size()) + " entries; the limit is " + std::to_string(Problem::kMaxSides));
    }
    std::vector<Node> nodes;
    for (const Json& item : json_) nodes.emplace_back(item, path_ + "[" + std::to_string(nodes.size()) + "]", draft_);
    return nodes;
  }

  double number() const {
    if (!json_.is_number()) expected("a finite number");
    return json_.get<double>();
  }

  double positive() const {
    if (number() <= 0) fail("must be greater than 0, not " + formatNumber(number()));
    return number();
  }

  /// One of `size` things, counted from 0.
  int index(int size) const {
    if (number() != std::floor(number()) || number() < 0 || number() >= size) {
      expected(size > 0 ? "the number of a vertex, from 0 to " + std::to_string(size - 1) + ","
                        : "a loop with vertices");
    }
    return static_cast<int>(number());
  }

  bool flag() const {
    if (!json_.is_boolean()) expected("true or false");
    return json_.get<bool>();
  }

  std::string text() const {
    if (!json_.is_string()) expected("text");
    return json_.get<std::string>();
  }

  Complex point() const {
    if (!json_.is_array() || json_.size() != 2) expected("a point [x, y]");
    const auto parts = items();
    return {parts[0].number(), parts[1].number()};
  }

  std::pair<Formula, Formula> formulas(const Culprit& culprit) const {
    if (!json_.is_array() || json_.size() != 2) expected("a pair [x, y] of numbers or formulas");
    return {items()[0].formula(culprit), items()[1].formula(culprit)};
  }

  Formula formula(const Culprit& culprit) const {
    if (json_.is_number()) return Formula(number());
    if (!json_.is_string()) expected("a number or a formula");
    if (draft_) return Formula();
    try {
      return Formula::parse(text());
    } catch (const InputError& error) {
      fail(error.what(), culprit);
    }
  }

 private:
  [[noreturn]] void expected(const std::string& what) const {
    const std::string shown = dumpJson(json_);
    fail("expected " + what + " but found " + (shown.size() > 40 ? shown.substr(0, 40) + "..." : shown));
  }

  const Json& json_;
  std::string path_;
  bool draft_;
};

using ConditionTypes = std::vector<ConditionType>;

Keys keysOf(const ConditionTypes& types) {
  Keys keys;
  for (const ConditionType& type : types) keys.push_back(type.key);
  return keys;
}

Keys loopKeys(const ConditionTypes& types) {
  return keysOf(types) + Keys{"vertices", "circle", "sides", "smooth", "corners"};
}

std::optional<Condition> readCondition(const Node& node, const ConditionTypes& types, const Culprit& culprit) {
  const auto isGiven = [&](const ConditionType& type) { return node.has(type.key); };
  if (std::count_if(types.begin(), types.end(), isGiven) > 1) {
    node.fail("give only one of " + listed(keysOf(types), "and"), culprit);
  }
  const auto type = std::find_if(types.begin(), types.end(), isGiven);
  if (type == types.end()) return std::nullopt;
  const Node given = node[type->key];
  if (type->isFlag && !given.flag()) given.fail("expected true; leave it out for another condition", culprit);
  if (type->isFlag) return Condition{type->kind};
  if (type->isPair) {
    const auto [first, second] = given.formulas(culprit);
    return Condition{type->kind, first, second};
  }
  if (!type->hasAlpha) return Condition{type->kind, given.formula(culprit)};
  given.allowOnly({"alpha", "value"});
  return Condition{type->kind, given["value"].formula(culprit), given["alpha"].formula(culprit)};
}

/// Floating conductors and inclusions have one condition all round.
bool isWholeLoop(const std::optional<Condition>& condition) {
  return condition && (condition->kind == ConditionKind::Floating || condition->kind == ConditionKind::Interface);
}

Side readSide(const Node& node, const ConditionTypes& types, Place place, const std::optional<Condition>& fallback) {
  const Culprit culprit{{place}};
  node.allowOnly((isWholeLoop(fallback) ? Keys{} : keysOf(types)) + Keys{"bulge", "curve"});
  const auto own = readCondition(node, types, culprit);
  if (!own && !fallback) node.fail("has no condition: give " + listed(keysOf(types), "or"), culprit);
  if (node.has("bulge") && node.has("curve")) node.fail(R"(give "bulge" or "curve", not both)", culprit);
  Side side{own ? *own : *fallback};
  if (node.has("bulge")) side.bulge = node["bulge"].number();
  if (node.has("curve")) side.curve = node["curve"].formula(culprit);
  return side;
}

/// A loop with no condition of its own inherits the problem's.
Loop readLoop(const Node& node, const ConditionTypes& types, int index, LoopRole role,
              const std::optional<Condition>& inherited) {
  Loop loop;
  if (node.has("circle")) {
    if (node.has("vertices")) node.fail(R"(give "vertices" or "circle", not both)");
    const Node circle = node["circle"];
    circle.allowOnly({"center", "radius"});
    loop.circle = Circle{circle["center"].point(), circle["radius"].positive()};
  } else {
    for (const Node& vertex : node["vertices"].items()) loop.vertices.push_back(vertex.point());
  }
  loop.smooth = node.has("smooth") && node["smooth"].flag();
  if (node.has("corners")) {
    for (const Node& corner : node["corners"].items()) loop.corners.push_back(corner.index(count(loop.vertices)));
  }
  const int sides = loop.circle ? 1 : std::max(0, count(loop.vertices) - (role == LoopRole::Slit ? 1 : 0));
  const auto own = readCondition(node, types, {});
  if (own && isWholeLoop(inherited)) node.fail("a floating conductor takes no other condition");
  const auto& fallback = own ? own : inherited;
  if (!node.has("sides")) {
    if (!fallback) node.fail("no boundary condition: give " + listed(keysOf(types) + Keys{"sides"}, "or"));
    loop.sides.assign(sides, Side{*fallback});
    return loop;
  }
  const auto items = node["sides"].items();
  if (count(items) != sides) {
    node["sides"].fail("has " + std::to_string(items.size()) + " entries for " + std::to_string(sides) + " sides");
  }
  for (const Node& item : items) loop.sides.push_back(readSide(item, types, {index, count(loop.sides)}, fallback));
  return loop;
}

ParameterValue readValue(const Node& node, Parameter::Type type) {
  switch (type) {
    case Parameter::Type::Formula: return node.formula({});
    case Parameter::Type::Positive:
    case Parameter::Type::Rate: return node.positive();
    case Parameter::Type::Count:
      if (node.positive() != std::floor(node.positive()))
        node.fail("must be a whole number, not " + formatNumber(node.number()));
      return node.number();
    case Parameter::Type::Number:
    case Parameter::Type::Angle: return node.number();
    default: return node.point();
  }
}

void readParameter(const Node& root, const ProblemType& type, const Parameter& parameter, Problem& problem) {
  if (!root.has(parameter.outerKey())) return;
  const Node outer = root[parameter.outerKey()];
  const std::string inner = parameter.innerKey();
  if (!inner.empty()) {
    Keys members;
    for (const Parameter& each : type.parameters) {
      if (each.outerKey() == parameter.outerKey()) members.push_back(each.innerKey());
    }
    outer.allowOnly(members);
    const auto given = std::count_if(members.begin(), members.end(), [&](auto& key) { return outer.has(key); });
    if (count(members) > 1 && given != 1) outer.fail("give either " + listed(members, "or"));
    if (given == 1 && !outer.has(inner)) return;
  }
  const ParameterValue value = readValue(inner.empty() ? outer : outer[inner], parameter.type);
  if (parameter.store == nullptr) {
    problem.parameters.insert_or_assign(parameter.key, value);
  } else {
    parameter.store(problem, value);
  }
}

void readConductor(const Node& node, bool floating, Loop& loop) {
  const Keys keys = {"charge", "kutta", "filled"};
  const auto given = std::count_if(keys.begin(), keys.end(), [&](auto& key) { return node.has(key); });
  if (given > 1) node.fail("give only one of " + listed(keys, "and") + ": each fixes the total flux");
  if (given > 0 && !floating) node.fail(listed(keys, "and") + R"( need "floating": true)");
  if (node.has("charge")) loop.charge = node["charge"].number();
  if (node.has("kutta")) loop.kutta = node["kutta"].index(count(loop.vertices));
  loop.filled = node.has("filled") && node["filled"].flag();
}

Charge readCharge(const Node& node) {
  node.allowOnly({"at", "charge", "dipole"});
  if (!node.has("charge") && !node.has("dipole")) node.fail(R"(give "charge" or "dipole")");
  return {node["at"].point(), node.has("charge") ? node["charge"].number() : 0,
          node.has("dipole") ? node["dipole"].point() : 0};
}

void readLoops(const Node& root, const ProblemType& type, Problem& problem) {
  const ConditionTypes& types = type.conditionsInFiles();
  const auto items = [&root](const std::string& key) {
    return root.has(key) ? root[key].items() : std::vector<Node>();
  };
  std::optional<Condition> inherited = readCondition(root, types, {});
  if (!inherited && type.features.defaultCondition) inherited = Condition{types[0].kind};
  if (!inherited && (type.conditions.empty() || root.isDraft())) inherited = Condition();
  const bool unbounded = !root.has("vertices") && !root.has("circle") && !root.has("sides") &&
                         items("holes").size() + items("slits").size() + items("inclusions").size() > 0;
  if (!unbounded) problem.outer = readLoop(root, types, 0, LoopRole::Outer, inherited);
  for (const LoopRole role : {LoopRole::Hole, LoopRole::Slit}) {
    for (const Node& item : items(role == LoopRole::Hole ? "holes" : "slits")) {
      item.allowOnly(loopKeys(types) + Keys{"floating", "charge", "kutta", "filled"});
      const bool floating = item.has("floating") && item["floating"].flag();
      Loop loop =
          readLoop(item, types, problem.loopCount(), role, floating ? Condition{ConditionKind::Floating} : inherited);
      readConductor(item, floating, loop);
      (role == LoopRole::Hole ? problem.holes : problem.slits).push_back(std::move(loop));
    }
  }
  for (const Node& item : items("inclusions")) {
    item.allowOnly(loopKeys({}) + Keys{"conductivity", "source", "index"});
    Loop loop = readLoop(item, types, problem.loopCount(), LoopRole::Inclusion, Condition{ConditionKind::Interface});
    if (item.has("conductivity")) loop.conductivity = item["conductivity"].positive();
    if (item.has("source")) loop.source = item["source"].formula({});
    if (item.has("index")) loop.index = item["index"].positive();
    problem.inclusions.push_back(std::move(loop));
  }
  for (const Node& item : items("charges")) problem.charges.push_back(readCharge(item));
}

Problem readProblem(const Json& document, bool draft) {
  const Node root(document, "", draft);
  if (document.is_object() && root.has("format") && root["format"].number() != kFormat) {
    root["format"].fail("this version reads format 1, not " + formatNumber(root["format"].number()));
  }
  Problem problem;
  if (root.has("equation")) problem.equation = root["equation"].text();
  const ProblemType& type =
      selectType(problem.equation, [&](const Parameter& parameter) { return root.has(parameter.outerKey()); });
  Keys keys =
      loopKeys(type.conditionsInFiles()) + Keys{"format",     "title",    "tolerance", "errorNorm", "holes",  "slits",
                                                "inclusions", "equation", "physics",   "charges",   "$schema"};
  for (const ProblemType* each : problemTypes()) {
    for (const Parameter& parameter : each->parameters) keys.push_back(parameter.outerKey());
  }
  root.allowOnly(keys);
  if (root.has("title")) problem.title = root["title"].text();
  if (root.has("physics")) problem.physics = root["physics"].text();
  if (root.has("tolerance")) problem.tolerance = root["tolerance"].positive();
  if (root.has("errorNorm")) {
    const std::string norm = root["errorNorm"].text();
    if (norm != "max" && norm != "weighted") root["errorNorm"].fail(R"(must be "max" or "weighted")");
    problem.errorNorm = norm == "max" ? ErrorNorm::Max : ErrorNorm::Weighted;
  }
  for (const ProblemType* each : problemTypes()) {
    for (const Parameter& parameter : each->parameters) readParameter(root, *each, parameter, problem);
  }
  readLoops(root, type, problem);
  return problem;
}

}  // namespace

void checkDraft(const Json& problem) { readProblem(problem, true); }

Problem Problem::fromJson(const std::string& json) {
  Problem problem = readProblem(parseJson(json), false);
  problem.checkCombination();
  return problem;
}

}  // namespace lightning
