#include "model/snapping.hpp"

#include "lightning/geometry/chord.hpp"
#include "model/shape_edits.hpp"

namespace lightning::page {
namespace {

/// Materials touch anything. Walls touch only their like, since two conductors would short.
bool mayTouch(const Document& document, const LoopDraft& own, Place other) {
  if (own.role == LoopRole::Inclusion || document.loops[other.loop].role == LoopRole::Inclusion) return true;
  const ConditionText mine = own.sides[0].condition.value_or(own.condition.value_or(document.defaultCondition()));
  return own.role != LoopRole::Outer && !own.floating && mine == document.conditionAt(other);
}

Complex footOn(const LoopDraft& draft, int side, Complex z) {
  if (draft.isCircle()) return draft.vertices[0] + draft.radius * unit(z - draft.vertices[0]);
  const Curve curve = draft.curve(side);
  if (curve.isStraight()) return nearestOnSegment(z, draft.vertices[side], draft.vertices[draft.nextVertex(side)]);
  constexpr int kPieces = 16;
  Complex best = curve.at(0);
  for (int k = 0; k < kPieces; ++k) {
    const Complex foot = curve.at(curve.project(z, 1.0 * k / kPieces, (k + 1.0) / kPieces));
    if (length(foot - z) < length(best - z)) best = foot;
  }
  return best;
}

/// A shift that makes two things touch, and the direction in which they can then slide; 0 if they cannot.
struct Contact {
  Complex shift;
  Complex slide;
};

void addContacts(const LoopDraft& own, const LoopDraft& other, int side, std::vector<Contact>& contacts) {
  const Complex from = other.vertices[side];
  const Complex along = other.curve(side).isStraight() ? unit(other.vertices[other.nextVertex(side)] - from) : 0;
  if (own.isCircle()) {
    const Complex toward = footOn(other, side, own.vertices[0]) - own.vertices[0];
    if (other.isCircle()) contacts.push_back({from - own.vertices[0], 0});
    if (other.isCircle() || along != 0.0) contacts.push_back({toward - own.radius * unit(toward), along});
    return;
  }
  // A hole that lay along a wall would be part of the wall.
  if (own.role != LoopRole::Inclusion && other.role != LoopRole::Inclusion) return;
  for (const Complex vertex : own.vertices) contacts.push_back({footOn(other, side, vertex) - vertex, along});
  for (int k = 0; k < count(own.sides) && !other.isCircle(); ++k) {
    const Complex mine = own.curve(k).isStraight() ? unit(own.vertices[own.nextVertex(k)] - own.vertices[k]) : 0;
    for (const Complex end : {from, other.vertices[other.nextVertex(side)]})
      contacts.push_back({end - footOn(own, k, end), mine});
  }
}

std::vector<Contact> contactsWithin(const Document& document, int loop, double reach) {
  std::vector<Contact> contacts;
  for (int other = 0; other < count(document.loops); ++other) {
    for (int side = 0; side < count(document.loops[other].sides) && other != loop; ++side) {
      if (mayTouch(document, document.loops[loop], {other, side}))
        addContacts(document.loops[loop], document.loops[other], side, contacts);
    }
  }
  std::erase_if(contacts, [reach](const Contact& contact) { return !(length(contact.shift) < reach); });
  std::sort(contacts.begin(), contacts.end(), [](auto& a, auto& b) { return length(a.shift) < length(b.shift); });
  return contacts;
}

}  // namespace

std::optional<Complex> snapPoint(const Document& document, const LoopDraft& own, int loop, Complex point,
                                 double reach) {
  std::optional<Complex> best;
  double least = kInfinity;
  const auto offer = [&](Complex z, double handicap) {
    if (const double distance = length(z - point); distance < reach && distance + handicap < least) {
      std::tie(best, least) = std::pair(z, distance + handicap);
    }
  };
  for (int other = 0; other < count(document.loops); ++other) {
    const LoopDraft& draft = document.loops[other];
    for (int side = 0; side < count(draft.sides) && other != loop; ++side) {
      if (own.role == LoopRole::Outer || !mayTouch(document, own, {other, side})) continue;
      offer(footOn(draft, side, point), reach);
      for (const int end : {side, draft.nextVertex(side)}) {
        if (!draft.isCircle()) offer(draft.vertices[end], 0);
      }
    }
  }
  return best;
}

void snapLoop(Document& document, int loop, double reach) {
  const std::vector<Contact> contacts = contactsWithin(document, loop, reach);
  if (contacts.empty()) return;
  auto [shift, slide] = contacts[0];
  const auto crosses = [way = slide](const Contact& contact) { return std::abs(cross(way, contact.slide)) > 0.3; };
  if (const auto second = std::find_if(contacts.begin(), contacts.end(), crosses); second != contacts.end()) {
    shift += slide * (cross(second->shift - shift, second->slide) / cross(slide, second->slide));
  }
  for (Complex& vertex : document.loops[loop].vertices) vertex += shift;
  if (!document.loops[loop].isCircle()) refitCurves(document.loops[loop]);
}

void snapSide(Document& document, Place side, double reach) {
  const LoopDraft own = document.loops[side.loop];
  const Complex along = unit(own.vertices[own.nextVertex(side.index)] - own.vertices[side.index]);
  Document alone = document;
  alone.loops[side.loop] =
      LoopDraft::through(own.role, {own.vertices[side.index], own.vertices[own.nextVertex(side.index)]});
  for (const auto& [shift, slide] : contactsWithin(alone, side.loop, reach)) {
    if (slide == 0.0 || std::abs(cross(slide, along)) > 1e-9 || std::abs(dot(shift, along)) > 1e-9 * reach ||
        shift == 0.0)
      continue;
    for (const int end : {side.index, own.nextVertex(side.index)})
      moveVertex(document, {side.loop, end}, own.vertices[end] + shift);
    return;
  }
}

void followWalls(const Document& before, Document& after) {
  const LoopDraft& outer = before.loops[0];
  const double gap = 1e-12 * before.bounds().size();
  for (int loop = 1; loop < count(before.loops) && !outer.isCircle(); ++loop) {
    for (int k = 0; k < count(before.loops[loop].vertices) && before.loops[loop].role == LoopRole::Inclusion; ++k) {
      const Complex z = before.loops[loop].vertices[k];
      for (int side = 0; side < count(outer.sides); ++side) {
        if (!outer.curve(side).isStraight() || length(footOn(outer, side, z) - z) > gap) continue;
        const Complex from = after.loops[0].vertices[side];
        const Complex to = after.loops[0].vertices[outer.nextVertex(side)];
        const double share =
            length(z - outer.vertices[side]) / length(outer.vertices[outer.nextVertex(side)] - outer.vertices[side]);
        moveVertex(after, {loop, k}, share > 1 - 1e-12 ? to : from + share * (to - from));
      }
    }
  }
}

}  // namespace lightning::page
