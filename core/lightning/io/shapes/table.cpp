// Tables of coordinates, as spreadsheets and people write them. What could be read in two ways is refused.
#include <algorithm>

#include "lightning/io/drawing/drawing.hpp"
#include "lightning/io/shapes/formats.hpp"
#include "lightning/io/shapes/table_rows.hpp"

namespace lightning {
namespace {

constexpr const char* kSkippedComments = "Skipped @ row$ of numbers marked as a comment.";

struct Columns {
  int x = -1;
  int y = -1;
  int bulge = -1;
  int z = -1;
  bool geographic = false;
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
    if (word == "z") columns.z = column;
    columns.geographic = columns.geographic || word == "lat" || word == "latitude";
    ++column;
  }
  return columns;
}

bool labelsRows(const std::vector<Row>& data, int column) {
  const auto label = [&](int k) { return replaceAll(data[k].cell(column), "#", ""); };
  int counted = 0;
  for (int k = 0; k < count(data); ++k) {
    // Each loop may count from the start again.
    if (k == 0 || (data[k].afterGap && isAmong(label(k), "0 1"))) counted = label(k) == "1" ? 1 : 0;
    if (isNumeric(data[k].cell(column)) && label(k) != std::to_string(counted)) return false;
    ++counted;
  }
  return true;
}

bool isConstant(const std::vector<Row>& data, int column) {
  const auto valueIn = [column](const Row& row) { return numbersIn(replaceAll(row.cell(column), ",", ".")); };
  return !valueIn(data[0]).empty() &&
         std::all_of(data.begin(), data.end(), [&](const Row& row) { return valueIn(row) == valueIn(data[0]); });
}

/// With no header: two columns, perhaps after one that numbers or names the rows, and with a third that is constant.
Columns guessColumns(const std::vector<Row>& data, char delimiter) {
  int first = 0;
  const auto isEmpty = [&first](const Row& row) { return row.cell(first).empty(); };
  while (std::all_of(data.begin(), data.end(), isEmpty)) ++first;
  const int width = count(data[0].cells) - first;
  if (width == 2) return {first, first + 1};
  if (width == 3 && isConstant(data, first + 2)) return {first, first + 1, -1, first + 2};
  if (width == 3 && labelsRows(data, first)) return {first + 1, first + 2};
  if (width == 4 && labelsRows(data, first) && isConstant(data, first + 3))
    return {first + 1, first + 2, -1, first + 3};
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

bool isBreak(const Row& row) {
  return count(row.cells) >= 2 && lowercase(row.cells.back()) == "nan" &&
         lowercase(row.cell(count(row.cells) - 2)) == "nan";
}

/// pandas heads unnamed columns 0, 1 and so on.
bool isDefaultHeader(const Row& row, const Row& next) {
  const int index = row.cell(0).empty() ? 1 : 0;
  for (int k = index; k < count(row.cells); ++k) {
    if (row.cells[k] != std::to_string(k - index)) return false;
  }
  if (index == 1 ? !next.cell(0).empty() : count(next.cells) == count(row.cells) + 1) return true;
  // With no index it might be a vertex, unless the numbers below are written otherwise.
  return index == 0 && !next.cells.empty() &&
         std::all_of(next.cells.begin(), next.cells.end(),
                     [](const std::string& cell) { return cell.ends_with(".0"); });
}

/// A row such as "#1,0,0" is labelled, not a comment, if it has as many cells as the others.
void findHashLabels(std::vector<Row>& rows) {
  const auto plain = std::find_if(rows.begin(), rows.end(),
                                  [](const Row& row) { return !row.comment && numericCells(row.cells) >= 2; });
  for (Row& row : rows) {
    const std::string label = row.cell(0);
    if (!row.comment || count(label) < 2 || label[0] != '#' || contains(label, " ") || count(row.cells) < 3) continue;
    const bool fits = plain == rows.end() ? isAsciiDigit(label[1])
                                          : count(row.cells) == count(plain->cells) && isAsciiDigit(label.back());
    if (fits && numericCells(row.cells) >= 2) row.comment = false;
  }
}

/// A blank row ends a loop once that has come back to its start; or where none does, once it has three vertices.
std::vector<Ring> withoutStrayGaps(const std::vector<Ring>& groups) {
  std::vector<Ring> loops;
  for (const bool closing : {true, false}) {
    loops = {groups[0]};
    for (int k = 1; k < count(groups); ++k) {
      const std::vector<Complex>& points = loops.back().vertices();
      const bool near =
          std::abs(points.back() - points[0]) < 1e-2 * std::abs(points[std::min(1, count(points) - 1)] - points[0]);
      if (count(points) >= 3 && (!closing || (near && loops.back().repeatsFirst()))) loops.emplace_back();
      loops.back().append(groups[k]);
    }
    if (count(loops) > 1 && std::all_of(loops.begin(), loops.end(),
                                        [closing](const Ring& loop) { return !closing || loop.repeatsFirst(); }))
      break;
  }
  return loops;
}

/// Blank rows part loops, unless the rows make better sense as one.
std::vector<Shape> shapesOfGroups(const std::vector<Ring>& groups, const Ring& whole, Notes& notes) {
  if (count(groups) == 1) return {{whole.loop(notes)}};
  if (std::all_of(groups.begin(), groups.end(), [](const Ring& group) { return count(group.vertices()) >= 3; })) {
    Notes mended;
    std::vector<Path> loops(groups.size());
    std::transform(groups.begin(), groups.end(), loops.begin(), [&](const Ring& group) { return group.loop(mended); });
    std::vector<Shape> shapes = nest(std::move(loops));
    if (groups[0].repeatsFirst() || count(shapes) < count(groups) || crossesItself(flatten(whole.loop(mended)))) {
      for (const std::string& text : mended.texts()) notes.add(text);
      notes.add("Read the rows between blank ones as " + std::to_string(groups.size()) + " loops.");
      return shapes;
    }
  }
  notes.add("Read all rows as one loop, across the blank ones. To part loops, end each with its first vertex.");
  return {{whole.loop(notes)}};
}

}  // namespace

Found readTable(const std::string& text, Notes& notes) {
  std::vector<Row> rows = splitRows(text);
  const char delimiter = findDelimiter(rows);
  for (Row& row : rows) row.cells = splitCells(row.text, delimiter);
  findHashLabels(rows);
  const auto isData = [](const Row& row) { return !row.comment && numericCells(row.cells) >= 2; };
  if (count(rows) > 1 && isData(rows[0]) && isData(rows[1])) {
    const auto isWritten = [](const Row& row) { return contains(row.cell(0), ".") && contains(row.cell(1), "."); };
    const bool bare = rows[0].text == "0,1";
    if (isDefaultHeader(rows[0], rows[1]) || (bare && std::all_of(rows.begin() + 1, rows.end(), isWritten))) {
      notes.add("Took the first row, " + quote(rows[0].text) + ", as the header that pandas writes.");
      rows.erase(rows.begin());
    } else if (bare) {
      notes.add("Took the first row, \"0,1\", as a vertex. If it is the header that pandas writes, remove it.");
    }
  }
  const auto first = std::find_if(rows.begin(), rows.end(), isData);
  if (first == rows.end()) {
    throw InputError(
        "found no shape: expected a problem file, a table with x and y columns, a list in code, an aerofoil, SVG, DXF, "
        ".poly, WKT or GeoJSON");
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
    } else if (fits && !row->comment && numericCells(row->cells) > 0 &&
               (header != nullptr || isNumeric(row->cell(0)) || delimiter != ' ')) {
      row->fail("expected a header or numbers, but found " + quote(row->text));
    }
  }
  std::vector<Row> data;
  bool gap = false;
  for (auto row = first; row != rows.end(); ++row) {
    const bool repeatsHeader = header != nullptr && row->cells == header->cells;
    gap = gap || row->afterGap || repeatsHeader || isBreak(*row);
    if (row->comment && numericCells(row->cells) > 0) notes.tally(kSkippedComments);
    const bool sums = isAmong(lowercase(row->cell(0)), "total totals sum mean average");
    if (sums) notes.add("Skipped the row " + quote(row->cell(0)) + ".");
    if (sums || row->comment || row->cells.empty() || repeatsHeader || isBreak(*row)) continue;
    data.push_back(std::move(*row));
    data.back().afterGap = std::exchange(gap, false);
  }
  if (data.empty()) throw InputError("the table has no rows of numbers");
  if (header == nullptr) columns = guessColumns(data, delimiter);
  int width = count(header != nullptr ? header->cells : data[0].cells);
  // R and pandas print no heading over the rows' names.
  const auto isWider = [width](const Row& row) { return count(row.cells) == width + 1; };
  if (std::all_of(data.begin(), data.end(), isWider) && labelsRows(data, 0)) {
    for (int* column : {&columns.x, &columns.y, &columns.bulge, &columns.z, &width}) *column += *column >= 0 ? 1 : 0;
  }
  if (columns.x == 0 || columns.y == 0) {
    const auto commented = [](const Row& row) { return row.cell(0)[0] == '#' && isNumeric(row.cell(0).substr(1)); };
    for (auto dropped = std::erase_if(data, commented); dropped > 0; --dropped) notes.tally(kSkippedComments);
  }
  if (data.empty()) throw InputError("every row of the table is a comment");
  if (columns.z >= 0)
    notes.add(isConstant(data, columns.z) ? "Skipped the z column, which is the same everywhere."
                                          : "Skipped the z column, which varies: this is the shape seen from above.");
  const char decimalMark = findDecimalMark(data, columns, delimiter);

  Ring whole;
  std::vector<Ring> groups;
  for (const Row& row : data) {
    if (count(row.cells) > width) {
      row.fail("there are " + std::to_string(row.cells.size()) + " columns where " + std::to_string(width) +
               " were expected" +
               (delimiter == ',' ? "; with decimal commas, separate the columns by semicolons" : ""));
    }
    const bool bent = columns.bulge >= 0 && !row.cell(columns.bulge).empty();
    const char bulgeMark = bent && row.cell(columns.bulge).find(',') != std::string::npos ? ',' : '.';
    const Complex at(readNumber(row, columns.x, decimalMark), readNumber(row, columns.y, decimalMark));
    const double bulge = bent ? readNumber(row, columns.bulge, bulgeMark) : 0;
    if (groups.empty() || row.afterGap) groups.emplace_back();
    whole.add(at, bulge);
    groups.back().add(at, bulge);
  }
  if (count(groups) > 1) groups = withoutStrayGaps(groups);
  if (count(groups) > kMostLoopsRead) groups.resize(1);
  return {shapesOfGroups(groups, whole, notes), columns.geographic};
}

}  // namespace lightning
