#include "model/smoothing.hpp"

#include "lightning/geometry/chord.hpp"

namespace lightning::page {
namespace {

/// How far a path turns at a point, seen from `span` points before and after. An open one turns fully at its ends.
double turnAt(const std::vector<Complex>& path, int k, int span, bool closed) {
  const int size = count(path);
  if (!closed && (k <= 0 || k >= size - 1)) return kPi;
  const auto at = [&](int i) { return path[closed ? (i % size + size) % size : std::clamp(i, 0, size - 1)]; };
  return std::abs(std::arg((at(k + span) - at(k)) * std::conj(at(k) - at(k - span))));
}

/// A vertex that turns far, or much further than its neighbours, or ends a side much longer than the next.
std::vector<int> realCorners(const LoopDraft& draft) {
  const std::vector<Complex>& vertices = draft.vertices;
  const int size = count(vertices);
  const auto turn = [&](int k) { return turnAt(vertices, k, 1, draft.role != LoopRole::Slit); };
  std::vector<int> corners;
  for (int k = 0; k < size; ++k) {
    const double ratio =
        length(vertices[k] - vertices[(k + 1) % size]) / length(vertices[k] - vertices[(k + size - 1) % size]);
    const bool standsOut = turn(k) > 0.25 && turn(k) > 3 * std::max(turn(k - 1), turn(k + 1));
    if (turn(k) > 0.85 || standsOut || !(ratio < 6 && ratio > 1 / 6.0) || draft.kutta == k) corners.push_back(k);
  }
  return corners;
}

std::vector<Complex> evenlySpaced(std::vector<Complex> pixels, bool closed, double spacing) {
  if (closed) pixels.push_back(pixels[0]);
  std::vector<Complex> path;
  double next = 0;
  for (int k = 1; k < count(pixels); next -= length(pixels[k] - pixels[k - 1]), ++k) {
    while (next < length(pixels[k] - pixels[k - 1])) {
      path.push_back(pixels[k - 1] + next * unit(pixels[k] - pixels[k - 1]));
      next += spacing;
    }
  }
  if (!closed || path.empty()) path.push_back(pixels.back());
  return path;
}

/// Douglas and Peucker's rule: keeps the farthest point from the chord while that is beyond `slack`.
void addFarthest(const std::vector<Complex>& path, int first, int last, double slack, std::vector<Knot>& knots) {
  const auto at = [&](int k) { return path[k % count(path)]; };
  int farthest = first;
  double most = slack;
  for (int k = first + 1; k < last; ++k) {
    const Complex foot = at(first) == at(last) ? at(first) : nearestOnSegment(at(k), at(first), at(last));
    if (length(at(k) - foot) > most) std::tie(most, farthest) = std::pair(length(at(k) - foot), k);
  }
  if (farthest == first) return;
  addFarthest(path, first, farthest, 4, knots);
  knots.push_back({at(farthest), false});
  addFarthest(path, farthest, last, 4, knots);
}

}  // namespace

void setSmooth(LoopDraft& draft, bool smooth) {
  if (draft.isCircle()) return;
  draft.smooth = smooth;
  draft.corners = smooth ? realCorners(draft) : std::vector<int>();
  for (SideText& side : draft.sides) side = {side.condition};
}

void setSharp(LoopDraft& draft, int vertex, bool sharp) {
  std::erase(draft.corners, vertex);
  if (sharp && draft.smooth)
    draft.corners.insert(std::lower_bound(draft.corners.begin(), draft.corners.end(), vertex), vertex);
}

bool looksSampled(const LoopDraft& draft) {
  const auto isCurved = [](const SideText& side) { return side.bulge != 0 || !side.curve.empty(); };
  return count(draft.vertices) >= 12 && std::none_of(draft.sides.begin(), draft.sides.end(), isCurved) &&
         2 * realCorners(draft).size() < draft.vertices.size();
}

std::vector<Knot> knotsOfStroke(const std::vector<Complex>& pixels, bool closed) {
  constexpr int kSpan = 12;  // pixels over which a corner must turn
  const std::vector<Complex> path = evenlySpaced(pixels, closed, 1);
  const int size = count(path);
  std::vector<int> corners;
  for (int k = 0; k < size; ++k) {
    // A tight bend turns twice as far over twice the length, and a corner no further.
    const double turn = turnAt(path, k, kSpan, closed);
    bool peak = turn > 1.6 || (turn > 0.6 && turn > 0.8 * turnAt(path, k, 2 * kSpan, closed));
    for (int step = 1; step <= kSpan && peak && (closed || (k > 0 && k < size - 1)); ++step) {
      peak = turn > turnAt(path, k - step, kSpan, closed) && turn >= turnAt(path, k + step, kSpan, closed);
    }
    if (peak) corners.push_back(k);
  }
  const bool round = corners.empty();
  if (round) corners.push_back(0);
  std::vector<Knot> knots;
  for (int k = 0; k < count(corners); ++k) {
    knots.push_back({path[corners[k]], !round});
    const bool last = k + 1 == count(corners);
    if (closed || !last) addFarthest(path, corners[k], last ? corners[0] + size : corners[k + 1], 9, knots);
  }
  return knots;
}

}  // namespace lightning::page
