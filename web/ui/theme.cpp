#include "ui/theme.hpp"

#include <array>
#include <cmath>

namespace lightning::page {
namespace {

constexpr ImU32 rgb(ImU32 hex) { return IM_COL32(hex >> 16U, (hex >> 8U) & 0xFFU, hex & 0xFFU, 255); }

}  // namespace

const Theme& themeFor(Look look) {
  // clang-format off
  static const std::array<Theme, 3> themes = {{
      {.canvas = rgb(0xF4F5F8), .panel = rgb(0xFFFFFF), .well = rgb(0xF1F3F7), .hover = rgb(0xE3E7EF), .border = rgb(0xDADEE7),
       .text = rgb(0x1A1F2E), .muted = rgb(0x5D6579), .accent = rgb(0x3A55D9), .onAccent = rgb(0xFFFFFF),
       .pole = rgb(0xE0222E), .rootPole = rgb(0xE0222E), .sidePole = rgb(0xC2601A),
       .good = rgb(0x14804A), .warning = rgb(0xA85F00), .danger = rgb(0xCF1F2E), .type = 1},
      {.canvas = rgb(0x0E1118), .panel = rgb(0x171B25), .well = rgb(0x222735), .hover = rgb(0x2F3648), .border = rgb(0x2F3545),
       .text = rgb(0xE9ECF4), .muted = rgb(0x9BA4BA), .accent = rgb(0x8AA2FF), .onAccent = rgb(0x0E1118),
       .pole = rgb(0xFF5560), .rootPole = rgb(0xFF5560), .sidePole = rgb(0xFFA35C),
       .good = rgb(0x4CD18A), .warning = rgb(0xFFC24B), .danger = rgb(0xFF6B74), .type = 1},
      {.canvas = rgb(0xFFFFFF), .panel = rgb(0xFFFFFF), .well = rgb(0xEDEFF4), .hover = rgb(0xDADFEA), .border = rgb(0xA9B0C0),
       .text = rgb(0x000000), .muted = rgb(0x343B4D), .accent = rgb(0x1F3BC4), .onAccent = rgb(0xFFFFFF),
       .pole = rgb(0xD80012), .rootPole = rgb(0xD80012), .sidePole = rgb(0xB04E00),
       .good = rgb(0x006B36), .warning = rgb(0x8F4E00), .danger = rgb(0xC00014), .type = 1.45F}}};
  // clang-format on
  return themes[static_cast<int>(look)];
}

ImU32 faded(ImU32 colour, float opacity) { return blended(colour & ~IM_COL32_A_MASK, colour, opacity); }

ImU32 blended(ImU32 from, ImU32 to, float share) {
  const ImVec4 a = ImGui::ColorConvertU32ToFloat4(from);
  const ImVec4 b = ImGui::ColorConvertU32ToFloat4(to);
  const auto mix = [share](float x, float y) { return x + share * (y - x); };
  return ImGui::ColorConvertFloat4ToU32({mix(a.x, b.x), mix(a.y, b.y), mix(a.z, b.z), mix(a.w, b.w)});
}

bool Fonts::prepare(float scale) {
  if (scale == scale_) return false;
  scale_ = scale;
  static constexpr std::array<ImWchar, 5> kText = {0x20, 0x4FF, 0x2000, 0x25FF, 0};
  static constexpr std::array<ImWchar, 3> kIcons = {0xE000, 0xEFFF, 0};
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  atlas.Clear();
  atlas.Flags |= ImFontAtlasFlags_NoMouseCursors;
  const auto add = [&](std::string& file, float size, bool icons) {
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.OversampleH = scale < 2 ? 2 : 1;
    config.RasterizerMultiply = 1.15F;
    config.MergeMode = icons;
    config.GlyphOffset.y = icons ? std::round(3 * scale) : 0;
    return atlas.AddFontFromMemoryTTF(file.data(), static_cast<int>(file.size()), std::round(size * scale), &config,
                                      icons ? kIcons.data() : kText.data());
  };
  fonts_ = {add(files_.regular, 17, false)};
  add(files_.icons, 16, true);
  fonts_.insert(fonts_.end(), {add(files_.regular, 14.5F, false), add(files_.bold, 17, false),
                               add(files_.bold, 21, false), add(files_.regular, 13, false)});
  atlas.Build();
  return true;
}

}  // namespace lightning::page
