// A physics mode: the everyday words, units, colours and picture of one subject. They are data, in
// web/content/physics.json, and never change a number.
#pragma once

#include "model/document.hpp"

namespace lightning::page {

struct Physics {
  /// A value typed with this after it is `factor` times the number, plus `offset`.
  struct Unit {
    std::string text;
    double factor = 1;
    double offset = 0;
  };

  std::string name = {};
  std::string label = {};
  bool listed = true;                   ///< false if only a problem file or a preset chooses it
  std::vector<std::string> types = {};  ///< of problem that it can describe; all if empty
  std::vector<Unit> units = {};
  std::vector<std::array<double, 3>> colours = {};  ///< evenly spaced: lightness, chroma and hue in Oklab
  Json display = Json::object();                    ///< the switches of its natural picture
  bool downhill = false;                            ///< the arrows on field lines point to lower values
  bool ambient = false;                             ///< a Robin condition is given by the surroundings' value
  std::map<std::string, std::string> words = {};
  bool flows = false;    ///< u is a stream function: lines are streamlines, and a new hole is a solid body
  bool viscous = false;  ///< it also has dye, and eddies in its corners
  bool usual = false;    ///< it describes the problems of its types that name no mode
  Json blank = {};       ///< the problem that it starts from, if not the usual square

  /// As a problem names it.
  std::string key() const;

  bool suits(const ProblemType& type) const;

  /// Its own word, or else the first mode's, or else `otherwise`.
  std::string word(const std::string& key, const std::string& otherwise = "") const;

  /// Formulas name the unknown u. This gives them the mode's own letter.
  std::string lettered(std::string formula) const;

  /// "100 degrees" as "100". Any other text is returned as it is.
  std::string withoutUnit(const std::string& typed) const;
};

/// Until this is called there is one mode, with no words of its own.
void loadPhysics(const Json& modes);
const std::vector<Physics>& physicsModes();

/// Its equation's usual mode, or else the first, if the document names none that is known and suits it.
const Physics& physicsOf(const Document& document);

/// Empty for a quantity that means nothing in this mode.
std::string labelOf(const Document& document, const std::string& quantity);

}  // namespace lightning::page
