#include "lightning/io/drawing/drawing.hpp"

#include <algorithm>
#include <set>

#include "lightning/input_error.hpp"
#include "lightning/io/drawing/joining.hpp"
#include "lightning/io/drawing/plane.hpp"
#include "lightning/io/drawing/slits.hpp"

namespace lightning {
namespace {

struct Nesting {
  std::vector<int> order;    ///< by falling area
  std::vector<int> parents;  ///< the smallest loop round each, or -1
  std::vector<int> depths;
  std::vector<double> areas;
};

template <class Holds>
Nesting findNesting(const std::vector<std::vector<Complex>>& polygons, const Holds& holds) {
  const int loops = count(polygons);
  checkAtMost(loops, kMostLoopsRead, "loops");
  Nesting nesting{{}, std::vector<int>(loops, -1), std::vector<int>(loops), {}};
  std::vector<Box> boxes;
  std::vector<std::pair<double, int>> bySize;
  for (int k = 0; k < loops; ++k) {
    const double area = std::abs(areaOf(polygons[k]));
    nesting.areas.push_back(std::isfinite(area) ? area : 0);
    boxes.push_back(boxOf(polygons[k]));
    bySize.emplace_back(-nesting.areas[k], k);
  }
  std::sort(bySize.begin(), bySize.end());
  for (const auto& [area, inner] : bySize) {
    for (int k = count(nesting.order) - 1; k >= 0 && nesting.parents[inner] < 0; --k) {
      const int outer = nesting.order[k];
      const Box room = boxes[outer].widened(1e-3 * boxes[inner].size());
      if (room.clamp(boxes[inner].low) != boxes[inner].low || room.clamp(boxes[inner].high) != boxes[inner].high ||
          !holds(outer, inner))
        continue;
      nesting.parents[inner] = outer;
      nesting.depths[inner] = nesting.depths[outer] + 1;
    }
    nesting.order.push_back(inner);
  }
  return nesting;
}

std::vector<const Path*> addressesOf(const std::vector<Path>& paths) {
  std::vector<const Path*> addresses(paths.size());
  for (int k = 0; k < count(paths); ++k) addresses[k] = &paths[k];
  return addresses;
}

void append(Area& area, const Area& more) { area.insert(area.end(), more.begin(), more.end()); }

class Painter {
 public:
  Painter(const Drawing& drawing, const Box& box, Notes& notes) : drawing_(drawing), box_(box), notes_(notes) {}

  std::vector<Shape> run() {
    collect(drawing_.fills);
    for (const Stroke& stroke : drawing_.strokes) collect(stroke.clips);
    plane_ = std::make_unique<Plane>(box_, paths_);
    Area ink = paint(drawing_.fills, true);
    if (count(drawing_.fills) > 1) ink = plane_->welded(ink);

    std::vector<Path> open;
    std::vector<Path> outlines;
    double width = 0;
    for (const Stroke& stroke : drawing_.strokes) {
      for (const Path& path : visibleParts(stroke, ink))
        (path.back().to == path[0].from && !isFlat(path) ? outlines : open).push_back(path);
      width = std::max(width, stroke.width);
    }
    Joined joined = join(open, std::clamp(width / 2, 1e-4 * box_.size(), 5e-3 * box_.size()), notes_);
    outlines.insert(outlines.end(), joined.outlines.begin(), joined.outlines.end());
    std::erase_if(outlines, isFlat);
    if (!outlines.empty()) {
      for (const Path& outline : outlines) paths_.push_back(&outline);
      plane_ = std::make_unique<Plane>(box_, paths_);
      ink = withOutlines(ink, outlines);
    }

    std::vector<Path> loops;
    for (const ClipperLib::Path& loop : plane_->loopsOf(ink)) loops.push_back(plane_->restore(loop));
    std::erase_if(loops, isFlat);
    std::vector<Shape> shapes = nest(std::move(loops));
    addSlits(shapes, joined.chains, 1e-4 * box_.size(), notes_);
    return shapes;
  }

 private:
  static bool isFlat(const Path& path) {
    const std::vector<Complex> points = flatten(path);
    const Box box = boxOf(points);
    if (points.empty()) return true;
    Complex farthest = points[0];
    for (const Complex z : points) farthest = std::norm(z - points[0]) > std::norm(farthest - points[0]) ? z : farthest;
    return std::none_of(points.begin(), points.end(), [&](Complex z) {
      return std::abs(cross(z - points[0], farthest - points[0])) > 1e-9 * square(box.size());
    });
  }

  void collect(const Layer& layer) {
    for (const Fill& fill : layer) {
      for (const Path& loop : fill.loops) paths_.push_back(&loop);
      collect(fill.clips);
    }
  }

  void collect(const Clips& clips) {
    for (const auto& clip : clips) {
      if (collected_.insert(clip.get()).second) collect(*clip);
    }
  }

  const Area& areaOfClip(const Layer& clip) {
    if (clips_.count(&clip) == 0) clips_[&clip] = paint(clip, false);
    return clips_[&clip];
  }

  /// Fills in a row that all add, or all erase, take one operation.
  Area paint(const Layer& layer, bool tells) {
    Area ink;
    for (int k = 0; k < count(layer);) {
      const bool erases = layer[k].erases;
      Area batch;
      for (; k < count(layer) && layer[k].erases == erases; ++k) {
        Area area = plane_->inside(addressesOf(layer[k].loops), layer[k].evenOdd);
        for (const auto& clip : layer[k].clips) area = plane_->intersect(area, areaOfClip(*clip));
        append(batch, area);
      }
      const double apart = measure(ink) + measure(batch);
      const auto parts = ink.size() + batch.size();
      ink = erases ? plane_->subtract(ink, batch) : plane_->unite(ink, batch);
      if (tells && !erases && (measure(ink) < (1 - 1e-6) * apart || ink.size() < parts))
        notes_.add("Shapes that overlap were united. To cut a hole, paint it white or draw only its outline.");
    }
    return ink;
  }

  static double measure(const Area& area) {
    double sum = 0;
    for (const ClipperLib::Path& loop : area) sum += ClipperLib::Area(loop);
    return sum;
  }

  std::vector<Path> visibleParts(const Stroke& stroke, const Area& ink) {
    if (stroke.clips.empty() && !stroke.erases) return {stroke.path};
    const double nudge = 1e-6 * box_.size();
    const auto covered = [&](const Area& area, Complex z) {
      // A stroke along the edge of its clip still shows.
      const auto at = [&](Complex offset) { return plane_->covers(area, z + nudge * offset); };
      return at(0) || at({1, 1}) || at({-1, 1}) || at({1, -1}) || at({-1, -1});
    };
    const auto shows = [&](Complex z) {
      return (!stroke.erases || covered(ink, z)) &&
             std::all_of(stroke.clips.begin(), stroke.clips.end(),
                         [&](const auto& clip) { return covered(areaOfClip(*clip), z); });
    };
    return partsWhere(stroke.path, shows);
  }

  /// Loops inside an even number of others add to the ink, and the rest cut it.
  Area withOutlines(const Area& ink, const std::vector<Path>& outlines) {
    Area loops = plane_->loopsOf(ink);
    const int inked = count(loops);
    for (const Path& outline : outlines) {
      for (const ClipperLib::Path& loop : plane_->loopsOf(plane_->inside({&outline}, false))) {
        if (ClipperLib::Orientation(loop)) loops.push_back(loop);
      }
    }
    std::vector<std::vector<Complex>> polygons;
    for (ClipperLib::Path& loop : loops) {
      if (!ClipperLib::Orientation(loop)) ClipperLib::ReversePath(loop);
      polygons.push_back(plane_->pointsOf(loop));
    }
    Nesting nesting =
        findNesting(polygons, [&](int outer, int inner) { return plane_->holds(loops[outer], loops[inner]); });
    std::vector<Area> levels;
    for (const int k : nesting.order) {
      const int parent = nesting.parents[k];
      const bool repeats = parent >= 0 && nesting.areas[k] > (1 - 2e-3) * nesting.areas[parent];
      nesting.depths[k] = parent < 0 ? 0 : nesting.depths[parent] + (repeats ? 0 : 1);
      if (repeats && std::min(k, parent) >= inked) notes_.tally("Dropped the repeat of @ outline$ drawn twice.");
      if (repeats) continue;
      levels.resize(std::max(count(levels), nesting.depths[k] + 1));
      levels[nesting.depths[k]].push_back(loops[k]);
    }
    Area result;
    for (int depth = 0; depth < count(levels); ++depth) {
      const Area level = plane_->unite(levels[depth], {});
      if (level.size() < levels[depth].size()) notes_.add("Outlines that overlap were united.");
      result = depth % 2 == 0 ? plane_->unite(result, level) : plane_->subtract(result, level);
    }
    return result;
  }

  const Drawing& drawing_;
  Box box_;
  Notes& notes_;
  std::vector<const Path*> paths_;
  std::set<const Layer*> collected_;
  std::map<const Layer*, Area> clips_;
  std::unique_ptr<Plane> plane_;
};

}  // namespace

std::vector<Shape> Drawing::shapes(Notes& notes) const {
  Box box;
  const auto include = [&box](const Path& path) {
    for (const Complex z : flatten(path)) {
      if (!(std::abs(z.real()) + std::abs(z.imag()) < 1e100)) throw InputError("the drawing has a point beyond 1e100");
      box.include(z);
    }
  };
  for (const Fill& fill : fills) {
    if (!fill.erases) std::for_each(fill.loops.begin(), fill.loops.end(), include);
  }
  for (const Stroke& stroke : strokes) include(stroke.path);
  return box.size() > 1e-100 ? Painter(*this, box, notes).run() : std::vector<Shape>();
}

std::vector<Shape> nest(std::vector<Path> loops) {
  std::vector<std::vector<Complex>> polygons(loops.size());
  std::transform(loops.begin(), loops.end(), polygons.begin(), flatten);
  // They may touch, so a few points vote.
  const Nesting nesting = findNesting(polygons, [&](int outer, int inner) {
    const std::vector<Complex>& points = polygons[inner];
    int votes = 0;
    for (int k = 0; k < 5 && count(points) > 1; ++k) {
      const int at = k * (count(points) - 1) / 5;
      votes += encloses(polygons[outer], points[at] + (0.3 + 0.1 * k) * (points[at + 1] - points[at])) ? 1 : 0;
    }
    return votes > 2;
  });
  std::vector<Shape> shapes;
  std::vector<int> shapeOf(loops.size());
  for (int k = 0; k < count(loops); ++k) {
    shapeOf[k] = count(shapes);
    if (nesting.depths[k] % 2 == 0) shapes.push_back({std::move(loops[k])});
  }
  for (int k = 0; k < count(loops); ++k) {
    if (nesting.depths[k] % 2 == 1) shapes[shapeOf[nesting.parents[k]]].holes.push_back(std::move(loops[k]));
  }
  return shapes;
}

}  // namespace lightning
