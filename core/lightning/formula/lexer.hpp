// Formula text to tokens. The many ways in which people write the same thing end here.
#pragma once

#include <string>
#include <vector>

#include "lightning/numbers.hpp"

namespace lightning {

struct Token {
  enum class Kind { Number, Name, Symbol, End };

  Kind kind;
  int column;         ///< counts characters from 1
  std::string typed;  ///< as the user wrote it
  std::string text;   ///< a name in its standard spelling, or one of + - * / ^ ( ) , | and "root"
  Complex number = 0;
  bool fromLeft = false;  ///< a power in MATLAB's syntax, where 2^3^2 is (2^3)^2
};

/// Ends with an End token. Drops a leading "@(z)" or "lambda z:". Throws an InputError for a stray character.
std::vector<Token> tokenize(const std::string& text);

[[noreturn]] void failAtColumn(int column, const std::string& cause);

}  // namespace lightning
