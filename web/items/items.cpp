// The list of kinds, and what is done alike to all of them.
#include <algorithm>

#include "items/item.hpp"

namespace lightning::page {

const std::vector<const ItemKind*>& itemKinds() {
  static const std::vector<const ItemKind*> kinds = {&sideItems(),
                                                     &loopItems(),
                                                     &vertexItems(),
                                                     &pointParameterItems(),
                                                     &angleParameterItems(),
                                                     &vectorParameterItems(),
                                                     &chargeItems(),
                                                     &probeItems(),
                                                     &cutItems(),
                                                     &ringItems()};
  return kinds;
}

Hit ItemKind::hit(const Layout& layout, Complex pixel, double reach) const {
  Hit best;
  for (const Handle handle : all(layout.work)) {
    const double distance = length(pixelOf(layout, handle) - pixel);
    if (distance < reach) best = std::min(best, {handle, 0, distance});
  }
  return best;
}

std::vector<Handle> allHandles(const Work& work) {
  std::vector<Handle> handles;
  for (const ItemKind* kind : itemKinds()) {
    for (const Handle handle : kind->all(work)) handles.push_back(handle);
  }
  std::stable_sort(handles.begin(), handles.end(),
                   [](Handle a, Handle b) { return a.kind->order(a) < b.kind->order(b); });
  return handles;
}

bool exists(const Work& work, Handle handle) {
  if (!handle) return false;
  const std::vector<Handle> handles = handle.kind->all(work);
  return std::find(handles.begin(), handles.end(), handle.whole()) != handles.end();
}

Handle handleAt(const Layout& layout, Complex pixel, double reach) {
  Hit best;
  for (const ItemKind* kind : itemKinds()) best = std::min(best, kind->hit(layout, pixel, reach));
  return best.handle;
}

}  // namespace lightning::page
