// The .poly files of Shewchuk's Triangle: vertices, the segments between them, and a point in each hole.
#include <algorithm>

#include "lightning/io/drawing/drawing.hpp"
#include "lightning/io/drawing/joining.hpp"
#include "lightning/io/shapes/formats.hpp"

namespace lightning {
namespace {

class PolyRows {
 public:
  explicit PolyRows(const std::string& text) : text_(text) {}

  /// The numbers of the next line that holds anything; none at the end, or if it holds something else.
  std::vector<double> next() {
    for (; at_ < text_.size();) {
      start_ = at_;
      at_ = std::min(text_.find('\n', at_), text_.size()) + 1;
      const std::string line = text_.substr(start_, std::min<std::size_t>(at_ - start_, 2000));
      if (const std::string content = trim(line.substr(0, line.find('#'))); !content.empty()) return numbersIn(content);
    }
    return {};
  }

  std::vector<double> expect(int least, const char* what) {
    std::vector<double> numbers = next();
    if (count(numbers) < least) fail(std::string("expected ") + what);
    return numbers;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(lineAt(text_, start_) + " of this Triangle .poly file: " + cause);
  }

 private:
  const std::string& text_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;
};

bool isWhole(double number, double most) { return number >= 0 && number <= most && number == std::floor(number); }

/// Each face, from the largest, is painted over the one round it, or erased if a hole's point lies in it.
Drawing paintFaces(const std::vector<Path>& faces, const std::vector<Complex>& holes) {
  std::vector<std::pair<double, int>> bySize(faces.size());
  std::vector<std::vector<Complex>> polygons(faces.size());
  for (int k = 0; k < count(faces); ++k) {
    polygons[k] = flatten(faces[k]);
    bySize[k] = {-areaOf(polygons[k]), k};
  }
  std::sort(bySize.begin(), bySize.end());
  Drawing drawing;
  for (const auto& [area, k] : bySize) drawing.fills.push_back({{faces[k]}});
  for (const Complex hole : holes) {
    int k = count(faces) - 1;
    while (k >= 0 && !encloses(polygons[bySize[k].second], hole)) --k;
    if (k >= 0) drawing.fills[k].erases = true;
  }
  return drawing;
}

}  // namespace

std::optional<Found> readPoly(const std::string& text, Notes& notes) {
  PolyRows rows(text);
  const std::vector<double> head = rows.next();
  if (count(head) != 4 || !isWhole(head[0], kMostPointsRead) || head[1] != 2 || !isWhole(head[2], 100) ||
      !isWhole(head[3], 1))
    return std::nullopt;
  std::vector<double> row = rows.next();
  if (head[0] == 0 && count(row) <= 2) rows.fail("its vertices are in a separate .node file: paste them into this one");
  if (head[0] < 3 || count(row) < 3 || !isWhole(row[0], 1)) return std::nullopt;
  const double base = row[0];
  std::vector<Complex> vertices = {{row[1], row[2]}};
  while (count(vertices) < head[0]) {
    row = rows.expect(3, "a vertex's number, x and y");
    vertices.emplace_back(row[1], row[2]);
  }
  if (!(boxOf(vertices).size() < 1e100)) rows.fail("a coordinate is too large");
  row = rows.next();
  if (row.empty() || row[0] == 0)
    throw InputError("this is a Triangle .node file, or a .poly file with no segments: it has points but no outline");
  if (!isWhole(row[0], kMostPointsRead)) rows.fail("expected the number of segments");

  std::vector<Path> segments(static_cast<int>(row[0]));
  for (Path& segment : segments) {
    row = rows.expect(3, "a segment's number and its two vertices");
    for (const double end : {row[1], row[2]}) {
      if (!isWhole(end - base, head[0] - 1)) rows.fail("there is no vertex " + formatNumber(end));
    }
    segment = {{vertices[static_cast<int>(row[1] - base)], vertices[static_cast<int>(row[2] - base)]}};
  }
  row = rows.next();
  if (!row.empty() && !isWhole(row[0], kMostLoopsRead)) rows.fail("expected the number of holes");
  std::vector<Complex> holes(row.empty() ? 0 : static_cast<int>(row[0]));
  for (Complex& hole : holes) {
    row = rows.expect(3, "a hole's number, x and y");
    hole = {row[1], row[2]};
  }

  const Joined joined = join(segments, 1e-9 * boxOf(vertices).size(), notes);
  checkAtMost(count(joined.faces), kMostLoopsRead, "loops");
  const Drawing drawing = paintFaces(joined.faces, holes);
  Notes aboutPaint;
  Found found{drawing.shapes(aboutPaint)};
  if (found.shapes.empty()) throw InputError("the segments of this Triangle .poly file enclose nothing");
  if (!aboutPaint.texts().empty() || !joined.chains.empty())
    notes.add("Skipped the segments inside the shape that bound no hole: in Triangle they only guide the mesh.");
  return found;
}

}  // namespace lightning
