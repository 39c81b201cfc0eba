#include "lightning/equations/drum/ritz.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "lightning/equations/drum/weyl.hpp"
#include "lightning/geometry/triangulation.hpp"
#include "lightning/linalg/eigenvalues.hpp"

namespace lightning {
namespace {

/// A triangle's unknowns: at its corners, then at the middles of its sides. -1 on a fixed side.
using Element = std::array<int, 6>;

/// Triangles share unknowns across their sides, but not across a wall, so that a mode can jump at a slit.
std::pair<std::vector<Element>, int> numberUnknowns(const Triangulation& mesh, const Domain& domain) {
  std::vector<int> parents(6 * mesh.triangles.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&parents](int slot) {
    while (parents[slot] != slot) slot = parents[slot] = parents[parents[slot]];
    return slot;
  };
  std::map<std::pair<int, int>, std::array<int, 3>> sides;
  std::vector<int> fixed;
  for (int t = 0; t < count(mesh.triangles); ++t) {
    const auto& [corners, walls] = mesh.triangles[t];
    for (int k = 0; k < 3; ++k) {
      const std::array slots = {6 * t + k, 6 * t + 3 + k, 6 * t + (k + 1) % 3};
      if (walls[k] >= 0) {
        if (isFixed(domain.whole(), walls[k])) fixed.insert(fixed.end(), slots.begin(), slots.end());
      } else if (const auto [other, fresh] = sides.try_emplace(std::minmax(corners[k], corners[(k + 1) % 3]), slots);
                 !fresh) {
        for (int i = 0; i < 3; ++i) parents[root(slots[i])] = root(other->second[2 - i]);
      }
    }
  }
  constexpr int kUnseen = -2;
  std::vector<int> numbers(parents.size(), kUnseen);
  for (const int slot : fixed) numbers[root(slot)] = -1;
  std::vector<Element> elements(mesh.triangles.size());
  int size = 0;
  for (int slot = 0; slot < count(parents); ++slot) {
    if (numbers[root(slot)] == kUnseen) numbers[root(slot)] = size++;
    elements[slot / 6][slot % 6] = numbers[root(slot)];
  }
  return {elements, size};
}

/// The gradients are linear, so their values at the middles of the sides integrate their products exactly.
void addElement(const std::array<Complex, 3>& z, const Element& unknowns, std::vector<PencilEntry>& entries) {
  static constexpr std::array<std::array<int, 6>, 6> kMass = {{{6, -1, -1, 0, -4, 0},
                                                               {-1, 6, -1, 0, 0, -4},
                                                               {-1, -1, 6, -4, 0, 0},
                                                               {0, 0, -4, 32, 16, 16},
                                                               {-4, 0, 0, 16, 32, 16},
                                                               {0, -4, 0, 16, 16, 32}}};
  const double area = cross(z[1] - z[0], z[2] - z[0]) / 2;
  const auto slope = [&](int k) { return kI * (z[(k + 2) % 3] - z[(k + 1) % 3]) / (2 * area); };
  std::array<std::array<Complex, 6>, 3> gradients{};
  for (int middle = 0; middle < 3; ++middle) {
    const auto share = [middle](int k) { return k % 3 == (middle + 2) % 3 ? 0.0 : 0.5; };
    for (int k = 0; k < 3; ++k) {
      gradients[middle][k] = (4 * share(k) - 1) * slope(k);
      gradients[middle][3 + k] = 4.0 * (share(k) * slope(k + 1) + share(k + 1) * slope(k));
    }
  }
  for (int i = 0; i < 6; ++i) {
    for (int j = 0; j < 6; ++j) {
      double stiffness = 0;
      for (const auto& at : gradients) stiffness += dot(at[i], at[j]) * area / 3;
      if (unknowns[i] >= 0 && unknowns[j] >= 0)
        entries.push_back({unknowns[i], unknowns[j], stiffness, kMass[i][j] * area / 180});
    }
  }
}

/// A mode that goes like r^p at a corner costs the eigenvalue about h^(2p).
int halvingsAfter(const Boundary& boundary, int edge, int level) {
  const bool alike = isFixed(boundary, edge) == isFixed(boundary, boundary.outline().edges()[edge].next);
  const double exponent = (alike ? 1 : 0.5) / (boundary.outline().angleAfter(edge) + 1e-9);
  return exponent > 0.85 ? 0 : static_cast<int>((2.2 + 0.8 * level) / exponent);
}

RoughSpectrum solveOnMesh(const Domain& domain, int wanted, double spacing, int level) {
  const Outline& outline = domain.whole().outline();
  const Triangulation mesh =
      triangulate(outline, spacing, [&](int edge) { return halvingsAfter(domain.whole(), edge, level); });
  const auto [elements, size] = numberUnknowns(mesh, domain);
  const auto cornersOf = [&](int t) {
    const auto [a, b, c] = mesh.triangles[t].corners;
    return std::array{mesh.points[a], mesh.points[b], mesh.points[c]};
  };
  std::vector<PencilEntry> entries;
  for (int t = 0; t < count(elements); ++t) addElement(cornersOf(t), elements[t], entries);
  const double margin = 0.03 / std::pow(1.5, level);
  const auto [values, vectors] =
      lowestEigenpairs(size, entries, wanted, 1 + margin, -1 / square(outline.frame().size()));
  std::vector<int> usable;
  RoughSpectrum spectrum{values, {}, {}, margin};
  for (int t = 0; t < count(elements); ++t) {
    const auto [a, b, c] = cornersOf(t);
    if (cross(b - a, c - a) < 1e-4 * square(spacing) || !outline.contains((a + b + c) / 3.0)) continue;
    usable.push_back(t);
    spectrum.points.push_back((a + b + c) / 3.0);
  }
  spectrum.modes = Matrix(count(usable), count(values));
  for (int mode = 0; mode < count(values); ++mode) {
    for (int i = 0; i < count(usable); ++i) {
      for (int k = 0; k < 6; ++k) {
        if (const int unknown = elements[usable[i]][k]; unknown >= 0)
          spectrum.modes(i, mode) += (k < 3 ? -1 : 4) * vectors(unknown, mode) / 9;
      }
    }
  }
  return spectrum;
}

}  // namespace

RoughSpectrum findRoughSpectrum(const Domain& domain, int wanted, int level) {
  const double radians = 1.8 * std::pow(0.75, level);  // of the shortest wave, along a side of a triangle
  const double k = WeylsLaw(domain.whole()).wavenumberOf(wanted + 2);
  const RoughSpectrum first = solveOnMesh(domain, wanted, radians / k, level);
  const double found = first.eigenvalues.empty() ? k : std::sqrt(std::max(first.eigenvalues[wanted - 1], 0.0));
  return found > 1.15 * k ? solveOnMesh(domain, wanted, radians / found, level) : first;
}

}  // namespace lightning
