// MATLAB vectors, matrices and cell arrays, and Python lists. Entries may be constant formulas, such as exp(1i*pi/3).
#include <algorithm>

#include "lightning/io/shapes/shape.hpp"

namespace lightning {
namespace {

constexpr int kMaxDepth = 4;

struct Item {
  Complex value = 0;
  std::vector<std::vector<Item>> rows = {};  ///< empty for a number
  bool cell = false;

  bool isNumber() const { return rows.empty(); }
  std::vector<Item> entries() const {
    std::vector<Item> all;
    for (const auto& row : rows) all.insert(all.end(), row.begin(), row.end());
    return all;
  }
};

/// Blanks comments and MATLAB's "..." with its line end, keeping every position.
std::string withoutComments(std::string text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool continues = text.compare(at, 3, "...") == 0;
    if (text[at] != '%' && text[at] != '#' && !continues) continue;
    for (; at < text.size() && text[at] != '\n'; ++at) text[at] = ' ';
    if (continues && at < text.size()) text[at] = ' ';
  }
  return text;
}

class ListParser {
 public:
  explicit ListParser(const std::string& text)
      : original_(text), text_(withoutComments(text)), at_(text_.find_first_of("[{")) {}

  Item run() {
    if (at_ == std::string::npos) fail("expected a list in brackets");
    Item item = list(0);
    std::string rest = trim(text_.substr(at_));
    if (rest.rfind('\'', 0) == 0) conjugate(item);  // MATLAB's ' conjugates, unlike .'
    if (rest.find_first_not_of(".');\n ") != std::string::npos) fail("unexpected " + quote(rest) + " after the list");
    return item;
  }

 private:
  char peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(lineAt(original_, at_) + ": " + cause); }

  static void conjugate(Item& item) {
    item.value = std::conj(item.value);
    for (auto& row : item.rows) std::for_each(row.begin(), row.end(), conjugate);
  }

  /// A bracket with a comma directly inside is a Python tuple; any other belongs to a formula.
  bool opensTuple() const {
    int depth = 0;
    for (std::size_t k = at_; k < std::min(text_.size(), at_ + 1000); ++k) {
      depth += (text_[k] == '(' ? 1 : 0) - (text_[k] == ')' ? 1 : 0);
      if (depth <= 0) return false;
      if (depth == 1 && text_[k] == ',') return true;
    }
    return false;
  }

  Item list(int depth) {
    if (depth > kMaxDepth) fail("lists are nested too deeply");
    const char open = text_[at_++];
    const char close = open == '[' ? ']' : (open == '{' ? '}' : ')');
    Item item{0, {{}}, open == '{'};
    for (bool afterComma = false; peek() != close;) {
      const char c = peek();
      if (c == '\0') fail(std::string("the list has no closing ") + close);
      if (c == ' ' || c == '\t' || c == ',' || c == ';' || c == '\n') {
        if ((c == ';' || (c == '\n' && !afterComma)) && !item.rows.back().empty()) item.rows.emplace_back();
        afterComma = afterComma || c == ',';
        ++at_;
        continue;
      }
      if (++entries_ > 16 * Problem::kMaxSides)
        fail("the list is longer than a shape of " + std::to_string(Problem::kMaxSides) + " sides, the limit");
      afterComma = false;
      item.rows.back().push_back(c == '[' || c == '{' || opensTuple() ? list(depth + 1) : number());
    }
    ++at_;
    if (count(item.rows) > 1 && item.rows.back().empty()) item.rows.pop_back();
    return item;
  }

  /// As in MATLAB, "1 - 2i" is one entry and "1 -2i" is two.
  bool spaceEndsEntry() const {
    const std::string operators = "+-*/^";
    const auto next = text_.find_first_not_of(" \t", at_);
    if (operators.find(text_[at_ - 1]) != std::string::npos) return false;
    if (next == std::string::npos || operators.find(text_[next]) == std::string::npos) return true;
    return (text_[next] == '+' || text_[next] == '-') && text_[next + 1] != ' ';
  }

  Item number() {
    if (text_.compare(at_, 8, "complex(") == 0) {
      at_ += 7;
      const std::vector<Item> parts = list(kMaxDepth).entries();
      if (count(parts) != 2) fail("complex() needs two numbers");
      return {parts[0].value + kI * parts[1].value};
    }
    const std::size_t start = at_;
    for (int depth = 0; peek() != '\0';) {
      const char c = peek();
      const bool space = c == ' ' || c == '\t';
      if (depth == 0 && (std::string(",;\n]})").find(c) != std::string::npos || (space && spaceEndsEntry()))) break;
      depth += (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0);
      at_ = space ? std::min(text_.find_first_not_of(" \t", at_), text_.size()) : at_ + 1;
    }
    const std::string entry = text_.substr(start, at_ - start);
    if (entry.empty()) fail("unexpected " + quote(std::string(1, peek())));
    try {
      const Formula formula = Formula::parse(entry);
      if (formula.isConstant()) return {formula({})};
    } catch (const InputError& error) {
      fail(quote(entry) + " is not a number (" + error.what() + ")");
    }
    fail(quote(entry) + " is not a number");
  }

  const std::string& original_;
  std::string text_;
  std::size_t at_;
  int entries_ = 0;
};

bool isRealNumber(const Item& item) { return item.isNumber() && item.value.imag() == 0; }

/// The authors' form: an entry [vertex radius] makes the side from that vertex an arc, which swells to the right if
/// the radius is positive.
Ring readCells(const std::vector<Item>& entries) {
  const auto vertex = [&](int k) {
    const Item& entry = entries[k % count(entries)];
    const std::vector<Item> parts = entry.entries();
    if (!entry.isNumber() &&
        (parts.empty() || count(parts) > 2 || !parts[0].isNumber() || (count(parts) == 2 && !isRealNumber(parts[1])))) {
      throw InputError("entry " + std::to_string(k % count(entries) + 1) + ": expected a vertex or [vertex radius]");
    }
    return entry.isNumber() ? entry.value : parts[0].value;
  };
  Ring ring;
  for (int k = 0; k < count(entries); ++k) {
    Ring::Node node{vertex(k)};
    if (const std::vector<Item> parts = entries[k].entries(); count(parts) == 2) {
      const double sine = std::abs(vertex(k + 1) - node.at) / (2 * parts[1].value.real());
      if (!(std::abs(sine) <= 1 + 1e-12)) {
        throw InputError("entry " + std::to_string(k + 1) +
                         ": the radius is less than half the distance to the next vertex");
      }
      node.bulge = std::tan(std::asin(std::clamp(sine, -1.0, 1.0)) / 2);
    }
    ring.add(node);
  }
  return ring;
}

/// Rows of x and y, or one row of each.
Ring readPairs(const std::vector<std::vector<Item>>& rows) {
  const bool transposed = count(rows) == 2 && count(rows[0]) > 2;
  Ring ring;
  for (int k = 0; k < count(rows); ++k) {
    if (count(rows[k]) != (transposed ? count(rows[0]) : 2) ||
        !std::all_of(rows[k].begin(), rows[k].end(), isRealNumber)) {
      throw InputError("row " + std::to_string(k + 1) + " of the list: expected " +
                       (transposed ? "as many real numbers as in row 1" : "two real numbers, x and y"));
    }
    if (!transposed) ring.add({{rows[k][0].value.real(), rows[k][1].value.real()}});
  }
  for (int k = 0; transposed && k < count(rows[0]); ++k) ring.add({{rows[0][k].value.real(), rows[1][k].value.real()}});
  return ring;
}

}  // namespace

Ring readList(const std::string& text) {
  const Item list = ListParser(text).run();
  const std::vector<Item> entries = list.entries();
  if (list.cell) return readCells(entries);
  if (!std::all_of(entries.begin(), entries.end(), [](const Item& item) { return item.isNumber(); })) {
    std::vector<std::vector<Item>> rows(entries.size());
    std::transform(entries.begin(), entries.end(), rows.begin(), [](const Item& item) { return item.entries(); });
    return readPairs(rows);
  }
  if (!std::all_of(entries.begin(), entries.end(), isRealNumber)) return readCells(entries);
  if (count(list.rows) == 1) {
    throw InputError(
        "the list has only real numbers, which lie on a line: give complex vertices such as 1+2i, or rows of x and y");
  }
  return readPairs(list.rows);
}

}  // namespace lightning
