#include "model/loop_edits.hpp"

#include <algorithm>

#include "lightning/geometry/chord.hpp"
#include "model/shape_edits.hpp"
#include "model/text.hpp"

namespace lightning::page {
namespace {

/// Turns and scales a loop about its middle by `factor`, and puts that middle at a point.
LoopDraft moved(LoopDraft draft, Complex middle, Complex factor) {
  const Complex from = boundsOf(draft).centre();
  const double step = 1e-12 * niceStep(std::abs(middle) + sizeOf(draft));
  for (Complex& vertex : draft.vertices) {
    const Complex z = middle + (vertex - from) * factor;
    vertex = {roundTo(z.real(), step), roundTo(z.imag(), step)};
  }
  draft.radius = roundTo(draft.radius * std::abs(factor), step);
  refitCurves(draft);
  return draft;
}

double reachOf(const LoopDraft& draft) {
  return draft.isCircle() ? draft.radius : length(boundsOf(draft).high - boundsOf(draft).low) / 2;
}

/// Where a copy's middle goes, and how it is turned.
using Places = std::vector<std::pair<Complex, Complex>>;

Places ringOf(const Document& document, int loop, int total) {
  const LoopDraft& draft = document.loops[loop];
  const Complex middle = boundsOf(draft).centre();
  Complex centre = document.isBounded() ? boundsOf(document.loops[0]).centre() : Complex();
  Complex arm = middle - centre;
  if (length(arm) < 2 * reachOf(draft))
    arm = document.isBounded() ? 0.6 * roomAt(document, centre, loop) : total * reachOf(draft);
  if (!document.isBounded()) centre = middle - arm;
  Places places;
  for (int k = 0; k < total; ++k)
    places.emplace_back(centre + arm * std::polar(1.0, 2 * kPi * k / total), std::polar(1.0, 2 * kPi * k / total));
  return places;
}

/// Across the free stretch of its own level.
Places rowOf(const Document& document, int loop, int total) {
  const LoopDraft& draft = document.loops[loop];
  const Complex middle = boundsOf(draft).centre();
  const auto freeRun = [&](double way) {
    double run = 0;
    for (int step = 0; step < 200 && run < 10 * document.bounds().size(); ++step)
      run += std::max(0.0, roomAt(document, middle + way * run, loop));
    return document.isBounded() ? run : std::min(run, 2.0 * total * reachOf(draft));
  };
  const double left = freeRun(-1);
  const double spacing = (left + freeRun(1)) / (total + 1);
  Places places;
  for (int k = 1; k <= total; ++k) places.emplace_back(middle - left + k * spacing, 1);
  return places;
}

Places pairOf(const Document& document, int loop) {
  const Complex middle = boundsOf(document.loops[loop]).centre();
  const double reach = reachOf(document.loops[loop]);
  for (int attempt = 0; attempt < 160; ++attempt) {
    const int round = attempt / 8;
    const Complex at = middle + std::polar((3 + round) * reach, -kPi / 4 * attempt);
    if (roomAt(document, at) > 1.3 * reach) return {{middle, 1}, {at, 1}};
  }
  throw InputError("there is no room for a copy: make it smaller first");
}

}  // namespace

Box boundsOf(const LoopDraft& draft) {
  if (draft.isCircle())
    return {draft.vertices[0] - draft.radius * Complex(1, 1), draft.vertices[0] + draft.radius * Complex(1, 1)};
  return Document{.loops = {draft}}.bounds();
}

double sizeOf(const LoopDraft& draft) {
  return draft.role == LoopRole::Slit && count(draft.sides) == 1 ? length(draft.vertices[1] - draft.vertices[0])
                                                                 : boundsOf(draft).size();
}

std::string describeMeasures(const LoopDraft& draft) {
  if (count(draft.sides) == 1) return (draft.isCircle() ? "diameter " : "length ") + formatNumber(sizeOf(draft), 4);
  const Complex sides = boundsOf(draft).high - boundsOf(draft).low;
  return formatNumber(sides.real(), 4) + " × " + formatNumber(sides.imag(), 4);
}

void resizeLoop(Document& document, int loop, double size) {
  LoopDraft& draft = document.loops[loop];
  if (const double factor = size / sizeOf(draft); factor > 1e-9 && factor < 1e9)
    draft = moved(draft, boundsOf(draft).centre(), factor);
}

double roomAt(const Document& document, Complex point, int ignored, bool materials) {
  double room = kInfinity;
  bool inside = !document.isBounded() || document.encloses(0, point);
  for (int loop = 0; loop < count(document.loops); ++loop) {
    const bool material = document.loops[loop].role == LoopRole::Inclusion;
    if (loop == ignored || (material && !materials)) continue;
    inside = inside && (loop == 0 || material || !document.encloses(loop, point));
    for (int side = 0; side < count(document.loops[loop].sides); ++side) {
      const Curve curve = document.loops[loop].curve(side);
      const int pieces = curve.isStraight() ? 1 : (document.loops[loop].smooth ? 6 : 48);
      for (int k = 0; k < pieces; ++k) {
        room = std::min(
            room, length(point - nearestOnSegment(point, curve.at(1.0 * k / pieces), curve.at((k + 1.0) / pieces))));
      }
    }
  }
  return inside ? room : -room;
}

int repeatLoop(Document& document, int loop, Pattern pattern, int total) {
  const LoopDraft original = document.loops[loop];
  const Places places = pattern == Pattern::Copy ? pairOf(document, loop)
                                                 : (pattern == Pattern::Row ? rowOf : ringOf)(document, loop, total);
  double reach = 0.35 * length(places[1].first - places[0].first);
  for (const auto& place : places) reach = std::min(reach, 0.8 * roomAt(document, place.first, loop));
  if (!(reach > 0.05 * reachOf(original))) {
    throw InputError(
        "some of the copies would land outside the shape, or on something else: move it, or ask for fewer");
  }
  const double wanted = sizeOf(original) * reach / reachOf(original);
  const bool shrinks = pattern != Pattern::Copy && wanted < sizeOf(original);
  const double factor = shrinks ? roundTo(wanted, niceStep(wanted / 20)) / sizeOf(original) : 1;
  Document result = document;
  result.loops[loop] = moved(original, places[0].first, factor);
  for (int k = 1; k < count(places); ++k) {
    const auto added = addLoop(result, moved(original, places[k].first, factor * places[k].second));
    if (!added) throw InputError("that would pass the limit of " + std::to_string(Problem::kMaxSides) + " sides");
    loop = *added;
  }
  document = std::move(result);
  return loop;
}

}  // namespace lightning::page
