// The three looks, and the fonts.
#pragma once

#include <imgui.h>

#include <map>
#include <string>
#include <vector>

namespace lightning::page {

enum class Look { Light, Dark, Projector };

struct Theme {
  ImU32 canvas;
  ImU32 panel;
  ImU32 well;  ///< behind fields, plots and quiet buttons
  ImU32 hover;
  ImU32 border;
  ImU32 text;
  ImU32 muted;
  ImU32 accent;
  ImU32 onAccent;
  ImU32 pole;
  ImU32 rootPole;
  ImU32 sidePole;
  ImU32 good;
  ImU32 warning;
  ImU32 danger;
  float type;  ///< the size of type and controls, relative to normal
};

const Theme& themeFor(Look look);

ImU32 faded(ImU32 colour, float opacity);
ImU32 blended(ImU32 from, ImU32 to, float share);

enum class Face { Body, Small, Bold, Title, Tiny };

class Fonts {
 public:
  struct Files {
    std::string regular;
    std::string bold;
    std::string icons;
    std::map<std::string, std::string> iconText;  ///< by name, as UTF-8
  };

  explicit Fonts(Files files) : files_(std::move(files)) {}

  /// Rasterises at the size in device pixels, so that type is sharp at any ratio. Returns whether that was needed.
  bool prepare(float scale);

  ImFont* operator[](Face face) const { return fonts_[static_cast<int>(face)]; }
  /// In pixels.
#if IMGUI_VERSION_NUM >= 19200
  float sizeOf(Face face) const { return (*this)[face]->LegacySize; }
#else
  float sizeOf(Face face) const { return (*this)[face]->FontSize; }
#endif
  std::string icon(const std::string& name) const { return name.empty() ? "" : files_.iconText.at(name); }

 private:
  Files files_;
  std::vector<ImFont*> fonts_;
  float scale_ = 0;
};

}  // namespace lightning::page
