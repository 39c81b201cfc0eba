// Decides which of the paint is the shape, and which is the page behind it.
#include "lightning/io/svg/svg.hpp"

#include <algorithm>

#include "lightning/input_error.hpp"
#include "lightning/io/svg/svg_marks.hpp"

namespace lightning {
namespace {

Box boxOfMark(const Mark& mark) {
  Box box;
  for (const Path& path : mark.subpaths) box = box.with(boxOf(flatten(path)));
  return box;
}

bool isInk(const Paint& paint) { return paint.shows() && !paint.isWhite(); }

/// Unless everything is.
void dropOffPage(std::vector<Mark>& marks, const Box& page, Notes& notes) {
  // A viewport that is wider than its viewBox shows more, but what lies wholly out there is rarely meant.
  const auto isOff = [&](const Mark& mark) { return !boxOfMark(mark).meets(page); };
  if (std::all_of(marks.begin(), marks.end(), isOff)) return;
  for (auto dropped = std::erase_if(marks, isOff); dropped > 0; --dropped)
    notes.tally("Skipped @ element$ off the page.");
}

/// A first rectangle that fills the page, if it is light or sized to fit, and has no outline.
void dropBackdrop(std::vector<Mark>& marks, const std::optional<Box>& page, Notes& notes) {
  while (count(marks) > 1) {
    const Mark& first = marks[0];
    const Box box = boxOfMark(first);
    const Box reach = box.widened(0.01 * box.size());
    const bool fills =
        page ? reach.clamp(page->low) == page->low && reach.clamp(page->high) == page->high : first.inPercent;
    const bool square = first.isRectangle || std::abs(areaOf(flatten(first.subpaths[0]))) >
                                                 0.999 * (box.high - box.low).real() * (box.high - box.low).imag();
    const bool carriesInk = std::any_of(marks.begin() + 1, marks.end(),
                                        [](const Mark& mark) { return isInk(mark.fill) || isInk(mark.stroke); });
    if (!fills || !square || count(first.subpaths) > 1 || isInk(first.stroke) ||
        !(first.inPercent || first.fill.isWhite() || (first.fill.isLight() && carriesInk)))
      return;
    marks.erase(marks.begin());
    notes.add("Skipped the background.");
  }
}

Drawing toDrawing(const std::vector<Mark>& marks, bool whiteErases) {
  Drawing drawing;
  for (const Mark& mark : marks) {
    Fill fill{{}, mark.evenOdd, whiteErases && mark.fill.isWhite(), mark.clips};
    const bool filled = mark.fill.shows() && !(fill.erases && mark.fill.alpha < 0.5);
    const bool whiteStroke = whiteErases && mark.stroke.isWhite();
    for (const Path& path : mark.subpaths) {
      const std::vector<Complex> points = flatten(path);
      const bool hasArea =
          filled && (std::abs(areaOf(points)) > 1e-9 * square(boxOf(points).size()) || crossesItself(points));
      if (hasArea) fill.loops.push_back(closed(path));
      // The stroke round a fill adds nothing to it.
      if (mark.stroke.shows() && (!hasArea || (fill.erases && !whiteStroke)))
        drawing.strokes.push_back({path, mark.strokeWidth, whiteStroke, mark.clips});
    }
    if (!fill.loops.empty()) drawing.fills.push_back(std::move(fill));
  }
  return drawing;
}

}  // namespace

Found readSvg(const std::string& text, Notes& notes) {
  SvgDocument document(text, notes);
  auto [marks, page, fault] = listMarks(document, notes);
  if (page) dropOffPage(marks, *page, notes);
  dropBackdrop(marks, page, notes);
  Found found{toDrawing(marks, true).shapes(notes)};
  if (found.shapes.empty() && std::none_of(marks.begin(), marks.end(),
                                           [](const Mark& mark) { return isInk(mark.fill) || isInk(mark.stroke); })) {
    found.shapes = toDrawing(marks, false).shapes(notes);
    notes.add("Everything is white, so white was taken as the shape.");
  }
  if (!document.fault().empty()) {
    if (found.shapes.empty()) throw InputError(document.fault());
    notes.add("Read the drawing only up to its fault, so a part may be missing (" + document.fault() + ").");
  }
  if (found.shapes.empty())
    throw InputError(fault.empty() ? "the drawing paints no polygon, path, rectangle, circle or ellipse" : fault);
  return found;
}

}  // namespace lightning
