// The controls that an item's panel may use. web/ui draws them; the tests stand in for it.
#pragma once

#include <string>
#include <vector>

#include "lightning/numbers.hpp"

namespace lightning::page {

struct SliderScale {
  double low;
  double high;
  double step;
  double keyStep = 0;  ///< `step` if 0
  int ticks = 0;
};

/// Each control takes a row, and returns whether it was changed or pressed. `prefix` stands to the left of a field.
class Form {
 public:
  virtual ~Form() = default;

  virtual bool button(const std::string& label, const std::string& icon) = 0;
  virtual bool toggle(const std::string& label, bool& value) = 0;
  virtual bool choice(const std::vector<std::string>& labels, int& chosen) = 0;
  virtual bool slider(const std::string& label, double& value, const SliderScale& scale, const std::string& shown) = 0;
  virtual bool text(const std::string& label, const std::string& prefix, std::string& text) = 0;
  virtual bool formula(const std::string& label, const std::string& prefix, std::string& text) = 0;
  virtual bool number(const std::string& label, const std::string& prefix, double& value) = 0;
  virtual bool point(const std::string& label, Complex& point) = 0;
  virtual void fact(const std::string& name, const std::string& value) = 0;
  virtual void note(const std::string& text) = 0;
};

}  // namespace lightning::page
