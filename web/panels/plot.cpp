#include "panels/plot.hpp"

#include <algorithm>

#include "model/text.hpp"

namespace lightning::page {
namespace {

template <class Tick>
void eachDecade(double low, double high, float room, Tick tick) {
  int stride = static_cast<int>(std::ceil((high - low) / std::max(1.0F, room)));
  if (stride > 1) stride += stride % 2;
  for (int power = stride * static_cast<int>(std::ceil(low / stride)); power <= high; power += stride)
    tick(power, powerOfTen(power));
}

}  // namespace

Plot::Plot(const Gui& gui, float height, float gutter, Complex low, Complex high) : gui_(gui), low_(low), high_(high) {
  ImGui::Dummy({availableWidth(), height + gui.px(22)});
  box_ = {ImGui::GetItemRectMin() + ImVec2(gutter, 0), ImGui::GetItemRectMax() - ImVec2(0, gui.px(22))};
  pen().AddRectFilled(box_.Min, box_.Max, gui.theme().well, gui.px(6));
}

ImVec2 Plot::at(Complex point) const {
  const auto share = [](double value, double low, double high) {
    return static_cast<float>(value > low ? std::min((value - low) / (high - low), 1.0) : 0);
  };
  return {box_.Min.x + box_.GetWidth() * share(point.real(), low_.real(), high_.real()),
          box_.Max.y - box_.GetHeight() * share(point.imag(), low_.imag(), high_.imag())};
}

void Plot::xTick(double x, const std::string& label) const {
  const float position = std::floor(at(x).x);
  if (position > box_.Min.x + 2 && position < box_.Max.x - 2)
    pen().AddLine({position, box_.Min.y}, {position, box_.Max.y}, gui_.theme().border);
  const float half = gui_.measure(label, Face::Small).x / 2;
  const float middle = std::min(position, box_.Max.x - half);
  if (middle - half < labelled_ + gui_.px(4)) return;
  labelled_ = middle + half;
  gui_.text({middle, box_.Max.y + gui_.px(2)}, label, gui_.theme().muted, Face::Small, {0.5F, 0});
}

void Plot::yTick(double y, const std::string& label) const {
  const float position = std::floor(at({0, y}).y);
  if (position > box_.Min.y + 2 && position < box_.Max.y - 2)
    pen().AddLine({box_.Min.x, position}, {box_.Max.x, position}, gui_.theme().border);
  gui_.text({box_.Min.x - gui_.px(5), std::max(position, box_.Min.y + gui_.px(4))}, label, gui_.theme().muted,
            Face::Small, {1, 0.5F});
}

void Plot::xDecades() const {
  eachDecade(low_.real(), high_.real(), box_.GetWidth() / gui_.px(52),
             [this](int power, const std::string& label) { xTick(power, label); });
}

void Plot::yDecades() const {
  eachDecade(low_.imag(), high_.imag(), box_.GetHeight() / gui_.px(20),
             [this](int power, const std::string& label) { yTick(power, label); });
}

void Plot::line(const std::vector<Complex>& points, ImU32 colour, float width, float dots) const {
  for (const Complex point : points) pen().PathLineToMergeDuplicate(at(point));
  pen().PathStroke(colour, 0, width * gui_.scale());
  for (int k = 0; k < count(points) && dots > 0; ++k) pen().AddCircleFilled(at(points[k]), dots * gui_.scale(), colour);
}

void Plot::dashedLevel(double y, const std::string& label) const {
  const float position = std::floor(at({0, y}).y);
  for (int dash = 0; static_cast<float>(dash + 1) * gui_.px(8) < box_.GetWidth(); ++dash) {
    const float x = box_.Min.x + static_cast<float>(dash) * gui_.px(8);
    pen().AddLine({x, position}, {x + gui_.px(4), position}, gui_.theme().good, gui_.px(1));
  }
  gui_.text({box_.Min.x + gui_.px(5), std::max(position - gui_.px(1), box_.Min.y + gui_.px(15))}, label,
            gui_.theme().good, Face::Small, {0, 1});
}

}  // namespace lightning::page
