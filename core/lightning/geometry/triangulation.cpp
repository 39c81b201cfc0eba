// A constrained Delaunay triangulation by flips (Lawson, 1977; Sloan, 1993), refined by circumcentres (Ruppert, 1995).
#include "lightning/geometry/triangulation.hpp"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <map>
#include <unordered_map>

namespace lightning {
namespace {

constexpr int kMostPoints = 60000;

/// 1 if c is left of the line from a to b, -1 if right, and 0 if rounding cannot tell.
int sideOfLine(Complex a, Complex b, Complex c) {
  const double area = cross(b - a, c - a);
  return std::abs(area) <= 1e-12 * std::max(std::norm(b - a), std::norm(c - a)) ? 0 : (area > 0 ? 1 : -1);
}

bool segmentsCross(Complex a, Complex b, Complex c, Complex d) {
  return sideOfLine(a, b, c) * sideOfLine(a, b, d) < 0 && sideOfLine(c, d, a) * sideOfLine(c, d, b) < 0;
}

/// Triangles, as the apex to the left of each directed side.
class Mesher {
 public:
  using Corners = std::array<int, 3>;

  explicit Mesher(const Box& box) {
    for (int k = 0; k < 3; ++k) points_.push_back(box.centre() + std::polar(8 * box.size(), 0.3 + 2 * kPi * k / 3));
    add({0, 1, 2});
  }

  int insert(Complex z) {
    const auto [entry, fresh] = known_.try_emplace({z.real(), z.imag()}, count(points_));
    if (fresh) insertAt(z, walk(last_, z));
    return entry->second;
  }

  /// Makes a wall of the side from a to b. False if another wall or a point is in its way.
  bool addWall(int a, int b, int edge) {
    std::deque<std::pair<int, int>> inTheWay;
    const auto crosses = [&](int c, int d) { return segmentsCross(points_[a], points_[b], points_[c], points_[d]); };
    for (const auto& [c, d, e] : apex(a, b) < 0 ? triangles() : std::vector<Corners>()) {
      for (const auto& [from, to] : {std::pair(c, d), std::pair(d, e), std::pair(e, c)}) {
        if (from < to && crosses(from, to)) inTheWay.emplace_back(from, to);
      }
    }
    for (int patience = 100 * count(inTheWay); !inTheWay.empty(); inTheWay.pop_front()) {
      const auto [c, d] = inTheWay.front();
      const auto [left, right] = std::pair(apex(c, d), apex(d, c));
      if (isWall(c, d) || patience-- == 0) return false;
      if (!flip(c, d)) {
        inTheWay.emplace_back(c, d);
      } else if (crosses(left, right)) {
        inTheWay.emplace_back(left, right);
      }
    }
    walls_[key(a, b)] = edge;
    return apex(a, b) >= 0;
  }

  /// Keeps what lies to the left of the walls, and makes it Delaunay again. False if that leaks outside.
  bool dropOutside() {
    std::unordered_map<std::uint64_t, int> inside;
    std::vector<std::uint64_t> pending;
    pending.reserve(walls_.size());
    for (const auto& wall : walls_) pending.push_back(wall.first);
    while (!pending.empty()) {
      const auto [a, b] = endsOf(pending.back());
      pending.pop_back();
      const int c = apex(a, b);
      if (c < 3) return false;
      if (!inside.emplace(key(a, b), c).second) continue;
      pending.push_back(key(b, c));
      if (!isWall(a, b)) pending.push_back(key(b, a));
    }
    apexes_ = std::move(inside);
    for (int pass = 0; pass < 4; ++pass) {
      for (const auto& [a, b, c] : triangles()) {
        for (const auto& [from, to] : {std::pair(a, b), std::pair(b, c), std::pair(c, a)}) improve(from, to);
      }
    }
    onWall_.assign(points_.size(), true);
    return true;
  }

  bool refine(double spacing) {
    for (int pass = 0, before = 0; pass < 60 && before < count(points_); ++pass) {
      before = count(points_);
      for (const Corners& corners : triangles()) {
        if (count(points_) > kMostPoints) return false;
        if (apex(corners[0], corners[1]) == corners[2]) refineTriangle(corners, spacing);
      }
    }
    return true;
  }

  Triangulation result() const {
    Triangulation all{points_, {}};
    for (const auto& [a, b, c] : triangles())
      all.triangles.push_back({{a, b, c}, {wall(a, b), wall(b, c), wall(c, a)}});
    return all;
  }

 private:
  static std::uint64_t key(int a, int b) { return static_cast<std::uint64_t>(a) * 1000003 + b; }
  static std::pair<int, int> endsOf(std::uint64_t key) { return {key / 1000003, key % 1000003}; }
  static int lookUp(const std::unordered_map<std::uint64_t, int>& map, int a, int b) {
    const auto found = map.find(key(a, b));
    return found == map.end() ? -1 : found->second;
  }
  int apex(int a, int b) const { return lookUp(apexes_, a, b); }
  int wall(int a, int b) const { return lookUp(walls_, a, b); }
  bool isWall(int a, int b) const { return wall(a, b) >= 0 || wall(b, a) >= 0; }
  int side(int a, int b, Complex z) const { return sideOfLine(points_[a], points_[b], z); }

  void add(const Corners& corners) {
    for (int k = 0; k < 3; ++k) apexes_[key(corners[k], corners[(k + 1) % 3])] = corners[(k + 2) % 3];
    last_ = corners;
  }

  std::vector<Corners> triangles() const {
    std::vector<Corners> list;
    for (const auto& [sideKey, c] : apexes_) {
      if (const auto [a, b] = endsOf(sideKey); a < b && a < c) list.push_back({a, b, c});
    }
    std::sort(list.begin(), list.end());
    return list;
  }

  /// To the other diagonal, unless the two triangles do not make a convex shape.
  bool flip(int a, int b) {
    const auto [c, d] = std::pair(apex(a, b), apex(b, a));
    if (side(c, d, points_[b]) <= 0 || side(d, c, points_[a]) <= 0) return false;
    apexes_.erase(key(a, b));
    apexes_.erase(key(b, a));
    add({c, a, d});
    add({d, b, c});
    return true;
  }

  /// Flips a side whose two opposite angles add up to more than pi, and goes on beyond it.
  void improve(int a, int b) {
    const auto [c, d] = std::pair(apex(a, b), apex(b, a));
    if (c < 0 || d < 0) return;
    const Complex turn = times(times(points_[b] - points_[c], std::conj(points_[a] - points_[c])),
                               times(points_[a] - points_[d], std::conj(points_[b] - points_[d])));
    if (turn.imag() >= -1e-9 * length(turn) || isWall(a, b) || !flip(a, b)) return;
    improve(a, d);
    improve(d, b);
  }

  /// The triangle that holds z; or one whose first side is a wall that z lies beyond.
  Corners walk(Corners at, Complex z) const {
    for (int step = 0, tried = 0; tried < 3 && step < 6 * count(apexes_); ++step) {
      const auto [a, b, c] = at;
      if (side(a, b, z) >= 0) {
        at = {b, c, a};
        ++tried;
        continue;
      }
      if (isWall(a, b) || apex(b, a) < 0) return at;
      // Alternating which side comes first keeps the walk from circling.
      at = step % 3 == 0 ? Corners{apex(b, a), b, a} : Corners{a, apex(b, a), b};
      tried = 0;
    }
    return at;
  }

  int addPoint(Complex z, bool onWall) {
    points_.push_back(z);
    onWall_.push_back(onWall);
    return count(points_) - 1;
  }

  void split(int a, int b, Complex z) {
    const int p = addPoint(z, isWall(a, b));
    std::vector<std::pair<int, int>> outer;
    for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
      if (const int edge = wall(from, to); edge >= 0) {
        walls_.erase(key(from, to));
        walls_[key(from, p)] = walls_[key(p, to)] = edge;
      }
      const int c = apex(from, to);
      if (c < 0) continue;
      apexes_.erase(key(from, to));
      add({from, p, c});
      add({p, to, c});
      outer.insert(outer.end(), {{c, from}, {to, c}});
    }
    for (const auto& [from, to] : outer) improve(from, to);
  }

  void insertAt(Complex z, const Corners& at) {
    for (int k = 0; k < 3; ++k) {
      if (side(at[k], at[(k + 1) % 3], z) == 0) return split(at[k], at[(k + 1) % 3], z);
    }
    const int p = addPoint(z, false);
    for (int k = 0; k < 3; ++k) add({at[k], at[(k + 1) % 3], p});
    for (int k = 0; k < 3; ++k) improve(at[k], at[(k + 1) % 3]);
  }

  void refineTriangle(const Corners& corners, double spacing) {
    const Complex b = points_[corners[1]] - points_[corners[0]];
    const Complex c = points_[corners[2]] - points_[corners[0]];
    const double shortest = std::min({length(b), length(c), length(c - b)});
    const double longest = std::max({length(b), length(c), length(c - b)});
    const Complex radius = -kI * (std::norm(b) * c - std::norm(c) * b) / (2 * cross(b, c));
    // A sliver from wall to wall fills a narrow gap or a sharp corner, which no refinement would mend.
    const bool spans = std::all_of(corners.begin(), corners.end(), [this](int k) { return onWall_[k]; });
    const bool thin = length(radius) > 1.5 * shortest && shortest > spacing / (spans ? 8 : 2000);
    const bool fan = length(radius) > 3 * shortest && shortest > spacing / 2000 && spans && isFan(corners, longest);
    if ((longest <= spacing && !thin && !fan) || !isFinite(radius)) return;
    const Complex centre = points_[corners[0]] + radius;
    const Corners at = walk(corners, centre);
    for (int k = 0; k < 3; ++k) {
      const auto [from, to] = std::pair(points_[at[k]], points_[at[(k + 1) % 3]]);
      const bool crowds = side(at[k], at[(k + 1) % 3], centre) < 0 || dot(from - centre, to - centre) <= 0;
      if (!crowds || !isWall(at[k], at[(k + 1) % 3])) continue;
      if (length(to - from) > std::min(shortest / 2, spacing / 8)) split(at[k], at[(k + 1) % 3], (from + to) / 2.0);
      return;
    }
    const auto isClear = [&](int k) {
      return side(at[k], at[(k + 1) % 3], centre) >= 0 && length(centre - points_[at[k]]) > 0.1 * shortest;
    };
    if (isClear(0) && isClear(1) && isClear(2)) insertAt(centre, at);
  }

  /// Whether its short side lies along a wall, so that it reaches across open space.
  bool isFan(const Corners& corners, double longest) const {
    for (int k = 0; k < 3; ++k) {
      const auto [a, b] = std::pair(corners[k], corners[(k + 1) % 3]);
      if (isWall(a, b) && length(points_[a] - points_[b]) < 0.3 * longest) return true;
    }
    return false;
  }

  std::vector<Complex> points_;
  std::vector<bool> onWall_;
  std::map<std::pair<double, double>, int> known_;
  std::unordered_map<std::uint64_t, int> apexes_;
  std::unordered_map<std::uint64_t, int> walls_;
  Corners last_{};
};

/// A stretch of an edge, between two fractions of it.
struct Piece {
  int edge;
  double low;
  double high;
  Complex from;
  Complex to;

  Complex at(const Outline& outline, double share) const {
    return outline.edges()[edge].from + outline.offset(edge, 0, low + share * (high - low));
  }
  double sag(const Outline& outline) const {
    double most = 0;
    for (const double share : {0.25, 0.5, 0.75}) {
      most = std::max(most, length(at(outline, share) - nearestOnSegment(at(outline, share), from, to)));
    }
    return most;
  }
  /// Keeps its first half, and gives the second.
  Piece halve(const Outline& outline) {
    const Piece second{edge, (low + high) / 2, high, at(outline, 0.5), to};
    std::tie(high, to) = std::tie(second.low, second.from);
    return second;
  }
};

std::vector<Piece> cutIntoPieces(const Outline& outline, double spacing, const std::function<int(int)>& halvings) {
  const std::vector<Edge>& edges = outline.edges();
  std::vector<std::array<double, 2>> finest(edges.size(), {spacing, spacing});
  for (int e = 0; e < count(edges); ++e) {
    const double reach = 2 * std::min(length(outline.offset(e, 1, 0.5)), length(outline.offset(edges[e].next, 0, 0.5)));
    if (const int times = halvings(e); times > 0)
      finest[e][1] = finest[edges[e].next][0] = std::ldexp(std::min(spacing, 4 * reach), -times);
  }
  std::vector<Piece> pieces;
  for (int e = 0; e < count(edges); ++e) {
    if (edges[e].twin < e) pieces.push_back({e, 0, 1, edges[e].from, edges[e].to});
  }
  for (int k = 0; k < count(pieces) && k < kMostPoints;) {
    Piece& piece = pieces[k];
    const int twin = edges[piece.edge].twin;
    const auto atEnd = [&](int end) {
      return std::min(finest[piece.edge][end], twin < 0 ? spacing : finest[twin][1 - end]);
    };
    const double span = length(piece.to - piece.from);
    const bool coarse = span > std::min(piece.low == 0 ? atEnd(0) : spacing, piece.high == 1 ? atEnd(1) : spacing);
    if (coarse || (piece.high - piece.low > 1e-3 && piece.sag(outline) > 0.0125 * span)) {
      pieces.push_back(piece.halve(outline));
    } else {
      ++k;
    }
  }
  return pieces;
}

/// The chords of curves that come close may cross, until they are short enough.
void untangle(const Outline& outline, std::vector<Piece>& pieces) {
  for (int round = 0, before = 0; round < 30 && before < count(pieces); ++round) {
    before = count(pieces);
    for (int i = 0; i < before; ++i) {
      for (int j = 0; j < before && !outline.curve(pieces[i].edge).isStraight(); ++j) {
        const Piece& a = pieces[i];
        const Piece& b = pieces[j];
        if (i == j || std::norm(a.from - b.from) > 2 * (std::norm(a.to - a.from) + std::norm(b.to - b.from))) continue;
        const auto liesOnA = [&a](Complex z) {
          return z != a.from && z != a.to &&
                 length(z - nearestOnSegment(z, a.from, a.to)) < 1e-9 * length(a.to - a.from);
        };
        const bool overlaps = liesOnA(b.from) || liesOnA(b.to);
        if (!(overlaps || segmentsCross(a.from, a.to, b.from, b.to)) || a.sag(outline) < b.sag(outline)) continue;
        pieces.push_back(pieces[i].halve(outline));
        break;
      }
    }
  }
}

}  // namespace

Triangulation triangulate(const Outline& outline, double spacing, const std::function<int(int edge)>& halvings) {
  std::vector<Piece> pieces = cutIntoPieces(outline, spacing, halvings);
  if (count(pieces) >= kMostPoints / 4) return {};
  untangle(outline, pieces);
  Mesher mesher(outline.frame());
  std::vector<std::pair<int, int>> ends;
  for (const Piece& piece : pieces) {
    const int from = mesher.insert(piece.from);
    ends.emplace_back(from, mesher.insert(piece.to));
  }
  for (int k = 0; k < count(pieces); ++k) {
    const auto [a, b] = ends[k];
    const int twin = outline.edges()[pieces[k].edge].twin;
    if (!mesher.addWall(a, b, pieces[k].edge) || (twin >= 0 && !mesher.addWall(b, a, twin))) return {};
  }
  return mesher.dropOutside() && mesher.refine(spacing) ? mesher.result() : Triangulation();
}

}  // namespace lightning
