#include "model/dye.hpp"

#include "model/json_values.hpp"

namespace lightning::page {

void Dye::clear() {
  const bool waiting = waiting_;
  *this = {};
  waiting_ = stale_ = waiting;
}

void Dye::drop(Complex centre, double radius) {
  constexpr int kSpecks = 700;
  constexpr double kGoldenAngle = 2.399963229728653;
  clear();
  for (int k = 0; k < kSpecks; ++k)
    specks_.push_back(centre + std::polar(radius * std::sqrt((k + 0.5) / kSpecks), kGoldenAngle * k));
}

std::optional<Json> Dye::request(double time) {
  if (specks_.empty()) return std::nullopt;
  owed_ = std::min(owed_ + time, 8 * time);
  if (waiting_) return std::nullopt;
  const double step = returning_ ? std::min(owed_, age_) : owed_;
  age_ += returning_ ? -step : step;
  owed_ = 0;
  waiting_ = true;
  Json xy = Json::array();
  for (const Complex speck : specks_) xy.insert(xy.end(), {speck.real(), speck.imag()});
  return Json{{"type", "dye"}, {"xy", xy}, {"time", step}};
}

bool Dye::receive(const Json& message) {
  waiting_ = false;
  if (std::exchange(stale_, false)) return false;
  const Json& xy = message.at("xy");
  specks_.clear();
  for (int k = 0; k + 1 < count(xy); k += 2) {
    if (xy[k].is_number() && xy[k + 1].is_number()) specks_.emplace_back(xy[k], xy[k + 1]);
  }
  return age_ == 0 && std::exchange(returning_, false);
}

}  // namespace lightning::page
