// Names one thing on the canvas.
#pragma once

#include "lightning/input_error.hpp"

namespace lightning::page {

class ItemKind;

struct Handle {
  const ItemKind* kind = nullptr;  ///< null for nothing
  int loop = 0;
  int index = 0;
  int part = 0;  ///< which part of it the pointer is on; 0 for the thing as a whole

  explicit operator bool() const { return kind != nullptr; }
  Place place() const { return {loop, index}; }
  Handle whole() const { return {kind, loop, index}; }
  bool operator==(const Handle&) const = default;
};

}  // namespace lightning::page
