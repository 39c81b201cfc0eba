// The magnifier: one corner at every scale at once, with each of its poles as a dot.
#pragma once

#include "model/edits.hpp"
#include "model/session.hpp"
#include "ui/widgets.hpp"

namespace lightning::page {

class Magnifier {
 public:
  /// Forgets the last frame's box, for a frame in which it may not be drawn.
  void hide() { *this = {}; }

  /// `height` is in points. With `brief` it has no caption.
  Edits draw(Gui& gui, const Session& session, Show playing, float height, bool brief);

  /// Empty while it is hidden. The field is drawn in it through a callback of the draw list.
  const ImRect& box() const { return box_; }
  std::optional<int> hoveredPole() const { return pole_; }

 private:
  ImRect box_;
  std::optional<int> pole_;
};

}  // namespace lightning::page
