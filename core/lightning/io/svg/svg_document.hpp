// An SVG file as a tree, with its style sheets and the elements that others refer to.
#pragma once

#include "lightning/io/svg/style_sheet.hpp"

namespace lightning {

class SvgDocument {
 public:
  SvgDocument(const std::string& text, Notes& notes);

  /// The outermost svg element; for a fragment with none, the node that holds its elements.
  pugi::xml_node root() const { return root_; }
  /// From "#id" or "url(#id)". Empty if there is none.
  pugi::xml_node find(const std::string& reference) const;
  StyleSheet& styles() { return styles_; }
  /// "line 3"
  std::string placeOf(pugi::xml_node element) const;
  /// Where the XML is broken, if it is. What comes before is kept, as in a browser.
  const std::string& fault() const { return fault_; }

 private:
  std::string text_;
  pugi::xml_document tree_;
  pugi::xml_node root_;
  std::map<std::string, pugi::xml_node> byId_;
  StyleSheet styles_;
  std::string fault_;
};

}  // namespace lightning
