// The rows and cells of a table, whatever parts them.
#pragma once

#include "lightning/io/shapes/text.hpp"

namespace lightning {

struct Row {
  int line;
  std::string text;
  bool comment;
  bool afterGap;  ///< a blank row comes before it
  std::vector<std::string> cells = {};

  std::string cell(int column) const { return column < count(cells) ? cells[column] : ""; }
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError("line " + std::to_string(line) + ": " + cause);
  }
};

/// Those that are not blank, with no cells yet.
std::vector<Row> splitRows(const std::string& text);
/// The first that splits the most rows into two or more numbers.
char findDelimiter(const std::vector<Row>& rows);
/// A space as the delimiter stands for any run of white space.
std::vector<std::string> splitCells(const std::string& line, char delimiter);
/// Without the brackets of "(1, 2)" and the marks that spreadsheets put before a number kept as text.
std::string bare(const std::string& cell);
bool isNumeric(const std::string& cell);
int numericCells(const std::vector<std::string>& cells);

}  // namespace lightning
