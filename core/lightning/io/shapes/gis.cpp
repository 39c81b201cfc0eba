// Polygons with holes in well-known text (WKT) and GeoJSON, and the projection of longitude and latitude.
#include <algorithm>

#include "lightning/io/shapes/formats.hpp"

namespace lightning {
namespace {

constexpr double kEarthRadius = 6371.0088;  // kilometres, the mean
constexpr const char* kSkippedGeometry = "Skipped @ point$ or line$: only polygons are read.";

/// Counts the points of all polygons together.
class Polygons {
 public:
  explicit Polygons(Notes& notes) : notes_(notes) {}

  void add(const std::vector<Ring>& rings) {
    if (rings.empty()) return;
    Shape& shape = found.shapes.emplace_back(Shape{rings[0].loop(notes_)});
    for (int k = 1; k < count(rings); ++k) shape.holes.push_back(rings[k].loop(notes_));
  }

  void add(Ring& ring, double x, double y) {
    ring.add({x, y});
    checkAtMost(++points_, kMostPointsRead, "points");
  }

  Found found;

 private:
  Notes& notes_;
  int points_ = 0;
};

void addGeoJsonPolygon(const Json& polygon, Polygons& polygons) {
  std::vector<Ring> rings;
  for (const Json& positions : polygon) {
    Ring& ring = rings.emplace_back();
    checkAtMost(count(rings), kMostLoopsRead, "loops");
    for (const Json& position : positions) {
      if (!position.is_array() || count(position) < 2 || !position[0].is_number() || !position[1].is_number()) {
        throw InputError("ring " + std::to_string(count(rings) - 1) + " of the polygon: expected [x, y] but found " +
                         dumpJson(position).substr(0, 40));
      }
      polygons.add(ring, position[0].get<double>(), position[1].get<double>());
    }
  }
  polygons.add(rings);
}

void collectPolygons(const Json& node, Polygons& polygons, std::string& skipped, Notes& notes) {
  if (!node.is_object() || !node.contains("type")) return;
  const auto member = [&node](const char* key) -> const Json& {
    if (!node.contains(key)) throw InputError("the GeoJSON " + dumpJson(node["type"]) + " has no \"" + key + "\"");
    return node[key];
  };
  const Json& type = node["type"];
  if (type == "Polygon") {
    addGeoJsonPolygon(member("coordinates"), polygons);
  } else if (type == "MultiPolygon") {
    for (const Json& polygon : member("coordinates")) addGeoJsonPolygon(polygon, polygons);
  } else if (type == "Feature") {
    collectPolygons(member("geometry"), polygons, skipped, notes);
  } else if (type == "FeatureCollection" || type == "GeometryCollection") {
    for (const Json& part : member(type == "FeatureCollection" ? "features" : "geometries"))
      collectPolygons(part, polygons, skipped, notes);
  } else {
    skipped = dumpJson(type).substr(0, 40);
    notes.tally(kSkippedGeometry);
  }
}

/// Finds geometries wherever they stand: alone, one to a line, in a collection or in a column of a table.
class WktReader {
 public:
  WktReader(const std::string& text, Notes& notes)
      : text_(text), lower_(lowercase(text)), notes_(notes), polygons_(notes) {}

  std::optional<Found> run() {
    std::string skipped;
    bool stray = false;
    for (std::string word = nextWord(stray); !word.empty(); word = nextWord(stray)) {
      if (word.ends_with("zm")) word.resize(word.size() - 2);
      if (word.size() > 2 && (word.back() == 'z' || word.back() == 'm')) word.pop_back();
      const bool polygon = isAmong(word, "polygon multipolygon triangle");
      const bool other = isAmong(word,
                                 "point multipoint linestring multilinestring linearring circularstring compoundcurve "
                                 "curvepolygon multicurve multisurface tin polyhedralsurface");
      if (word == "srid" && accept('=')) srid_ = number().value_or(0);
      if ((!polygon && !other) || !opensCoordinates()) {
        stray = stray || !(polygon || other || isAmong(word, "srid geometrycollection empty z m"));
      } else if (polygon) {
        readPolygons(word == "multipolygon");
      } else {
        skipped = word;
        notes_.tally(kSkippedGeometry);
        skipBrackets();
      }
    }
    if (polygons_.found.shapes.empty() && skipped.empty()) return std::nullopt;
    for (char& c : skipped) c = static_cast<char>(c - 'a' + 'A');
    if (polygons_.found.shapes.empty())
      throw InputError("this is a WKT " + skipped + ", but only POLYGON and MULTIPOLYGON are read");
    if (stray) notes_.add("Skipped the text round the WKT.");
    polygons_.found.geographic = srid_ == 4326 || srid_ == 4269 || srid_ == 4258;
    return std::move(polygons_.found);
  }

 private:
  std::string nextWord(bool& stray) {
    for (; at_ < lower_.size() && !isAsciiLetter(lower_[at_]); ++at_) stray = stray || isAsciiDigit(lower_[at_]);
    const std::size_t start = at_;
    while (isAsciiLetter(lower_[at_])) ++at_;
    return lower_.substr(start, at_ - start);
  }

  /// Brackets, and then two numbers with no comma between them, unlike Python's Polygon((0, 0), ...).
  bool opensCoordinates() {
    const std::string ahead = lower_.substr(at_, 200);
    const std::size_t bracket = ahead.find_first_not_of(" \t\nzm");
    std::size_t next = ahead.find_first_not_of(" \t\n(", bracket);
    if (next == std::string::npos || ahead[bracket] != '(' || !scanNumber(ahead, next)) return false;
    next = ahead.find_first_not_of(" \t\n", next);
    if (next == std::string::npos || !scanNumber(ahead, next)) return false;
    at_ += bracket;
    return true;
  }

  void skipBrackets() {
    for (int depth = 0; at_ < text_.size();) {
      depth += (text_[at_] == '(' ? 1 : 0) - (text_[at_] == ')' ? 1 : 0);
      ++at_;
      if (depth == 0) return;
    }
  }

  void readPolygons(bool several) {
    if (several) expect('(');
    do {
      expect('(');
      std::vector<Ring> rings;
      do {
        expect('(');
        Ring& ring = rings.emplace_back();
        do {
          const auto x = number();
          const auto y = number();
          if (!x || !y) fail("two coordinates");
          polygons_.add(ring, *x, *y);
          for (int extra = 0; extra < 2; ++extra) number();  // a height and a measure
        } while (accept(','));
        expect(')');
      } while (accept(','));
      expect(')');
      polygons_.add(rings);
    } while (several && accept(','));
    if (several) expect(')');
  }

  void skipSpace() { at_ = std::min(text_.find_first_not_of(" \t\n", at_), text_.size()); }
  bool accept(char symbol) {
    skipSpace();
    return text_[at_] == symbol && ++at_ > 0;
  }
  void expect(char symbol) {
    if (!accept(symbol)) fail(quote({symbol}));
  }
  std::optional<double> number() {
    skipSpace();
    return scanNumber(text_, at_);
  }
  [[noreturn]] void fail(const std::string& expected) const {
    throw InputError(lineAt(text_, at_) + ": expected " + expected + " but found " +
                     (at_ < text_.size() ? quote(text_.substr(at_, 12)) : "the end"));
  }

  const std::string& text_;
  std::string lower_;
  Notes& notes_;
  Polygons polygons_;
  std::size_t at_ = 0;
  double srid_ = 0;
};

}  // namespace

Found readGeoJson(const Json& json, Notes& notes) {
  if (json["type"] == "Topology") throw InputError("this is TopoJSON, which is not read: export it as GeoJSON");
  Polygons polygons(notes);
  std::string skipped;
  collectPolygons(json, polygons, skipped, notes);
  if (polygons.found.shapes.empty())
    throw InputError(R"(the file has a "type", like GeoJSON, but holds no Polygon)" +
                     (skipped.empty() ? "" : ", only a " + skipped));
  const std::string system = json.contains("crs") ? dumpJson(json["crs"]) : "CRS84";
  polygons.found.geographic =
      contains(system, "CRS84") || contains(system, "4326") || contains(system, "4269") || contains(system, "4258");
  return std::move(polygons.found);
}

std::optional<Found> readWkt(const std::string& text, Notes& notes) {
  return contains(text, "(") ? WktReader(text, notes).run() : std::nullopt;
}

bool couldBeDegrees(const Shape& shape) {
  const Box box = boxOf(flatten(shape.outer));
  return !shape.outer.empty() && box.low.real() >= -360 && box.high.real() <= 360 && box.low.imag() >= -90 &&
         box.high.imag() <= 90;
}

Shape project(const Shape& shape) {
  if (!couldBeDegrees(shape))
    throw InputError("the shape cannot be projected: x and y are not a longitude and a latitude in degrees");
  constexpr double kDegree = kPi / 180;
  // The mean of points on the sphere is right across the date line too.
  Complex equatorial = 0;
  double axial = 0;
  for (const Piece& piece : shape.outer) {
    const double weight = std::min(length(piece.to - piece.from), 90.0);
    equatorial += weight * std::cos(piece.from.imag() * kDegree) * std::polar(1.0, piece.from.real() * kDegree);
    axial += weight * std::sin(piece.from.imag() * kDegree);
  }
  const double middle = std::atan2(axial, length(equatorial));
  const auto place = [&](Complex z) {
    const Complex round = std::cos(z.imag() * kDegree) * std::polar(1.0, z.real() * kDegree - std::arg(equatorial));
    const double up = std::sin(z.imag() * kDegree);
    const double scale = 2 * kEarthRadius / (1 + std::sin(middle) * up + std::cos(middle) * round.real());
    return scale * Complex(round.imag(), std::cos(middle) * up - std::sin(middle) * round.real());
  };
  const auto projected = [&](const Path& path) {
    Path image;
    for (const Piece& piece : path) {
      if (piece.kind != Piece::Kind::Line) throw InputError("a shape with curved sides cannot be projected");
      image.push_back({place(piece.from), place(piece.to)});
    }
    return image;
  };
  Shape result{projected(shape.outer)};
  for (const Path& hole : shape.holes) result.holes.push_back(projected(hole));
  for (const Path& slit : shape.slits) result.slits.push_back(projected(slit));
  return result;
}

}  // namespace lightning
