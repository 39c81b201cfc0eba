// Tables of coordinates, as spreadsheets and people write them. What could be read in two ways is refused.
#include <algorithm>
#include <cstring>

#include "lightning/io/shapes/shape.hpp"

namespace lightning {
namespace {

constexpr int kMaxRows = 20000;
constexpr int kMaxCells = 1000;

struct Row {
  int line;
  std::string text;
  std::vector<std::string> cells = {};

  std::string cell(int column) const { return column < count(cells) ? cells[column] : ""; }
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError("line " + std::to_string(line) + ": " + cause);
  }
};

std::vector<Row> splitLines(const std::string& text) {
  std::vector<Row> rows;
  int line = 0;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = std::min(text.find('\n', at), text.size());
    ++line;
    const std::string content = text.substr(at, end - at);
    if (content.find_first_not_of(" \t,;|\"-:=") == std::string::npos) continue;
    if (count(rows) == kMaxRows) throw InputError("the table has more than " + std::to_string(kMaxRows) + " rows");
    rows.push_back({line, content});
  }
  return rows;
}

bool isComment(const Row& row) {
  const std::string text = trim(row.text);
  for (const char* error : {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "####"}) {
    if (text.rfind(error, 0) == 0 && text.find_first_of("0123456789", std::strlen(error)) != std::string::npos)
      return false;  // a spreadsheet's
  }
  return text[0] == '#' || text[0] == '%' || text.rfind("//", 0) == 0;
}

/// A space as the delimiter stands for any run of white space.
std::vector<std::string> splitCells(const std::string& line, char delimiter) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (const char c : line) {
    if (c == '"') {
      quoted = !quoted;
    } else if (quoted || (c != delimiter && !(delimiter == ' ' && c == '\t'))) {
      cells.back() += c;
    } else if ((delimiter != ' ' || !cells.back().empty()) && count(cells) < kMaxCells) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) cell = trim(cell);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

/// Without the brackets of "(1, 2)" and the marks that spreadsheets put before a number kept as text.
std::string bare(const std::string& cell) {
  if (!cell.empty() && cell.front() == '(' && cell.back() == ')') return cell;  // an accountant's minus, perhaps
  const auto first = cell.find_first_not_of("(['= ");
  return first == std::string::npos ? "" : cell.substr(first, cell.find_last_not_of(")]' ") - first + 1);
}

bool isNumeric(const std::string& cell) {
  const std::string text = replaceAll(replaceAll(bare(cell), ",", ""), ".", "");
  std::size_t at = 0;
  return scanNumber(text, at) && at == text.size();
}

int numericCells(const std::vector<std::string>& cells) {
  return static_cast<int>(std::count_if(cells.begin(), cells.end(), isNumeric));
}

/// The first that splits the most rows into two or more numbers.
char findDelimiter(const std::vector<Row>& rows) {
  char best = ',';
  int mostRows = 0;
  for (const char delimiter : {'\t', ';', '|', ' ', ','}) {
    int good = 0;
    for (const Row& row : rows) {
      const std::vector<std::string> cells = splitCells(row.text, delimiter);
      const auto dangles = [](const std::string& cell) {
        return !cell.empty() && (cell.back() == ',' || cell[0] == ',');
      };
      if (numericCells(cells) >= 2 && !(delimiter == ' ' && std::any_of(cells.begin(), cells.end(), dangles))) ++good;
    }
    if (good > mostRows) {
      mostRows = good;
      best = delimiter;
    }
  }
  return best;
}

struct Columns {
  int x = -1;
  int y = -1;
  int bulge = -1;
};

/// By the first word of each heading: "X (mm)", "x_coord", "# x".
Columns columnsNamedIn(const Row& header, char delimiter) {
  const std::vector<std::pair<int Columns::*, std::vector<std::string>>> names = {
      {&Columns::x, {"x", "xs", "xcoord", "xcoordinate", "re", "real", "east", "easting", "lon", "lng", "longitude"}},
      {&Columns::y, {"y", "ys", "ycoord", "ycoordinate", "im", "imag", "north", "northing", "lat", "latitude"}},
      {&Columns::bulge, {"bulge"}}};
  Columns columns;
  int column = 0;
  for (const std::string& cell : header.cells) {
    const std::string text = lowercase(cell);
    if (delimiter == ' ' && std::string("#%/([").find(text[0]) != std::string::npos &&
        (column > 0 || count(text) <= 2) && !(column == 0 && text.back() >= 'a')) {
      continue;  // a comment mark, or the unit of the heading before
    }
    const char* letters = "abcdefghijklmnopqrstuvwxyz";
    const auto first = std::min(text.find_first_of(letters), text.size());
    const std::string word = text.substr(first, text.find_first_not_of(letters, first) - first);
    const std::string last = text.substr(text.find_last_not_of(letters) + 1);
    for (const auto& [member, words] : names) {
      if (std::count(words.begin(), words.end(), word) + std::count(words.begin(), words.end(), last) == 0) continue;
      if (columns.*member >= 0) header.fail("two columns could be " + words[0] + ": rename or remove one");
      columns.*member = column;
    }
    ++column;
  }
  return columns;
}

/// With no header: two columns, perhaps after one that numbers or names the rows.
Columns guessColumns(const std::vector<Row>& data, char delimiter) {
  int first = 0;
  const auto isEmpty = [&first](const Row& row) { return row.cell(first).empty(); };
  while (std::all_of(data.begin(), data.end(), isEmpty)) ++first;
  const int width = count(data[0].cells) - first;
  if (width == 2) return {first, first + 1};
  bool labels = true;
  for (int k = 0; k < count(data); ++k) {
    const std::string cell = data[k].cell(first);
    labels = labels && (!isNumeric(cell) || cell == std::to_string(k + (data[0].cell(first) == "1" ? 1 : 0)));
  }
  if (width == 3 && labels) return {first + 1, first + 2};
  data[0].fail("there are " + std::to_string(width) + " columns, and no header that names x and y" +
               (delimiter == ',' ? "; with decimal commas, separate the columns by semicolons" : ""));
}

/// The decimal mark of the cells, from those that can be read in only one way.
char findDecimalMark(const std::vector<Row>& data, const Columns& columns, char delimiter) {
  std::array<const Row*, 2> proof = {};  // for a point, and for a comma
  const Row* doubtful = nullptr;
  for (const Row& row : data) {
    for (const int column : {columns.x, columns.y}) {
      const std::string cell = bare(row.cell(column));
      const auto mark = cell.find_last_of(".,");
      if (mark == std::string::npos) continue;
      const auto digits = cell.find_first_not_of("+-");
      const bool couldGroup = cell.size() - mark == 4 && cell.find_first_of(".,") == mark && mark > digits &&
                              mark - digits <= 3 && cell[digits] != '0' &&
                              cell.find_first_of("eE") == std::string::npos;
      if (!couldGroup) proof[cell[mark] == ',' ? 1 : 0] = &row;
      if (couldGroup && cell[mark] == ',') doubtful = &row;
    }
  }
  if (proof[0] != nullptr && proof[1] != nullptr) {
    proof[1]->fail("this has a decimal comma, but line " + std::to_string(proof[0]->line) + " has a decimal point");
  }
  if (proof[0] != nullptr || proof[1] != nullptr) return proof[0] != nullptr ? '.' : ',';
  if (doubtful != nullptr && delimiter != ';') {
    doubtful->fail("it is unclear whether the comma in " + quote(doubtful->text) +
                   " marks decimals or thousands: use a decimal point");
  }
  return doubtful != nullptr ? ',' : '.';
}

double readNumber(const Row& row, int column, char decimalMark) {
  const std::string cell = bare(row.cell(column));
  if (cell.empty()) row.fail("column " + std::to_string(column + 1) + " is empty");
  const std::string grouping(1, decimalMark == '.' ? ',' : '.');
  for (auto at = cell.find(grouping); at != std::string::npos; at = cell.find(grouping, at + 1)) {
    if (std::min(cell.find_first_not_of("0123456789", at + 1), cell.size()) != at + 4)
      row.fail(quote(cell) + " is not a number");
  }
  const std::string text = replaceAll(replaceAll(cell, grouping, ""), ",", ".");
  std::size_t at = 0;
  const auto value = scanNumber(text, at);
  if (!value || at != text.size()) row.fail(quote(cell) + " is not a number");
  return *value;
}

}  // namespace

Ring readTable(const std::string& text) {
  std::vector<Row> rows = splitLines(text);
  const char delimiter = findDelimiter(rows);
  for (Row& row : rows) row.cells = splitCells(row.text, delimiter);
  const auto isData = [](const Row& row) { return !isComment(row) && numericCells(row.cells) >= 2; };
  const auto first = std::find_if(rows.begin(), rows.end(), isData);
  if (first == rows.end()) {
    throw InputError(
        "found no shape: expected a problem file, a table with x and y columns, a MATLAB or Python list, SVG, WKT or "
        "GeoJSON");
  }

  Columns columns;
  const Row* header = nullptr;
  for (auto row = rows.begin(); row != first; ++row) {
    if (count(row->cells) < 2) continue;
    const bool fits = count(row->cells) == count(first->cells);
    if (!fits && row + 1 != first && row + 2 != first) continue;
    const Columns named = columnsNamedIn(*row, delimiter);
    if (named.x >= 0 && named.y >= 0) {
      columns = named;
      header = &*row;
    } else if (fits && !isComment(*row) && numericCells(row->cells) > 0 &&
               (header != nullptr || isNumeric(row->cell(0)) || delimiter != ' ')) {
      row->fail("expected a header or numbers, but found " + quote(row->text));
    }
  }
  std::vector<Row> data;
  std::copy_if(first, rows.end(), std::back_inserter(data), [header](const Row& row) {
    return !isComment(row) && !row.cells.empty() && (header == nullptr || row.cells != header->cells);
  });
  if (header == nullptr) columns = guessColumns(data, delimiter);

  const int width = count(header != nullptr ? header->cells : data[0].cells);
  const char decimalMark = findDecimalMark(data, columns, delimiter);
  Ring ring;
  for (const Row& row : data) {
    if (count(row.cells) > width) {
      row.fail("there are " + std::to_string(row.cells.size()) + " columns where " + std::to_string(width) +
               " were expected" +
               (delimiter == ',' ? "; with decimal commas, separate the columns by semicolons" : ""));
    }
    const bool bent = columns.bulge >= 0 && !row.cell(columns.bulge).empty();
    const char bulgeMark = bent && row.cell(columns.bulge).find(',') != std::string::npos ? ',' : '.';
    ring.add({{readNumber(row, columns.x, decimalMark), readNumber(row, columns.y, decimalMark)},
              bent ? readNumber(row, columns.bulge, bulgeMark) : 0});
  }
  return ring;
}

}  // namespace lightning
