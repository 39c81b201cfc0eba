// Polygons with holes in well-known text (WKT) and GeoJSON. Coordinates are taken as plane x and y.
#include "lightning/io/shapes/shape.hpp"

namespace lightning {
namespace {

void collectPolygons(const Json& node, std::vector<const Json*>& polygons) {
  if (!node.is_object() || !node.contains("type")) return;
  const auto member = [&node](const char* key) -> const Json& {
    if (!node.contains(key)) throw InputError("the GeoJSON " + dumpJson(node["type"]) + " has no \"" + key + "\"");
    return node[key];
  };
  const Json& type = node["type"];
  if (type == "Polygon") polygons.push_back(&member("coordinates"));
  if (type == "MultiPolygon") {
    for (const Json& polygon : member("coordinates")) polygons.push_back(&polygon);
  }
  if (type == "Feature") collectPolygons(member("geometry"), polygons);
  if (type == "FeatureCollection" || type == "GeometryCollection") {
    for (const Json& part : member(type == "FeatureCollection" ? "features" : "geometries"))
      collectPolygons(part, polygons);
  }
}

}  // namespace

std::vector<Ring> readGeoJson(const Json& json) {
  std::vector<const Json*> polygons;
  collectPolygons(json, polygons);
  if (polygons.empty()) throw InputError(R"(the file has a "type", like GeoJSON, but holds no Polygon)");
  if (count(polygons) > 1) throw InputError("expected one polygon, but found " + std::to_string(polygons.size()));
  std::vector<Ring> rings;
  for (const Json& positions : *polygons[0]) {
    Ring& ring = rings.emplace_back();
    for (const Json& position : positions) {
      if (!position.is_array() || count(position) < 2 || !position[0].is_number() || !position[1].is_number()) {
        throw InputError("ring " + std::to_string(count(rings) - 1) + " of the polygon: expected [x, y] but found " +
                         dumpJson(position).substr(0, 40));
      }
      ring.add({{position[0].get<double>(), position[1].get<double>()}});
    }
  }
  if (rings.empty()) throw InputError("the polygon is empty");
  return rings;
}

std::vector<Ring> readWkt(const std::string& text) {
  std::size_t at = text.find('(');
  const auto accept = [&](char symbol) {
    at = std::min(text.find_first_not_of(" \t\n", at), text.size());
    return text[at] == symbol && symbol != '\0' && ++at > 0;
  };
  const auto fail = [&](const std::string& expected) {
    throw InputError(lineAt(text, at) + ": expected " + expected + " but found " +
                     (at < text.size() ? quote(text.substr(at, 12)) : "the end"));
  };
  const auto expect = [&](char symbol) {
    if (!accept(symbol)) fail(quote({symbol}));
  };
  const auto number = [&] {
    accept('\0');
    return scanNumber(text, at);
  };

  const bool multiple = lowercase(text.substr(0, at)).find("multipolygon") != std::string::npos;
  if (multiple) expect('(');
  expect('(');
  std::vector<Ring> rings;
  do {
    expect('(');
    Ring& ring = rings.emplace_back();
    do {
      const auto x = number();
      const auto y = number();
      if (!x || !y) fail("two coordinates");
      ring.add({{*x, *y}});
      for (int extra = 0; extra < 2; ++extra) number();  // a height and a measure
    } while (accept(','));
    expect(')');
  } while (accept(',') && count(rings) <= Problem::kMaxSides);
  expect(')');
  if (multiple && accept(',')) throw InputError("expected one polygon, but found several");
  if (multiple) expect(')');
  accept(';');
  if (accept('\0'); at < text.size()) fail("the end");
  return rings;
}

}  // namespace lightning
