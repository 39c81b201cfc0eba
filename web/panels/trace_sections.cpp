// What goes with a line cut, an averaging circle and a conformal map.
#include <algorithm>

#include "model/physics.hpp"
#include "model/text.hpp"
#include "panels/plot.hpp"
#include "panels/sections.hpp"
#include "render/palette.hpp"
#include "ui/canvas_painter.hpp"

namespace lightning::page {
namespace {

using Series = std::vector<double>;

/// Never so fine that it would show the error as a shape.
Plot plotOf(const Gui& gui, std::initializer_list<const Series*> all, double error, float height) {
  Box range;
  for (const Series* values : all) {
    for (const double value : *values) {
      if (std::isfinite(value)) range.include(value);
    }
  }
  if (range.size() < 0) range = {0, 1};
  const double middle = range.centre().real();
  const double half =
      std::max({0.55 * range.size(), std::isfinite(error) ? 3 * error : 0, 1e-4 * std::abs(middle), 1e-12});
  Plot plot(gui, gui.px(height), gui.px(44), {0, middle - half}, {1, middle + half});
  const double step = niceStep(half / 2);
  for (int k = 0; k < 5; ++k) {
    const double value = roundTo((std::ceil((middle - half) / step) + k) * step, step);
    if (value <= middle + half) plot.yTick(value, typeset(formatNumber(value, 6)));
  }
  return plot;
}

/// With a gap wherever it leaves the domain.
void drawSeries(const Plot& plot, const Series& values, ImU32 colour, float width) {
  std::vector<Complex> run;
  for (int k = 0; k <= count(values); ++k) {
    if (k < count(values) && std::isfinite(values[k])) {
      run.emplace_back(k / (count(values) - 1.0), values[k]);
    } else {
      plot.line(std::exchange(run, {}), colour, width);
    }
  }
}

Series compared(const Cut& cut, int size) {
  Series values;
  if (!isFormula(cut.compare)) return values;
  const Formula formula = Formula::parse(cut.compare);
  for (int k = 0; k < size; ++k)
    values.push_back(formula({cut.from + (cut.to - cut.from) * (k / (size - 1.0)), k / (size - 1.0)}).real());
  return values;
}

/// The map at a point, as the picture has it.
std::optional<Complex> imageOf(const Image& image, Complex point) {
  const Complex pixel = image.view.toPixel({point});
  if (image.imag.empty() || !image.view.shows(pixel, -1)) return std::nullopt;
  const int at = static_cast<int>(pixel.imag()) * static_cast<int>(image.view.width) + static_cast<int>(pixel.real());
  return std::isnan(image.real[at]) ? std::nullopt : std::optional(Complex(image.real[at], image.imag[at]));
}

}  // namespace

void cutSection(Gui& gui, const Cut& cut, const Session& session) {
  const Series& values = session.traces().cut;
  const Series other = compared(cut, count(values));
  const Physics& physics = physicsOf(session.image().document);
  const std::string field = fieldOfCut(*session.image().document.type, session.image().field);
  heading(gui, physics.word(field, field) + " along the cut", other.empty() ? "" : "grey: " + cut.compare);
  const Plot plot = plotOf(gui, {&values, &other}, other.empty() ? session.result().error : 0, 104);
  plot.xTick(0, "A");
  plot.xTick(1, "B");
  drawSeries(plot, other, faded(gui.theme().muted, 0.55F), 3.5F);
  if (!session.fault()) drawSeries(plot, values, gui.theme().accent, 1.8F);
}

void ringSection(Gui& gui, const Session& session) {
  const Traces& traces = session.traces();
  const Physics& physics = physicsOf(session.image().document);
  heading(gui, physics.word("u", "u") + " round the circle");
  const Plot plot = plotOf(gui, {&traces.ring}, session.result().error, 70);
  for (const int degrees : {0, 90, 180, 270, 360}) plot.xTick(degrees / 360.0, std::to_string(degrees) + "°");
  if (session.fault()) return;
  drawSeries(plot, traces.ring, gui.theme().accent, 1.8F);
  const auto show = [&](const char* name, const std::string& text) {
    fact(gui, name, text.empty() ? "partly outside" : text + physics.word("unit"));
  };
  show("Average on the circle", traces.mean);
  show("At its centre", traces.centre);
}

void diskSection(Gui& gui, const Session& session, const std::vector<Complex>& probes) {
  constexpr int kRings = 10;
  constexpr int kSectors = 24;
  const Image& image = session.image();
  heading(gui, "The disk that it maps onto", "point at the shape");
  const ImRect box = reserve({availableWidth(), gui.px(170)});
  const auto at = [&box](Complex w) { return box.GetCenter() + toVector(std::conj(w)) * (box.GetHeight() / 2 - 1); };
  const ImDrawListFlags flags = std::exchange(pen().Flags, pen().Flags & ~ImDrawListFlags_AntiAliasedFill);
  for (int ring = 0; ring < kRings; ++ring) {
    for (int sector = 0; sector < kSectors; ++sector) {
      const auto corner = [&](int out, int on) {
        return at(std::polar((ring + out) / (1.0 * kRings), 2 * kPi * (sector + on / 2.0) / kSectors));
      };
      const ImU32 colour = colourAt(paletteFor(image), 1 - (ring + 0.5) / kRings + 0.06 * ((ring + sector) % 2 - 0.5));
      for (const int half : {0, 1})
        pen().AddQuadFilled(corner(0, half), corner(1, half), corner(1, half + 1), corner(0, half + 1), colour);
    }
  }
  pen().Flags = flags;
  for (int ring = 1; ring < kRings; ++ring)
    pen().AddCircle(at(0), at(1.0 * ring / kRings).x - at(0).x, faded(kWhite, 0.4F), 48);
  for (int sector = 0; sector < kSectors; ++sector)
    stroke({at(0), at(std::polar(1.0, 2 * kPi * sector / kSectors))}, faded(kWhite, 0.4F), 1);
  pen().AddCircle(at(0), at(1).x - at(0).x, gui.theme().text, 48, gui.px(2));
  std::vector<Complex> marked = probes;
  if (session.cursor) marked.push_back(*session.cursor);
  for (const Complex point : marked) {
    if (const auto w = imageOf(image, point)) {
      pen().AddCircleFilled(at(*w), gui.px(6), kInk);
      pen().AddCircleFilled(at(*w), gui.px(4), kWhite);
    }
  }
}

}  // namespace lightning::page
