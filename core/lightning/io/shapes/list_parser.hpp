// The lists in pasted MATLAB, Python or Mathematica code. Entries may be constant formulas, such as exp(1i*pi/3).
#pragma once

#include "lightning/io/drawing/shape.hpp"

namespace lightning {

struct ListItem {
  Complex value = 0;
  std::vector<std::vector<ListItem>> rows = {};  ///< empty for a number
  bool cell = false;                             ///< in MATLAB's braces

  bool isNumber() const { return rows.empty(); }
  std::vector<ListItem> entries() const;
};

struct NamedList {
  std::string name;  ///< empty if it was not assigned
  ListItem list;
  bool used = false;  ///< in a later one
};

/// In the order written. Throws an InputError that names the line.
std::vector<NamedList> parseLists(const std::string& text, Notes& notes);

}  // namespace lightning
