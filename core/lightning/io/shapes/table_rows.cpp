#include "lightning/io/shapes/table_rows.hpp"

#include <algorithm>
#include <cstring>

#include "lightning/io/drawing/shape.hpp"

namespace lightning {
namespace {

constexpr int kMaxCells = 1000;

bool isComment(const std::string& line) {
  const std::string text = trim(line);
  for (const char* error : {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "####"}) {
    if (text.rfind(error, 0) == 0 && text.find_first_of("0123456789", std::strlen(error)) != std::string::npos)
      return false;  // a spreadsheet's
  }
  return text[0] == '#' || text[0] == '%' || text.rfind("//", 0) == 0;
}

/// The end of the row that starts here. A quote that opens a cell may close on a later line.
std::size_t endOfRow(const std::string& text, std::size_t start) {
  std::size_t at = start;
  for (; at < text.size() && text[at] != '\n'; ++at) {
    if (text[at] != '"' || (at > start && std::strchr(",;\t| ", text[at - 1]) == nullptr)) continue;
    std::size_t close = text.find('"', at + 1);
    while (close != std::string::npos && text[close + 1] == '"') close = text.find('"', close + 2);
    if (close != std::string::npos && std::strchr(",;\t|\n ", text[close + 1]) != nullptr) at = close;
    if (close == std::string::npos) return std::min(text.find('\n', at), text.size());
  }
  return at;
}

}  // namespace

std::vector<Row> splitRows(const std::string& text) {
  std::vector<Row> rows;
  int line = 1;
  bool gap = false;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = std::min(text.find('\n', at), text.size());
    const bool comment = isComment(text.substr(at, end - at));
    if (!comment || isAsciiDigit(text[at + 1])) end = endOfRow(text, at);
    const std::string content = text.substr(at, end - at);
    if (content.find_first_not_of(" \t\n,;|\"-:=") == std::string::npos) {
      gap = true;
    } else {
      rows.push_back({line, content, comment, std::exchange(gap, false)});
    }
    checkAtMost(count(rows), kMostPointsRead, "rows");
    line += 1 + static_cast<int>(std::count(content.begin(), content.end(), '\n'));
  }
  return rows;
}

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

char findDelimiter(const std::vector<Row>& rows) {
  char best = ',';
  int mostRows = 0;
  for (const char delimiter : {'\t', ';', '|', ' ', ','}) {
    int good = 0;
    for (int k = 0; k < std::min(count(rows), 2000); ++k) {
      const std::vector<std::string> cells = splitCells(rows[k].text, delimiter);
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

}  // namespace lightning
