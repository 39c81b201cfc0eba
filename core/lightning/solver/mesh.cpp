#include "lightning/solver/mesh.hpp"

#include <algorithm>

namespace lightning {
namespace {

/// A point of the scaffold: a mesh on which the basis's density is smooth enough to integrate.
struct Node {
  Site site;
  Complex offset = 0;
  double density = 0;
  double nearest = 0;
};

void survey(const Boundary& boundary, const Basis& basis, std::vector<Node>& nodes) {
  Points points;
  points.reserve(count(nodes));
  for (const Node& node : nodes) points.add(boundary.point(node.site));
  const std::vector<Resolution> resolution = basis.survey(points);
  for (int i = 0; i < count(nodes); ++i) {
    nodes[i].offset = points.point(i).offset;
    nodes[i].density = resolution[i / 2].density[i % 2];
    nodes[i].nearest = resolution[i / 2].nearest[i % 2];
    if (boundary.given() == nullptr) continue;
    double needed = boundary.given()->density() + boundary.wavenumber() / 2;
    for (const Complex singularity : boundary.given()->singularities()) {
      const double distance = length(points.point(i).from(singularity));
      needed += 1 / distance;
      nodes[i].nearest = std::min(nodes[i].nearest, distance);
    }
    nodes[i].density = std::max(nodes[i].density, needed);
  }
}

/// Bisects until no singularity of the basis can hide between two nodes.
std::vector<Node> makeScaffold(const Boundary& boundary, const Basis& basis, const std::vector<double>& finest) {
  std::vector<Node> nodes;
  for (int arm = 0; arm < boundary.armCount(); ++arm) {
    const double speed = length(boundary.point({arm, 1e-3}).offset) / 1e-3;
    const double deepest =
        std::clamp(0.1 * finest[boundary.cornerOf(arm)] / speed, 10 * Boundary::kNearestFraction, 0.05);
    std::vector<double> u(boundary.knots(arm).begin() + 1, boundary.knots(arm).end());
    u.push_back(0.33);
    for (u.push_back(0.17); u.back() > deepest;) u.push_back(u.back() / 3);
    std::sort(u.begin(), u.end());
    for (const double value : u) nodes.push_back({{arm, value}});
  }
  survey(boundary, basis, nodes);
  for (;;) {
    std::vector<Node> added;
    for (int i = 1; i < count(nodes); ++i) {
      const Node& a = nodes[i - 1];
      const Node& b = nodes[i];
      const bool divisible = a.site.arm == b.site.arm && b.site.u - a.site.u > 1e-13 * b.site.u;
      if (divisible && length(b.offset - a.offset) > 0.6 * (a.nearest + b.nearest)) {
        const bool selfSimilar = a.nearest > 0.8 * length(a.offset) && b.nearest > 0.8 * length(b.offset);
        if (!selfSimilar) added.push_back({{a.site.arm, halfway(a.site.u, b.site.u)}});
      }
    }
    if (added.empty()) return nodes;
    survey(boundary, basis, added);
    const auto middle = nodes.insert(nodes.end(), added.begin(), added.end());
    std::inplace_merge(nodes.begin(), middle, nodes.end(),
                       [](const Node& a, const Node& b) { return a.site < b.site; });
  }
}

/// Samples that the data asks for between two nodes of one panel.
double samplesForData(const Boundary& boundary, Site from, double to) {
  const std::vector<double>& knots = boundary.knots(from.arm);
  const auto end = std::upper_bound(knots.begin(), knots.end() - 1, from.u);
  const double width = *end - *(end - 1);
  const bool shrinksTowardCorner = boundary.isRough(from.arm) && *end < 0.25 && *end < 16 * width;
  return shrinksTowardCorner ? 0 : 3 * (to - from.u) / width;
}

void sampleArm(const Boundary& boundary, const Node* nodes, int size, double rowsPerUnknown,
               std::vector<Site>& samples) {
  // Density is integrated against log u, in which it is nearly constant among clustered poles.
  std::vector<double> cumulative = {rowsPerUnknown * nodes[0].density * length(nodes[0].offset)};
  for (int k = 1; k < size; ++k) {
    const Node& a = nodes[k - 1];
    const Node& b = nodes[k];
    const double span = b.site.u - a.site.u;
    const double speed = span > 0 ? length(b.offset - a.offset) / span : 0;
    const double unknowns = speed * (a.density * a.site.u + b.density * b.site.u) / 2 * std::log(b.site.u / a.site.u);
    cumulative.push_back(cumulative.back() +
                         std::max(rowsPerUnknown * unknowns, samplesForData(boundary, a.site, b.site.u)));
  }
  const int arm = nodes[0].site.arm;
  const int total = static_cast<int>(std::ceil(cumulative.back()));
  samples.push_back({arm, 0});
  for (int j = 0, k = 0; j < total; ++j) {
    const double level = (j + 0.5) / total * cumulative.back();
    while (cumulative[k] < level) ++k;
    if (k == 0) {
      samples.push_back({arm, nodes[0].site.u * level / cumulative[0]});
    } else {
      const double share = (level - cumulative[k - 1]) / (cumulative[k] - cumulative[k - 1]);
      samples.push_back({arm, nodes[k - 1].site.u * std::pow(nodes[k].site.u / nodes[k - 1].site.u, share)});
    }
  }
}

/// The samples and the points halfway between, topped up so that each interval of the scaffold holds at least two
/// points, and each panel of the data eight.
void checkArm(const Boundary& boundary, const Node* nodes, int size, const Site* samples, int sampleCount,
              std::vector<Site>& checks) {
  const int arm = nodes[0].site.arm;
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
  topUp(0, nodes[0].site.u, 2);
  for (int k = 1; k < size; ++k) topUp(nodes[k - 1].site.u, nodes[k].site.u, 2);
  const std::vector<double>& knots = boundary.knots(arm);
  for (int k = 1; k < count(knots); ++k) topUp(knots[k - 1], knots[k], 8);
  for (const double factor : {1e-2, 1e-4}) u.push_back(factor * nodes[0].site.u);
  std::sort(u.begin(), u.end());
  u.erase(std::unique(u.begin(), u.end()), u.end());
  for (const double value : u) checks.push_back({arm, value});
}

}  // namespace

double halfway(double low, double high) {
  return low > 0 && high > 1.5 * low ? std::sqrt(low * high) : (low + high) / 2;
}

Mesh makeMesh(const Boundary& boundary, const Basis& basis, const std::vector<double>& finest, double rowsPerUnknown) {
  const std::vector<Node> nodes = makeScaffold(boundary, basis, finest);
  Mesh mesh;
  for (int first = 0, end = 0; first < count(nodes); first = end) {
    while (end < count(nodes) && nodes[end].site.arm == nodes[first].site.arm) ++end;
    const int before = count(mesh.samples);
    sampleArm(boundary, &nodes[first], end - first, rowsPerUnknown, mesh.samples);
    checkArm(boundary, &nodes[first], end - first, &mesh.samples[before], count(mesh.samples) - before, mesh.checks);
  }
  return mesh;
}

}  // namespace lightning
