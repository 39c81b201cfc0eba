#include "lightning/io/shapes/text.hpp"

#include <algorithm>
#include <cstdlib>

#include "lightning/io/drawing/shape.hpp"

namespace lightning {

std::string trim(const std::string& text) {
  const auto first = text.find_first_not_of(" \t\n");
  return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of(" \t\n") - first + 1);
}

std::string lowercase(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

std::string replaceAll(std::string text, const std::string& from, const std::string& to) {
  std::string result;
  std::size_t done = 0;
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
    result.append(text, done, at - done).append(to);
    done = at + from.size();
  }
  return done == 0 ? std::move(text) : result.append(text, done);
}

bool isAmong(const std::string& word, const std::string& words) {
  return !contains(word, " ") && (" " + words + " ").find(" " + word + " ") != std::string::npos;
}

std::vector<std::string> wordsOf(const std::string& text, const char* separators) {
  std::vector<std::string> words;
  for (auto at = text.find_first_not_of(separators); at != std::string::npos;) {
    const auto end = text.find_first_of(separators, at);
    words.push_back(text.substr(at, end - at));
    at = text.find_first_not_of(separators, end);
  }
  return words;
}

std::vector<std::string> linesOf(const std::string& text, int most) {
  checkAtMost(static_cast<int>(std::count(text.begin(), text.end(), '\n')), most, "lines");
  std::vector<std::string> lines;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = std::min(text.find('\n', at), text.size());
    lines.push_back(text.substr(at, end - at));
  }
  return lines;
}

std::vector<double> numbersIn(const std::string& text) {
  std::vector<double> numbers;
  for (auto at = text.find_first_not_of(" \t\n,"); at != std::string::npos; at = text.find_first_not_of(" \t\n,", at)) {
    const auto number = scanNumber(text, at);
    if (!number || text[at] == '.') return {};
    numbers.push_back(*number);
  }
  return numbers;
}

std::string quote(const std::string& text) {
  return "\"" + (text.size() > 40 ? text.substr(0, 40) + "..." : text) + "\"";
}

std::string lineAt(const std::string& text, std::size_t position) {
  const auto end = text.begin() + static_cast<std::ptrdiff_t>(std::min(position, text.size()));
  return "line " + std::to_string(1 + std::count(text.begin(), end, '\n'));
}

std::optional<double> scanNumber(const std::string& text, std::size_t& position) {
  std::size_t at = position;
  const auto accept = [&](const std::string& any) {
    return at < text.size() && any.find(text[at]) != std::string::npos && ++at > 0;
  };
  const auto digits = [&] {
    const std::size_t start = at;
    while (accept("0123456789")) {
    }
    return at - start;
  };
  accept("+-");
  const std::size_t whole = digits();
  if (whole + (accept(".") ? digits() : 0) == 0) return std::nullopt;
  if (const std::size_t mantissaEnd = at; accept("eE")) {
    accept("+-");
    if (digits() == 0) at = mantissaEnd;
  }
  const double value = std::strtod(text.substr(position, at - position).c_str(), nullptr);
  if (!std::isfinite(value)) return std::nullopt;
  position = at;
  return value;
}

}  // namespace lightning
