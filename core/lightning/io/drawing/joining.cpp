#include "lightning/io/drawing/joining.hpp"

#include <algorithm>
#include <map>

#include "lightning/geometry/box_tree.hpp"
#include "lightning/input_error.hpp"

namespace lightning {
namespace {

/// Half-edge 2k runs along piece k, and 2k + 1 runs back. Each starts at a node.
class Graph {
 public:
  Graph(Path pieces, double reach, Notes& notes) : pieces_(std::move(pieces)), notes_(notes) {
    const double rounding = 1e-9 * boxOf(flatten(pieces_)).size();
    findNodes(rounding);
    dropRepeats(reach / 10);
    closeGaps(reach);
    findNodes(rounding);
    splitAtLooseEnds(reach);
    findNodes(rounding);
    dropRepeats(reach / 10);
  }

  Joined take() {
    Joined joined;
    for (int round = 0; round < 8; ++round) {
      const std::vector<std::vector<int>> loops = traceLoops();
      if (loops.empty()) break;
      for (const std::vector<int>& loop : loops) {
        const Path path = pathOf(loop);
        const bool outside = areaOf(flatten(path)) <= 0;
        if (outside) joined.outlines.push_back(reversed(path));
        if (!outside && round == 0) joined.faces.push_back(path);
        for (const int half : loop) used_[half / 2] = used_[half / 2] || outside;
      }
    }
    const std::vector<std::vector<int>> fans = findFans();
    for (int half = 0; half < count(nodes_); ++half) {
      if (used_[half / 2] || count(fans[nodes_[half]]) == 2) continue;
      std::vector<int> chain;
      for (int next = half; !used_[next / 2];) {
        chain.push_back(next);
        used_[next / 2] = true;
        const std::vector<int>& fan = fans[nodes_[next ^ 1]];
        if (count(fan) == 2) next = fan[fan[0] == (next ^ 1) ? 1 : 0];
      }
      joined.chains.push_back(pathOf(chain));
    }
    return joined;
  }

 private:
  Complex& startOf(int half) { return half % 2 == 0 ? pieces_[half / 2].from : pieces_[half / 2].to; }

  BoxTree treeOfEnds() {
    std::vector<Box> boxes(2 * pieces_.size());
    for (int half = 0; half < count(boxes); ++half) boxes[half] = Box::at(startOf(half));
    return BoxTree(std::move(boxes));
  }

  std::vector<int> near(const BoxTree& tree, Complex z, double reach) {
    std::vector<int> found = tree.meeting(Box::at(z), reach);
    if ((work_ += count(found)) > 2e7) throw InputError("the drawing has too many strokes on top of each other");
    return found;
  }

  /// A node is known by the first half-edge that starts there.
  void findNodes(double rounding) {
    const BoxTree tree = treeOfEnds();
    nodes_.assign(2 * pieces_.size(), -1);
    used_.resize(pieces_.size());
    for (int half = 0; half < count(nodes_); ++half) {
      if (nodes_[half] >= 0) continue;
      nodes_[half] = half;
      for (const int other : near(tree, startOf(half), rounding)) {
        if (nodes_[other] >= 0) continue;
        nodes_[other] = half;
        startOf(other) = startOf(half);
      }
    }
  }

  void dropRepeats(double reach) {
    std::multimap<std::pair<int, int>, Complex> middles;
    for (int k = 0; k < count(pieces_); ++k) {
      const int half = 2 * k;
      const std::pair<int, int> ends = std::minmax(nodes_[half], nodes_[half + 1]);
      used_[k] = used_[k] || ends.first == ends.second;
      auto [each, end] = middles.equal_range(ends);
      for (int tried = 0; !used_[k] && each != end && tried < 20; ++each, ++tried) {
        used_[k] = length(each->second - pieces_[k].at(0.5)) <= reach;
        if (used_[k]) notes_.tally("Dropped the repeat of @ stroke$ drawn twice.");
      }
      if (!used_[k]) middles.emplace(ends, pieces_[k].at(0.5));
    }
  }

  std::vector<int> degrees() const {
    std::vector<int> degrees(nodes_.size());
    for (int half = 0; half < count(nodes_); ++half) degrees[nodes_[half]] += used_[half / 2] ? 0 : 1;
    return degrees;
  }

  bool isLoose(int half, const std::vector<int>& degrees) const {
    return !used_[half / 2] && degrees[nodes_[half]] == 1;
  }

  void closeGaps(double reach) {
    const BoxTree tree = treeOfEnds();
    std::vector<int> degree = degrees();
    for (int half = 0; half < count(nodes_); ++half) {
      if (!isLoose(half, degree)) continue;
      int best = -1;
      // Half its own length at most, so that it is never drawn back along its own stroke.
      const double limit = std::min(reach, length(startOf(half ^ 1) - startOf(half)) / 2);
      double least = kInfinity;
      for (const int other : near(tree, startOf(half), limit)) {
        const double cost = length(startOf(other) - startOf(half)) + (isLoose(other, degree) ? 0 : limit);
        if (other / 2 == half / 2 || used_[other / 2] || cost >= least) continue;
        least = cost;
        best = other;
      }
      if (best < 0) continue;
      startOf(half) = startOf(best);
      ++degree[nodes_[best]];
      degree[nodes_[half]] = 2;
      notes_.tally("Closed @ small gap$ between strokes.");
    }
  }

  /// Where a loose end lies along another piece, as in a T.
  void splitAtLooseEnds(double reach) {
    const BoxTree tree = treeOf(pieces_, [](const Piece& piece) { return boxOf(flatten({piece})); });
    const std::vector<int> degree = degrees();
    std::map<int, std::vector<double>> cuts;
    for (int half = 0; half < count(nodes_); ++half) {
      if (!isLoose(half, degree)) continue;
      Complex& end = startOf(half);
      const double limit = std::min(reach, length(startOf(half ^ 1) - end) / 2);
      for (const int other : near(tree, end, limit)) {
        const double t = nearestAlong(pieces_[other], end);
        if (other == half / 2 || used_[other] || t < 1e-6 || t > 1 - 1e-6 || length(pieces_[other].at(t) - end) > limit)
          continue;
        end = pieces_[other].at(t);
        cuts[other].push_back(t);
        break;
      }
    }
    for (auto& [index, places] : cuts) {
      const Piece whole = pieces_[index];
      places.push_back(1);
      std::sort(places.begin(), places.end());
      pieces_[index] = whole.part(0, places[0]);
      for (int k = 1; k < count(places); ++k) pieces_.push_back(whole.part(places[k - 1], places[k]));
    }
  }

  double nearestAlong(const Piece& piece, Complex z) {
    if (piece.kind == Piece::Kind::Line) return nearestOn(piece.from, piece.to, z);
    work_ += 100;
    double best = 0.5;
    for (int level = 0; level < 10; ++level) {
      const double centre = best;
      for (int k = -8; k <= 8; ++k) {
        const double t = std::clamp(centre + k * std::pow(8.0, -level) / 16, 0.0, 1.0);
        if (std::norm(piece.at(t) - z) < std::norm(piece.at(best) - z)) best = t;
      }
    }
    return best;
  }

  /// For each node, the half-edges that leave it, anticlockwise.
  std::vector<std::vector<int>> findFans() const {
    std::vector<std::pair<double, int>> headings;
    for (int half = 0; half < count(nodes_); ++half) {
      const Piece& piece = pieces_[half / 2];
      const double heading = std::arg(half % 2 == 0 ? piece.at(1e-3) - piece.from : piece.at(1 - 1e-3) - piece.to);
      if (!used_[half / 2]) headings.emplace_back(std::isfinite(heading) ? heading : 0, half);
    }
    std::sort(headings.begin(), headings.end());
    std::vector<std::vector<int>> fans(nodes_.size());
    for (const auto& [heading, half] : headings) fans[nodes_[half]].push_back(half);
    return fans;
  }

  /// Walks round each face with it on the left, and cuts the walk into simple loops.
  std::vector<std::vector<int>> traceLoops() const {
    std::vector<int> next(nodes_.size(), -1);
    for (const std::vector<int>& fan : findFans()) {
      for (int k = 0; k < count(fan); ++k) next[fan[k] ^ 1] = fan[(k + count(fan) - 1) % count(fan)];
    }
    std::vector<std::vector<int>> loops;
    std::vector<int> place(nodes_.size(), -1);
    for (int first = 0; first < count(nodes_); ++first) {
      std::vector<int> walk;
      for (int half = first; next[half] >= 0; half = std::exchange(next[half], -1)) {
        place[nodes_[half]] = count(walk);
        walk.push_back(half);
        const int start = place[nodes_[half ^ 1]];
        if (start < 0) continue;
        if (walk[start] != (half ^ 1)) loops.emplace_back(walk.begin() + start, walk.end());
        for (; count(walk) > start; walk.pop_back()) place[nodes_[walk.back()]] = -1;
      }
    }
    return loops;
  }

  Path pathOf(const std::vector<int>& halves) const {
    Path path;
    for (const int half : halves) path.push_back(half % 2 == 0 ? pieces_[half / 2] : pieces_[half / 2].part(1, 0));
    return path;
  }

  Path pieces_;
  Notes& notes_;
  std::vector<int> nodes_;
  std::vector<bool> used_;
  double work_ = 0;
};

}  // namespace

Joined join(const std::vector<Path>& strokes, double reach, Notes& notes) {
  Path pieces;
  for (const Path& stroke : strokes) {
    for (const Piece& piece : stroke) {
      // A piece that all but closes on itself needs a node in its middle.
      const bool curls = length(piece.to - piece.from) < length(piece.at(0.5) - piece.from) / 10;
      pieces.push_back(curls ? piece.part(0, 0.5) : piece);
      if (curls) pieces.push_back(piece.part(0.5, 1));
    }
  }
  return pieces.empty() ? Joined() : Graph(std::move(pieces), reach, notes).take();
}

}  // namespace lightning
