// Everything that a link or an autosave holds. docs/format.md describes its JSON form.
#pragma once

#include "lightning/geometry/local_point.hpp"
#include "model/document.hpp"

namespace lightning::page {

/// The settings of the paper's method; see Experiment in the core. -1 stands for the published rule.
struct ExperimentSettings {
  double sigma = 4;
  bool uniform = false;
  int poles = -1;
  int degree = -1;
  double tilt = 0;
  double shift = 0;
  bool arnoldi = false;

  bool operator==(const ExperimentSettings&) const = default;
};

/// The part of a scene that undo covers.
struct Work {
  Document document = {};
  bool paper = false;
  ExperimentSettings experiment = {};
  std::vector<Complex> probes = {};

  /// As the solver takes them.
  Json options() const;

  bool operator==(const Work&) const = default;
};

struct Display {
  bool gradient = false;
  bool contours = true;
  bool fieldLines = false;
  bool poles = true;
  bool samples = false;
  bool labels = true;
  bool grid = false;  ///< shown, and snapped to

  bool operator==(const Display&) const = default;
};

struct Scene {
  static constexpr int kMaxProbes = 24;
  static constexpr int kMaxLinkLength = 1 << 20;

  struct Framing {
    LocalPoint centre;
    double span;
  };
  struct Bookmark {
    std::string lesson;
    int step;
  };

  Work work = {};
  Display display = {};
  std::optional<Framing> framing = {};  ///< nothing if the view is fitted to the shape
  std::optional<Bookmark> bookmark = {};

  /// Both throw an InputError that says what is wrong.
  static Scene fromJson(const Json& json);
  static Scene fromLink(const std::string& fragment);

  Json toJson() const;

  /// The part of a URL after "#": "v1." and the JSON in base 64. Nothing is compressed, so nothing can expand.
  std::string toLink() const;
};

}  // namespace lightning::page
