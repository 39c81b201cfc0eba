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

/// A line along which u is plotted.
struct Cut {
  Complex from;
  Complex to;
  std::string compare = {};  ///< a formula to plot beside it

  bool operator==(const Cut&) const = default;
};

/// A circle over which u is averaged.
struct Ring {
  Complex centre;
  double radius;

  bool operator==(const Ring&) const = default;
};

/// The part of a scene that undo covers.
struct Work {
  Document document = {};
  bool paper = false;
  ExperimentSettings experiment = {};
  std::vector<Complex> probes = {};

  std::optional<Cut> cut = {};
  std::optional<Ring> ring = {};
  bool withoutPoles = false;

  /// The paper's method can do without poles, and it takes no holes.
  bool canDropPoles() const { return document.type->features.paperMethod && count(document.loops) == 1; }
  bool dropsPoles() const { return withoutPoles && canDropPoles(); }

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
  bool grid = false;         ///< shown, and snapped to
  bool error = false;        ///< the colours show the error
  bool surface = false;      ///< in three dimensions
  std::string picture = {};  ///< one of the type's, other than the usual one and its strength
  int mode = 0;              ///< of a drum, from 0

  /// Sets the switches that the JSON names.
  void update(const Json& json);

  bool operator==(const Display&) const = default;
};

struct Scene {
  static constexpr int kMaxProbes = 24;
  /// It holds the largest file, since the autosave is a link too. An address takes less.
  static constexpr int kMaxLinkLength = 6 << 20;

  struct Framing {
    LocalPoint centre;
    double span;
  };
  struct Bookmark {
    std::string lesson;
    int step;
    Json source = {};  ///< the whole lesson, if it is not one of the page's own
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
