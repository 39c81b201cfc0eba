#include "lightning/picture/mask.hpp"

#include <algorithm>
#include <cstring>

#include "lightning/linalg/matrix.hpp"

namespace lightning {

Mask::Mask(const Outline& outline, const View& view)
    : width_(static_cast<int>(view.width)),
      height_(static_cast<int>(view.height)),
      stride_(roundUp(width_, kAlignment)),
      kinds_(static_cast<std::size_t>(stride_) * roundUp(height_, kAlignment)) {
  for (int e = 0; e < count(outline.edges()); ++e) {
    const Edge& edge = outline.edges()[e];
    edges_.push_back(edge.interface ? std::vector<Complex>()
                                    : traceCurve(outline.curve(e), edge.t0, edge.t1, edge.from, edge.to, view));
  }
  fill(outline);
  for (const auto& line : edges_) {
    for (int k = 1; k < count(line); ++k) addFringe(line[k - 1], line[k]);
  }
}

void Mask::fill(const Outline& outline) {
  std::vector<std::pair<int, int>> crossings;  // the row, and the first pixel to the right of the crossing
  const auto firstAfter = [](double coordinate, int limit) {
    return std::clamp(static_cast<int>(std::ceil(coordinate - 0.5)), 0, limit);
  };
  for (int e = 0; e < count(edges_); ++e) {
    for (int k = 1; k < count(edges_[e]) && outline.edges()[e].twin < 0; ++k) {
      const Complex a = edges_[e][k - 1];
      const Complex b = edges_[e][k];
      const int end = firstAfter(std::max(a.imag(), b.imag()), height_);
      for (int y = firstAfter(std::min(a.imag(), b.imag()), height_); y < end; ++y) {
        crossings.emplace_back(y,
                               firstAfter(a.real() + (b - a).real() * (y + 0.5 - a.imag()) / (b - a).imag(), width_));
      }
    }
  }
  for (int y = 0; y < height_ && !outline.isBounded(); ++y) crossings.insert(crossings.end(), {{y, 0}, {y, width_}});
  std::sort(crossings.begin(), crossings.end());
  for (int k = 0; k + 1 < count(crossings); ++k) {
    const auto [y, from] = crossings[k];
    if (crossings[k + 1].first != y) continue;
    std::fill_n(&kinds_[static_cast<std::size_t>(y) * stride_] + from, crossings[++k].second - from, Inside);
  }
}

void Mask::addFringe(Complex a, Complex b) {
  if (a == b) return;
  const Complex inward = -0.15 * kI * unit(b - a);  // left in the plane is right on the screen
  const int steps = static_cast<int>(2 * length(b - a)) + 1;
  for (int k = 0; k <= steps; ++k) {
    const Complex p = a + (b - a) * (static_cast<double>(k) / steps);
    const int left = static_cast<int>(std::floor(p.real() - 0.5));
    const int top = static_cast<int>(std::floor(p.imag() - 0.5));
    for (int y = std::max(top, 0); y <= std::min(top + 1, height_ - 1); ++y) {
      for (int x = std::max(left, 0); x <= std::min(left + 1, width_ - 1); ++x) {
        std::uint8_t& kind = kinds_[static_cast<std::size_t>(y) * stride_ + x];
        if (kind != Outside) continue;
        kind = Fringe;
        // The polyline is only within a tenth of a pixel, so a centre that near may well be inside.
        const Complex centre(x + 0.5, y + 0.5);
        const Complex foot = nearestOnSegment(centre, a, b);
        standIns_.push_back({x, y, length(centre - foot) < 0.12 ? centre : foot + inward});
      }
    }
  }
}

bool Mask::isInside(Complex pixel) const {
  const bool inView = pixel.real() >= 0 && pixel.imag() >= 0 && pixel.real() < width_ && pixel.imag() < height_;
  return inView && row(static_cast<int>(pixel.imag()))[static_cast<int>(pixel.real())] == Inside;
}

bool Mask::needs(int x, int y, int size) const {
  for (int j = y; j < y + size; ++j) {
    std::uint64_t any = 0;
    for (int i = x; i < x + size; i += 8) {
      std::uint64_t eight = 0;
      std::memcpy(&eight, row(j) + i, sizeof eight);
      any |= eight;
    }
    if (any != 0) return true;
  }
  return false;
}

}  // namespace lightning
