#include "lightning/io/drawing/slits.hpp"

#include <algorithm>

#include "lightning/input_error.hpp"

namespace lightning {
namespace {

using Polyline = std::vector<Complex>;

/// The loops and slits of one shape, and which of them the slits have linked.
class Walls {
 public:
  explicit Walls(Shape& shape) : shape_(&shape) {
    if (!shape.outer.empty()) add(flatten(shape.outer));
    for (const Path& hole : shape.holes) add(flatten(hole));
    loops_ = count(lines_);
  }

  bool contains(Complex z, double& work) const {
    if (loops_ > 0 && boxes_[0].clamp(z) != z) return false;
    for (int k = 0; k < loops_; ++k) {
      work += count(lines_[k]);
      if (encloses(lines_[k], z) != (k == 0)) return false;
    }
    return true;
  }

  /// Unless it runs along or across a wall, or would close one off.
  bool take(const Path& chain, double slack, double& work) {
    Polyline line = flatten(chain);
    const Polyline ends = {line[0], line.back()};
    const auto drawIn = [slack](Complex& end, Complex next) {
      end += (next - end) * std::min(0.5, 10 * slack / length(next - end));
    };
    drawIn(line[0], line[1]);
    drawIn(line.back(), line[count(line) - 2]);
    const Box box = boxOf(line).widened(20 * slack);
    std::vector<int> touched;
    for (int k = 0; k < count(lines_); ++k) {
      if (!box.meets(boxes_[k])) continue;
      if ((work += 1.0 * count(line) * count(lines_[k])) > 3e8)
        throw InputError("the drawing has too many open strokes");
      if (runsInto(line, lines_[k], slack)) return false;
      for (const Complex end : ends) {
        if (distanceTo(lines_[k], end) <= slack) touched.push_back(groups_[k]);
      }
    }
    if (ends[0] == ends[1] || linksTwice(touched, ends, slack)) return false;
    add(flatten(chain));
    for (int& group : groups_) group = std::count(touched.begin(), touched.end(), group) > 0 ? groups_.back() : group;
    shape_->slits.push_back(chain);
    return true;
  }

 private:
  void add(Polyline line) {
    groups_.push_back(count(lines_));
    boxes_.push_back(boxOf(line));
    lines_.push_back(std::move(line));
  }

  static bool runsInto(const Polyline& line, const Polyline& wall, double slack) {
    for (int k = 1; k < count(line); ++k) {
      if (distanceTo(wall, (line[k - 1] + line[k]) / 2.0) <= slack) return true;
      for (int j = 1; j < count(wall); ++j) {
        if (segmentsCross(line[k - 1], line[k], wall[j - 1], wall[j])) return true;
      }
    }
    return false;
  }

  bool linksTwice(const std::vector<int>& touched, const Polyline& ends, double slack) const {
    const auto reaches = [&](Complex end, int group) {
      for (int k = 0; k < count(lines_); ++k) {
        if (groups_[k] == group && distanceTo(lines_[k], end) <= slack) return true;
      }
      return false;
    };
    return std::any_of(touched.begin(), touched.end(),
                       [&](int group) { return reaches(ends[0], group) && reaches(ends[1], group); });
  }

  Shape* shape_;
  std::vector<Polyline> lines_;
  std::vector<Box> boxes_;
  std::vector<int> groups_;
  int loops_ = 0;
};

}  // namespace

std::vector<Path> partsWhere(const Path& path, const std::function<bool(Complex)>& shows) {
  constexpr int kProbes = 16;
  std::vector<Path> parts;
  const auto keep = [&parts](const Piece& piece) {
    if (parts.empty() || parts.back().back().to != piece.from) parts.emplace_back();
    parts.back().push_back(piece);
  };
  for (const Piece& piece : path) {
    bool showing = shows(piece.from);
    double start = 0;
    for (int k = 1; k <= kProbes; ++k) {
      double low = (k - 1.0) / kProbes;
      double high = static_cast<double>(k) / kProbes;
      if (shows(piece.at(high)) == showing) continue;
      for (int step = 0; step < 30; ++step)
        (shows(piece.at((low + high) / 2)) == showing ? low : high) = (low + high) / 2;
      if (showing && low > start + 1e-4) keep(piece.part(start, low));
      start = high;
      showing = !showing;
    }
    if (showing && start < 1 - 1e-4) keep(piece.part(start, 1));
  }
  return parts;
}

void addSlits(std::vector<Shape>& shapes, const std::vector<Path>& chains, double slack, Notes& notes) {
  if (chains.empty()) return;
  checkAtMost(count(chains), kMostLoopsRead, "open strokes");
  if (shapes.empty()) {
    shapes.emplace_back();
    notes.add("Nothing in the drawing is closed, so the domain is the whole plane round its strokes.");
  }
  std::vector<Walls> walls(shapes.begin(), shapes.end());
  double work = 0;
  for (const Path& chain : chains) {
    const Complex middle = chain[chain.size() / 2].at(0.5);
    const auto home =
        std::find_if(walls.begin(), walls.end(), [&](const Walls& each) { return each.contains(middle, work); });
    if (home != walls.end() && home->take(chain, slack, work)) {
      notes.tally("Made a thin wall (a slit) of each open stroke: @ in all.");
    } else {
      notes.tally("Skipped @ open stroke$ lying outside the shape, along or across a side, or cutting it in two.");
    }
  }
}

}  // namespace lightning
