// The presets, each with a picture that is computed when its card is first in view.
#pragma once

#include "model/edits.hpp"
#include "model/library.hpp"
#include "model/result.hpp"
#include "ui/widgets.hpp"

namespace lightning::page {

class Gallery {
 public:
  Edits draw(Gui& gui, const std::vector<Preset>& presets);
  void addPicture(int index, const Image& image);
  /// For one picture, which could not be made.
  void stopWaiting() { --awaited_; }

  /// After the WebGL context was lost.
  void forgetTextures() {
    for (Thumbnail& thumbnail : thumbnails_) thumbnail.texture = 0;
  }

 private:
  struct Thumbnail {
    std::vector<std::uint32_t> pixels = {};
    std::vector<std::vector<Complex>> outline = {};
    std::vector<std::vector<Complex>> lines = {};
    unsigned texture = 0;
    bool requested = false;
  };

  std::vector<Thumbnail> thumbnails_;
  int awaited_ = 0;  ///< only a few, so that the work follows the view and ends with the gallery
};

}  // namespace lightning::page
