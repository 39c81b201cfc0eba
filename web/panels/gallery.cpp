#include "panels/gallery.hpp"

#include <algorithm>

#include "model/physics.hpp"
#include "model/player.hpp"
#include "render/gui_renderer.hpp"
#include "render/palette.hpp"

namespace lightning::page {
namespace {

constexpr int kThumbnailWidth = 288;
constexpr int kThumbnailHeight = 192;

View thumbnailView(const Document& document) {
  Box box = document.bounds();
  for (const Charge& charge : document.charges) box.include(charge.at);
  const Complex extent = (box.high - box.low) * 1.14 + Complex(1, 1) * box.size() * (document.isBounded() ? 0 : 0.9);
  return {{box.centre()},
          std::max(extent.real() / kThumbnailWidth, extent.imag() / kThumbnailHeight),
          kThumbnailWidth,
          kThumbnailHeight};
}

}  // namespace

TellHost Gallery::requestPictures(const std::vector<Preset>& presets) {
  Json jobs = Json::array();
  for (const Preset& preset : presets) {
    Document document = preset.scene.work.document;
    document.tolerance = 1e-2;
    const View view = thumbnailView(document);
    jobs.push_back({{"problem", document.toJson()},
                    {"options", Json::object()},
                    {"view", pictureOptions(view, document,
                                            {.gradient = preset.scene.display.gradient,
                                             .fieldLines = physicsOf(document).flows,
                                             .picture = preset.scene.display.picture})}});
    Thumbnail& thumbnail = thumbnails_.emplace_back();
    for (const LoopDraft& draft : document.loops) {
      for (int side = 0; side < count(draft.sides); ++side) thumbnail.outline.push_back(draft.trace(side, view));
    }
  }
  return {{{"type", "thumbnails"}, {"jobs", jobs}}};
}

Edits Gallery::draw(Gui& gui, const std::vector<Preset>& presets) {
  Edits edits;
  if (thumbnails_.empty()) edits.add(requestPictures(presets));
  const int columns = std::max(2, static_cast<int>(availableWidth() / gui.px(176)));
  const float width = shareOfRow(columns);
  const ImVec2 picture = ImFloor(ImVec2(1, 1.0F * kThumbnailHeight / kThumbnailWidth) * (width - gui.px(12)));
  for (int k = 0, column = 0; k < count(presets); ++k) {
    const Preset& preset = presets[k];
    if (k == 0 || preset.group != presets[k - 1].group) {
      if (k > 0) ImGui::Dummy({1, gui.px(4)});
      heading(gui, preset.group);
      column = 0;
    }
    if (column++ % columns != 0) ImGui::SameLine();
    const Interaction control = card(gui, preset.title, {width, picture.y + gui.px(68)}, preset.note);
    const ImVec2 at = control.box.Min + ImVec2(gui.px(6), gui.px(6));
    Thumbnail& thumbnail = thumbnails_[k];
    if (!thumbnail.pixels.empty()) {
      if (thumbnail.texture == 0)
        thumbnail.texture = newTexture(thumbnail.pixels.data(), kThumbnailWidth, kThumbnailHeight);
      pen().AddImageRounded(toTextureId(thumbnail.texture), at, at + picture, {0, 0}, {1, 1}, IM_COL32_WHITE,
                            gui.px(5));
    }
    for (const auto& line : thumbnail.lines) {
      for (int i = 0; i < count(line); i += 5) pen().PathLineTo(at + toVector(line[i]) * (picture.x / kThumbnailWidth));
      pen().PathStroke(IM_COL32(255, 255, 255, 130), 0, 1);
    }
    for (const auto& line : thumbnail.outline) {
      for (const Complex p : line) pen().PathLineTo(at + toVector(p) * (picture.x / kThumbnailWidth));
      pen().PathStroke(gui.theme().text, 0, gui.scale());
    }
    const ImVec2 caption = at + ImVec2(gui.px(3), picture.y + gui.px(4));
    gui.text(caption, gui.shortened(preset.title, picture.x - gui.px(4), Face::Bold), gui.theme().text, Face::Bold);
    const std::string first = preset.note.substr(
        0, preset.note.find(". ") == std::string::npos ? std::string::npos : preset.note.find(". ") + 1);
    gui.wrapped(caption + ImVec2(0, gui.px(20)), picture.x - gui.px(4), first, gui.theme().muted, Face::Small);
    if (control.activated) edits.add(Visit{preset.scene});
  }
  return edits;
}

void Gallery::addPicture(int index, const Image& image) {
  const auto [low, high] = colourRange(image);
  std::vector<std::uint32_t> pixels(image.real.size());
  for (int i = 0; i < count(pixels); ++i) {
    double share = (image.base + image.real[i] - low) / (high - low);
    if (image.shading == Shading::Disk) {
      const Complex w(image.real[i], image.imag[i]);
      share =
          1 - std::abs(w) + 0.15 * std::fmod(std::floor(5 * std::abs(w)) + std::floor(std::arg(w) * 6 / kPi) + 12, 2);
    }
    if (image.shading == Shading::Wave) {
      share = (dot({image.real[i], image.imag[i]}, std::polar(1.0, Player::kFirstPhase)) - low) / (high - low);
    }
    if (image.shading == Shading::Scalar) share = (std::floor(14 * share) + 0.5) / 14;
    pixels[i] = std::isnan(image.real[i]) ? IM_COL32(128, 128, 140, 0) : colourAt(paletteFor(image), share);
  }
  thumbnails_.at(index).pixels = std::move(pixels);
  thumbnails_[index].lines = image.fieldLines;
}

}  // namespace lightning::page
