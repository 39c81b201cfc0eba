// Decoding text, and small helpers for taking it apart.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lightning/input_error.hpp"

namespace lightning {

struct Decoded {
  std::string text;  ///< UTF-8, with plain line ends
  bool certain;      ///< false if it is in no form of Unicode, so that Windows-1252 was assumed
};

/// From UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark.
Decoded decodeText(const std::string& bytes);

std::string trim(const std::string& text);
std::string lowercase(std::string text);
std::string replaceAll(std::string text, const std::string& from, const std::string& to);
inline bool contains(const std::string& text, const char* part) { return text.find(part) != std::string::npos; }
/// `words` are separated by single spaces.
bool isAmong(const std::string& word, const std::string& words);
inline bool isAsciiDigit(char c) { return c >= '0' && c <= '9'; }
inline bool isAsciiLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
/// The parts between any of the separators, without empty ones.
std::vector<std::string> wordsOf(const std::string& text, const char* separators = " \t\n");
/// Every line, the empty ones too. Throws an InputError for more than `most`.
std::vector<std::string> linesOf(const std::string& text, int most);
std::string quote(const std::string& text);
std::string lineAt(const std::string& text, std::size_t position);
/// Reads a decimal number at `position` and moves past it.
std::optional<double> scanNumber(const std::string& text, std::size_t& position);
/// Empty unless the text is only numbers, between spaces or commas.
std::vector<double> numbersIn(const std::string& text);

}  // namespace lightning
