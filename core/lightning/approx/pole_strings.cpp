#include "lightning/approx/pole_strings.hpp"

#include <algorithm>

#include "lightning/approx/tuning.hpp"

namespace lightning {
namespace {

const tuning::String& tuningOf(bool root) { return root ? tuning::kRootString : tuning::kPlainString; }

/// A circular arc that leaves a corner.
struct Ray {
  Complex origin;
  Complex direction;
  double curvature;

  Complex at(double distance) const {
    const double half = curvature * distance / 2;
    return origin + direction * std::polar(half == 0 ? distance : distance * std::sin(half) / half, half);
  }
  Chart cut(double distance) const { return {origin, at(distance), curvature * distance}; }
};

double outgoingCurvature(const Boundary& boundary, int half) {
  const Edge& edge = boundary.outline().edges()[half / 2];
  const auto [near, far] = half % 2 == 0 ? std::pair(edge.t0, edge.t1) : std::pair(edge.t1, edge.t0);
  return boundary.outline().curve(half / 2).curvature(near + 1e-3 * (far - near)) * (far > near ? 1 : -1);
}

double edgeReach(const Boundary& boundary, int half) { return 2 * length(boundary.point({half, 0.5}).offset); }

/// The exterior bisector. In a narrow notch it bends with the walls.
Ray bisector(const Boundary& boundary, const Corner& corner, const Wedge& wedge) {
  const int out = 2 * wedge.wallOut;
  const Complex direction = -kI * boundary.normal({out, 0}) * std::polar(1.0, wedge.angle * kPi / 2);
  const double bend = (outgoingCurvature(boundary, out) + outgoingCurvature(boundary, 2 * wedge.wallIn + 1)) / 2;
  return {corner.at, direction, wedge.angle > 1.7 && std::abs(bend) > 1e-6 ? bend : 0};
}

bool touchesBoundary(const Boundary& boundary, const Corner& corner, const Ray& ray, double distance) {
  const Curve path = Curve::arc(ray.origin, ray.at(distance), ray.curvature * distance);
  const std::vector<Complex> joints = {corner.at};
  for (const Chord& piece : chordsOf(path, 0, 1, path.at(0), path.at(1))) {
    if (boundary.outline().touches(piece, boundary.frame().rounding() / 4, joints)) return true;
  }
  return false;
}

/// How far a string runs: to the roomiest point before another side crowds it.
double stringLength(const Boundary& boundary, int index, const Wedge& wedge, const Ray& ray, bool root) {
  const Corner& corner = boundary.corners()[index];
  const double in = edgeReach(boundary, 2 * wedge.wallIn + 1);
  const double out = edgeReach(boundary, 2 * wedge.wallOut);
  const double size = boundary.frame().size();
  double limit = tuningOf(root).lengthPerSide * std::max(in, out) + tuningOf(root).lengthPerSize * size;
  // Among many corners, the neighbours serve the distance, and short strings keep the work local.
  if (count(boundary.corners()) > tuning::kManyCorners)
    limit = std::min(limit, tuning::kCrowdedStringLength * std::max(in, out));
  if (ray.curvature != 0) limit = std::min(limit, 2.5 / std::abs(ray.curvature));
  const double opening = wedge.angle <= 1 ? 1 : std::sin(wedge.angle * kPi / 2);

  double best = std::min(0.25 * cornerClearance(boundary, index), limit);
  double bestRoom = 0;
  for (double distance = best;; distance = std::min(1.3 * distance, limit)) {
    const double room = boundary.outline().nearest(ray.at(distance)).distance;
    if (room < tuningOf(root).room * opening * distance || room < 0.5 * bestRoom) break;
    if (room > bestRoom) {
      bestRoom = room;
      best = distance;
    }
    if (distance == limit) break;
  }
  // In a sliver, whatever stretch the strings from its two ends leave between them needs poles closer than its width.
  for (double step = 0.15 * best; root && step > 2 * bestRoom && bestRoom > 0; step /= 2) {
    for (const double distance : {best - step, std::min(best + step, limit)}) {
      const double room = boundary.outline().nearest(ray.at(distance)).distance;
      if (room <= bestRoom || boundary.outline().contains(ray.at(distance))) continue;
      bestRoom = room;
      best = distance;
    }
  }
  // The march may have stepped over a thin part of the domain. The error bound needs certainty that it has not.
  while (best > 4 * boundary.frame().rounding() && touchesBoundary(boundary, corner, ray, best)) best *= 0.6;
  return best;
}

}  // namespace

// Herremans, Huybrechs and Trefethen (2023): against a singularity z^a in a sector of angle b pi, distances
// exp(-sigma (sqrt n - sqrt j)) with this sigma give an error near exp(-a sigma sqrt n).
double PoleString::sigma() const { return kPi * std::sqrt(2 * (2 - angle) / exponent); }

int PoleString::sizeFor(double strength) const {
  const double extra = tuning::kLeastRootOfSize + (root ? tuning::kRootSizePerAngle * (angle - 0.75) : 0);
  const double rootOfSize =
      std::max(0.1, tuningOf(root).economy * std::max(0.0, strength) / (exponent * sigma()) + extra);
  const double deepest = (root ? 60 : 120) / sigma();  // keeps distances above Boundary::kNearestFraction
  return static_cast<int>(std::ceil(square(std::min(rootOfSize, deepest))));
}

void PoleString::addTo(Discretisation& discretisation, const FunctionSpace& space, int size) const {
  std::vector<Pole> poles;
  std::vector<PoleLocation> locations;
  for (int j = 1; j <= size; ++j) {
    const double share = std::exp(-sigma() * (std::sqrt(size) - std::sqrt(j)));
    // In the square-root variable the last few fan out toward infinity, which is the far end of the cut.
    const double d = tuning::kRootReach * share / (1 - tuning::kRootFan * share);
    const Complex offset = root ? ray.onCut(d) : (ray.end() - ray.origin()) * share;
    poles.push_back(root ? Pole{-d, d, ray.origin()} : Pole{offset, length(offset), ray.origin()});
    locations.push_back({{ray.origin(), offset}, corner, length(offset), root ? PoleKind::Root : PoleKind::Corner});
  }
  // Along two sides at the angle phi from the string, a pole's kernel integrates to 2 (pi - phi) / sin(phi), not pi.
  const double half = std::max(angle * kPi / 2, 1e-3);
  const int first = discretisation.basis.columns();
  space.addPoles(discretisation.basis, root ? ray : Chart(ray.origin()), std::move(poles),
                 kPi * std::sin(half) / (2 * half));
  discretisation.list(std::move(locations), first);
}

Chart slitChart(const Boundary& boundary, int half) {
  const Edge& edge = boundary.outline().edges()[half / 2];
  const Chart chart(edge.from, edge.to, boundary.outline().curve(half / 2).turn() * (edge.t1 - edge.t0));
  return half % 2 == 0 ? chart : chart.reversed();
}

double cornerClearance(const Boundary& boundary, int corner) {
  const Corner& here = boundary.corners()[corner];
  const auto endsHere = [&](int edge) {
    return boundary.cornerOf(2 * edge) == corner || boundary.cornerOf(2 * edge + 1) == corner;
  };
  double clearance = boundary.outline().nearest(here.at, endsHere).distance;
  for (const int half : here.halfEdges) clearance = std::min(clearance, edgeReach(boundary, half));
  return clearance;
}

std::vector<PoleString> layOutStrings(const FunctionSpace& space) {
  const Boundary& boundary = space.boundary;
  std::vector<PoleString> strings;
  for (int index = 0; index < count(boundary.corners()); ++index) {
    const Corner& corner = boundary.corners()[index];
    if (!space.isSingular(index)) continue;
    const double leading = space.singularities[index].exponent;
    // Weighting the error by the distance to the corner makes the singularity one power milder.
    const double weighting = boundary.problem().errorNorm == ErrorNorm::Weighted ? 1 : 0;
    const double limit = count(corner.halfEdges) > 2 ? 1 : tuning::kLargestExponent;
    const double exponent = std::min(leading, limit) + weighting;
    for (const int half : corner.halfEdges) {
      if (half % 2 == 0 && boundary.outline().edges()[half / 2].twin >= 0 && !space.isLeftToSeries(half / 2)) {
        strings.push_back({index, slitChart(boundary, half), true, true, 1, 2 * exponent});
      }
    }
    for (const Wedge& wedge : corner.wedges) {
      const bool root = space.branchCuts && (wedge.angle > tuning::kLeastRootAngle || leading < 0.9);
      Ray ray = bisector(boundary, corner, wedge);
      if (!root) ray.curvature = 0;
      const Chart cut = ray.cut(stringLength(boundary, index, wedge, ray, root));
      strings.push_back(
          {index, cut, false, root, root ? wedge.angle / 2 : wedge.angle, root ? 2 * exponent : exponent});
    }
  }
  return strings;
}

}  // namespace lightning
