#include "lightning/approx/exterior.hpp"

#include <algorithm>

#include "lightning/approx/tuning.hpp"

namespace lightning {
namespace {

/// The midline of the narrow gap between two straight edges that face each other across the outside, if there is one.
std::optional<Chart> gapMidline(const Edge& a, const Edge& b) {
  const Complex along = unit(a.to - a.from);
  const Complex from = (b.to - a.from) / along;  // b in a's frame, where the outside is below the axis
  const Complex to = (b.from - a.from) / along;
  const double low = std::max(0.0, from.real());
  const double high = std::min(length(a.to - a.from), to.real());
  if (high <= low) return std::nullopt;
  const auto gap = [&](double x) { return -from.imag() - (to - from).imag() * (x - from.real()) / (to - from).real(); };
  const auto [narrow, wide] = std::minmax({gap(low), gap(high)});
  if (narrow <= 0 || high - low < tuning::kGapAspect * (narrow + wide) / 2) return std::nullopt;
  const auto middle = [&](double x) { return a.from + along * Complex(x, -gap(x) / 2); };
  return Chart(middle(low + gap(low) / 2), middle(high - gap(high) / 2), 0);
}

/// A cut's ends are singularities, so each moves on by up to `most`, to the roomiest point it can reach.
Complex extend(const Outline& outline, Complex end, Complex most) {
  Complex best = end;
  double bestRoom = 0;
  double distance = 0;
  for (int step = 0; step < 100 && distance < length(most); ++step) {
    const double room = outline.nearest(end + distance * unit(most)).distance;
    if (room < 0.7 * bestRoom || room == 0) break;
    if (room > 1.05 * bestRoom) {
      bestRoom = room;
      best = end + distance * unit(most);
    }
    distance += 0.5 * room;
  }
  return best;
}

}  // namespace

Exterior::Exterior(const FunctionSpace& space, double depthFactor)
    : space_(space),
      boundary_(space.boundary),
      depthFactor_(depthFactor),
      strings_(layOutStrings(space)),
      slitCuts_(boundary_.halfEdgeCount(), -1) {
  const Boundary& boundary = space.boundary;
  const auto& edges = boundary.outline().edges();
  const BoxTree ofData = treeOf(space.features, [](const DataFeature& feature) { return Box::at(feature.at); });
  for (int corner = 0; corner < count(boundary.corners()); ++corner) {
    const Complex at = boundary.corners()[corner].at;
    double clearance = cornerClearance(boundary, corner);
    ofData.visitNear(at, clearance, [&](int k) {
      clearance = std::min(clearance, length(space.features[k].at - at) + space.features[k].size);
    });
    clearances_.push_back(clearance);
  }
  for (const PoleString& string : strings_) {
    if (string.root && !string.alongSlit) cuts_.push_back(string.ray);
  }
  indexCuts();
  if (space.branchCuts) addGapCuts();
  addHoles();
  addFeatures();
  for (int half = 0; half < boundary.halfEdgeCount(); ++half) {
    if (edges[half / 2].twin < 0) continue;
    slitCuts_[half] = count(cuts_);
    cuts_.push_back(slitChart(boundary, half));
  }
  indexCuts();
  for (int edge = 0; edge < count(edges); ++edge) addCells(edge);
  firstCell_.push_back(count(cells_));
}

void Exterior::indexCuts() {
  cutTree_ = treeOf(cuts_, [](const Chart& cut) { return cut.box(); });
  indexedCuts_ = count(cuts_);
}

// The solution's continuations from the two walls of a gap disagree. Simple poles would have to line the gap at a
// spacing below its width; a cut along it takes up the disagreement however narrow the gap is.
void Exterior::addGapCuts() {
  const Outline& outline = boundary_.outline();
  const auto& edges = outline.edges();
  const auto isWall = [&](int e) { return edges[e].twin < 0 && outline.curve(e).isStraight(); };
  for (int i = 0; i < count(edges); ++i) {
    if (!isWall(i)) continue;
    const Box box = Box::at(edges[i].from).with(Box::at(edges[i].to));
    for (const int chord : outline.chordsNear(box, length(edges[i].to - edges[i].from) / tuning::kGapAspect)) {
      const int j = outline.chords()[chord].edge;
      if (j <= i || !isWall(j) || edges[i].next == j || edges[j].next == i) continue;
      const auto cut = gapMidline(edges[i], edges[j]);
      if (!cut || outline.contains(cut->origin())) continue;
      const Complex middle = (cut->origin() + cut->end()) / 2.0;
      const Foot foot = outline.nearest(middle);
      if (foot.edge != i && foot.edge != j) continue;
      const auto isServed = [&](double share) {
        const Complex point = cut->origin() + share * (cut->end() - cut->origin());
        const Complex wall = nearestOnSegment(point, edges[i].from, edges[i].to);
        return cutAcross(wall, unit(point - wall), 2 * length(point - wall)) >= 0;
      };
      if (isServed(0.15) && isServed(0.85)) continue;
      const Complex along = cut->end() - cut->origin();
      const Curve path = Curve::arc(extend(outline, cut->origin(), -along), extend(outline, cut->end(), along));
      const Chord line = Chord::of(path, 0, 1, path.at(0), path.at(1), -1);
      const double berth =
          0.25 * std::min(outline.nearest(cut->origin()).distance, outline.nearest(cut->end()).distance);
      if (berth > boundary_.frame().rounding() && !outline.touches(line, berth))
        cuts_.emplace_back(line.from, line.to, 0);
    }
  }
}

void Exterior::addHoles() {
  const Outline& outline = boundary_.outline();
  std::vector<std::vector<int>> cycles(outline.cycleCount());
  for (int edge = 0; edge < count(outline.edges()); ++edge) cycles[outline.edges()[edge].cycle].push_back(edge);
  for (int cycle = 1; cycle < outline.cycleCount(); ++cycle) {
    // A hole's series is centred at its roomiest point. A free slit has none: its longest edge serves instead.
    Complex centre;
    double radius = 0;
    int longest = -1;
    const auto span = [&](int edge) { return length(outline.edges()[edge].to - outline.edges()[edge].from); };
    for (const int edge : cycles[cycle]) {
      if (longest < 0 || span(edge) > span(longest)) longest = edge;
      if (outline.edges()[edge].twin >= 0) continue;
      for (const double fraction : {0.5, 0.375, 0.625, 0.25, 0.75}) {
        const BoundaryPoint position = BoundaryPoint::at(edge, fraction);
        const Complex z = boundary_.point(position).rounded();
        const double room = outline.tangentRadius(z, boundary_.normal(position), boundary_.frame().size());
        if (room < 1.02 * radius || outline.contains(z + room * boundary_.normal(position))) continue;
        radius = room;
        centre = z + room * boundary_.normal(position);
      }
    }

    holes_.push_back(radius > 0 ? Hole{cycle, SeriesVariable::outside(centre, radius), radius, cycles[cycle][0]}
                                : Hole{cycle, SeriesVariable::outside(slitChart(boundary_, 2 * longest)),
                                       span(longest) / 2, cycles[cycle][0]});
    if (outline.cycleCount() > tuning::kManyHoles && space_.hasExtents) leaveToSeries(holes_.back());
  }
}

// Round a circle with room, the terms fall geometrically: reflections in a like neighbour gather at a limit point.
void Exterior::leaveToSeries(Hole& hole) const {
  const Outline& outline = boundary_.outline();
  const Edge& edge = outline.edges()[hole.edge];
  const Curve& curve = outline.curve(hole.edge);
  if (edge.next != hole.edge || curve.isFormula() || space_.isSingular(boundary_.cornerOf(2 * hole.edge))) return;
  const Complex centre = (curve.at(0) + curve.at(0.5)) / 2.0;
  const double radius = length(curve.at(0) - centre);
  double room = std::min(outline.nearest(centre, [&](int e) { return e == hole.edge; }).distance, 100 * radius);
  for (const DataFeature& feature : space_.features) room = std::min(room, length(feature.at - centre) + feature.size);
  if (room < tuning::kRoomOfCircle * radius) return;
  hole = {hole.cycle, SeriesVariable::outside(centre, radius), radius, hole.edge,
          true,       std::acosh((1 + room / radius) / 2)};
}

const Hole* Exterior::seriesOf(int edge) const {
  const int cycle = boundary_.outline().edges()[edge].cycle;
  return cycle > 0 && (holes_[cycle - 1].alone || space_.isLeftToSeries(edge)) ? &holes_[cycle - 1] : nullptr;
}

void Exterior::addFeatures() {
  for (const PoleString& string : strings_) {
    const Corner& corner = boundary_.corners()[string.corner];
    features_.push_back({corner.at, 0, string.corner});
    if (!string.alongSlit && (string.root || space_.singularities[string.corner].jump || count(corner.halfEdges) > 2)) {
      features_.push_back({string.ray.end(), 0, -1});
    }
  }
  const auto isString = [](const PoleString& string) { return string.root && !string.alongSlit; };
  for (auto cut = cuts_.begin() + std::count_if(strings_.begin(), strings_.end(), isString); cut != cuts_.end();
       ++cut) {
    features_.push_back({cut->origin(), 0, -1});
    features_.push_back({cut->end(), 0, -1});
  }
  for (const Hole& hole : holes_) {
    // It counts as the own corner of a circle, whose series needs no help with it.
    const Edge& edge = boundary_.outline().edges()[hole.edge];
    features_.push_back(
        {hole.variable.chart().origin(), 0, edge.from == edge.to ? boundary_.cornerOf(2 * hole.edge) : -1});
  }
  for (const DataFeature& feature : space_.features)
    features_.push_back({feature.at, tuning::kPanelReach * feature.size, -1});
  for (int edge = 0; edge < count(boundary_.outline().edges()); ++edge) {
    if (space_.isLeftToSeries(edge)) features_.push_back({boundary_.outline().edges()[edge].from, 0, -1});
  }
  featureTree_ = treeOf(features_, [](const Feature& feature) { return Box::at(feature.at); });
  ownFeatures_.resize(boundary_.corners().size());
  for (int k = 0; k < count(features_); ++k) {
    if (features_[k].corner >= 0) ownFeatures_[features_[k].corner].push_back(k);
  }
  for (Hole& hole : holes_) {
    const Chart& chart = hole.variable.chart();
    if (!chart.hasCut()) continue;
    for (const int k : featureTree_.meeting(chart.box(), 2 * chart.box().size())) {
      const Feature& feature = features_[k];
      if (feature.at == chart.origin() || feature.at == chart.end()) continue;
      const double modulus = length(hole.variable.map({splat(feature.at), {}, {}}).w[0]);
      hole.decay = std::clamp(feature.size / hole.radius - std::log(modulus + 1e-9), 0.03, hole.decay);
    }
  }
  for (const Chord& chord : boundary_.outline().chords()) {
    const double t = (chord.t0 + chord.t1) / 2;
    const double curvature = std::abs(chord.curve->curvature(t));
    // An arc's singularity is at its centre. Any other curve is more like a parabola, whose focus is half as far.
    if (curvature > 0)
      bends_.push_back({chord.curve->at(t), (chord.curve->isFormula() ? 0.5 : 1) / curvature, chord.edge});
  }
  bendTree_ = treeOf(bends_, [](const Feature& bend) { return Box::at(bend.at); });
}

/// A curved edge's own singularities lie within its radius of curvature.
double Exterior::ownBend(BoundaryPoint position) const {
  if (boundary_.outline().curve(position.edge()).isStraight()) return kInfinity;
  const Complex z = boundary_.point(position).rounded();
  double nearest = kInfinity;
  auto bend = std::partition_point(bends_.begin(), bends_.end(),
                                   [&](const Feature& each) { return each.corner < position.edge(); });
  for (; bend != bends_.end() && bend->corner == position.edge(); ++bend)
    nearest = std::min(nearest, length(bend->at - z) + bend->size);
  return nearest;
}

/// Reflections between an edge of curvature 1/R and another edge a distance h away gather at about sqrt(h R).
double Exterior::bendDistance(BoundaryPoint position, Complex z) const {
  double nearest = kInfinity;
  bendTree_.visitNear(z, nearest, [&](int k) {
    if (bends_[k].corner == position.edge()) return;
    const double h = length(bends_[k].at - z);
    if (h < nearest) nearest = std::min(nearest, h + std::sqrt(h * bends_[k].size));
  });
  if (!boundary_.outline().curve(position.edge()).isStraight()) {
    const Edge& edge = boundary_.outline().edges()[position.edge()];
    const auto isNeighbour = [&](int e) {
      return e == position.edge() || e == edge.twin || e == edge.next ||
             boundary_.outline().edges()[e].next == position.edge();
    };
    const double h = boundary_.outline().nearest(z, isNeighbour).distance;
    nearest = std::min(nearest, h + std::sqrt(h * ownBend(position)));
  }
  return nearest;
}

/// The first cut that the normal from z crosses within a distance, or -1.
int Exterior::cutAcross(Complex z, Complex normal, double within) const {
  int first = -1;
  std::vector<int> near = cutTree_.meeting(Box::at(z), within);
  for (int index = indexedCuts_; index < count(cuts_); ++index) near.push_back(index);
  for (const int index : near) {
    const Chart& cut = cuts_[index];
    const int pieces = cut.turn() == 0 ? 1 : 64;
    const Curve path = Curve::arc(cut.origin(), cut.end(), cut.turn());
    Complex a = (cut.origin() - z) * std::conj(normal);
    for (int k = 1; k <= pieces; ++k) {
      const Complex b = (path.at(static_cast<double>(k) / pieces) - z) * std::conj(normal);
      const double distance = a.imag() * b.imag() < 0 ? std::abs(cross(a, b) / (b - a).imag()) : kInfinity;
      if (distance < within && (cross(a, b) / (b - a).imag() > 0 || pieces > 1)) {
        within = distance;
        first = index;
      }
      a = b;
    }
  }
  return first;
}

PolePlacement Exterior::placement(BoundaryPoint position) const {
  const Complex z = boundary_.point(position).rounded();
  const Complex normal = boundary_.normal(position);
  // A singularity's mirror image in the side starts a branch cut that runs straight outward. Poles must not stand
  // behind its tip, but may climb steeply to either side of it.
  const double limit = std::min(0.85 * ownBend(position), tuning::kDeepestSide * boundary_.frame().size());
  double own = tuning::kClimb * boundary_.frame().size();
  double foreign = bends_.empty() ? kInfinity : bendDistance(position, z);
  double nearest = std::min(limit, foreign);
  const auto consider = [&](const Feature& feature, double slope, double& depth) {
    const Complex to = (feature.at - z) * std::conj(normal);
    if (std::norm(to) > square(2 * depth)) return;
    depth = std::min(depth, length({to.real(), slope * to.imag()}) + feature.size);
    nearest = std::min(nearest, length(to) + feature.size);
  };
  const std::array<int, 2> ends = {boundary_.cornerOf(position.half), boundary_.cornerOf(position.half ^ 1)};
  for (const int corner : ends) {
    for (const int k : ownFeatures_[corner]) consider(features_[k], tuning::kOwnClimb, own);
  }
  featureTree_.visitNear(z, foreign, [&](int k) {
    if (features_[k].corner != ends[0] && features_[k].corner != ends[1])
      consider(features_[k], tuning::kClimb, foreign);
  });
  const double least = 16 * boundary_.frame().rounding();
  PolePlacement result{std::max(depthFactor_ * std::min({own, foreign, limit}), least), std::max(nearest, least),
                       slitCuts_[position.half]};
  double room = 0;
  if (result.cut < 0) {
    room = boundary_.outline().tangentRadius(z, normal, result.depth);
    if (room < 0.8 * result.depth) result.cut = cutAcross(z, normal, std::min(0.8 * result.depth, 3 * room));
    if (result.cut < 0) {
      result.cramped = room < 0.9 * result.depth;
      result.depth = room;
      result.scale = std::min(result.scale, room);
      if (result.cramped) foreign = std::min(foreign, room);
    }
  }
  result.crowding = std::max(0.0, 1 - foreign / own);
  if (result.cut >= 0) {
    // A cut has no poles but those of its string, if it has one.
    const Chart& cut = cuts_[result.cut];
    const auto startsAt = [&](int half) { return cut.origin() == boundary_.corners()[boundary_.cornerOf(half)].at; };
    const double share = startsAt(position.half) ? tuning::kOwnCutCrowding
                                                 : (startsAt(position.half ^ 1) ? tuning::kNearCutCrowding : 1);
    result.crowding = std::max(result.crowding, share * (1 - room / result.depth));
  }
  return result;
}

void Exterior::addCells(int edge) {
  firstCell_.push_back(count(cells_));
  if (space_.isLeftToSeries(edge) || seriesOf(edge) != nullptr) return;
  for (const int half : {2 * edge, 2 * edge + 1}) {
    const int first = count(cells_);
    const int corner = boundary_.cornerOf(half);
    const auto speedAt = [&](double u) {
      return length(boundary_.point({half, u + 1e-3}).offset - boundary_.point({half, u}).offset) / 1e-3;
    };
    const bool seam = !space_.isSingular(corner);
    for (double u = seam ? 0 : std::min(tuning::kCornerZone * clearances_[corner] / speedAt(0), 0.4); u < 0.5;) {
      // A long, narrow gap needs no cell for each of its widths.
      const PolePlacement here = placement({half, u});
      const double step = std::max(0.5 * here.scale / speedAt(u), (here.cramped ? 2e-3 * u : 0) + 1e-14);
      const double end = u + 1.3 * step > 0.5 ? 0.5 : u + step;
      const BoundaryPoint middle{half, (u + end) / 2};
      cells_.push_back(
          {half, u, end, boundary_.point(middle).rounded(), (end - u) * speedAt(middle.u), placement(middle)});
      u = end;
    }
    if (half % 2 == 1) std::reverse(cells_.begin() + first, cells_.end());
  }
}

int Exterior::cellAt(BoundaryPoint position) const {
  for (int index = firstCell_[position.edge()]; index < firstCell_[position.edge() + 1]; ++index) {
    const Cell& cell = cells_[index];
    if (cell.half == position.half && cell.from <= position.u && position.u <= cell.to) return index;
  }
  return -1;
}

}  // namespace lightning
