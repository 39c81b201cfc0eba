#include "lightning/picture/streamlines.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <queue>

namespace lightning {
namespace {

constexpr int kStreamlines = 26;

/// Marching squares. A cell goes by its top left node. Its corners and edges count anticlockwise on screen, and a line
/// has the higher values on its left.
class Contours {
 public:
  struct Crossing {
    int cell;
    int edge;
  };

  Contours(const std::vector<float>& values, int width, double jump)
      : values_(values), width_(width), jump_(jump), visits_(4 * values.size()) {}

  int width() const { return width_; }
  double corner(int cell, int k) const { return values_[cell + std::array{0, width_, width_ + 1, 1}[k % 4]]; }

  /// Not outside, and not across the cut of a stream function that has several values.
  bool isOpen(int cell) const {
    if (cell < 0 || cell % width_ == width_ - 1 || cell + width_ + 1 >= count(values_)) return false;
    for (int k = 0; k < 4; ++k) {
      if (!(std::abs(corner(cell, k) - corner(cell, k + 1)) < jump_)) return false;
    }
    return true;
  }

  /// The lines of one level that enter at these edges: first those that come in from outside, then the closed ones.
  void trace(double level, const std::vector<Crossing>& entries, std::vector<Streamline>& lines) {
    ++round_;
    for (const bool closed : {false, true}) {
      for (const Crossing entry : entries) {
        if (!isOpen(entry.cell) || !(closed || !isOpen(across(entry).cell))) continue;
        if (Streamline line = follow(level, entry); count(line.points) > 6) lines.push_back(std::move(line));
      }
    }
  }

 private:
  Crossing across(Crossing at) const {
    return {at.cell + std::array{-1, width_, 1, -width_}[at.edge], (at.edge + 2) % 4};
  }

  Complex pointOn(Crossing at, double level) const {
    static constexpr std::array<Complex, 5> kCorners = {{{0.5, 0.5}, {0.5, 1.5}, {1.5, 1.5}, {1.5, 0.5}, {0.5, 0.5}}};
    const double share = (level - corner(at.cell, at.edge)) / (corner(at.cell, at.edge + 1) - corner(at.cell, at.edge));
    const int row = at.cell / width_;
    return Complex(at.cell % width_, row) + kCorners[at.edge] + share * (kCorners[at.edge + 1] - kCorners[at.edge]);
  }

  Streamline follow(double level, Crossing at) {
    Streamline line{{pointOn(at, level)}, {0}};
    while (isOpen(at.cell) && std::exchange(visits_[4 * at.cell + at.edge], round_) != round_) {
      const auto value = [&](int k) { return corner(at.cell, k); };
      Crossing exit{at.cell, (at.edge + 1) % 4};
      while (!(value(exit.edge + 1) > level)) exit.edge = (exit.edge + 1) % 4;
      const double speed = std::hypot(value(2) - value(0), value(3) - value(1)) / std::sqrt(2);
      const Complex point = pointOn(exit, level);
      line.times.push_back(line.times.back() + length(point - line.points.back()) / (speed + 1e-100));
      line.points.push_back(point);
      at = across(exit);
    }
    return line;
  }

  const std::vector<float>& values_;
  int width_;
  double jump_;
  std::vector<int> visits_;  ///< the round in which each edge of each cell was last entered
  int round_ = 0;
};

/// Leaves out the extremes, which at a vortex are infinite.
double evenStep(const std::vector<float>& values) {
  std::vector<float> some;
  for (int i = 0; i < count(values); i += 7) {
    if (!std::isnan(values[i])) some.push_back(values[i]);
  }
  std::sort(some.begin(), some.end());
  return some.empty() ? 0
                      : (some[count(some) - 1 - count(some) / 400] - some[count(some) / 400]) / double{kStreamlines};
}

void addEvenLines(Contours& contours, int cells, double step, std::vector<Streamline>& lines) {
  std::map<int, std::vector<Contours::Crossing>> entries;
  const auto band = [step](double value) {
    return static_cast<int>(std::clamp(std::ceil(value / step - 0.5), -200.0, 200.0));
  };
  for (int cell = 0; cell < cells; ++cell) {
    if (!contours.isOpen(cell)) continue;
    for (int edge = 0; edge < 4; ++edge) {
      const auto [high, low] = std::pair(contours.corner(cell, edge), contours.corner(cell, edge + 1));
      for (int k = band(low); (k + 0.5) * step < high && k < 200; ++k) {
        if (low <= (k + 0.5) * step) entries[k].push_back({cell, edge});
      }
    }
  }
  for (const auto& [k, crossings] : entries) contours.trace((k + 0.5) * step, crossings, lines);
}

struct Rim {
  double level;
  double radius;
};

/// If a node is the centre of an eddy, the value at which that spills over to a wall or to another eddy.
std::optional<Rim> rimOfEddy(const std::vector<float>& values, int width, int centre, double deepest) {
  constexpr int kLeastNodes = 16;
  const double sign = values[centre] > values[centre + 1] ? 1 : -1;
  const std::array steps = {1, -1, width, -width, width + 1, width - 1, 1 - width, -1 - width};
  const auto isLower = [&](int step) { return sign * values[centre + step] < sign * values[centre]; };
  if (!std::all_of(steps.begin(), steps.end(), isLower)) return std::nullopt;

  // Along a wall the stream function has a ridge, which is no eddy.
  const auto isOutside = [&](int step) {
    const int node = centre + 3 * step;
    return node < 0 || node >= count(values) || std::isnan(values[node]);
  };
  if (std::any_of(steps.begin(), steps.end(), isOutside)) return std::nullopt;
  std::vector<bool> seen(values.size());
  std::priority_queue<std::pair<double, int>> shore;
  shore.emplace(sign * values[centre], centre);
  seen[centre] = true;
  double level = shore.top().first;
  for (int nodes = 0; sign * values[centre] - level < deepest; ++nodes) {
    const auto [height, node] = shore.top();
    shore.pop();
    level = std::min(level, height);
    bool spills =
        height > sign * values[centre] || node < width || node + width >= count(values) || (node + 1) % width < 2;
    for (int k = 0; k < 4 && !spills; ++k) {
      const int next = node + steps[k];
      spills = std::isnan(values[next]);
      if (!spills && !seen[next]) shore.emplace(sign * values[next], next);
      seen[next] = true;
    }
    if (spills) return nodes < kLeastNodes ? std::nullopt : std::optional(Rim{sign * level, std::sqrt(nodes / kPi)});
  }
  return std::nullopt;
}

void addEddy(Contours& contours, const std::vector<float>& values, int centre, double rim,
             std::vector<Streamline>& lines) {
  for (const double share : {0.03, 0.2, 0.48, 0.8}) {
    const double level = rim + share * (values[centre] - rim);
    const bool peak = values[centre] > level;
    int node = centre;
    while (node + 2 < count(values) && !std::isnan(values[node + 1]) && (values[node + 1] > level) == peak) ++node;
    if (std::isnan(values[node + 1]) || (values[node + 1] > level) == peak) continue;
    const int width = contours.width();
    contours.trace(level, {peak ? Contours::Crossing{node - width, 1} : Contours::Crossing{node, 3}}, lines);
  }
}

}  // namespace

std::vector<Streamline> traceStreamlines(const std::vector<float>& values, int width,
                                         const std::function<double(double)>& error) {
  const double step = evenStep(values);
  std::vector<Streamline> lines;
  if (!(step > 0)) return lines;
  Contours contours(values, width, 6 * step);
  if (kStreamlines * step > 10 * error(width)) addEvenLines(contours, count(values), step, lines);
  for (int node = width + 1; node + width + 1 < count(values); ++node) {
    const auto rim = rimOfEddy(values, width, node, 2 * step);
    if (rim && std::abs(values[node] - rim->level) > 10 * error(rim->radius))
      addEddy(contours, values, node, rim->level, lines);
  }
  return lines;
}

}  // namespace lightning
