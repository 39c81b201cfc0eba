#include "lightning/io/drawing/plane.hpp"

#include <algorithm>

#include "lightning/input_error.hpp"

namespace lightning {
namespace {

constexpr double kGrid = 0x1p36;    // cells across the drawing
constexpr double kFlatness = 5e-5;  // of a path's polygon, as a share of the path's size
constexpr double kHairline = 2e-6;  // as a share of the drawing's size
constexpr int kMostSegments = 400000;

using Cell = std::pair<ClipperLib::cInt, ClipperLib::cInt>;

[[noreturn]] void failAsIntricate() {
  throw InputError("the drawing is too intricate to read: unite or simplify its shapes in a drawing program");
}

/// Does not depend on where a polygon starts, or which way it runs.
Cell fingerprint(const ClipperLib::Path& polygon) {
  Cell sum;
  for (const ClipperLib::IntPoint& p : polygon) sum = {sum.first + p.X % 1000000007, sum.second + p.Y % 1000000007};
  return sum;
}

std::vector<Cell> sortedCells(const ClipperLib::Path& polygon) {
  std::vector<Cell> cells;
  for (const ClipperLib::IntPoint& p : polygon) cells.emplace_back(p.X, p.Y);
  std::sort(cells.begin(), cells.end());
  return cells;
}

/// Wherever a polygon touches itself, to within Clipper's rounding, it is made to pass twice through one vertex.
ClipperLib::Path withPinchesExact(ClipperLib::Path polygon) {
  constexpr double kCells = 64;
  const int size = count(polygon);
  const auto at = [&](int k) {
    return Complex(static_cast<double>(polygon[k % size].X), static_cast<double>(polygon[k % size].Y));
  };
  std::vector<Box> boxes(size);
  for (int k = 0; k < size; ++k) boxes[k] = Box::at(at(k)).with(Box::at(at(k + 1)));
  const BoxTree tree(boxes);
  std::map<std::pair<int, double>, int> stops;
  for (int k = 0; k < size; ++k) {
    stops[{k, 0}] = k;
    for (const int edge : tree.meeting(Box::at(at(k)), kCells)) {
      const double t = nearestOn(at(edge), at(edge + 1), at(k));
      if (length(at(edge) - at(k)) <= kCells) {
        if (edge < k) polygon[k] = polygon[edge];
      } else if (length(at(edge + 1) - at(k)) > kCells &&
                 length(at(edge) + t * (at(edge + 1) - at(edge)) - at(k)) <= kCells) {
        stops[{edge, t}] = k;
      }
    }
  }
  ClipperLib::Path exact;
  for (const auto& stop : stops) exact.push_back(polygon[stop.second]);
  return exact;
}

/// Twice the area over the perimeter.
double thicknessOf(const std::vector<Complex>& polygon) {
  double perimeter = 0;
  for (int k = 0; k < count(polygon); ++k) perimeter += length(polygon[(k + 1) % count(polygon)] - polygon[k]);
  return perimeter > 0 ? 2 * std::abs(areaOf(polygon)) / perimeter : 0;
}

Complex velocityOf(const Piece& piece, double t) { return (piece.at(t + 1e-6) - piece.at(t - 1e-6)) / 2e-6; }

/// Moves t to the point of the piece that is nearest to z.
void approach(const Piece& piece, double& t, Complex z) {
  for (int k = 0; k < 4 && piece.at(t) != z; ++k) {
    const Complex velocity = velocityOf(piece, t);
    if (velocity != 0.0) t = std::clamp(t + dot(z - piece.at(t), velocity) / std::norm(velocity), 0.0, 1.0);
  }
  if (z == piece.from || z == piece.to) t = z == piece.from ? 0 : 1;
}

/// Where two pieces really meet, given that their polygons meet at `near`. Moves s and t there.
Complex junction(const Piece& a, double& s, const Piece& b, double& t, Complex near, double slack) {
  Complex best = near;
  double u = s;
  double v = t;
  for (int k = 0; k < 8; ++k) {
    const Complex gap = b.at(v) - a.at(u);
    const Complex along = a.kind == Piece::Kind::Line ? a.to - a.from : velocityOf(a, u);
    const Complex across = b.kind == Piece::Kind::Line ? b.to - b.from : velocityOf(b, v);
    u += cross(gap, across) / cross(along, across);
    v += cross(gap, along) / cross(along, across);
  }
  // Two parts of one curve meet all along its continuation, so that does not count.
  const auto isOn = [](const Piece& piece, double at) {
    return piece.kind == Piece::Kind::Line || std::abs(at - 0.5) < 0.5 + 1e-9;
  };
  const bool meet =
      isOn(a, u) && isOn(b, v) && length(a.at(u) - b.at(v)) < 1e-4 * slack && length(a.at(u) - near) < 100 * slack;
  if (meet) best = a.kind == Piece::Kind::Line ? a.at(u) : b.at(v);
  double reach = meet ? 1e-3 * slack : slack;
  const Complex found = best;
  for (const Complex end : {a.from, a.to, b.from, b.to}) {
    if (!(length(end - found) < reach)) continue;
    reach = length(end - found);
    best = end;
  }
  approach(a, s, best);
  approach(b, t, best);
  return best;
}

/// Drops pieces of no length, and makes one line of lines that run on or double back.
Path tidied(const Path& path, double tiny) {
  const auto absorbs = [tiny](Piece& first, const Piece& second) {
    const bool lines = first.kind == Piece::Kind::Line && second.kind == Piece::Kind::Line;
    const Complex a = first.to - first.from;
    const Complex b = second.to - second.from;
    if (length(second.at(0.5) - first.to) > tiny && (!lines || std::abs(cross(a, b)) > 1e-9 * length(a) * length(b)))
      return false;
    first.to = second.to;
    return true;
  };
  Path kept;
  for (const Piece& piece : path) {
    if (kept.empty() || !absorbs(kept.back(), piece)) kept.push_back(piece);
    while (count(kept) > 1 && absorbs(kept[count(kept) - 2], kept.back())) kept.pop_back();
  }
  while (count(kept) > 2 && absorbs(kept.back(), kept[0])) kept.erase(kept.begin());
  return kept;
}

}  // namespace

/// Edges in a row that lie along one piece.
struct Plane::Run {
  const Piece* piece;
  double t0;
  double t1;
  Complex from;
  double slack;
};

Plane::Plane(const Box& box, const std::vector<const Path*>& paths) : centre_(box.centre()), size_(box.size()) {
  for (const Path* path : paths) {
    const double tolerance = kFlatness * boxOf(flatten(*path)).size();
    ClipperLib::Path& polygon = polygons_[path];
    if (!polygon.empty()) continue;
    for (const Piece& piece : *path) {
      const int steps = piece.steps(tolerance);
      for (int k = 0; k < steps; ++k) {
        const double t0 = static_cast<double>(k) / steps;
        const double t1 = (k + 1.0) / steps;
        const double slack = (steps > 1 ? 2 * tolerance : 0) + 2 * kHairline * size_;
        segments_.push_back({&piece, piece.at(t0), piece.at(t1), t0, t1, slack});
        const ClipperLib::IntPoint cell = toGrid(piece.at(t0));
        if (polygon.empty() || (polygon.back() != cell && polygon[0] != cell)) polygon.push_back(cell);
      }
      if (count(segments_) > kMostSegments) failAsIntricate();
    }
    byCentroid_.emplace(fingerprint(polygon), path);
  }
  tree_ = treeOf(segments_,
                 [](const Segment& each) { return Box::at(each.from).with(Box::at(each.to)).widened(each.slack); });
  refuseTangle();
}

/// Clipper's time and memory grow with the crossings.
void Plane::refuseTangle() const {
  int pairs = 0;
  int crossings = 0;
  for (const Segment& segment : segments_) {
    for (const int other : tree_.meeting(Box::at(segment.from).with(Box::at(segment.to)))) {
      crossings += segmentsCross(segment.from, segment.to, segments_[other].from, segments_[other].to) ? 1 : 0;
      if (++pairs > 1e7 || crossings > 1e5) failAsIntricate();
    }
  }
}

ClipperLib::IntPoint Plane::toGrid(Complex z) const {
  const auto cell = [this](double offset) { return std::llround(std::clamp(offset / size_ * kGrid, -0x1p56, 0x1p56)); };
  if (!isFinite(z)) throw InputError("the drawing has a point that is not finite");
  return {cell((z - centre_).real()), cell((z - centre_).imag())};
}

std::vector<Complex> Plane::pointsOf(const ClipperLib::Path& loop) const {
  std::vector<Complex> points;
  for (const ClipperLib::IntPoint& p : loop)
    points.push_back(centre_ + Complex(static_cast<double>(p.X), static_cast<double>(p.Y)) * (size_ / kGrid));
  return points;
}

void Plane::spend(const Area& area) {
  for (const ClipperLib::Path& polygon : area) work_ += count(polygon);
  if (work_ > 6e6) failAsIntricate();
}

Area Plane::combine(ClipperLib::ClipType type, const Area& a, const Area& b, bool evenOdd) {
  spend(a);
  spend(b);
  ClipperLib::Clipper clipper(ClipperLib::ioPreserveCollinear);
  clipper.AddPaths(a, ClipperLib::ptSubject, true);
  clipper.AddPaths(b, ClipperLib::ptClip, true);
  Area result;
  clipper.Execute(type, result, evenOdd ? ClipperLib::pftEvenOdd : ClipperLib::pftNonZero);
  return result;
}

Area Plane::inside(const std::vector<const Path*>& paths, bool evenOdd) {
  Area polygons;
  for (const Path* path : paths) polygons.push_back(polygons_.at(path));
  return combine(ClipperLib::ctUnion, polygons, {}, evenOdd);
}

Area Plane::welded(const Area& area) {
  // Out, in by twice as much, and out again: parts that touch only at a point come apart as they were.
  Area moved = area;
  for (const double hairlines : {0.5, -1.0, 0.5}) {
    spend(moved);
    ClipperLib::ClipperOffset offset(100);
    offset.AddPaths(moved, ClipperLib::jtMiter, ClipperLib::etClosedPolygon);
    offset.Execute(moved, hairlines * kHairline * kGrid);
  }
  const auto parts = [this](const Area& each) {
    const Area loops = loopsOf(each);
    return std::count_if(loops.begin(), loops.end(), ClipperLib::Orientation);
  };
  return parts(moved) < parts(area) ? moved : area;
}

Area Plane::loopsOf(const Area& area) const {
  Area loops;
  const auto keep = [&](ClipperLib::Path loop) {
    const std::vector<Complex> points = pointsOf(loop);
    const double least =
        byCentroid_.count(fingerprint(loop)) > 0 ? 0 : kFlatness * boxOf(points).size() + kHairline * size_;
    if (thicknessOf(points) > least) loops.push_back(std::move(loop));
  };
  for (const ClipperLib::Path& polygon : area) {
    ClipperLib::Path open;
    std::map<Cell, int> seen;
    for (const ClipperLib::IntPoint& p : withPinchesExact(polygon)) {
      const auto [place, isNew] = seen.emplace(Cell(p.X, p.Y), count(open));
      if (isNew) {
        open.push_back(p);
        continue;
      }
      const int start = place->second;
      keep({open.begin() + start, open.end()});
      for (; count(open) > start + 1; open.pop_back()) seen.erase({open.back().X, open.back().Y});
    }
    keep(open);
  }
  return loops;
}

bool Plane::covers(const Area& area, Complex z) {
  int winding = 0;
  for (const ClipperLib::Path& polygon : area) {
    work_ += count(polygon) / 100.0;
    const int where = ClipperLib::PointInPolygon(toGrid(z), polygon);
    if (where < 0) return true;
    if (where > 0) winding += ClipperLib::Orientation(polygon) ? 1 : -1;
  }
  spend({});
  return winding > 0;
}

bool Plane::holds(const ClipperLib::Path& outer, const ClipperLib::Path& inner) {
  work_ += count(outer) / 100.0;
  spend({});
  const std::vector<Complex> around = pointsOf(outer);
  const Box box = boxOf(pointsOf(inner));
  bool near = false;
  for (int k = 0; k < count(around) && !near; ++k)
    near = box.meets(Box::at(around[k]).with(Box::at(around[(k + 1) % count(around)])));
  if (!near) return encloses(around, box.centre());
  double outside = 0;
  for (const ClipperLib::Path& part : subtract({inner}, {outer})) outside += ClipperLib::Area(part);
  return outside < 1e-3 * std::abs(ClipperLib::Area(inner));
}

std::vector<Plane::Run> Plane::runsAlong(const std::vector<Complex>& points) const {
  const auto away = [](const Segment& on, Complex z) {
    return length(on.from + nearestOn(on.from, on.to, z) * (on.to - on.from) - z);
  };
  std::vector<Run> runs;
  for (int k = 0; k < count(points); ++k) {
    const Complex from = points[k];
    const Complex to = points[(k + 1) % count(points)];
    const Complex middle = (from + to) / 2.0;
    const Segment* best = nullptr;
    double least = kInfinity;
    for (const int index : tree_.meeting(Box::at(middle))) {
      const Segment& segment = segments_[index];
      // Where two pieces coincide, the edges stay with the one that they were on.
      const bool goesOn = !runs.empty() && runs.back().piece == segment.piece &&
                          away(segment, middle) < segment.slack &&
                          std::abs(cross(unit(to - from), unit(segment.to - segment.from))) < 0.1;
      const double cost = away(segment, middle) - (goesOn ? segment.slack : 0);
      if (cost < least) best = &segment;
      least = std::min(least, cost);
    }
    if (best == nullptr) continue;
    const auto parameter = [best](Complex z) {
      return std::clamp(best->t0 + (best->t1 - best->t0) * dot(z - best->from, best->to - best->from) /
                                       std::max(std::norm(best->to - best->from), 1e-300),
                        0.0, 1.0);
    };
    if (runs.empty() || runs.back().piece != best->piece)
      runs.push_back({best->piece, parameter(from), 0, from, best->slack});
    runs.back().t1 = parameter(to);
  }
  if (count(runs) > 1 && runs[0].piece == runs.back().piece) {
    runs.back().t1 = runs[0].t1;
    runs.erase(runs.begin());
  }
  return runs;
}

Path Plane::restore(const ClipperLib::Path& loop) const {
  for (auto [each, end] = byCentroid_.equal_range(fingerprint(loop)); each != end; ++each) {
    if (sortedCells(polygons_.at(each->second)) == sortedCells(loop)) return *each->second;
  }
  std::vector<Run> runs = runsAlong(pointsOf(loop));
  if (count(runs) < 2) return polygonPath(pointsOf(loop));
  for (int k = 0; k < count(runs); ++k) {
    Run& before = runs[(k + count(runs) - 1) % count(runs)];
    Run& run = runs[k];
    run.from = junction(*before.piece, before.t1, *run.piece, run.t0, run.from, std::max(before.slack, run.slack));
  }
  Path path;
  for (int k = 0; k < count(runs); ++k) {
    Piece piece = runs[k].t0 == runs[k].t1 ? Piece{} : runs[k].piece->part(runs[k].t0, runs[k].t1);
    piece.from = runs[k].from;
    piece.to = runs[(k + 1) % count(runs)].from;
    if (piece.from != piece.to) path.push_back(piece);
  }
  return tidied(path, kHairline * size_);
}

}  // namespace lightning
