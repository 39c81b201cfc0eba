#include "lightning/formula/lexer.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>

#include "lightning/input_error.hpp"

namespace lightning {
namespace {

using Kind = Token::Kind;
using Spellings = std::vector<std::pair<std::string, std::string>>;

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool continuesCharacter(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

/// Longer spellings come before their prefixes. An empty meaning is white space.
const Spellings& symbols() {
  static const Spellings table = {
      {"**", "^"},  {".^", "^"},  {".*", "*"},    {"./", "/"},    {"+", "+"},     {"-", "-"},     {"*", "*"},
      {"/", "/"},   {"^", "^"},   {"(", "("},     {")", ")"},     {"[", "("},     {"]", ")"},     {"{", "("},
      {"}", ")"},   {",", ","},   {"|", "|"},     {"−", "-"},     {"–", "-"},     {"×", "*"},     {"·", "*"},
      {"⋅", "*"},   {"∗", "*"},   {"÷", "/"},     {"ˆ", "^"},     {"√", "root"},  {" ", ""},      {"\t", ""},
      {"\n", ""},   {"\r", ""},   {"\u00A0", ""}, {"\u2009", ""}, {"\u202F", ""}, {"\u200B", ""}, {"\uFEFF", ""},
      {"<=", "<="}, {">=", ">="}, {"≤", "<="},    {"≥", ">="},    {"<", "<"},     {">", ">"}};
  return table;
}

const Spellings& superscripts() {
  static const Spellings table = {{"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"}, {"⁴", "4"}, {"⁵", "5"},
                                  {"⁶", "6"}, {"⁷", "7"}, {"⁸", "8"}, {"⁹", "9"}, {"⁻", "-"}};
  return table;
}

const Spellings& greekLetters() {
  static const Spellings table = {{"π", "pi"}, {"θ", "theta"}, {"ϑ", "theta"}};
  return table;
}

class Lexer {
 public:
  explicit Lexer(const std::string& text)
      : text_(text), end_(static_cast<int>(text.find_last_not_of("; \t\r\n") + 1)) {}

  std::vector<Token> run() {
    skipParameters();
    while (at_ < end_) {
      if (isDigit(peek()) || (peek() == '.' && isDigit(peek(1)))) {
        number();
      } else if (isLetter(peek())) {
        name();
      } else if (const auto* greek = match(greekLetters())) {
        emit(Kind::Name, count(greek->first), greek->second);
      } else if (match(superscripts()) != nullptr) {
        exponent();
      } else if (const auto* symbol = match(symbols())) {
        emit(Kind::Symbol, count(symbol->first), symbol->second);
        if (symbol->second.empty()) tokens_.pop_back();
      } else {
        int size = 1;
        while (size < 4 && continuesCharacter(peek(size))) ++size;
        failAtColumn(column_, "\"" + text_.substr(at_, size) + "\" has no meaning in a formula");
      }
    }
    emit(Kind::End, 0, "");
    for (const Token& token : tokens_) matlab_ = matlab_ || token.typed == ".^";
    for (Token& token : tokens_) token.fromLeft = matlab_ && (token.typed == "^" || token.typed == ".^");
    return std::move(tokens_);
  }

 private:
  char peek(int ahead = 0) const { return at_ + ahead < end_ ? text_[at_ + ahead] : '\0'; }
  bool startsWith(const std::string& word) const {
    return at_ + count(word) <= end_ && text_.compare(at_, word.size(), word) == 0;
  }

  const Spellings::value_type* match(const Spellings& table) const {
    const auto found =
        std::find_if(table.begin(), table.end(), [this](const auto& entry) { return startsWith(entry.first); });
    return found == table.end() ? nullptr : &*found;
  }

  void advance(int size) {
    for (; size > 0; --size) column_ += continuesCharacter(text_[at_++]) ? 0 : 1;
  }

  void emit(Kind kind, int size, const std::string& meaning, Complex value = 0) {
    tokens_.push_back({kind, column_, text_.substr(at_, size), meaning, value});
    advance(size);
  }

  int wordLength() const {
    int size = 0;
    while (isLetter(peek(size)) || isDigit(peek(size))) ++size;
    return size;
  }

  /// A function handle's one parameter is z, unless it has a variable's name; two are x and y.
  void skipParameters() {
    while (peek() == ' ') advance(1);
    const bool matlab = matlab_ = peek() == '@';
    if (!matlab && !startsWith("lambda ")) return;
    advance(matlab ? 1 : 7);
    std::vector<std::string> names;
    while (at_ < end_ && peek() != (matlab ? ')' : ':')) {
      if (isLetter(peek())) names.push_back(text_.substr(at_, wordLength()));
      advance(std::max(wordLength(), 1));
    }
    if (at_ >= end_ || names.empty() || count(names) > 2)
      failAtColumn(column_, "expected parameters such as (z) or (x, y)");
    advance(1);
    if (count(names) == 2) parameters_ = {{names[0], "x"}, {names[1], "y"}};
    if (count(names) == 1 && names[0] != "x" && names[0] != "y" && names[0] != "t" && names[0] != "r" &&
        names[0] != "theta") {
      parameters_ = {{names[0], "z"}};
    }
  }

  void number() {
    int size = 0;
    const auto skipDigits = [&] {
      while (isDigit(peek(size))) ++size;
    };
    skipDigits();
    const char afterDot = peek(size + 1);
    if (peek(size) == '.' && afterDot != '^' && afterDot != '*' && afterDot != '/') ++size;
    skipDigits();
    if (peek(size) == 'e' || peek(size) == 'E') {
      const int digits = size + (peek(size + 1) == '+' || peek(size + 1) == '-' ? 2 : 1);
      if (isDigit(peek(digits))) size = digits;
      skipDigits();
    }
    const double value = std::strtod(text_.substr(at_, size).c_str(), nullptr);
    if (!std::isfinite(value)) failAtColumn(column_, "this number is too large");
    const bool imaginary = (peek(size) == 'i' || peek(size) == 'j') && !isLetter(peek(size + 1));
    emit(Kind::Number, size + (imaginary ? 1 : 0), "", imaginary ? Complex(0, value) : value);
  }

  void name() {
    static const std::map<std::string, std::string> synonyms = {
        {"ln", "log"},         {"real", "re"},       {"imag", "im"},        {"angle", "arg"},     {"phase", "arg"},
        {"arcsin", "asin"},    {"arccos", "acos"},   {"arctan", "atan"},    {"arctan2", "atan2"}, {"arcsinh", "asinh"},
        {"arccosh", "acosh"},  {"arctanh", "atanh"}, {"heaviside", "step"}, {"sgn", "sign"},      {"power", "pow"},
        {"conjugate", "conj"}, {"minimum", "min"},   {"maximum", "max"},    {"fabs", "abs"},      {"j", "i"}};
    for (const std::string module : {"np.", "numpy.", "math.", "cmath.", "Math."}) {
      if (startsWith(module) && isLetter(peek(count(module)))) advance(count(module));
    }
    std::string word = text_.substr(at_, wordLength());
    if (parameters_.count(word) > 0) return emit(Kind::Name, count(word), parameters_[word]);
    for (char& c : word) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    if (count(word) <= 3 && word.find_first_not_of("xy") == std::string::npos)
      return emit(Kind::Name, 1, word.substr(0, 1));
    emit(Kind::Name, count(word), synonyms.count(word) > 0 ? synonyms.at(word) : word);
  }

  void exponent() {
    const int column = column_;
    std::string digits;
    while (const auto* digit = match(superscripts())) {
      digits += digit->second;
      advance(count(digit->first));
    }
    if (digits.find('-', 1) != std::string::npos || digits == "-" || count(digits) > 9) {
      failAtColumn(column, "this exponent is not a whole number");
    }
    tokens_.push_back({Kind::Symbol, column, "^", "^"});
    tokens_.push_back({Kind::Number, column, digits, "", std::strtod(digits.c_str(), nullptr)});
  }

  const std::string& text_;
  int end_;
  int at_ = 0;
  int column_ = 1;
  std::vector<Token> tokens_;
  bool matlab_ = false;
  std::map<std::string, std::string> parameters_;
};

}  // namespace

std::vector<Token> tokenize(const std::string& text) { return Lexer(text).run(); }

void failAtColumn(int column, const std::string& cause) {
  throw InputError("column " + std::to_string(column) + ": " + cause);
}

}  // namespace lightning
