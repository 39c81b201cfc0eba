// The loops that pasted lists stand for.
#include <algorithm>

#include "lightning/io/drawing/drawing.hpp"
#include "lightning/io/shapes/formats.hpp"
#include "lightning/io/shapes/list_parser.hpp"

namespace lightning {
namespace {

using Item = ListItem;
using Items = std::vector<Item>;

bool isRealNumber(const Item& item) { return item.isNumber() && item.value.imag() == 0; }

bool isRealVector(const Item& item) {
  const Items entries = item.entries();
  const bool matrix = count(item.rows) > 1 && count(item.rows[0]) == 2 && count(entries) == 2 * count(item.rows);
  return !entries.empty() && !matrix && std::all_of(entries.begin(), entries.end(), isRealNumber);
}

/// The authors' form: an entry [vertex radius] makes the side from that vertex an arc, which swells to the right if
/// the radius is positive.
Ring readCells(const std::vector<Item>& entries) {
  const auto vertex = [&](int k) {
    const Item& entry = entries[k % count(entries)];
    const std::vector<Item> parts = entry.entries();
    if (!entry.isNumber() &&
        (parts.empty() || count(parts) > 2 || !parts[0].isNumber() || (count(parts) == 2 && !isRealNumber(parts[1])))) {
      throw InputError("entry " + std::to_string(k % count(entries) + 1) + ": expected a vertex or [vertex radius]");
    }
    return entry.isNumber() ? entry.value : parts[0].value;
  };
  Ring ring;
  for (int k = 0; k < count(entries); ++k) {
    double bulge = 0;
    if (const std::vector<Item> parts = entries[k].entries(); count(parts) == 2) {
      const double sine = std::abs(vertex(k + 1) - vertex(k)) / (2 * parts[1].value.real());
      if (!(std::abs(sine) <= 1 + 1e-12)) {
        throw InputError("entry " + std::to_string(k + 1) +
                         ": the radius is less than half the distance to the next vertex");
      }
      bulge = std::tan(std::asin(std::clamp(sine, -1.0, 1.0)) / 2);
    }
    ring.add(vertex(k), bulge);
  }
  return ring;
}

/// Rows of x and y, or one row of each. As in MATLAB's polyshape, NaN starts another loop.
void addPairs(const std::vector<Items>& rows, std::vector<Ring>& rings, Notes& notes) {
  const bool transposed = count(rows) == 2 && count(rows[0]) > 2;
  const bool flat = !transposed && std::all_of(rows.begin(), rows.end(), [&](const Items& row) {
    return count(row) == 3 && row[2].value == rows[0][2].value;
  });
  if (flat) notes.add("Skipped the third coordinate, which is the same everywhere.");
  for (int k = 0; k < count(rows); ++k) {
    if (count(rows[k]) != (transposed || flat ? count(rows[0]) : 2) ||
        !std::all_of(rows[k].begin(), rows[k].end(), isRealNumber)) {
      throw InputError("row " + std::to_string(k + 1) + " of the list: expected " +
                       (transposed ? "as many real numbers as in row 1" : "two real numbers, x and y"));
    }
  }
  rings.emplace_back();
  for (int k = 0; k < (transposed ? count(rows[0]) : count(rows)); ++k) {
    const double x = (transposed ? rows[0][k] : rows[k][0]).value.real();
    const double y = (transposed ? rows[1][k] : rows[k][1]).value.real();
    if (std::isnan(x) && std::isnan(y)) {
      rings.emplace_back();
    } else {
      rings.back().add({x, y});
    }
  }
}

void addRings(const Item& list, std::vector<Ring>& rings, Notes& notes) {
  const Items entries = list.entries();
  const auto all = [&entries](bool (*test)(const Item&)) { return std::all_of(entries.begin(), entries.end(), test); };
  checkAtMost(count(rings), kMostLoopsRead, "loops");
  if (all([](const Item& item) { return item.isNumber(); })) {
    if (list.cell || !all(isRealNumber)) return rings.push_back(readCells(entries));
    if (count(list.rows) == 1)
      throw InputError(
          "the list has only real numbers, which lie on a line: give complex vertices such as 1+2i, or rows of x and "
          "y");
    return addPairs(list.rows, rings, notes);
  }
  const bool pairs = all(isRealVector) && (!list.cell || count(entries) > 2 || count(entries[0].entries()) > 2);
  if (list.cell && pairs && count(entries) > 2)
    notes.add("Read each pair in the braces as x and y, not as a vertex and a radius.");
  if (list.cell && !pairs) return rings.push_back(readCells(entries));
  if (pairs || isRealVector(entries[0]) || entries[0].isNumber()) {
    std::vector<Items> rows(entries.size());
    std::transform(entries.begin(), entries.end(), rows.begin(), [](const Item& item) { return item.entries(); });
    return addPairs(rows, rings, notes);
  }
  // A column of complex numbers, or else a list of loops.
  if (all([](const Item& item) { return count(item.entries()) == 1 && item.entries()[0].isNumber(); }))
    return rings.push_back(readCells(entries));
  for (const Item& entry : entries) {
    if (!entry.entries().empty()) addRings(entry, rings, notes);
  }
}

}  // namespace

Found readList(const std::string& text, Notes& notes) {
  std::vector<NamedList> lists = parseLists(text, notes);
  std::erase_if(lists, [](const NamedList& each) { return each.used; });
  std::vector<Ring> rings;
  for (int k = 0; k < count(lists); ++k) {
    if (k + 1 == count(lists) || !isRealVector(lists[k].list) || !isRealVector(lists[k + 1].list)) {
      addRings(lists[k].list, rings, notes);
      continue;
    }
    std::vector<Items> rows = {lists[k].list.entries(), lists[k + 1].list.entries()};
    if (count(rows[0]) != count(rows[1]))
      throw InputError(quote(lists[k].name) + " has " + std::to_string(rows[0].size()) + " numbers, but " +
                       quote(lists[k + 1].name) + " has " + std::to_string(rows[1].size()));
    const std::string name = lowercase(lists[k].name);
    if ((contains(name, "y") && contains(lowercase(lists[k + 1].name), "x") && !contains(name, "x")) ||
        name.starts_with("lat"))
      std::swap(rows[0], rows[1]);
    addPairs(rows, rings, notes);
    ++k;
  }
  std::vector<Path> loops;
  for (const Ring& ring : rings) {
    if (!ring.vertices().empty() || loops.empty()) loops.push_back(ring.loop(notes));
  }
  if (loops.empty()) throw InputError("the list is empty");
  return {nest(std::move(loops))};
}

}  // namespace lightning
