#include "lightning/io/svg/style_sheet.hpp"

#include <algorithm>

#include "lightning/io/shapes/text.hpp"

namespace lightning {
namespace {

std::string withoutCssComments(std::string css) {
  for (auto at = css.find("/*"); at != std::string::npos; at = css.find("/*", at)) {
    const auto end = std::min(css.find("*/", at + 2), css.size() - 2) + 2;
    for (; at < end; ++at) css[at] = ' ';
  }
  return css;
}

/// The place of the first of `stops` that is outside brackets and quotes, or the end.
std::size_t findOutside(const std::string& text, std::size_t at, const std::string& stops) {
  char quoted = 0;
  for (int depth = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (quoted == 0 && depth == 0 && stops.find(c) != std::string::npos) break;
    if (c == '"' || c == '\'') quoted = quoted == 0 ? c : (quoted == c ? '\0' : quoted);
    if (quoted == 0 && (c == '(' || c == '[' || c == '{')) ++depth;
    if (quoted == 0 && (c == ')' || c == ']' || c == '}') && depth > 0) --depth;
  }
  return std::min(at, text.size());
}

/// On a light screen of ordinary size.
bool appliesOnScreen(const std::string& rule) {
  const std::string query = replaceAll(rule, " ", "");
  if (query.starts_with("@layer") || query.starts_with("@supports")) return true;
  return query.starts_with("@media") && (!contains(query, "print") || contains(query, "screen")) &&
         !contains(query, ":dark") && !contains(query, "max-") && !contains(query, ":reduce") &&
         !contains(query, "forced-");
}

bool hasAttribute(pugi::xml_node element, const std::string& test) {
  const auto equals = test.find('=');
  if (equals == std::string::npos) return !element.attribute(trim(test).c_str()).empty();
  const char kind =
      equals > 0 && std::string("~^$*|").find(test[equals - 1]) != std::string::npos ? test[equals - 1] : '=';
  const std::string value = element.attribute(trim(test.substr(0, equals - (kind == '=' ? 0 : 1))).c_str()).value();
  const std::string wanted = replaceAll(replaceAll(trim(test.substr(equals + 1)), "\"", ""), "'", "");
  if (kind == '^' || kind == '|') return value.starts_with(wanted);
  if (kind == '$') return value.ends_with(wanted);
  if (kind == '*') return contains(value, wanted.c_str());
  return kind == '~' ? isAmong(wanted, value) : value == wanted;
}

/// Whether `place`, from 1, is of the form "2n+1", "odd" or "3".
bool isNth(int place, std::string form) {
  form = replaceAll(replaceAll(replaceAll(form, " ", ""), "odd", "2n+1"), "even", "2n");
  const auto n = form.find('n');
  const auto numberIn = [](const std::string& text, double absent) {
    return numbersIn(text).empty() ? absent : numbersIn(text)[0];
  };
  const double offset = numberIn(form.substr(n + 1), 0);
  const double step = n == std::string::npos ? 0 : numberIn(form.substr(0, n), form[0] == '-' ? -1 : 1);
  return step == 0 ? place == offset : (place - offset) / step >= 0 && std::fmod(place - offset, step) == 0;
}

pugi::xml_node elementBeside(pugi::xml_node node, bool after) {
  do {
    node = after ? node.next_sibling() : node.previous_sibling();
  } while (!node.empty() && node.type() != pugi::node_element);
  return node;
}

std::string withVariables(std::string value, const Style& style) {
  for (int round = 0; round < 16 && value.size() < 1000; ++round) {
    const auto start = value.find("var(");
    if (start == std::string::npos) break;
    const auto comma = findOutside(value, start + 4, ",)");
    const auto end = findOutside(value, start + 4, ")");
    const std::string name = trim(value.substr(start + 4, comma - start - 4));
    std::string given = comma < end ? trim(value.substr(comma + 1, end - comma - 1)) : "";
    const Style* holder = &style;
    while (holder != nullptr && holder->declared.count(name) == 0) holder = holder->parent;
    value.replace(start, end + 1 - start, holder != nullptr ? holder->declared.at(name) : given);
  }
  return value;
}

}  // namespace

std::string nameOf(pugi::xml_node element) {
  const std::string name = element.name();
  return name.substr(name.find(':') + 1);
}

std::string Style::own(const std::string& property) const {
  const auto found = declared.find(property);
  if (found == declared.end() || found->second == "initial" || found->second == "unset") return "";
  if (found->second == "inherit") return parent != nullptr ? parent->own(property) : "";
  return withVariables(found->second, *this);
}

std::string Style::inherited(const std::string& property, const std::string& initial) const {
  for (const Style* style = this; style != nullptr; style = style->parent) {
    if (std::string value = style->own(property); !value.empty()) return value;
  }
  return initial;
}

std::vector<StyleSheet::Declaration> StyleSheet::readDeclarations(const std::string& text) {
  std::vector<Declaration> declarations;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = findOutside(text, at, ";");
    const std::string entry = text.substr(at, end - at);
    const auto colon = entry.find(':');
    if (colon == std::string::npos) continue;
    const auto bang = entry.find('!', colon);
    const std::string property = trim(entry.substr(0, colon));
    declarations.push_back({property.starts_with("--") ? property : lowercase(property),
                            trim(entry.substr(colon + 1, bang - colon - 1)), bang != std::string::npos});
    checkAtMost(count(declarations), 1000, "properties in one style");
  }
  return declarations;
}

void StyleSheet::add(const std::string& css, Notes& notes) {
  const std::string text = replaceAll(replaceAll(withoutCssComments(css), "<!--", ""), "-->", "");
  for (std::size_t at = 0; at < text.size();) {
    const auto open = findOutside(text, at, "{};");
    const std::string head = trim(text.substr(at, open - at));
    at = open + 1;
    if (head.starts_with("@import")) notes.add("Skipped a style sheet in another file.");
    if (text[open] != '{' || (head[0] == '@' && appliesOnScreen(lowercase(head)))) continue;
    const auto close = findOutside(text, at, "}");
    if (head[0] != '@') {
      blocks_.push_back(readDeclarations(text.substr(at, close - at)));
      for (std::size_t from = 0, to = 0; from < head.size(); from = to + 1) {
        to = findOutside(head, from, ",");
        addRule(trim(head.substr(from, to - from)));
      }
    }
    at = close + 1;
  }
}

void StyleSheet::addRule(const std::string& selector) {
  const std::string combinators = " \t\n>+~";
  Rule rule{{{{}, ' '}}, 0, count(blocks_) - 1};
  for (std::size_t at = 0; at < selector.size() && at < 1000;) {
    const char c = selector[at];
    if (combinators.find(c) != std::string::npos) {
      if (!rule.selector.back().tests.empty()) rule.selector.push_back({{}, ' '});
      if (c > ' ') rule.selector.back().combinator = c;
      ++at;
      continue;
    }
    const auto end =
        c == '[' ? findOutside(selector, at + 1, "]") + 1 : findOutside(selector, at + 1, combinators + ".#:[");
    rule.selector.back().tests.push_back(selector.substr(at, end - at));
    rule.specificity += c == '#' ? 1 << 20 : (isAsciiLetter(c) ? 1 : (c == '*' ? 0 : 1 << 10));
    at = end;
  }
  if (!selector.empty()) rules_.push_back(std::move(rule));
  checkAtMost(count(rules_) + count(blocks_), 40000, "style rules");
}

void StyleSheet::spend(std::size_t work) {
  if ((work_ += static_cast<double>(work)) > 3e7)
    throw InputError("the drawing has too many elements and styles to read");
}

bool StyleSheet::passes(pugi::xml_node element, const std::string& test) {
  spend(4);
  const std::string rest = test.substr(1);
  if (test[0] == '.') {
    const std::string classes = element.attribute("class").value();
    spend(classes.size() / 16);
    return contains(classes, rest.c_str()) && isAmong(rest, classes);
  }
  if (test[0] == '#') return rest == element.attribute("id").value();
  if (test[0] == '[') return hasAttribute(element, rest.substr(0, rest.size() - 1));
  if (test[0] != ':') return test == "*" || test == nameOf(element);
  const auto open = rest.find('(');
  const std::string name = rest.substr(0, open);
  const std::string argument = open == std::string::npos ? "1" : trim(rest.substr(open + 1, rest.size() - open - 2));
  if (name == "root") return element.parent().type() == pugi::node_document;
  if (isAmong(name, "not is where")) {
    const std::vector<std::string> options = wordsOf(argument, ", ");
    return std::any_of(options.begin(), options.end(),
                       [&](const std::string& each) { return passes(element, each); }) != (name == "not");
  }
  if (!name.ends_with("-child") && !name.ends_with("-of-type")) return false;
  const bool fromEnd = contains(name, "last");
  int place = 1;
  for (auto other = elementBeside(element, fromEnd); !other.empty(); other = elementBeside(other, fromEnd)) {
    place += name.ends_with("-child") || nameOf(other) == nameOf(element) ? 1 : 0;
    spend(1);
  }
  return isNth(place, argument);
}

bool StyleSheet::matches(pugi::xml_node element, const std::vector<Compound>& selector, int last) {
  const Compound& compound = selector[last];
  for (const std::string& test : compound.tests) {
    if (!passes(element, test)) return false;
  }
  const bool upward = compound.combinator == ' ' || compound.combinator == '>';
  while (last > 0) {
    element = upward ? element.parent() : elementBeside(element, false);
    if (element.type() != pugi::node_element) return false;
    if (matches(element, selector, last - 1)) return true;
    if (compound.combinator == '>' || compound.combinator == '+') return false;
  }
  return true;
}

Style StyleSheet::styleOf(pugi::xml_node element, const Style* parent) {
  Style style{{}, parent};
  spend(100);
  for (const pugi::xml_attribute attribute : element.attributes()) {
    spend(10 + (style.declared[attribute.name()] = trim(attribute.value())).size());
  }
  std::vector<std::pair<int, int>> matched;
  for (const Rule& rule : rules_) {
    if (matches(element, rule.selector, count(rule.selector) - 1)) matched.emplace_back(rule.specificity, rule.block);
  }
  std::sort(matched.begin(), matched.end());
  const std::vector<Declaration> inlined = readDeclarations(withoutCssComments(element.attribute("style").value()));
  for (const bool important : {false, true}) {
    for (int k = 0; k <= count(matched); ++k) {
      for (const Declaration& each : k < count(matched) ? blocks_[matched[k].second] : inlined) {
        spend(4 + each.value.size() / 16);
        if (each.important == important) style.declared[each.property] = each.value;
      }
    }
  }
  return style;
}

}  // namespace lightning
