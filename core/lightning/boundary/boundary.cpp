#include "lightning/boundary/boundary.hpp"

#include <map>

#include <algorithm>

namespace lightning {

Boundary::Boundary(const Problem& problem, Outline outline)
    : problem_(problem), outline_(std::move(outline)), halves_(2 * outline_.edges().size()) {
  findCorners();
  for (int edge = 0; edge < count(outline_.edges()); ++edge) addSector(edge);
  for (Corner& corner : corners_) findWedges(corner);
  cornerTree_ = treeOf(corners_, [](const Corner& corner) { return Box::at(corner.at); });
}

void Boundary::findWedges(Corner& corner) const {
  const auto isWall = [this](int half, int end) { return half % 2 == end && outline_.edges()[half / 2].twin < 0; };
  for (const int in : corner.halfEdges) {
    if (!isWall(in, 1)) continue;
    // Turning away from the region, the wall that comes first.
    Wedge wedge{in / 2, -1, -1};
    for (const int out : corner.halfEdges) {
      if (!isWall(out, 0)) continue;
      if (const double angle = outline_.angleBetween(in / 2, out / 2); angle > wedge.angle)
        wedge = {in / 2, out / 2, angle};
    }
    corner.wedges.push_back(wedge);
  }
  if (count(corner.wedges) == 1) corner.wedges[0].angle = corner.angle;
}

void Boundary::findCorners() {
  std::map<std::pair<double, double>, int> known;
  for (int half = 0; half < halfEdgeCount(); ++half) {
    const Edge& edge = outline_.edges()[half / 2];
    const bool leaves = half % 2 == 0;
    const Complex at = leaves ? edge.from : edge.to;
    const auto [entry, isNew] = known.try_emplace({at.real(), at.imag()}, count(corners_));
    if (isNew) corners_.push_back({at, {edge.place.loop, -1}});
    halves_[half].corner = entry->second;
    Corner* corner = &corners_[entry->second];
    corner->halfEdges.push_back(half);
    if (edge.twin >= 0) {
      const double placement =
          outline_.curve(half / 2).isStraight() ? 1 : frame().rounding() / (kEpsilon * length(edge.to - edge.from));
      halves_[half].nudge = 16 * kEpsilon * std::max(1.0, placement);
    }

    const double t = leaves ? edge.t0 : edge.t1;
    const int vertices = count(problem_.loop(edge.place.loop).vertices);
    if (corner->vertex.index < 0 && vertices > 0 && (t == 0 || t == 1)) {
      corner->vertex = {edge.place.loop, (edge.place.index + static_cast<int>(t)) % vertices};
    }
  }
}

/// The sector between an edge and the next.
void Boundary::addSector(int edge) {
  const int before = 2 * edge + 1;
  const int after = 2 * outline_.edges()[edge].next;
  const double angle = outline_.angleAfter(edge);
  corners_[cornerOf(after)].angle += angle;
  halves_[before].across = after;
  halves_[after].across = before;
  if (angle <= 1.9 || outline_.edges()[edge].interface) return;
  for (const int half : {before, after}) halves_[half].nudge = std::max(halves_[half].nudge, 16 * kEpsilon);
}

double Boundary::parameter(BoundaryPoint position) const {
  const Edge& edge = outline_.edges()[position.edge()];
  return position.end() == 0 ? edge.t0 + position.u * (edge.t1 - edge.t0) : edge.t1 + position.u * (edge.t0 - edge.t1);
}

double Boundary::speed(BoundaryPoint position) const {
  const Edge& edge = outline_.edges()[position.edge()];
  return length(outline_.curve(position.edge()).velocity(parameter(position))) * std::abs(edge.t1 - edge.t0);
}

LocalPoint Boundary::point(BoundaryPoint position) const {
  const HalfEdge& half = halves_[position.half];
  const Complex offset = outline_.offset(position.edge(), position.end(), std::max(position.u, kNearestFraction));
  return {corners_[half.corner].at,
          half.nudge == 0 ? offset : offset - normal(position) * (half.nudge * length(offset))};
}

Complex Boundary::normal(BoundaryPoint position) const {
  const Edge& edge = outline_.edges()[position.edge()];
  const Curve& curve = outline_.curve(position.edge());
  if (curve.isStraight()) return -kI * unit(edge.to - edge.from);
  position.u = std::max(position.u, 1e-14);
  return -kI * unit(curve.velocity(parameter(position)) * (edge.t1 - edge.t0));
}

std::string Boundary::describe(BoundaryPoint position) const {
  const Corner& corner = corners_[cornerOf(position.half)];
  if (position.u < 0.02 && corner.vertex.index >= 0) {
    return problem_.vertexName(corner.vertex) + " at " + frame().describe(corner.at);
  }
  return problem_.sideName(outline_.edges()[position.edge()].place) + " near " +
         frame().describe(point(position).rounded());
}

}  // namespace lightning
