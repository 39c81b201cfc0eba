#include "panels/gallery.hpp"

#include <algorithm>
#include <utility>

#include "model/magnifier.hpp"
#include "model/physics.hpp"
#include "model/player.hpp"
#include "render/gui_renderer.hpp"
#include "render/palette.hpp"

namespace lightning::page {
namespace {

constexpr int kThumbnailWidth = 288;
constexpr int kThumbnailHeight = 192;
constexpr int kMostAwaited = 3;

View thumbnailView(const Scene& scene) {
  if (const auto& framing = scene.framing)
    return {framing->centre, framing->span / kThumbnailHeight, kThumbnailWidth, kThumbnailHeight};
  const Document& document = scene.work.document;
  Box box = document.bounds();
  for (const Charge& charge : document.charges) box.include(charge.at);
  const Complex extent = (box.high - box.low) * 1.14 + Complex(1, 1) * box.size() * (document.isBounded() ? 0 : 0.9);
  return {{box.centre()},
          std::max(extent.real() / kThumbnailWidth, extent.imag() / kThumbnailHeight),
          kThumbnailWidth,
          kThumbnailHeight};
}

TellHost requestPicture(int index, const Scene& scene) {
  Document document = scene.work.document;
  document.tolerance = 1e-2;
  const Display display{
      .gradient = scene.display.gradient, .fieldLines = physicsOf(document).flows, .picture = scene.display.picture};
  const Json job = {{"problem", document.toJson()},
                    {"mode", scene.display.mode},
                    {"view", pictureOptions(thumbnailView(scene), document, display)}};
  return {{{"type", "thumbnail"}, {"thumbnail", index}, {"job", job}}};
}

std::vector<std::vector<Complex>> traceOutline(const Scene& scene) {
  const View view = thumbnailView(scene);
  std::vector<std::vector<Complex>> outline;
  for (const LoopDraft& draft : scene.work.document.loops) {
    for (int side = 0; side < count(draft.sides); ++side) outline.push_back(draft.trace(side, view));
  }
  return outline;
}

}  // namespace

Edits Gallery::draw(Gui& gui, const std::vector<Preset>& presets) {
  Edits edits;
  thumbnails_.resize(presets.size());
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
    if (control.activated) edits.add(Visit{preset.scene});
    if (!ImGui::IsRectVisible(control.box.Min, control.box.Max)) continue;
    Thumbnail& thumbnail = thumbnails_[k];
    if (thumbnail.outline.empty()) thumbnail.outline = traceOutline(preset.scene);
    if (awaited_ < kMostAwaited && !std::exchange(thumbnail.requested, true)) {
      edits.add(requestPicture(k, preset.scene));
      ++awaited_;
    }
    if (!thumbnail.pixels.empty()) {
      if (thumbnail.texture == 0)
        thumbnail.texture = newTexture(thumbnail.pixels.data(), kThumbnailWidth, kThumbnailHeight);
      pen().AddImageRounded(toTextureId(thumbnail.texture), at, at + picture, {0, 0}, {1, 1}, IM_COL32_WHITE,
                            gui.px(5));
    }
    pen().PushClipRect(at, at + picture, true);
    for (const auto& line : thumbnail.lines) {
      for (int i = 0; i < count(line); i += 5) pen().PathLineTo(at + toVector(line[i]) * (picture.x / kThumbnailWidth));
      pen().PathStroke(IM_COL32(255, 255, 255, 130), 0, 1);
    }
    for (const auto& line : thumbnail.outline) {
      for (const Complex p : line) pen().PathLineTo(at + toVector(p) * (picture.x / kThumbnailWidth));
      pen().PathStroke(gui.theme().text, 0, gui.scale());
    }
    pen().PopClipRect();
    const ImVec2 caption = at + ImVec2(gui.px(3), picture.y + gui.px(4));
    gui.text(caption, gui.shortened(preset.title, picture.x - gui.px(4), Face::Bold), gui.theme().text, Face::Bold);
    const std::string first = preset.note.substr(
        0, preset.note.find(". ") == std::string::npos ? std::string::npos : preset.note.find(". ") + 1);
    gui.wrapped(caption + ImVec2(0, gui.px(20)), picture.x - gui.px(4), first, gui.theme().muted, Face::Small);
  }
  return edits;
}

void Gallery::addPicture(int index, const Image& image) {
  stopWaiting();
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
    if (image.shading == Shading::Scalar && !isWavy(image.document)) share = (std::floor(14 * share) + 0.5) / 14;
    pixels[i] = std::isnan(image.real[i]) ? IM_COL32(128, 128, 140, 0) : colourAt(paletteFor(image), share);
  }
  thumbnails_.at(index).pixels = std::move(pixels);
  thumbnails_[index].lines = image.fieldLines;
}

}  // namespace lightning::page
