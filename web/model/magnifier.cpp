#include "model/magnifier.hpp"

#include "model/physics.hpp"

#include <algorithm>

namespace lightning::page {
namespace {

std::optional<Place> widestCorner(const Document& document) {
  std::optional<Place> widest;
  double angle = 0;
  for (int loop = 0; loop < count(document.loops); ++loop) {
    for (int index = 0; index < count(document.loops[loop].vertices) && isCorner(document, {loop, index}); ++index) {
      const double here = shapeOfCorner(document, {loop, index}).angle;
      if (here <= angle || !document.loops[loop].isSharp(index)) continue;
      widest = {loop, index};
      angle = here;
    }
  }
  return widest;
}

/// The apex stands back from the middle, to leave the poles most of the room. The depth is enough for twelve digits, so
/// that the scale holds still while the poles slide in. Waves need the room, so there it only follows the poles.
Lens frame(Complex corner, CornerShape shape, double nearest, const Document& document, Complex size) {
  const double extent = document.bounds().size();
  const bool waves = isWavy(document);
  const double top = std::floor(std::log10(extent));
  double depth = waves ? 3 : std::clamp(std::round(11 * shape.angle), 7.0, 22.0);
  while (top - depth > std::log10(nearest) - 0.5 && depth < 60) depth += waves ? 2 : 4;
  const Complex way = std::conj(shape.outward);
  const double chord = 1 / std::max(std::abs(way.real()) / size.real(), std::abs(way.imag()) / size.imag());
  const double innermost = std::pow(10.0, top - depth);
  return {
      corner,      innermost,  size / 2.0 - 0.24 * chord * way, (0.74 * chord - 22) / std::log10(extent / innermost),
      size.real(), size.imag()};
}

/// The sharpest corner with eddies, of all or of those at one point.
std::optional<Place> cornerWithEddies(const Document& document, std::optional<Complex> at = {}) {
  std::optional<Place> sharpest;
  double least = 146.0 / 180;
  for (int loop = 0; loop < count(document.loops) && physicsOf(document).viscous; ++loop) {
    const LoopDraft& draft = document.loops[loop];
    const int sides = count(draft.sides);
    for (int index = 0; index < sides && draft.role != LoopRole::Slit && !draft.isCircle(); ++index) {
      const auto isWall = [&](int side) {
        return document.conditionAt({loop, side % sides}) == document.plainCondition();
      };
      if (!isWall(index) || !isWall(index + sides - 1) || at.value_or(draft.vertices[index]) != draft.vertices[index])
        continue;
      if (const double angle = shapeOfCorner(document, {loop, index}).angle; angle < least - 1e-6) {
        least = angle;
        sharpest = {loop, index};
      }
    }
  }
  return sharpest;
}

/// The inside has the room, for as many eddies as twelve digits can show.
Lens frameEddies(Complex corner, CornerShape shape, double extent, Complex size) {
  const double depth = std::clamp(9 * shape.angle + 0.35, 0.8, 6.0);
  const Complex way = -std::conj(shape.outward);
  const double chord = 1 / std::max(std::abs(way.real()) / size.real(), std::abs(way.imag()) / size.imag());
  return {
      corner,     extent * std::pow(10.0, -depth), size / 2.0 - 0.46 * chord * way, 0.9 * chord / depth, size.real(),
      size.imag()};
}

}  // namespace

bool isWavy(const Document& document) {
  const Shading usual = document.type->pictures[0].shading;
  return usual == Shading::Wave || usual == Shading::Standing;
}

bool hasEddies(const Document& document, Complex corner) { return cornerWithEddies(document, corner).has_value(); }

bool isCorner(const Document& document, Place vertex) {
  return vertex.loop >= 0 && vertex.loop < count(document.loops) && !document.loops[vertex.loop].isCircle() &&
         vertex.index >= 0 && vertex.index < count(document.loops[vertex.loop].vertices);
}

CornerShape shapeOfCorner(const Document& document, Place vertex) {
  const LoopDraft& draft = document.loops[vertex.loop];
  const int sides = count(draft.sides);
  const Complex leaving =
      unit(draft.curve(std::min(vertex.index, sides - 1)).velocity(vertex.index < sides ? 1e-3 : 0.999));
  if (!isFinite(leaving)) return {1, 1};
  if (draft.role == LoopRole::Slit) return {vertex.index < sides ? leaving : -leaving, 2};
  const Complex arriving = unit(draft.curve((vertex.index + sides - 1) % sides).velocity(0.999));
  if (!isFinite(arriving)) return {1, 1};
  const double hand = (draft.winding() > 0) == (vertex.loop == 0) ? 1 : -1;
  double angle = 1 - hand * std::arg(leaving / arriving) / kPi;
  if (angle < 1e-6 && draft.curve(vertex.index).isStraight()) angle = 2;  // it doubles back along a crack
  return {-leaving * std::polar(1.0, hand * angle * kPi / 2), angle};
}

std::optional<Lens> chooseLens(const Document& document, const Result& result, const std::optional<Place>& chosen,
                               Complex size) {
  if (size.real() < 40 || size.imag() < 40) return std::nullopt;
  const auto nearestPole = [&result](auto counts) {
    const ShownPole* nearest = nullptr;
    for (const ShownPole& pole : result.poles) {
      if (pole.cluster >= 0 && counts(pole) && (nearest == nullptr || pole.distance < 0.99 * nearest->distance))
        nearest = &pole;
    }
    return nearest;
  };
  const double extent = document.bounds().size();
  std::optional<Place> vertex = chosen && isCorner(document, *chosen) ? chosen : std::nullopt;
  if (!vertex) vertex = cornerWithEddies(document);
  if (const ShownPole* deepest = nearestPole([](auto&) { return true; }); !vertex && deepest != nullptr) {
    if (!isCorner(document, deepest->vertex)) {
      return frame(deepest->at.anchor, {deepest->at.offset / std::abs(deepest->at.offset), 1}, deepest->distance,
                   document, size);
    }
    vertex = deepest->vertex;
  }
  if (!vertex) vertex = widestCorner(document);
  if (!vertex) return std::nullopt;
  const Place place = *vertex;
  const Complex corner = document.loops[place.loop].vertices[place.index];
  if (hasEddies(document, corner)) return frameEddies(corner, shapeOfCorner(document, place), extent, size);
  const ShownPole* own =
      nearestPole([place](auto& pole) { return pole.vertex.loop == place.loop && pole.vertex.index == place.index; });
  return frame(corner, shapeOfCorner(document, place), own == nullptr ? extent : own->distance, document, size);
}

}  // namespace lightning::page
