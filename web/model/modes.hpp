// A drum's modes beside the one on show: their small pictures, a spectrum kept for comparison, and the ring of a
// strike.
#pragma once

#include "model/result.hpp"

namespace lightning::page {

class Modes {
 public:
  bool muted = false;
  std::vector<double> kept;  ///< eigenvalues

  /// In which the small pictures are painted.
  static View viewFor(const Document& document);
  const std::vector<Image>& shapes() const { return shapes_; }
  /// They come in order, and the first replaces all earlier ones.
  void addShape(int index, Image image);
  /// For a newly opened scene.
  void restart();

  /// Sets each mode going as much as it moves at the point. Gives the tones of its sound, as the host takes them.
  Json strike(Complex point, const std::vector<double>& eigenvalues);
  int strikes() const { return strikes_; }
  void damp() { ringing_.clear(); }
  /// The sum of the modes in slow motion, between -1 and 1; null once it has died away.
  const Image* surface() const { return ringing_.empty() ? nullptr : &surface_; }
  bool advance(double seconds);

 private:
  struct Partial {
    int shape;
    double pitch;  ///< over the lowest
    double amplitude;
  };
  std::vector<Image> shapes_;
  std::vector<Partial> ringing_;
  Image surface_;
  double age_ = 0;
  int strikes_ = 0;
};

/// Makes a wave problem the drum whose modes are its resonances, with enough of them. Gives the eigenvalue that its
/// frequency stands for; or nothing, and changes nothing, if there is no such drum.
std::optional<double> turnIntoDrum(Document& document);

}  // namespace lightning::page
