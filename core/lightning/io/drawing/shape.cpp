#include "lightning/io/drawing/shape.hpp"

#include <algorithm>

#include "lightning/input_error.hpp"

namespace lightning {
namespace {

constexpr int kMostNotes = 40;

Json pointToJson(Complex z) { return {z.real() + 0.0, z.imag() + 0.0}; }

bool isWholeCircle(const Path& path) {
  return std::all_of(path.begin(), path.end(), [&](const Piece& piece) {
    return piece.circle && piece.circle->center == path[0].circle->center &&
           piece.circle->radius == path[0].circle->radius;
  });
}

Json pathToJson(const Path& path, bool open) {
  if (!open && !path.empty() && isWholeCircle(path)) {
    const Circle& circle = path[0].circle.value_or(Circle{});
    return {{"circle", {{"center", pointToJson(circle.center)}, {"radius", circle.radius}}}};
  }
  Json vertices = Json::array();
  Json sides = Json::array();
  bool curved = false;
  for (const Piece& piece : path) {
    if (!isFinite(piece.from) || !std::isfinite(piece.bulge))
      throw InputError("vertex " + std::to_string(vertices.size()) + " is not finite");
    vertices.push_back(pointToJson(piece.from));
    sides.push_back(Json::object());
    if (piece.kind == Piece::Kind::Arc) sides.back()["bulge"] = piece.bulge;
    if (const std::string curve = piece.formula(); !curve.empty()) sides.back()["curve"] = curve;
    curved = curved || !sides.back().empty();
  }
  if (open) vertices.push_back(pointToJson(path.back().to));
  if (count(vertices) < (curved || open ? 2 : 3))
    throw InputError("a shape needs at least 3 vertices, but this has " + std::to_string(vertices.size()));
  return curved ? Json{{"vertices", vertices}, {"sides", sides}} : Json{{"vertices", vertices}};
}

}  // namespace

void checkAtMost(int found, int limit, const char* things) {
  if (found > limit)
    throw InputError("the file has more than " + std::to_string(limit) + " " + things +
                     ", which is the most that is read");
}

void Notes::tally(const std::string& pattern) {
  add(pattern);
  for (auto& [text, times] : entries_) times += text == pattern ? 1 : 0;
}

void Notes::add(const std::string& text) {
  const auto same = [&](const auto& entry) { return entry.first == text; };
  if (count(entries_) > kMostNotes || std::any_of(entries_.begin(), entries_.end(), same)) return;
  entries_.emplace_back(count(entries_) < kMostNotes ? text : "There is more of the same.", 0);
}

std::vector<std::string> Notes::texts() const {
  std::vector<std::string> texts;
  for (const auto& [pattern, times] : entries_) {
    std::string& text = texts.emplace_back();
    for (const char c : pattern) {
      if (times == 0 || (c != '@' && c != '$')) text += c;
      if (times > 0 && c == '@') text += std::to_string(times);
      if (times > 1 && c == '$') text += 's';
    }
  }
  return texts;
}

void Ring::add(Complex at, double bulge) {
  if (!isFinite(at)) throw InputError("vertex " + std::to_string(vertices_.size()) + " is not finite");
  if (!vertices_.empty() && vertices_.back() == at) {
    bulges_.back() = bulge;
    return;
  }
  vertices_.push_back(at);
  bulges_.push_back(bulge);
  checkAtMost(count(vertices_), kMostPointsRead, "points");
}

void Ring::append(const Ring& other) {
  for (int k = 0; k < count(other.vertices_); ++k) add(other.vertices_[k], other.bulges_[k]);
}

bool Ring::repeatsFirst() const {
  const int last = count(vertices_) - 1;
  if (last < 2) return false;
  const double gap = std::abs(vertices_[last] - vertices_[0]);
  const double beside =
      std::min(std::abs(vertices_[1] - vertices_[0]), std::abs(vertices_[last] - vertices_[last - 1]));
  return gap <= 1e-5 * boxOf(vertices_).size() && gap <= 1e-2 * beside;
}

Path Ring::loop(Notes& notes) const {
  Path path = chain();
  if (repeatsFirst()) {
    if (path.back().to != path[0].from)
      notes.add("The last vertex is the first one but for rounding, so it was dropped.");
    path.back().to = path[0].from;
  } else if (!vertices_.empty()) {
    path.push_back(Piece::arc(vertices_.back(), vertices_[0], bulges_.back()));
  }
  return path;
}

Path Ring::chain() const {
  Path path;
  for (int k = 1; k < count(vertices_); ++k) path.push_back(Piece::arc(vertices_[k - 1], vertices_[k], bulges_[k - 1]));
  return path;
}

double Shape::area() const {
  double area = std::abs(areaOf(flatten(outer)));
  for (const Path& hole : holes) area -= std::abs(areaOf(flatten(hole)));
  return std::isfinite(area) ? area : 0;
}

int Shape::sides() const {
  const auto sidesOf = [](const Path& loop) { return !loop.empty() && isWholeCircle(loop) ? 1 : count(loop); };
  int sides = sidesOf(outer);
  for (const Path& hole : holes) sides += sidesOf(hole);
  for (const Path& slit : slits) sides += count(slit);
  return sides;
}

Json Shape::toJson() const {
  Json json = outer.empty() && !slits.empty() ? Json::object() : pathToJson(outer, false);
  for (const Path& hole : holes) json["holes"].push_back(pathToJson(hole, false));
  for (const Path& slit : slits) json["slits"].push_back(pathToJson(slit, true));
  return json;
}

}  // namespace lightning
