#include "lightning/io/shapes/list_parser.hpp"

#include <algorithm>

#include "lightning/io/shapes/text.hpp"

namespace lightning {
namespace {

constexpr int kDeepestList = 8;
/// Calls that give back their argument, or a list of their arguments.
constexpr const char* kWrappers =
    "array asarray matrix tensor list tuple c float float16 float32 float64 float128 longdouble double single int "
    "int32 int64 "
    "complex64 complex128 point vec2 vector2 polygon polyshape linearring column_stack vstack stack zip transpose "
    "complex";

bool isNameLetter(char c) { return isAsciiLetter(c) || isAsciiDigit(c) || c == '_' || c == '.'; }

/// Blanks comments, prompts and MATLAB's "..." with its line end, keeping every position.
std::string withoutComments(std::string text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (at == 0 || text[at - 1] == '\n') {
      const std::string head = text.substr(at, 12);
      const bool numbered = head.starts_with("Out[") || head.starts_with("In [") || head.starts_with("In[");
      const auto size = numbered ? std::max(head.find("]:") + 2, head.find('=') + 1)
                                 : (head.starts_with(">>") ? head.find_first_not_of('>') : 0);
      if (size > 1 && size != std::string::npos) text.replace(at, size, size, ' ');
    }
    const bool continues = text.compare(at, 3, "...") == 0;
    if (text[at] != '%' && text[at] != '#' && text.compare(at, 2, "//") != 0 && !continues) continue;
    const auto next = std::min(text.find_first_not_of(" \t", at + 3), text.size());
    const bool alone = at > 1 && text.compare(at - 2, 2, "\n ") == 0 && text.compare(next, 3, "\n [") == 0;
    if (continues && (text[next] == ',' || text[next] == '-' || isAsciiDigit(text[next]) || alone))
      throw InputError(lineAt(text, at) + ": NumPy has left out entries at \"...\": print the array with .tolist()");
    for (; at < text.size() && text[at] != '\n'; ++at) text[at] = ' ';
    if (continues && at < text.size()) text[at] = ' ';
  }
  return text;
}

/// NumPy prints complex numbers as "2. +0.j", with a point in both parts of each. Their spaces are moved behind them.
std::string withPrintedComplexJoined(const std::string& original) {
  std::string text = original;
  const auto part = [&text](std::size_t& at) {
    const std::size_t start = at;
    return scanNumber(text, at) && contains(text.substr(start, at - start), ".");
  };
  const char* between = " \t\n,[]";
  for (auto at = text.find_first_not_of(between, text.find('[')); at != std::string::npos;
       at = text.find_first_not_of(between, at + 1)) {
    if (!part(at)) return isAsciiLetter(text[at]) || text[at] == ')' ? text : original;
    const std::size_t gap = at;
    const std::size_t sign = at = std::min(text.find_first_not_of(' ', at), text.size());
    if ((text[at] != '+' && text[at] != '-') || !part(at) || text[at] != 'j') return original;
    const auto place = [&text](std::size_t k) { return text.begin() + static_cast<std::ptrdiff_t>(k); };
    std::rotate(place(gap), place(sign), place(at + 1));
  }
  return text;
}

class ListParser {
 public:
  ListParser(const std::string& text, Notes& notes)
      : original_(text), text_(withPrintedComplexJoined(withoutComments(text))), notes_(notes) {
    const std::string packed = replaceAll(replaceAll(text_, " ", ""), "\n", "");
    for (std::size_t at = 1; at + 1 < text_.size(); ++at) {
      if (isNameLetter(text_[at + 1])) continue;
      python_ = python_ || (text_[at] == 'j' && (isAsciiDigit(text_[at - 1]) || text_[at - 1] == '.'));
      mathematica_ =
          mathematica_ || (text_[at] == 'I' && !isAsciiLetter(text_[at - 1]) && contains(packed.substr(0, 40), "{"));
    }
    python_ = python_ || contains(packed, "array(");
    mathematica_ = mathematica_ || contains(packed, "{{");
  }

  std::vector<NamedList> run() {
    for (skip(" \t\n;,"); peek() != '\0'; skip(" \t\n;,")) statement();
    if (lists_.empty()) fail("expected a list in brackets");
    return std::move(lists_);
  }

 private:
  char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }
  void skip(const char* any) { at_ = std::min(text_.find_first_not_of(any, at_), text_.size()); }
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(lineAt(original_, at_) + ": " + cause); }

  std::string nameAhead() const {
    std::size_t size = 0;
    while (size < 100 && isNameLetter(peek(size)) && !isAsciiDigit(peek()) && peek() != '.') ++size;
    return text_.substr(at_, size);
  }

  /// Moves past "name =", and returns the name.
  std::string assignment() {
    std::string name = nameAhead();
    const auto next = std::min(text_.find_first_not_of(" \t", at_ + name.size()), text_.size());
    const bool arrow = text_.compare(next, 2, "<-") == 0;
    if (name.empty() || (text_[next] != '=' && !arrow)) return "";
    at_ = next + (arrow ? 2 : 1);
    skip(" \t\n");
    return name;
  }

  /// Moves to the first of `stops` outside brackets, and returns what was passed.
  std::string passTo(const std::string& stops) {
    const std::size_t start = at_;
    for (int depth = 0; peek() != '\0' && (depth > 0 || stops.find(peek()) == std::string::npos); ++at_)
      depth += (peek() == '(' || peek() == '[' ? 1 : 0) - (peek() == ')' || peek() == ']' ? 1 : 0);
    return trim(text_.substr(start, at_ - start));
  }

  void statement() {
    checkAtMost(++statements_, kMostLoopsRead, "statements");
    const std::size_t start = at_;
    const std::string name = assignment();
    if (!seesList()) {
      const std::string rest = passTo(";\n");
      const std::string sum = replaceAll(replaceAll(replaceAll(lowercase(rest), " ", ""), "j", "i"), "*", "");
      if (isAmong(sum, "x+1iy x+iy x+y1i") || rest.starts_with("import ") || rest.starts_with("from ")) return;
      if (contains(rest, "=") && !contains(rest.substr(0, rest.find('=')), "("))
        fail(quote(rest) + " is not read: only lists of numbers are");
      if (!name.empty() || (contains(rest, "=") && known(rest.substr(0, rest.find_first_of("(["))) != nullptr))
        fail(quote(rest) + " is not read: only lists of numbers are");
      if (++skipped_ <= 3) notes_.add("Skipped " + quote(rest) + " on " + lineAt(original_, start) + ".");
      return;
    }
    ListItem list = item(0, false);
    skip(" \t");
    if (peek() != '\0' && peek() != '\n' && peek() != ';' && peek() != ',')
      fail("unexpected " + quote(trim(text_.substr(at_, 50))) + " after the list");
    if (NamedList* earlier = known(name); earlier != nullptr && !earlier->used) {
      earlier->used = true;
      notes_.add("Took the last value of " + quote(name) + ".");
    }
    if (!list.isNumber()) lists_.push_back({name, std::move(list)});
  }

  NamedList* known(const std::string& name) {
    for (int k = count(lists_) - 1; k >= 0 && !name.empty(); --k) {
      if (lists_[k].name == name) return &lists_[k];
    }
    return nullptr;
  }

  /// The last part of a name such as np.array, if a call of one of the wrappers starts here.
  std::string wrapperAhead() const {
    const std::string name = nameAhead();
    std::string last = lowercase(name.substr(name.rfind('.') + 1));
    return (peek(name.size()) == '(' || (mathematica_ && peek(name.size()) == '[')) && isAmong(last, kWrappers) ? last
                                                                                                                : "";
  }

  /// A bracket with a comma directly inside is a Python tuple; any other belongs to a formula.
  bool opensTuple() const {
    int depth = 0;
    for (std::size_t k = 0; k < 1000 && peek(k) != '\0'; ++k) {
      depth += (peek(k) == '(' ? 1 : 0) - (peek(k) == ')' ? 1 : 0);
      if (depth <= 0) return false;
      if (depth == 1 && (peek(k) == ',' || (peek(k) == '[' && !mathematica_))) return true;
    }
    return depth > 0 && peek(1) == '(';
  }

  bool seesList() const { return peek() == '[' || peek() == '{' || opensTuple() || !wrapperAhead().empty(); }

  static void conjugate(ListItem& item) {
    item.value = std::conj(item.value);
    for (auto& row : item.rows) std::for_each(row.begin(), row.end(), conjugate);
  }

  /// A copy counts toward the limits as the original did.
  void countCopy(const ListItem& item, int depth) {
    enter(depth);
    for (const auto& row : item.rows) {
      for (const ListItem& entry : row) countCopy(entry, depth + 1);
    }
  }

  void enter(int depth) {
    if (depth > kDeepestList) fail("lists are nested too deeply");
    checkAtMost(++entries_, 3 * kMostPointsRead, "entries in its lists");
  }

  ListItem item(int depth, bool spacesPart) {
    enter(depth);
    ListItem found;
    if (const std::string wrapper = wrapperAhead(); !wrapper.empty()) {
      at_ += nameAhead().size();
      found = call(wrapper, list(depth, true).entries());
    } else if (seesList()) {
      const bool bracketed = peek() == '(';
      found = list(depth, bracketed);
      if (bracketed && count(found.entries()) == 1) found = found.entries()[0];
    } else if (NamedList* named = known(nameAhead())) {
      at_ += named->name.size();
      named->used = true;
      found = named->list;
      countCopy(found, depth);
      if (peek() != '\0' && std::string(" \t\n,;)]}'").find(peek()) == std::string::npos)
        fail("arithmetic on the list " + quote(named->name) + " is not read");
    } else {
      return {number(spacesPart)};
    }
    // A transpose changes no shape, but MATLAB's ' conjugates, unlike .'
    if (peek() == '.' && (peek(1) == '\'' || peek(1) == 'T')) at_ += 2;
    if (peek() == '\'') {
      conjugate(found);
      ++at_;
    }
    return found;
  }

  ListItem call(const std::string& name, std::vector<ListItem> arguments) const {
    if (name == "complex" && count(arguments) == 2 && arguments[0].isNumber())
      return {arguments[0].value + kI * arguments[1].value};
    if (arguments.empty()) fail(name + "() has no numbers");
    if (count(arguments) == 1) return arguments[0];
    if (count(arguments) == 2 && arguments[0].cell && arguments[1].cell) {
      // One cell of x for each loop, and one of y.
      ListItem loops{0, {arguments[0].entries()}};
      const std::vector<ListItem> y = arguments[1].entries();
      if (y.size() != loops.rows[0].size()) fail(name + "() needs as many lists of y as of x");
      for (int k = 0; k < count(y); ++k) loops.rows[0][k] = {0, {{loops.rows[0][k], y[k]}}};
      return loops;
    }
    return {0, {std::move(arguments)}};
  }

  bool hasCommas() const {
    int depth = 0;
    for (std::size_t k = 0; k < 400 && peek(k) != '\0' && depth >= 0; ++k) {
      if (depth == 0 && peek(k) == ',') return true;
      depth += (peek(k) == '(' || peek(k) == '[' ? 1 : 0) - (peek(k) == ')' || peek(k) == ']' ? 1 : 0);
    }
    return false;
  }

  /// Among `arguments`, options such as dtype=float are passed over.
  ListItem list(int depth, bool arguments) {
    const char open = text_[at_++];
    const char close = open == '[' ? ']' : (open == '{' ? '}' : ')');
    const bool commas = hasCommas();
    const bool spacesPart = !arguments && !mathematica_ && !(python_ && commas);
    ListItem item{0, {{}}, open == '{' && !mathematica_};
    for (bool afterComma = false, afterEntry = false; peek() != close;) {
      const char c = peek();
      if (c == '\0') fail(std::string("the list has no closing ") + close);
      if (c == ' ' || c == '\t' || c == ',' || c == ';' || c == '\n') {
        if ((c == ';' || (c == '\n' && !afterComma)) && !item.rows.back().empty()) item.rows.emplace_back();
        afterComma = afterComma || c == ',';
        afterEntry = afterEntry && (c == ' ' || c == '\t');
        ++at_;
      } else if (arguments && (c == '\'' || c == '"')) {
        passTo({close});
      } else if (arguments && isOption()) {
        passTo({',', close});
      } else {
        if (afterEntry && commas && (c == '+' || c == '-'))
          notes_.add(
              "As in MATLAB, a space before a sign and none after it starts a new entry: \"2 +1i\" is two, and "
              "\"2+1i\" is one.");
        afterComma = false;
        afterEntry = true;
        item.rows.back().push_back(this->item(depth + 1, spacesPart));
      }
    }
    ++at_;
    if (count(item.rows) > 1 && item.rows.back().empty()) item.rows.pop_back();
    return item;
  }

  bool isOption() {
    const std::string name = nameAhead();
    if (isAmong(name.substr(name.rfind('.') + 1), kWrappers) && wrapperAhead().empty() && known(name) == nullptr)
      return true;
    const std::string keyword = assignment();
    return !keyword.empty() && !isAmong(keyword, "shell holes xy data object x y");
  }

  /// As in MATLAB, "1 - 2i" is one entry and "1 -2i" is two.
  bool spaceEndsEntry() const {
    const std::string operators = "+-*/^";
    const auto next = text_.find_first_not_of(" \t", at_);
    if (operators.find(text_[at_ - 1]) != std::string::npos) return false;
    if (next == std::string::npos || operators.find(text_[next]) == std::string::npos) return true;
    return (text_[next] == '+' || text_[next] == '-') && text_[next + 1] != ' ';
  }

  Complex number(bool spacesPart) {
    const std::size_t start = at_;
    for (int depth = 0; peek() != '\0';) {
      const char c = peek();
      const bool space = c == ' ' || c == '\t';
      if (depth == 0 &&
          (std::string(",;\n]})").find(c) != std::string::npos || (space && spacesPart && spaceEndsEntry())))
        break;
      depth += (c == '(' || c == '[' ? 1 : 0) - (c == ')' || c == ']' ? 1 : 0);
      at_ = space ? std::min(text_.find_first_not_of(" \t", at_), text_.size()) : at_ + 1;
    }
    std::string entry = trim(text_.substr(start, at_ - start));
    if (entry.empty()) fail("unexpected " + quote(std::string(1, peek())));
    if (mathematica_) entry = replaceAll(replaceAll(replaceAll(lowercase(entry), "`", ""), "*^", "e"), "\\[pi]", "pi");
    std::size_t end = 0;
    if (const auto plain = scanNumber(entry, end); plain && end == entry.size()) return *plain;
    if (isAmong(lowercase(entry), "nan np.nan")) return kNaN;
    const Complex value = evaluate(entry);
    if (mathematica_ || std::count(entry.begin(), entry.end(), '^') < 2) return value;
    const Complex fromLeft = evaluate("@(z)" + entry);
    if (fromLeft != value)
      notes_.add("Read " + quote(entry) +
                 " from the left, as MATLAB does: there 2^3^2 is 64, not 512. Brackets would make it plain.");
    return fromLeft;
  }

  Complex evaluate(const std::string& entry) const {
    try {
      const Formula formula = Formula::parse(entry);
      if (formula.isConstant()) return formula({});
    } catch (const InputError& error) {
      fail(quote(entry) + " is not a number (" + error.what() + ")");
    }
    fail(quote(entry) + " is not a number");
  }

  const std::string& original_;
  std::string text_;
  Notes& notes_;
  bool python_ = false;
  bool mathematica_ = false;
  std::vector<NamedList> lists_;
  std::size_t at_ = 0;
  int entries_ = 0;
  int statements_ = 0;
  int skipped_ = 0;
};

}  // namespace

std::vector<ListItem> ListItem::entries() const {
  std::vector<ListItem> all;
  for (const auto& row : rows) all.insert(all.end(), row.begin(), row.end());
  return all;
}

std::vector<NamedList> parseLists(const std::string& text, Notes& notes) { return ListParser(text, notes).run(); }

}  // namespace lightning
