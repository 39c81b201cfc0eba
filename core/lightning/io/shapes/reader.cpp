#include "lightning/io/shapes/reader.hpp"

#include <algorithm>

#include "lightning/io/drawing/simplify.hpp"
#include "lightning/io/shapes/formats.hpp"
#include "lightning/io/svg/svg.hpp"

namespace lightning {
namespace {

/// The text from its first line that is neither blank nor a comment.
std::string afterComments(const std::string& text) {
  std::size_t at = text.find_first_not_of(" \t\n");
  while (at != std::string::npos) {
    const bool block = text.compare(at, 2, "/*") == 0;
    if (!block && text[at] != '#' && text[at] != '%' && text.compare(at, 2, "//") != 0) return text.substr(at);
    at = text.find(block ? "*/" : "\n", at + 1);
    if (at != std::string::npos) at = text.find_first_not_of(" \t\n", at + (block ? 2 : 1));
  }
  return "";
}

/// Whether it opens a bracket, perhaps after "P = np.array(" and lines of imports.
bool isList(const std::string& start) {
  const auto bracket = start.find_first_of("[{");
  const std::string before = trim(start.substr(0, std::min(bracket, start.find("(("))));
  if (before.size() == start.size() || before == trim(start))
    return contains(start.substr(0, 200), "= (") || contains(start.substr(0, 200), "<- c(");
  return before.empty() || before.back() == '=' || before.back() == '(' || before.ends_with("Polygon") ||
         before.ends_with(">>>") || before.ends_with("]:");
}

/// Blanks the lines of backticks round a block copied from Markdown.
std::string withoutFences(std::string text) {
  for (auto at = text.find("```"); at != std::string::npos; at = text.find("```", at + 1)) {
    if (at > 0 && text[at - 1] != '\n') continue;
    for (; at < text.size() && text[at] != '\n'; ++at) text[at] = ' ';
  }
  return text;
}

/// In the code pages of East Asia, the second byte of a character may be that of a backslash.
std::string withoutDoubleBytes(std::string bytes) {
  for (std::size_t at = 0; at + 1 < bytes.size(); ++at) {
    if (static_cast<unsigned char>(bytes[at]) > 0x80 && static_cast<unsigned char>(bytes[at + 1]) >= 0x40)
      bytes[at] = bytes[at + 1] = '?';
  }
  return bytes;
}

Json readJson(const std::string& bytes, const std::string& text, bool certain, Notes& notes) {
  if (certain) return parseJson(text);
  notes.add("The file is not in UTF-8, so letters beyond English in its text may be wrong. Numbers are not affected.");
  try {
    return parseJson(text);
  } catch (const InputError&) {
    return parseJson(withoutFences(decodeText(withoutDoubleBytes(bytes)).text));
  }
}

Found readOutline(const std::string& text, const std::string& start, Notes& notes) {
  const bool markup = start[0] == '<' && !contains(start.substr(0, 24), "((");  // Shapely prints <POLYGON ((...))>
  if (markup) return readSvg(text, notes);
  const std::string plain = replaceAll(replaceAll(replaceAll(text, "−", "-"), "\u00A0", " "), "\u202F", " ");
  if (auto found = readDxf(text, notes)) return *found;
  refuseTextFormats(text);
  for (const auto read : {readWkt, readPoly, readAerofoil}) {
    if (auto found = read(plain, notes)) return *found;
  }
  return isList(start) ? readList(plain, notes) : readTable(plain, notes);
}

Shape pick(std::vector<Shape>& shapes, int which, Notes& notes) {
  if (which < 0 || which >= count(shapes))
    throw InputError("pick: expected a number from 0 to " + std::to_string(count(shapes) - 1) +
                     ", one for each shape in the file");
  std::vector<std::pair<double, int>> bySize(shapes.size());
  for (int k = 0; k < count(shapes); ++k) bySize[k] = {-shapes[k].area(), k};
  std::sort(bySize.begin(), bySize.end());
  if (count(shapes) > 1)
    notes.add("The file has " + std::to_string(shapes.size()) + " separate shapes. This is " +
              (which == 0 ? "the largest." : "number " + std::to_string(which + 1) + " by size."));
  return std::move(shapes[bySize[which].second]);
}

ShapeFile describe(Found found, const ReadOptions& options, Notes& notes) {
  ShapeFile file{.problem = "", .shapes = count(found.shapes)};
  Shape shape = pick(found.shapes, options.pick, notes);
  file.geographic = found.geographic && couldBeDegrees(shape);
  if (options.project) {
    shape = project(shape);
    notes.add("Longitude and latitude were projected to kilometres, by a map that keeps angles (stereographic).");
  } else if (file.geographic) {
    notes.add(
        "Longitude and latitude were taken as plane x and y, which stretches the shape east to west unless they are "
        "projected.");
  }
  const int loops = count(shape.holes) + count(shape.slits);
  const bool thins = options.simplify > 0 && (shape.sides() > options.simplify || loops > Problem::kMaxHoles);
  if (!thins && (shape.sides() > Problem::kMaxSides || loops > Problem::kMaxHoles)) {
    const bool sides = shape.sides() > Problem::kMaxSides;
    throw InputError("the shape has " + std::to_string(sides ? shape.sides() : loops) +
                     (sides ? " sides" : " holes and slits") + ", and the limit is " +
                     std::to_string(sides ? Problem::kMaxSides : Problem::kMaxHoles) + ": simplify the outline");
  }
  Json problem = (thins ? straightened(shape) : shape).toJson();
  if (thins) simplify(problem, options.simplify, notes);
  file.problem = dumpJson(problem);
  if (found.aerofoil && !thins) file.wing = dumpJson(poseAsWing(shape));
  file.notes = notes.texts();
  return file;
}

}  // namespace

ShapeFile inspectShape(const std::string& bytes, const ReadOptions& options) {
  refuseBinaryFormats(bytes);
  const Decoded file = decodeText(bytes);
  const std::string text = withoutFences(file.text);
  const std::string start = afterComments(text);
  if (start.empty()) throw InputError("the file is empty");
  Notes notes;
  // A MATLAB cell array also starts with a brace, but has no colon.
  if (start[0] != '{' || (start.find_first_of(":\"") == std::string::npos && trim(start.substr(1)) != "}"))
    return describe(readOutline(text, start, notes), options, notes);
  Json json = readJson(bytes, text, file.certain, notes);
  if (json.contains("type")) return describe(readGeoJson(json, notes), options, notes);
  if (json.contains("spatialReference"))
    throw InputError("this is Esri's JSON, which is not read: export it as GeoJSON");
  if (options.project || options.pick != 0)
    throw InputError("a problem file has one shape, which cannot be picked or projected");
  if (options.simplify > 0) simplify(json, options.simplify, notes);
  return {dumpJson(json), notes.texts()};
}

std::string readShape(const std::string& bytes) { return inspectShape(bytes).problem; }

}  // namespace lightning
