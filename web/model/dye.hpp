// A blob of dye that a flow carries along. The worker moves its specks, one short time after another.
#pragma once

#include "model/document.hpp"

namespace lightning::page {

class Dye {
 public:
  const std::vector<Complex>& specks() const { return specks_; }
  void drop(Complex centre, double radius);
  void clear();
  /// The flow has been reversed, so the dye now runs for as long as it has been stirred.
  void reverse() { returning_ = !returning_ && age_ > 0; }

  /// The "dye" message for some more time, unless the last one is still unanswered.
  std::optional<Json> request(double time);
  /// Returns true once, when the dye has just come back.
  bool receive(const Json& message);

 private:
  std::vector<Complex> specks_;
  double age_ = 0;
  double owed_ = 0;  ///< the time that has passed since the last request
  bool returning_ = false;
  bool waiting_ = false;
  bool stale_ = false;  ///< the answer that is awaited is for an earlier blob
};

}  // namespace lightning::page
