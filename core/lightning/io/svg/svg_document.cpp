#include "lightning/io/svg/svg_document.hpp"

#include <algorithm>

#include "lightning/io/shapes/text.hpp"

namespace lightning {
namespace {

/// pugixml leaves a document's own entities alone, and Illustrator keeps styles in them. Other files are never read.
std::string withEntities(const std::string& text) {
  std::map<std::string, std::string> entities;
  const auto expand = [&entities](const std::string& source) {
    std::string result;
    for (std::size_t at = 0; at < source.size(); ++at) {
      const auto size = source[at] == '&' ? source.substr(at, 64).find(';') : std::string::npos;
      const auto found = size == std::string::npos ? entities.end() : entities.find(source.substr(at + 1, size - 1));
      if (found == entities.end()) {
        result += source[at];
      } else {
        result += found->second;
        at += size;
      }
      if (count(result) > kMaxFileBytes)
        throw InputError("with its entities written out, the file is larger than the limit of 4 MB");
    }
    return result;
  };
  std::size_t end = 0;
  int bytes = 0;
  for (auto at = text.find("<!ENTITY"); at != std::string::npos; at = text.find("<!ENTITY", end)) {
    const auto open = text.find_first_of("\"'", at);
    const auto close = open == std::string::npos ? open : text.find(text[open], open + 1);
    if (close == std::string::npos) break;
    const std::vector<std::string> words = wordsOf(text.substr(at, std::min<std::size_t>(open - at, 200)));
    if (count(words) == 2)
      bytes += count(entities[words[1]] = replaceAll(expand(text.substr(open + 1, close - open - 1)), "\n", " "));
    checkAtMost(bytes, kMaxFileBytes, "bytes in its entities");
    end = close;
  }
  return entities.empty() ? text : text.substr(0, end) + expand(text.substr(end));
}

void refuseOtherXml(const std::string& root) {
  for (const auto& [element, name] : {std::pair("kml", "KML"),
                                      {"gpx", "GPX"},
                                      {"osm", "OpenStreetMap's XML"},
                                      {"FeatureCollection", "GML"},
                                      {"Polygon", "GML"},
                                      {"MultiSurface", "GML"}}) {
    if (root == element)
      throw InputError(std::string("this is ") + name + ", which is not read: export it as GeoJSON or WKT");
  }
  if (root == "vector") throw InputError("this is an Android vector drawable, which is not read: save it as SVG");
}

}  // namespace

SvgDocument::SvgDocument(const std::string& text, Notes& notes) : text_(withEntities(text)) {
  const pugi::xml_parse_result parsed =
      tree_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
  if (parsed.status != pugi::status_ok)
    fault_ = lineAt(text_, parsed.offset) + ": the XML is broken (" + lowercase(parsed.description()) + ")";
  refuseOtherXml(nameOf(tree_.document_element()));
  int elements = 0;
  for (pugi::xml_node node = tree_.first_child(); !node.empty();) {
    checkAtMost(++elements, kMostPointsRead, "elements");
    if (root_.empty() && nameOf(node) == "svg") root_ = node;
    if (!node.attribute("id").empty()) byId_.emplace(node.attribute("id").value(), node);
    if (nameOf(node) == "style" && std::string(node.attribute("media").value()) != "print") {
      std::string css;
      for (const pugi::xml_node part : node.children()) css += part.value();
      styles_.add(css, notes);
    }
    if (!node.first_child().empty()) {
      node = node.first_child();
      continue;
    }
    while (!node.empty() && node.next_sibling().empty()) node = node.parent();
    node = node.next_sibling();
  }
  if (root_.empty()) root_ = tree_.root();
  if (contains(text_, "<?xml-stylesheet")) notes.add("Skipped a style sheet in another file.");
}

pugi::xml_node SvgDocument::find(const std::string& reference) const {
  const auto start = reference.find_first_not_of("\"' ", reference.starts_with("url(") ? 4 : 0);
  if (start == std::string::npos || reference[start] != '#') return {};
  const auto found = byId_.find(reference.substr(start + 1, reference.find_first_of("\"') ", start) - start - 1));
  return found == byId_.end() ? pugi::xml_node() : found->second;
}

std::string SvgDocument::placeOf(pugi::xml_node element) const {
  return lineAt(text_, std::max<std::ptrdiff_t>(element.offset_debug(), 0));
}

}  // namespace lightning
