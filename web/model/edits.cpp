#include "model/edits.hpp"

#include <algorithm>
#include <random>

#include "model/curve_text.hpp"
#include "model/text.hpp"

namespace lightning::page {
namespace {

void refitCurves(Figure& figure) {
  for (int k = 0; k < count(figure.sides); ++k) {
    std::string& curve = figure.sides[k].curve;
    if (!curve.empty()) curve = fitCurve(curve, figure.vertices[k], figure.vertices[figure.nextVertex(k)]);
  }
}

bool hasRoomFor(const Document& document, int sides) {
  for (const Figure& figure : document.loops) sides += count(figure.sides);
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

/// Keeps the marker where it is if that is in the domain, and otherwise finds it a roomy place.
void placeMarker(Document& document) {
  const Box box = document.bounds();
  const double step = niceStep(box.size() / 50);
  const auto isRoomy = [&](Complex z, double room) {
    for (int k = 0; k < 8; ++k) {
      if (!document.contains(z + std::polar(room, k * kPi / 4 + 0.1))) return false;
    }
    return document.contains(z);
  };
  if (isRoomy(document.marker, box.size() / 100) && length(document.marker - box.centre()) < 2 * box.size()) return;
  for (int attempt = 0; attempt < 600; ++attempt) {
    const int round = attempt / 100;
    const Complex z = box.centre() + std::polar(box.size() * (attempt % 100) / 100, 2.4 * attempt);
    document.marker = {roundTo(z.real(), step), roundTo(z.imag(), step)};
    if (isRoomy(document.marker, box.size() * 0.2 / std::pow(2, round))) return;
  }
}

/// Drops what the equation and the domain cannot use.
void reconcile(Document& document) {
  if (document.isBounded() || document.equation != Equation::Laplace) document.field.reset();
  if (document.isBounded() && document.excitation == Excitation::PlaneWave) document.excitation = Excitation::None;
  if (document.hasMarker()) placeMarker(document);
}

double uniform(std::mt19937& random) { return static_cast<double>(random()) / 4294967296.0; }

}  // namespace

void moveVertex(Document& document, Place vertex, Complex to) {
  Figure& figure = document.loops[vertex.loop];
  const int size = count(figure.vertices);
  const Complex from = figure.vertices[vertex.index];
  for (int k = 0; k < size; ++k) {
    const int apart = (k - vertex.index + size) % size;
    if (apart == 0 || (figure.vertices[k] == from && apart > 1 && apart < size - 1)) figure.vertices[k] = to;
  }
  if (!figure.isCircle()) refitCurves(figure);
}

void moveLoop(Document& document, int loop, Complex by) {
  Figure& figure = document.loops[loop];
  for (Complex& vertex : figure.vertices) {
    const double step = 1e-12 * niceStep(std::abs(vertex) + std::abs(by) + 1e-150);
    vertex = {roundTo((vertex + by).real(), step), roundTo((vertex + by).imag(), step)};
  }
  if (!figure.isCircle()) refitCurves(figure);
}

void bendSide(Document& document, Place side, double bulge) {
  Figure& figure = document.loops[side.loop];
  if (figure.isCircle()) return;
  const double before = figure.sides[side.index].bulge;
  for (int k = 0; k < count(figure.sides) && count(figure.sides) > 2; ++k) {
    const bool retraces = figure.vertices[k] == figure.vertices[figure.nextVertex(side.index)] &&
                          figure.vertices[figure.nextVertex(k)] == figure.vertices[side.index];
    if (retraces && figure.sides[k].bulge == -before) figure.sides[k].bulge = -bulge;
  }
  figure.sides[side.index].bulge = bulge;
  figure.sides[side.index].curve.clear();
}

std::optional<Place> insertVertex(Document& document, Place side, double t) {
  if (!hasRoomFor(document, 1)) return std::nullopt;
  Figure& figure = document.loops[side.loop];
  const Complex point = figure.curve(side.index).at(t);
  if (figure.isCircle()) {
    figure.vertices = {point, 2.0 * figure.vertices[0] - point};
    figure.sides.assign(2, {figure.sides[0].condition, 1});
    figure.radius = 0;
    return Place{side.loop, 0};
  }
  const SideText whole = figure.sides[side.index];
  const auto part = [&](double from, double to) {
    return SideText{whole.condition, std::tan(std::atan(whole.bulge) * (to - from)),
                    restrictCurve(whole.curve, from, to)};
  };
  figure.sides[side.index] = part(0, t);
  figure.sides.insert(figure.sides.begin() + side.index + 1, part(t, 1));
  figure.vertices.insert(figure.vertices.begin() + side.index + 1, point);
  return Place{side.loop, side.index + 1};
}

bool canDeleteVertex(const Document& document, Place vertex) {
  const Figure& figure = document.loops[vertex.loop];
  const bool curved =
      std::any_of(figure.sides.begin(), figure.sides.end(), [](auto& s) { return s.bulge != 0 || !s.curve.empty(); });
  return count(figure.vertices) > (curved || figure.role == LoopRole::Slit ? 2 : 3);
}

void deleteVertex(Document& document, Place vertex) {
  if (!canDeleteVertex(document, vertex)) return;
  Figure& figure = document.loops[vertex.loop];
  const int sides = count(figure.sides);
  const bool atEnd = figure.role == LoopRole::Slit && (vertex.index == 0 || vertex.index == sides);
  if (!atEnd) {
    SideText& before = figure.sides[(vertex.index + sides - 1) % sides];
    before = merged(before, figure.sides[vertex.index]);
  }
  figure.sides.erase(figure.sides.begin() + std::min(vertex.index, sides - 1));
  figure.vertices.erase(figure.vertices.begin() + vertex.index);
  refitCurves(figure);
}

std::optional<int> addLoop(Document& document, Figure figure) {
  if (!hasRoomFor(document, count(figure.sides))) return std::nullopt;
  auto& loops = document.loops;
  const auto at =
      std::find_if(loops.begin(), loops.end(), [&](const Figure& other) { return other.role > figure.role; });
  const int loop = static_cast<int>(at - loops.begin());
  loops.insert(at, std::move(figure));
  return loop;
}

bool canDeleteLoop(const Document& document, int loop) {
  return loop > 0 && (document.isBounded() || count(document.loops) > 2);
}

void deleteLoop(Document& document, int loop) {
  if (canDeleteLoop(document, loop)) document.loops.erase(document.loops.begin() + loop);
}

void replaceShape(Document& document, std::vector<Figure> loops) {
  const bool bounded = document.isBounded();
  loops[0].condition =
      document.loops[0].condition.value_or(ConditionText{ConditionKind::Dirichlet, bounded ? "x^2" : "0"});
  // Insulated all round, a new shape would show nothing.
  if (bounded && loops[0].condition->kind == ConditionKind::Neumann)
    loops[0].condition = {ConditionKind::Dirichlet, "x^2"};
  document.loops = std::move(loops);
  document.title.clear();
  if (!bounded && count(document.loops) == 1) setBounded(document, false);
  reconcile(document);
}

void setBounded(Document& document, bool bounded) {
  if (bounded == document.isBounded()) return;
  const std::optional<ConditionText> fallback = document.loops[0].condition;
  if (bounded) {
    const Box box = document.bounds();
    const bool lone = count(document.loops) == 2 && document.loops[1].role == LoopRole::Hole;
    Figure outer = lone ? document.loops[1] : Figure::circle(LoopRole::Outer, box.centre(), niceStep(box.size()));
    if (lone) document.loops.pop_back();
    outer.role = LoopRole::Outer;
    outer.floating = false;
    if (!outer.condition) outer.condition = fallback.value_or(ConditionText());
    document.loops[0] = outer;
  } else {
    Figure obstacle = document.loops[0];
    obstacle.role = LoopRole::Hole;
    obstacle.condition.reset();
    document.loops = {{.condition = fallback}, obstacle};
    if (document.equation == Equation::Poisson || document.equation == Equation::Map)
      document.equation = Equation::Laplace;
    if (document.excitation == Excitation::None) document.excitation = Excitation::PlaneWave;
  }
  reconcile(document);
}

void setEquation(Document& document, Equation equation) {
  document.equation = equation;
  if (!document.loops[0].condition) document.loops[0].condition = ConditionText();
  if (equation == Equation::Poisson || equation == Equation::Map) setBounded(document, true);
  if (equation == Equation::Waves && !document.isBounded() && document.excitation == Excitation::None) {
    document.excitation = Excitation::PlaneWave;
  }
  reconcile(document);
}

void setExcitation(Document& document, Excitation excitation) {
  document.excitation = excitation;
  reconcile(document);
}

Figure randomPolygon(int corners, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<Complex> vertices;
  for (int k = 0; k < corners; ++k) {
    const Complex z = std::polar(0.5 + 0.5 * uniform(random), 2 * kPi * k / corners);
    vertices.emplace_back(roundTo(z.real(), 1e-3), roundTo(z.imag(), 1e-3));
  }
  return Figure::through(LoopRole::Outer, vertices);
}

void randomiseData(Document& document, unsigned seed) {
  std::mt19937 random(seed);
  for (Figure& figure : document.loops) {
    for (SideText& side : figure.sides) {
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
