#include "lightning/approx/mesh.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// A point of the background mesh: a mesh on which the basis's density is smooth enough to integrate.
struct Node {
  BoundaryPoint position;
  Complex offset = 0;
  double density = 0;
  double nearest = 0;
};

void measureResolution(const FunctionSpace& space, const Basis& basis, std::vector<Node>& nodes) {
  Points points;
  points.reserve(count(nodes));
  for (const Node& node : nodes) points.add(space.boundary.point(node.position));
  const std::vector<Resolution> resolution = basis.resolution(points);
  for (int i = 0; i < count(nodes); ++i) {
    nodes[i].offset = points.point(i).offset;
    nodes[i].density = resolution[i / 2].density[i % 2];
    nodes[i].nearest = resolution[i / 2].nearest[i % 2];
    if (!space.known) continue;
    double needed = space.known->density() + space.oscillation / 2;
    for (const Complex singularity : space.known->singularities()) {
      const double distance = length(points.point(i).from(singularity));
      needed += 1 / distance;
      nodes[i].nearest = std::min(nodes[i].nearest, distance);
    }
    nodes[i].density = std::max(nodes[i].density, needed);
  }
}

/// Bisects until no singularity of the basis can hide between two nodes.
std::vector<Node> makeBackgroundMesh(const FunctionSpace& space, const Basis& basis,
                                     const std::vector<double>& finest) {
  const Boundary& boundary = space.boundary;
  std::vector<Node> nodes;
  for (int half = 0; half < boundary.halfEdgeCount(); ++half) {
    const double speed = length(boundary.point({half, 1e-3}).offset) / 1e-3;
    const double deepest =
        std::clamp(0.1 * finest[boundary.cornerOf(half)] / speed, 10 * Boundary::kNearestFraction, 0.05);
    std::vector<double> u(space.data.knots(half).begin() + 1, space.data.knots(half).end());
    u.push_back(0.33);
    for (u.push_back(0.17); u.back() > deepest;) u.push_back(u.back() / 3);
    std::sort(u.begin(), u.end());
    for (const double value : u) nodes.push_back({{half, value}});
  }
  measureResolution(space, basis, nodes);
  for (;;) {
    std::vector<Node> added;
    for (int i = 0; i < count(nodes); ++i) {
      const Node& b = nodes[i];
      if (i == 0 || nodes[i - 1].position.half != b.position.half) {
        // No poles of its own lead the mesh into the seam of a circle, or the tip of a slit that is left to its series.
        const bool seam =
            !space.isSingular(boundary.cornerOf(b.position.half)) || space.isLeftToSeries(b.position.edge());
        if (seam && length(b.offset) > 0.6 * b.nearest && b.position.u > 1e-13)
          added.push_back({{b.position.half, b.position.u / 3}});
        continue;
      }
      const Node& a = nodes[i - 1];
      const bool divisible = a.position.half == b.position.half && b.position.u - a.position.u > 1e-13 * b.position.u;
      if (divisible && length(b.offset - a.offset) > 0.6 * (a.nearest + b.nearest)) {
        const bool selfSimilar = a.nearest > 0.8 * length(a.offset) && b.nearest > 0.8 * length(b.offset);
        if (!selfSimilar) added.push_back({{a.position.half, halfway(a.position.u, b.position.u)}});
      }
    }
    if (added.empty()) return nodes;
    measureResolution(space, basis, added);
    const auto middle = nodes.insert(nodes.end(), added.begin(), added.end());
    std::inplace_merge(nodes.begin(), middle, nodes.end(),
                       [](const Node& a, const Node& b) { return a.position < b.position; });
  }
}

/// Samples that the data asks for between two nodes of one panel.
double samplesForData(const BoundaryData& data, BoundaryPoint from, double to) {
  const std::vector<double>& knots = data.knots(from.half);
  const auto end = std::upper_bound(knots.begin(), knots.end() - 1, from.u);
  const double width = *end - *(end - 1);
  const bool shrinksTowardCorner = data.isRough(from.half) && *end < 0.25 && *end < 16 * width;
  return shrinksTowardCorner ? 0 : 3 * (to - from.u) / width;
}

void sampleHalfEdge(const BoundaryData& data, const Node* nodes, int size, double rowsPerUnknown,
                    std::vector<BoundaryPoint>& samples) {
  // Density is integrated against log u, in which it is nearly constant among clustered poles.
  std::vector<double> cumulative = {rowsPerUnknown * nodes[0].density * length(nodes[0].offset)};
  for (int k = 1; k < size; ++k) {
    const Node& a = nodes[k - 1];
    const Node& b = nodes[k];
    const double span = b.position.u - a.position.u;
    const double speed = span > 0 ? length(b.offset - a.offset) / span : 0;
    const double unknowns =
        speed * (a.density * a.position.u + b.density * b.position.u) / 2 * std::log(b.position.u / a.position.u);
    cumulative.push_back(cumulative.back() +
                         std::max(rowsPerUnknown * unknowns, samplesForData(data, a.position, b.position.u)));
  }
  const int half = nodes[0].position.half;
  const int total = static_cast<int>(std::ceil(cumulative.back()));
  samples.push_back({half, 0});
  for (int j = 0, k = 0; j < total; ++j) {
    const double level = (j + 0.5) / total * cumulative.back();
    while (cumulative[k] < level) ++k;
    if (k == 0) {
      samples.push_back({half, nodes[0].position.u * level / cumulative[0]});
    } else {
      const double share = (level - cumulative[k - 1]) / (cumulative[k] - cumulative[k - 1]);
      samples.push_back(
          {half, nodes[k - 1].position.u * std::pow(nodes[k].position.u / nodes[k - 1].position.u, share)});
    }
  }
}

/// The samples and the points halfway between, topped up so that each interval of the background mesh holds at least
/// two points, and each panel of the data eight.
void checkHalfEdge(const BoundaryData& data, const Node* nodes, int size, const BoundaryPoint* samples, int sampleCount,
                   std::vector<BoundaryPoint>& checks) {
  const int half = nodes[0].position.half;
  std::vector<double> u;
  for (int j = 0; j < sampleCount; ++j) {
    u.push_back(samples[j].u);
    u.push_back(j + 1 < sampleCount ? halfway(samples[j].u, samples[j + 1].u) : 0.5);
  }
  const int dense = count(u);
  const auto topUp = [&](double from, double to, int wanted) {
    const auto begin = u.begin();
    if (std::upper_bound(begin, begin + dense, to) - std::upper_bound(begin, begin + dense, from) >= wanted) return;
    for (int k = 1; k <= wanted; ++k) u.push_back(from + (to - from) * k / wanted);
  };
  topUp(0, nodes[0].position.u, 2);
  for (int k = 1; k < size; ++k) topUp(nodes[k - 1].position.u, nodes[k].position.u, 2);
  const std::vector<double>& knots = data.knots(half);
  for (int k = 1; k < count(knots); ++k) topUp(knots[k - 1], knots[k], 8);
  for (const double factor : {1e-2, 1e-4}) u.push_back(factor * nodes[0].position.u);
  std::sort(u.begin(), u.end());
  u.erase(std::unique(u.begin(), u.end()), u.end());
  for (const double value : u) checks.push_back({half, value});
}

}  // namespace

double halfway(double low, double high) {
  return low > 0 && high > 1.5 * low ? std::sqrt(low * high) : (low + high) / 2;
}

Mesh makeMesh(const FunctionSpace& space, const Basis& basis, const std::vector<double>& finest,
              double rowsPerUnknown) {
  const std::vector<Node> nodes = makeBackgroundMesh(space, basis, finest);
  Mesh mesh;
  for (int first = 0, end = 0; first < count(nodes); first = end) {
    while (end < count(nodes) && nodes[end].position.half == nodes[first].position.half) ++end;
    const int before = count(mesh.samples);
    sampleHalfEdge(space.data, &nodes[first], end - first, rowsPerUnknown, mesh.samples);
    checkHalfEdge(space.data, &nodes[first], end - first, &mesh.samples[before], count(mesh.samples) - before,
                  mesh.checks);
  }
  return mesh;
}

}  // namespace lightning
