// The panel's sections for a drum: a strip of its modes, the ladder of its pitches, and their count against Weyl's law.
#pragma once

#include "model/edits.hpp"
#include "model/session.hpp"
#include "ui/widgets.hpp"

namespace lightning::page {

class ModeSections {
 public:
  Edits strip(Gui& gui, const Session& session, const Document& document, Display display);
  Edits ladder(Gui& gui, const Session& session, const Document& document, Display display);
  static void countPlot(Gui& gui, const Session& session);
  /// After the WebGL context was lost.
  void forgetTextures() { thumbnails_.clear(); }

 private:
  struct Thumbnail {
    unsigned texture = 0;
    double stamp = kNaN;  ///< tells one picture from the next
  };
  unsigned textureOf(int index, const Image& shape);

  std::vector<Thumbnail> thumbnails_;
  double top_ = 0;  ///< of the ladder's axis, which holds still during a drag
};

}  // namespace lightning::page
