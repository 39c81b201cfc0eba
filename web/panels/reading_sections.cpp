// The quantities of the whole problem, its tables, and the plot of a profile.
#include "items/shared_fields.hpp"
#include "model/physics.hpp"
#include "model/text.hpp"
#include "panels/plot.hpp"
#include "panels/sections.hpp"

namespace lightning::page {
namespace {

std::string briefName(const Document& document, Place part) {
  const std::string loop = part.loop == 0 ? "outer" : document.loopName(part.loop);
  return part.index < 0 ? loop : (part.loop == 0 ? "side " : loop + ", ") + std::to_string(part.index);
}

/// Two conductors have only the one figure that the quantities give.
void drawTable(Gui& gui, const Document& document, const ShownTable& table) {
  const int size = count(table.parts);
  if (size < 3 || size > 6) return;
  heading(gui, labelOf(document, table.name));
  const float width = availableWidth() / static_cast<float>(size + 1);
  for (int i = -1; i < size; ++i) {
    const ImRect row = reserve({availableWidth(), gui.px(11)});
    for (int j = i < 0 ? 0 : -1; j < size; ++j) {
      const bool head = i < 0 || j < 0;
      const std::string text = head ? briefName(document, table.parts[std::max(i, j)]) : table.entries[i][j];
      gui.text({row.Min.x + width * static_cast<float>(j + 2), row.Min.y},
               gui.shortened(text, width - gui.px(2), Face::Small), head ? gui.theme().muted : gui.theme().text,
               Face::Small, {1, 0});
    }
  }
  note(gui, physicsOf(document).word(table.name + ".meaning"));
}

/// It leaves out the few largest values, which at a corner are infinite, and is never finer than the error.
std::pair<double, double> rangeOf(const std::vector<ProfileSample>& samples) {
  std::vector<double> values;
  std::vector<double> errors;
  for (const ProfileSample& sample : samples) {
    if (!std::isfinite(sample.value + sample.error)) continue;
    values.push_back(sample.value);
    errors.push_back(sample.error);
  }
  if (values.empty()) return {-1, 1};
  std::sort(values.begin(), values.end());
  std::sort(errors.begin(), errors.end());
  const int few = count(values) / 60;
  const double low = std::min(0.0, std::max(values.front(), 2 * values[few]));
  const double high = std::max(0.0, std::min(values.back(), 2 * values[count(values) - 1 - few]));
  const double margin = std::max({0.06 * (high - low), 10 * errors[count(errors) / 2], 1e-100});
  return {low - margin, high + margin};
}

}  // namespace

void quantitiesSection(Gui& gui, const Session& session) {
  GuiForm form(gui);
  const Document& document = session.image().document;
  const Result& result = session.result();
  showReadings(form, document, result.quantities);
  const std::string force = physicsOf(document).word("charge.force");
  for (int k = 0; k < count(result.charges) && count(result.charges) <= 3 && !force.empty(); ++k) {
    for (const ShownReading& reading : result.charges[k])
      fact(gui, count(result.charges) > 1 ? force + " " + std::to_string(k) : force, reading.text);
  }
  for (int loop = 1; loop < count(result.loops) && count(result.loops) <= 3; ++loop) {
    for (const ShownReading& reading : result.loops[loop]) {
      const std::string label = physicsOf(document).word("body." + reading.name);
      if (!label.empty())
        fact(gui, label + (count(result.loops) > 2 ? ", " + document.loopName(loop) : ""), reading.text);
    }
  }
  for (const ShownTable& table : result.tables) drawTable(gui, document, table);
  const std::string units = physicsOf(document).word("quantities");
  if (!result.quantities.empty() && !units.empty()) note(gui, units);
}

void profileSection(Gui& gui, const Session& session) {
  const Document& document = session.image().document;
  const auto& profiles = session.traces().profiles;
  if (!session.profiled || profiles.empty() || profiles[0].empty() ||
      session.profiled->loops[0] >= count(document.loops))
    return;
  const std::string& name = session.profiled->name;
  const int loop = session.profiled->loops[0];
  const bool angular = document.loops[loop].sides.empty();
  // Along a body in a stream, its upper and lower faces are compared from nose to tail.
  const bool byX = physicsOf(document).flows;
  const std::vector<ProfileSample>& samples = profiles[0];
  std::vector<Complex> points;
  std::vector<double> errors;
  Box extent;
  for (const ProfileSample& sample : samples) {
    const double x = angular ? sample.position * 180 / kPi : (byX ? sample.at.real() : sample.position);
    extent.include(x);
    if (!std::isfinite(sample.value)) continue;
    points.emplace_back(x, sample.value);
    errors.push_back(sample.error);
  }
  if (!(extent.size() > 0)) return;

  heading(gui, labelOf(document, name),
          angular ? "by direction" : (byX ? "against x" : "round " + document.loopName(loop)));
  const auto [low, high] = rangeOf(samples);
  const Plot plot(gui, gui.px(84), gui.px(44), {extent.low.real(), low}, {extent.high.real(), high});
  const auto eachTick = [](double from, double to, double step, auto tick) {
    for (int k = 0; (std::ceil(from / step) + k) * step <= to; ++k)
      tick(roundTo((std::ceil(from / step) + k) * step, step) + 0.0);
  };
  eachTick(low, high, niceStep((high - low) / 4), [&](double y) { plot.yTick(y, typeset(formatNumber(y, 3))); });
  eachTick(extent.low.real(), extent.high.real(), angular ? 90 : niceStep(extent.size() / 6),
           [&](double x) { plot.xTick(x, typeset(formatNumber(x, 4)) + (angular ? "°" : "")); });
  for (int k = 0; k < count(points) && !session.fault(); ++k) {
    plot.line({points[k] - Complex(0, errors[k]), points[k] + Complex(0, errors[k])}, faded(gui.theme().accent, 0.14F),
              2);
  }
  if (!session.fault()) plot.line(points, gui.theme().accent, 1.8F);
  if (const std::string meaning = physicsOf(document).word(name + ".meaning"); !meaning.empty() && !gui.lecture)
    note(gui, meaning);
}

}  // namespace lightning::page
