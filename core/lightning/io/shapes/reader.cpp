#include "lightning/io/shapes/reader.hpp"

#include "lightning/io/shapes/shape.hpp"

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

/// Whether it opens a bracket, perhaps after "P = np.array(".
bool isList(const std::string& start) {
  const auto bracket = start.find_first_of("[{");
  if (bracket == std::string::npos) return false;
  const std::string before = trim(start.substr(0, bracket));
  return before.empty() || before.back() == '=' || before.back() == '(';
}

/// Blanks the lines of backticks round a block copied from Markdown.
std::string withoutFences(std::string text) {
  for (auto at = text.find("```"); at != std::string::npos; at = text.find("```", at + 1)) {
    if (at > 0 && text[at - 1] != '\n') continue;
    for (; at < text.size() && text[at] != '\n'; ++at) text[at] = ' ';
  }
  return text;
}

Json recognise(const Decoded& file) {
  const std::string text = withoutFences(file.text);
  const std::string start = afterComments(text);
  if (start.empty()) throw InputError("the file is empty");
  if (start[0] == '<') return shapeToJson(readSvg(text));
  // A MATLAB cell array also starts with a brace, but has no colon.
  if (start[0] == '{' && (start.find_first_of(":\"") != std::string::npos || trim(start.substr(1)) == "}")) {
    // Only here is text kept, as the title, so only here does its code page matter.
    if (!file.certain) throw InputError("the file's encoding is not recognised: save it as UTF-8");
    const Json json = parseJson(text);
    return json.contains("type") ? shapeToJson(readGeoJson(json)) : json;
  }
  const std::string head = lowercase(start.substr(0, 12));
  for (const char* keyword : {"polygon", "multipolygon", "srid="}) {
    const auto bracket = start.find('(');
    if (head.rfind(keyword, 0) == 0 && bracket != std::string::npos && trim(start.substr(bracket + 1))[0] == '(') {
      return shapeToJson(readWkt(text));
    }
  }
  const std::string plain = replaceAll(replaceAll(replaceAll(text, "−", "-"), "\u00A0", " "), "\u202F", " ");
  return shapeToJson({isList(start) ? readList(plain) : readTable(plain)});
}

}  // namespace

std::string readShape(const std::string& bytes) { return dumpJson(recognise(decodeText(bytes))); }

}  // namespace lightning
