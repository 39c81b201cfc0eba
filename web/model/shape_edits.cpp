#include "model/shape_edits.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "model/curve_text.hpp"
#include "model/physics.hpp"
#include "model/text.hpp"
#include "model/wording.hpp"

namespace lightning::page {
namespace {

bool hasRoomFor(const Document& document, int sides) {
  for (const LoopDraft& draft : document.loops) sides += count(draft.sides);
  return sides <= Problem::kMaxSides;
}

/// One side in place of two. Arcs that bend the same way add up, which undoes a split.
SideText merged(const SideText& first, const SideText& second) {
  const SideText& shaped = first.bulge != 0 || !first.curve.empty() ? first : second;
  SideText side{first.condition ? first.condition : second.condition, shaped.bulge, shaped.curve};
  const double product = first.bulge * second.bulge;
  if (product > 0 && product < 0.99) side.bulge = roundTo((first.bulge + second.bulge) / (1 - product), 1e-12);
  return side;
}

/// Keeps a point where it is if that is in the domain, and otherwise finds it a roomy place.
void placeInside(const Document& document, Complex& point) {
  const Box box = document.bounds();
  const double step = niceStep(box.size() / 50);
  const auto isRoomy = [&](Complex z, double room) {
    for (int k = 0; k < 8; ++k) {
      if (!document.contains(z + std::polar(room, k * kPi / 4 + 0.1))) return false;
    }
    return document.contains(z);
  };
  if (isRoomy(point, box.size() / 100) && length(point - box.centre()) < 2 * box.size()) return;
  for (int attempt = 0; attempt < 600; ++attempt) {
    const int round = attempt / 100;
    const Complex z = box.centre() + std::polar(box.size() * (attempt % 100) / 100, 2.4 * attempt);
    point = {roundTo(z.real(), step), roundTo(z.imag(), step)};
    if (isRoomy(point, box.size() * 0.2 / std::pow(2, round))) return;
  }
}

/// Drops what the equation and the domain cannot use.
void reconcile(Document& document) {
  for (auto& [key, value] : document.parameters) {
    const Parameter* parameter = document.type->parameter(key);
    value.on = value.on && parameter != nullptr && parameter->suits(document.isBounded());
    if (value.on && parameter->type == Parameter::Type::Point) placeInside(document, value.value);
  }
}

/// After a vertex has come at `index` (by 1) or gone from there (by -1).
void renumber(LoopDraft& draft, int index, int by) {
  if (by < 0) std::erase(draft.corners, index);
  if (by < 0 && draft.kutta == index) draft.kutta.reset();
  for (int& corner : draft.corners) corner += corner >= index ? by : 0;
  if (draft.kutta >= index) draft.kutta = draft.kutta.value() + by;
}

/// Turns on what the type of problem needs, and what it usually has on such a domain.
void switchOnDefaults(Document& document) {
  const auto& parameters = document.type->parameters;
  for (const Parameter& parameter : parameters) {
    const bool taken = std::any_of(parameters.begin(), parameters.end(), [&](const Parameter& other) {
      return other.outerKey() == parameter.outerKey() && document.parameter(other).on;
    });
    if (!taken && (parameter.required || parameter.usual)) switchParameter(document, parameter, true);
  }
  reconcile(document);
}

template <class Visit>
void forEachCondition(Document& document, Visit visit) {
  for (LoopDraft& draft : document.loops) {
    visit(draft.condition);
    for (SideText& side : draft.sides) visit(side.condition);
  }
}

/// Where the sides can move and none does, the highest is set going, so that there is something to see.
void driveIfStill(Document& document) {
  const ConditionType* driving = document.type->drivingCondition();
  const auto shared = sharedCondition(document);
  if (driving == nullptr || shared != document.plainCondition()) return;
  LoopDraft& outer = document.loops[0];
  int top = 0;
  for (int side = 1; side < count(outer.sides); ++side) {
    if (outer.curve(side).at(0.5).imag() > outer.curve(top).at(0.5).imag()) top = side;
  }
  if (!outer.sides.empty()) outer.sides[top].condition = startingCondition(*driving);
}

std::string negated(const std::string& text) {
  if (const auto number = readNumber(text)) return exactNumber(0 - *number);
  const bool wrapped = text.starts_with("-(") && text.ends_with(")") && isFormula(text.substr(2, text.size() - 3));
  return wrapped ? text.substr(2, text.size() - 3) : "-(" + text + ")";
}

double uniform(std::mt19937& random) { return static_cast<double>(random()) / 4294967296.0; }

}  // namespace

void refitCurves(LoopDraft& draft) {
  for (int k = 0; k < count(draft.sides); ++k) {
    std::string& curve = draft.sides[k].curve;
    if (!curve.empty()) curve = fitCurve(curve, draft.vertices[k], draft.vertices[draft.nextVertex(k)]);
  }
}

void moveVertex(Document& document, Place vertex, Complex to) {
  LoopDraft& draft = document.loops[vertex.loop];
  const int size = count(draft.vertices);
  const Complex from = draft.vertices[vertex.index];
  for (int k = 0; k < size; ++k) {
    const int apart = (k - vertex.index + size) % size;
    if (apart == 0 || (draft.vertices[k] == from && apart > 1 && apart < size - 1)) draft.vertices[k] = to;
  }
  if (!draft.isCircle()) refitCurves(draft);
}

void moveSide(Document& document, Place side, Complex by) {
  const LoopDraft before = document.loops[side.loop];
  for (const int index : {side.index, before.nextVertex(side.index)}) {
    const Complex to = before.vertices[index] + by;
    const double step = 1e-12 * niceStep(std::abs(to) + std::abs(by) + 1e-150);
    moveVertex(document, {side.loop, index}, {roundTo(to.real(), step), roundTo(to.imag(), step)});
  }
}

void moveLoop(Document& document, int loop, Complex by) {
  LoopDraft& draft = document.loops[loop];
  for (Complex& vertex : draft.vertices) {
    const double step = 1e-12 * niceStep(std::abs(vertex) + std::abs(by) + 1e-150);
    vertex = {roundTo((vertex + by).real(), step), roundTo((vertex + by).imag(), step)};
  }
  if (!draft.isCircle()) refitCurves(draft);
}

void bendSide(Document& document, Place side, double bulge) {
  LoopDraft& draft = document.loops[side.loop];
  if (draft.isCircle() || draft.smooth) return;
  const double before = draft.sides[side.index].bulge;
  for (int k = 0; k < count(draft.sides) && count(draft.sides) > 2; ++k) {
    const bool retraces = draft.vertices[k] == draft.vertices[draft.nextVertex(side.index)] &&
                          draft.vertices[draft.nextVertex(k)] == draft.vertices[side.index];
    if (retraces && draft.sides[k].bulge == -before) draft.sides[k].bulge = -bulge;
  }
  draft.sides[side.index].bulge = bulge;
  draft.sides[side.index].curve.clear();
}

std::optional<Place> insertVertex(Document& document, Place side, double t) {
  if (!hasRoomFor(document, 1)) return std::nullopt;
  LoopDraft& draft = document.loops[side.loop];
  const Complex point = draft.curve(side.index).at(t);
  if (draft.isCircle()) {
    draft.vertices = {point, 2.0 * draft.vertices[0] - point};
    draft.sides.assign(2, {draft.sides[0].condition, 1});
    draft.radius = 0;
    return Place{side.loop, 0};
  }
  const SideText whole = draft.sides[side.index];
  const auto part = [&](double from, double to) {
    return SideText{whole.condition, std::tan(std::atan(whole.bulge) * (to - from)),
                    restrictCurve(whole.curve, from, to)};
  };
  draft.sides[side.index] = part(0, t);
  draft.sides.insert(draft.sides.begin() + side.index + 1, part(t, 1));
  draft.vertices.insert(draft.vertices.begin() + side.index + 1, point);
  renumber(draft, side.index + 1, 1);
  return Place{side.loop, side.index + 1};
}

bool canDeleteVertex(const Document& document, Place vertex) {
  const LoopDraft& draft = document.loops[vertex.loop];
  const bool curved =
      std::any_of(draft.sides.begin(), draft.sides.end(), [](auto& s) { return s.bulge != 0 || !s.curve.empty(); });
  return count(draft.vertices) > (curved || draft.role == LoopRole::Slit ? 2 : 3);
}

void deleteVertex(Document& document, Place vertex) {
  if (!canDeleteVertex(document, vertex)) return;
  LoopDraft& draft = document.loops[vertex.loop];
  const int sides = count(draft.sides);
  const bool atEnd = draft.role == LoopRole::Slit && (vertex.index == 0 || vertex.index == sides);
  if (!atEnd) {
    SideText& before = draft.sides[(vertex.index + sides - 1) % sides];
    before = merged(before, draft.sides[vertex.index]);
  }
  draft.sides.erase(draft.sides.begin() + std::min(vertex.index, sides - 1));
  draft.vertices.erase(draft.vertices.begin() + vertex.index);
  renumber(draft, vertex.index, -1);
  refitCurves(draft);
}

std::optional<int> addLoop(Document& document, LoopDraft draft) {
  if (!hasRoomFor(document, count(draft.sides))) return std::nullopt;
  auto& loops = document.loops;
  const auto at =
      std::find_if(loops.begin(), loops.end(), [&](const LoopDraft& other) { return other.role > draft.role; });
  const int loop = static_cast<int>(at - loops.begin());
  loops.insert(at, std::move(draft));
  return loop;
}

bool canDeleteLoop(const Document& document, int loop) {
  return loop > 0 && (document.isBounded() || count(document.loops) > 2);
}

void deleteLoop(Document& document, int loop) {
  if (canDeleteLoop(document, loop)) document.loops.erase(document.loops.begin() + loop);
}

void replaceShape(Document& document, std::vector<LoopDraft> loops) {
  const bool bounded = document.isBounded();
  loops[0].condition =
      document.loops[0].condition.value_or(ConditionText{ConditionKind::Dirichlet, bounded ? "x^2" : "0"});
  // Insulated all round, a new shape would show nothing.
  if (document.type->features.defaultCondition) loops[0].condition = document.plainCondition();
  if (bounded && loops[0].condition->kind == ConditionKind::Neumann)
    loops[0].condition = {ConditionKind::Dirichlet, "x^2"};
  document.loops = std::move(loops);
  document.title.clear();
  if (!bounded && count(document.loops) == 1) setBounded(document, false);
  if (!bounded && count(document.loops) == 2)
    document.loops[1].floating = physicsOf(document).flows && document.type->features.floating;
  std::erase_if(document.charges, [&](const Charge& charge) { return !document.contains(charge.at); });
  driveIfStill(document);
  reconcile(document);
}

void setBounded(Document& document, bool bounded) {
  if (bounded == document.isBounded()) return;
  const std::optional<ConditionText> fallback = document.loops[0].condition;
  if (bounded) {
    const Box box = document.bounds();
    const bool lone = count(document.loops) == 2 && document.loops[1].role == LoopRole::Hole;
    LoopDraft outer = lone ? document.loops[1] : LoopDraft::circle(LoopRole::Outer, box.centre(), niceStep(box.size()));
    if (lone) document.loops.pop_back();
    outer.role = LoopRole::Outer;
    outer.floating = false;
    if (!outer.condition) outer.condition = fallback.value_or(ConditionText());
    document.loops[0] = outer;
  } else {
    LoopDraft obstacle = document.loops[0];
    obstacle.role = LoopRole::Hole;
    obstacle.condition.reset();
    document.loops = {{.condition = fallback}, obstacle};
    document.charges.clear();
    if (!document.type->features.unbounded) document.type = problemTypes()[0];
  }
  switchOnDefaults(document);
}

void negateData(Document& document) {
  forEachCondition(document, [&](std::optional<ConditionText>& condition) {
    if (!condition || !document.takes(condition)) return;
    condition->value = negated(condition->value);
    if (document.type->condition(condition->kind)->isPair) condition->alpha = negated(condition->alpha);
  });
}

void setType(Document& document, const ProblemType& type) {
  const bool wasDriven = std::exchange(document.type, &type)->features.selfDriven;
  forEachCondition(document, [&](std::optional<ConditionText>& condition) {
    if (!type.conditions.empty() && !document.takes(condition)) condition.reset();
    if (!condition || type.conditions.empty()) return;
    if ((type.features.selfDriven && !wasDriven) || type.condition(condition->kind)->isZero) condition->value = "0";
  });
  for (LoopDraft& draft : document.loops) {
    draft.floating = draft.floating && type.features.floating;
    if (draft.role != LoopRole::Inclusion || type.materials.empty() || draft.material.count(type.materials[0].key) > 0)
      continue;
    draft.material = {{type.materials[0].key, type.materials[0].initial}};
  }
  if (!document.loops[0].condition) document.loops[0].condition = document.plainCondition();
  if (!type.features.unbounded) setBounded(document, true);
  driveIfStill(document);
  switchOnDefaults(document);
}

void switchParameter(Document& document, const Parameter& parameter, bool on) {
  for (const Parameter& other : document.type->parameters) {
    if (other.outerKey() != parameter.outerKey()) continue;
    ParameterDraft value = document.parameter(other);
    value.on = on && other.key == parameter.key;
    document.parameters[other.key] = value;
  }
  reconcile(document);
}

void setParameter(Document& document, const Parameter& parameter, Complex value) {
  document.parameters[parameter.key].value = value;
}

double directionOf(const Document& document, const Parameter& parameter) {
  const Complex value = document.parameter(parameter).value;
  return parameter.type == Parameter::Type::Angle ? value.real()
                                                  : std::arg(physicsOf(document).flows ? kI * value : value);
}

void setDirection(Document& document, const Parameter& parameter, double angle) {
  const Complex vector =
      atWholeDegrees(std::abs(document.parameter(parameter).value), angle - (physicsOf(document).flows ? kPi / 2 : 0));
  setParameter(document, parameter, parameter.type == Parameter::Type::Angle ? roundTo(angle, 0.001) : vector);
}

LoopDraft randomPolygon(int corners, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<Complex> vertices;
  for (int k = 0; k < corners; ++k) {
    const Complex z = std::polar(0.5 + 0.5 * uniform(random), 2 * kPi * k / corners);
    vertices.emplace_back(roundTo(z.real(), 1e-3), roundTo(z.imag(), 1e-3));
  }
  return LoopDraft::through(LoopRole::Outer, vertices);
}

void randomiseData(Document& document, unsigned seed) {
  std::mt19937 random(seed);
  for (LoopDraft& draft : document.loops) {
    for (SideText& side : draft.sides) {
      std::string formula;
      for (int wave = 1; wave <= 3; ++wave) {
        const double size = roundTo((2 * uniform(random) - 1) / wave, 0.01);
        formula += (size < 0 || wave == 1 ? "" : "+") + formatNumber(size) + "*sin(" +
                   (wave == 1 ? "" : std::to_string(wave) + "*") + "pi*t)";
      }
      side.condition = ConditionText{ConditionKind::Dirichlet, formula};
    }
  }
}

}  // namespace lightning::page
