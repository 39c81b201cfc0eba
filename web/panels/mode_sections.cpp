#include "panels/mode_sections.hpp"

#include "model/text.hpp"
#include "model/things.hpp"
#include "panels/plot.hpp"
#include "render/gui_renderer.hpp"
#include "render/palette.hpp"

namespace lightning::page {
namespace {

double frequencyOf(double eigenvalue) { return std::sqrt(eigenvalue) / (2 * kPi); }

template <class Tick>
void eachMultiple(double top, int most, Tick tick) {
  const double step = niceStep(top / most);
  for (int k = 0; k * step <= top; ++k) tick(k * step, typeset(formatNumber(roundTo(k * step, step), 4)));
}

}  // namespace

unsigned ModeSections::textureOf(int index, const Image& shape) {
  thumbnails_.resize(std::max(count(thumbnails_), index + 1));
  Thumbnail& thumbnail = thumbnails_[index];
  const double stamp = shape.high + shape.view.pixel;
  if (stamp == thumbnail.stamp) return thumbnail.texture;
  std::vector<std::uint32_t> pixels;
  pixels.reserve(shape.real.size());
  const Palette& palette = paletteFor(shape);
  for (const float value : shape.real)
    pixels.push_back(std::isnan(value) ? IM_COL32(200, 200, 205, 0)
                                       : colourAt(palette, 0.5 + value / (2 * shape.high)));
  glDeleteTextures(1, &thumbnail.texture);
  thumbnail = {newTexture(pixels.data(), static_cast<int>(shape.view.width), static_cast<int>(shape.view.height)),
               stamp};
  return thumbnail.texture;
}

// It shows the row of the chosen mode and one more, so the rest of the panel stays in reach.
Edits ModeSections::strip(Gui& gui, const Session& session, const Document& document, Display display) {
  constexpr int kColumns = 5;
  const Theme& theme = gui.theme();
  const int wanted =
      std::clamp(static_cast<int>(document.parameter(document.type->parameters[0]).value.real()), 1, 100);
  const int found = count(session.resultOfScene().spectrum.eigenvalues);
  const int chosen = std::min(display.mode, wanted - 1);
  const int page = (gui.isCompact() ? 1 : 2) * kColumns;
  const int first = chosen / page * page;
  const auto& shapes = session.modes.shapes();
  Edits edits;
  const auto choose = [&](int mode) {
    display.mode = std::clamp(mode, 0, wanted - 1);
    edits.add(display);
  };
  const ImVec2 start = ImGui::GetCursorScreenPos();
  const std::string title = "Mode " + std::to_string(chosen + 1) + " of " + std::to_string(wanted);
  gui.text(start + ImVec2(0, rowHeight(gui) / 2),
           title + (found < wanted ? " (" + std::to_string(found) + " found)" : ""), theme.text, Face::Bold, {0, 0.5F});
  placeAt(start + ImVec2(availableWidth() - 2 * rowHeight(gui), 0));
  if (button(gui, "Lower mode", {"chevron-left", Emphasis::Flat, true, chosen > 0})) choose(chosen - 1);
  ImGui::SameLine(0, 0);
  if (button(gui, "Higher mode", {"chevron-right", Emphasis::Flat, true, chosen + 1 < wanted})) choose(chosen + 1);
  const float width = shareOfRow(kColumns);
  for (int k = first; k < std::min(first + page, wanted); ++k) {
    if (k % kColumns != 0) ImGui::SameLine();
    const Interaction control =
        card(gui, "Mode " + std::to_string(k + 1), {width, 0.8F * width}, k == chosen ? "selected" : "option");
    if (k < count(shapes)) {
      const ImVec2 size = toVector({shapes[k].view.width, shapes[k].view.height});
      const ImVec2 half = size * std::min(0.44F * width / size.x, 0.35F * width / size.y);
      pen().AddImage(toTextureId(textureOf(k, shapes[k])), control.box.GetCenter() - half,
                     control.box.GetCenter() + half, {0, 0}, {1, 1},
                     faded(IM_COL32_WHITE, session.isSolving() ? 0.4F : 1));
    }
    gui.text(control.box.Min + ImVec2(gui.px(3), gui.px(2)), std::to_string(k + 1), theme.text, Face::Tiny);
    if (k == chosen) pen().AddRect(control.box.Min, control.box.Max, theme.accent, gui.px(9), 0, gui.px(2));
    if (control.activated) choose(k);
  }
  return edits;
}

Edits ModeSections::ladder(Gui& gui, const Session& session, const Document& document, Display display) {
  const Theme& theme = gui.theme();
  const ShownSpectrum& spectrum = session.result().spectrum;
  const Modes& modes = session.modes;
  double highest = 1e-150;
  for (const auto* list : {&spectrum.eigenvalues, &modes.kept})
    highest = std::max(highest, list->empty() ? 0 : frequencyOf(list->back()));
  if (highest > top_ || (!session.isSolving() && highest < 0.7 * top_)) top_ = 1.12 * highest;

  heading(gui, "Its pitches (the spectrum)", modes.kept.empty() ? "frequency" : "below: the kept one");
  const Plot plot(gui, gui.px(44), 0, {0, 0}, {top_, 1});
  eachMultiple(top_, 6, [&](double x, const std::string& label) { plot.xTick(x, label); });
  const double foot = modes.kept.empty() ? 0.08 : 0.5;
  for (const double eigenvalue : modes.kept)
    plot.line({{frequencyOf(eigenvalue), 0.06}, {frequencyOf(eigenvalue), 0.48}}, theme.warning, 1.6F);
  Edits edits;
  float nearest = gui.px(14);
  for (int k = 0; k < count(spectrum.eigenvalues) && !session.fault(); ++k) {
    const double x = frequencyOf(spectrum.eigenvalues[k]);
    plot.line({{x, foot}, {x, 0.92}}, k == spectrum.shown ? theme.accent : faded(theme.text, 0.55F),
              k == spectrum.shown ? 3.5F : 1.6F);
    const float distance = std::abs(plot.at(x).x - ImGui::GetMousePos().x);
    if (!ImGui::IsItemClicked() || distance >= nearest) continue;
    std::tie(nearest, display.mode) = std::pair(distance, k);
    edits.add(display);
  }

  const float width = shareOfRow(3);
  if (button(gui, "Strike it", {"audio-waveform", Emphasis::Quiet, false, !session.isSolving(), width, "Strike"}))
    edits.add(Strike{defaultStrike(document)});
  ImGui::SameLine();
  if (button(gui, "Keep this spectrum",
             {"pin", modes.kept.empty() ? Emphasis::Quiet : Emphasis::Strong, false, true, width,
              modes.kept.empty() ? "Keep" : "Forget"}))
    edits.add(Command::KeepSpectrum);
  ImGui::SameLine();
  if (button(gui, "Mute",
             {modes.muted ? "volume-x" : "volume-2", modes.muted ? Emphasis::Strong : Emphasis::Quiet, false, true,
              width, modes.muted ? "Muted" : "Mute"}))
    edits.add(Command::MuteOrUnmute);
  return edits;
}

void ModeSections::countPlot(Gui& gui, const Session& session) {
  const ShownSpectrum& spectrum = session.result().spectrum;
  if (count(spectrum.eigenvalues) < 2 || spectrum.law.empty() || session.fault()) return;
  const Complex high(spectrum.law.back().real(), 1.1 * count(spectrum.eigenvalues) + 1);
  heading(gui, "How many modes lie below", "against the eigenvalue");
  const Plot plot(gui, gui.px(90), gui.px(28), 0, high);
  eachMultiple(high.real(), 5, [&](double x, const std::string& label) { plot.xTick(x, label); });
  eachMultiple(high.imag(), 4, [&](double y, const std::string& label) { plot.yTick(y, label); });
  plot.line(spectrum.law, faded(gui.theme().muted, 0.55F), 3.5F);
  std::vector<Complex> stairs = {0};
  for (const double eigenvalue : spectrum.eigenvalues) {
    const double below = stairs.back().imag();
    stairs.insert(stairs.end(), {{eigenvalue, below}, {eigenvalue, below + 1}});
  }
  plot.line(stairs, gui.theme().accent, 1.8F);
  if (!gui.lecture) note(gui, "The grey curve comes from the area, the rim and the corners alone (Weyl's law).");
}

}  // namespace lightning::page
