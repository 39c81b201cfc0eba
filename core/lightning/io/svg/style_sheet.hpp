// The CSS cascade: which value of each property an element of an SVG drawing has.
#pragma once

#include <map>
#include <pugixml.hpp>

#include "lightning/io/drawing/shape.hpp"

namespace lightning {

/// Without its namespace's prefix.
std::string nameOf(pugi::xml_node element);

struct Style {
  std::map<std::string, std::string> declared;  ///< by attributes, rules and its own style
  const Style* parent = nullptr;

  /// Empty if it has none.
  std::string own(const std::string& property) const;
  std::string inherited(const std::string& property, const std::string& initial = "") const;
};

class StyleSheet {
 public:
  void add(const std::string& css, Notes& notes);
  Style styleOf(pugi::xml_node element, const Style* parent);

 private:
  struct Declaration {
    std::string property;
    std::string value;
    bool important;
  };
  /// The tests of one element, such as "g", ".a" and "[b]", and how it stands to the one before: ' ', '>', '+' or '~'.
  struct Compound {
    std::vector<std::string> tests;
    char combinator;
  };
  struct Rule {
    std::vector<Compound> selector;
    int specificity;
    int block;
  };

  static std::vector<Declaration> readDeclarations(const std::string& text);
  void addRule(const std::string& selector);
  bool passes(pugi::xml_node element, const std::string& test);
  bool matches(pugi::xml_node element, const std::vector<Compound>& selector, int last);
  void spend(std::size_t work);

  std::vector<Rule> rules_;
  std::vector<std::vector<Declaration>> blocks_;
  double work_ = 0;
};

}  // namespace lightning
