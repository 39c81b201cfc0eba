#include "lightning/io/shapes/shape.hpp"

#include <algorithm>
#include <cstdlib>

namespace lightning {
namespace {

Json pointToJson(Complex z) { return {z.real() + 0.0, z.imag() + 0.0}; }

Json ringToJson(Ring ring) {
  if (ring.circle) return {{"circle", {{"center", pointToJson(ring.circle->center)}, {"radius", ring.circle->radius}}}};
  if (count(ring.nodes) > 1 && ring.nodes.back().at == ring.nodes[0].at) ring.nodes.pop_back();
  Json vertices = Json::array();
  Json sides = Json::array();
  bool curved = false;
  for (const Ring::Node& node : ring.nodes) {
    if (!isFinite(node.at) || !std::isfinite(node.bulge))
      throw InputError("vertex " + std::to_string(vertices.size()) + " is not finite");
    vertices.push_back(pointToJson(node.at));
    sides.push_back(Json::object());
    if (node.bulge != 0) sides.back()["bulge"] = node.bulge;
    if (!node.curve.empty()) sides.back()["curve"] = node.curve;
    curved = curved || !sides.back().empty();
  }
  if (count(vertices) < (curved ? 2 : 3)) {
    throw InputError("a shape needs at least 3 vertices, but this has " + std::to_string(vertices.size()));
  }
  return curved ? Json{{"vertices", vertices}, {"sides", sides}} : Json{{"vertices", vertices}};
}

}  // namespace

void Ring::add(Node node) {
  if (!nodes.empty() && nodes.back().at == node.at) nodes.pop_back();
  nodes.push_back(std::move(node));
  if (count(nodes) > Problem::kMaxSides + 1) {
    throw InputError("the shape has more than " + std::to_string(Problem::kMaxSides) + " sides, which is the limit");
  }
}

Json shapeToJson(std::vector<Ring> rings) {
  if (count(rings) > Problem::kMaxSides) {
    throw InputError("the shape has more than " + std::to_string(Problem::kMaxSides) + " loops, which is the limit");
  }
  Json shape = ringToJson(std::move(rings[0]));
  for (int k = 1; k < count(rings); ++k) shape["holes"].push_back(ringToJson(std::move(rings[k])));
  return shape;
}

std::string trim(const std::string& text) {
  const auto first = text.find_first_not_of(" \t\n");
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(" \t\n") - first + 1);
}

std::string lowercase(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

std::string replaceAll(std::string text, const std::string& from, const std::string& to) {
  std::string result;
  std::size_t done = 0;
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
    result.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  return done == 0 ? std::move(text) : result.append(text, done);
}

std::string quote(const std::string& text) {
  return "\"" + (text.size() > 40 ? text.substr(0, 40) + "..." : text) + "\"";
}

std::string lineAt(const std::string& text, std::size_t position) {
  const auto end = text.begin() + static_cast<std::ptrdiff_t>(std::min(position, text.size()));
  return "line " + std::to_string(1 + std::count(text.begin(), end, '\n'));
}

std::optional<double> scanNumber(const std::string& text, std::size_t& position) {
  std::size_t at = position;
  const auto accept = [&](const std::string& any) {
    return at < text.size() && any.find(text[at]) != std::string::npos && ++at > 0;
  };
  const auto digits = [&] {
    const std::size_t start = at;
    while (accept("0123456789")) {
    }
    return at - start;
  };
  accept("+-");
  const std::size_t whole = digits();
  if (whole + (accept(".") ? digits() : 0) == 0) return std::nullopt;
  if (const std::size_t mantissaEnd = at; accept("eE")) {
    accept("+-");
    if (digits() == 0) at = mantissaEnd;
  }
  const double value = std::strtod(text.substr(position, at - position).c_str(), nullptr);
  if (!std::isfinite(value)) return std::nullopt;
  position = at;
  return value;
}

}  // namespace lightning
