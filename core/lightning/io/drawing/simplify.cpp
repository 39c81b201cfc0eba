#include "lightning/io/drawing/simplify.hpp"

#include <algorithm>
#include <set>

#include "lightning/geometry/box_tree.hpp"
#include "lightning/input_error.hpp"

namespace lightning {
namespace {

bool isPoint(const Json& json) {
  return json.is_array() && count(json) == 2 && json[0].is_number() && json[1].is_number();
}
Complex pointIn(const Json& json) { return {json[0].get<double>(), json[1].get<double>()}; }

/// A circle gives points round it. Empty for what is not well formed, which the solver will name.
std::vector<Complex> pointsOfLoop(const Json& loop) {
  std::vector<Complex> points;
  if (!loop.is_object()) return points;
  if (const Json circle = loop.value("circle", Json()); circle.is_object()) {
    if (!isPoint(circle.value("center", Json())) || !circle.value("radius", Json()).is_number()) return points;
    for (int k = 0; k < 32; ++k)
      points.push_back(pointIn(circle["center"]) + circle["radius"].get<double>() * std::polar(1.01, k * kPi / 16));
  } else if (loop.contains("vertices") && loop["vertices"].is_array()) {
    for (const Json& vertex : loop["vertices"]) {
      if (!isPoint(vertex)) return {};
      points.push_back(pointIn(vertex));
    }
  }
  return std::isfinite(areaOf(points)) ? points : std::vector<Complex>();
}

void dropSmallestHoles(Json& problem, int most, Notes& notes) {
  if (!problem.contains("holes") || !problem["holes"].is_array() || count(problem["holes"]) <= most) return;
  std::vector<std::pair<double, int>> bySize;
  for (const Json& hole : problem["holes"]) bySize.emplace_back(-std::abs(areaOf(pointsOfLoop(hole))), count(bySize));
  std::sort(bySize.begin(), bySize.end());
  notes.add("Dropped the smallest " + std::to_string(count(bySize) - most) + " of the holes.");
  Json kept = Json::array();
  for (int k = 0; k < most; ++k) kept.push_back(problem["holes"][bySize[k].second]);
  problem["holes"] = kept;
}

class Thinner {
 public:
  void add(Json& loop, bool open) {
    const std::vector<Complex> points = pointsOfLoop(loop);
    if (points.empty()) return;
    const int first = count(vertices_);
    const int size = count(points);
    const bool circle = !loop.contains("vertices");
    const Json sides = loop.value("sides", Json::array());
    const bool ownSides = !sides.empty();
    const bool fits = sides.is_array() && count(sides) == size - (open ? 1 : 0);
    const auto isPlain = [&](int k) {
      const Json& side = sides[k];
      return side == sides[(k + size - 1) % size] && !side.contains("bulge") && !side.contains("curve");
    };
    for (int k = 0; k < size; ++k) {
      const bool stays = circle || (open && (k == 0 || k == size - 1)) || (ownSides && !(fits && isPlain(k)));
      vertices_.push_back({points[k], first + (k + size - 1) % size, first + (k + 1) % size, count(loops_), stays});
    }
    for (const Json* index : marksOf(loop, size)) vertices_[first + index->get<int>()].stays = true;
    loops_.push_back({&loop, first, size, size, circle ? size : (open ? 2 : 3)});
    sides_ += circle ? 1 : size - (open ? 1 : 0);
  }

  int sides() const { return sides_; }

  void thinTo(int sides) {
    const BoxTree tree = treeOf(vertices_, [](const Vertex& vertex) { return Box::at(vertex.at); });
    // A vertex that another blocked may be free once that one has gone.
    for (int before = 0, round = 0; sides_ != before && round < 4; ++round) {
      before = sides_;
      for (int k = 0; k < count(vertices_); ++k) enqueue(k);
      while (sides_ > sides && !queue_.empty()) {
        const int k = queue_.extract(queue_.begin()).value().second;
        if (canGo(k, tree)) remove(k);
      }
    }
    for (const Loop& loop : loops_) {
      if (loop.left < loop.size) rewrite(loop);
    }
  }

 private:
  struct Vertex {
    Complex at;
    int before;
    int after;
    int loop;
    bool stays;
    bool gone = false;
    double cost = 0;
  };
  struct Loop {
    Json* json;
    int first;
    int size;
    int left;
    int fewest;
  };

  /// The places where a loop names a vertex by its number.
  static std::vector<Json*> marksOf(Json& loop, int size) {
    std::vector<Json*> marks;
    if (loop.contains("kutta")) marks.push_back(&loop["kutta"]);
    if (loop.contains("corners")) {
      for (Json& corner : loop["corners"]) marks.push_back(&corner);
    }
    std::erase_if(marks, [size](const Json* mark) { return !mark->is_number_integer() || *mark < 0 || *mark >= size; });
    return marks;
  }

  void enqueue(int k) {
    Vertex& vertex = vertices_[k];
    queue_.erase({vertex.cost, k});
    vertex.cost = std::abs(cross(vertices_[vertex.before].at - vertex.at, vertices_[vertex.after].at - vertex.at));
    if (!vertex.stays && !vertex.gone && std::isfinite(vertex.cost)) queue_.emplace(vertex.cost, k);
    if (!std::isfinite(vertex.cost)) vertex.cost = 0;
  }

  bool canGo(int k, const BoxTree& tree) {
    const Vertex& vertex = vertices_[k];
    if (loops_[vertex.loop].left <= loops_[vertex.loop].fewest) return false;
    const std::vector<Complex> triangle = {vertices_[vertex.before].at, vertex.at, vertices_[vertex.after].at};
    const std::vector<int> near = tree.meeting(boxOf(triangle));
    if ((work_ += count(near)) > 2e8) throw InputError("the outline is too tangled to simplify");
    return std::none_of(near.begin(), near.end(), [&](int other) {
      const Complex z = vertices_[other].at;
      return other != k && !vertices_[other].gone && z != triangle[0] && z != triangle[2] &&
             (z == vertex.at || encloses(triangle, z) ||
              distanceTo({triangle[0], triangle[2]}, z) <= 1e-6 * length(triangle[2] - triangle[0]));
    });
  }

  void remove(int k) {
    Vertex& vertex = vertices_[k];
    vertex.gone = true;
    vertices_[vertex.before].after = vertex.after;
    vertices_[vertex.after].before = vertex.before;
    --loops_[vertex.loop].left;
    --sides_;
    enqueue(vertex.before);
    enqueue(vertex.after);
  }

  void rewrite(const Loop& loop) const {
    Json& json = *loop.json;
    const auto isKept = [](const Vertex& vertex) { return !vertex.gone; };
    const auto first = vertices_.begin() + loop.first;
    for (Json* mark : marksOf(json, loop.size)) *mark = std::count_if(first, first + mark->get<int>(), isKept);
    for (const char* key : {"vertices", "sides"}) {
      if (!json.contains(key)) continue;
      Json kept = Json::array();
      for (int k = 0; k < count(json[key]); ++k) {
        if (isKept(first[k])) kept.push_back(json[key][k]);
      }
      json[key] = kept;
    }
  }

  std::vector<Vertex> vertices_;
  std::vector<Loop> loops_;
  std::set<std::pair<double, int>> queue_;
  int sides_ = 0;
  double work_ = 0;
};

}  // namespace

Shape straightened(const Shape& shape) {
  const auto chords = [](const Path& path) {
    if (std::all_of(path.begin(), path.end(), [](const Piece& piece) { return piece.circle.has_value(); })) return path;
    const std::vector<Complex> points = flatten(path);
    Path lines = polygonPath(points);
    lines.pop_back();
    return lines;
  };
  Shape result{chords(shape.outer)};
  for (const Path& hole : shape.holes) result.holes.push_back(chords(hole));
  for (const Path& slit : shape.slits) result.slits.push_back(chords(slit));
  checkAtMost(result.sides(), 2 * kMostPointsRead, "points along its curves");
  return result;
}

void simplify(Json& problem, int sides, Notes& notes) {
  if (!problem.is_object()) return;
  dropSmallestHoles(problem, std::min(sides / 6, Problem::kMaxHoles), notes);
  Thinner thinner;
  thinner.add(problem, false);
  for (const std::string key : {"holes", "slits", "inclusions"}) {
    if (!problem.contains(key) || !problem[key].is_array()) continue;
    for (Json& loop : problem[key]) thinner.add(loop, key == "slits");
  }
  const int before = thinner.sides();
  thinner.thinTo(sides);
  if (thinner.sides() < before)
    notes.add("Simplified the outline to " + std::to_string(thinner.sides()) +
              " sides. Results are for that shape, not the original.");
}

}  // namespace lightning
