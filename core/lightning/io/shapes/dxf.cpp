// ASCII DXF: the curves of model space that a CAD program shows as solid lines.
#include <map>

#include "lightning/io/drawing/drawing.hpp"
#include "lightning/io/shapes/dxf_entities.hpp"
#include "lightning/io/shapes/formats.hpp"

namespace lightning {
namespace {

class DxfReader {
 public:
  DxfReader(const std::string& text, Notes& notes) : notes_(notes) {
    std::size_t at = text.find_first_not_of(" \t\n");
    int line = std::stoi(lineAt(text, at).substr(5));
    const auto nextLine = [&] {
      const std::size_t start = std::min(at, text.size());
      at = std::min(text.find('\n', start), text.size()) + 1;
      return trim(text.substr(start, at - start));
    };
    DxfEntity entity{"", line};
    for (; at < text.size() && entity.type != "EOF"; line += 2) {
      const std::string given = nextLine();
      const std::vector<double> code = numbersIn(given);
      if (given.empty() && trim(text.substr(std::min(at, text.size()))).empty()) break;
      if (count(code) != 1 || std::abs(code[0]) > 2000)
        throw InputError("line " + std::to_string(line) + ": expected a DXF group code but found " + quote(given));
      if (code[0] == 0) {
        file(std::exchange(entity, {nextLine(), line + 1}));
      } else {
        entity.groups.emplace_back(static_cast<int>(code[0]), nextLine());
      }
    }
    file(std::move(entity));
    if (section_ == "ENTITIES") notes_.add("The file ends early, so a part of the drawing may be missing.");
  }

  Drawing draw() {
    drawAll(model_, {}, 0);
    return std::move(drawing_);
  }

 private:
  struct Block {
    Complex base;
    std::vector<DxfEntity> entities;
  };

  void file(DxfEntity entity) {
    checkAtMost(++entities_, kMostPointsRead, "entities");
    const std::string type = entity.type;
    if (type == "SECTION" || type == "ENDSEC") {
      section_ = entity.text(2);
      target_ = section_ == "ENTITIES" ? &model_ : nullptr;
    } else if (type == "LAYER" && section_ == "TABLES") {
      layers_.emplace(lowercase(entity.text(2)), entity);
    } else if (type == "BLOCK") {
      target_ = &(blocks_[lowercase(entity.text(2))] = {entity.point(10), {}}).entities;
    } else if (target_ != nullptr && type == "VERTEX" && !target_->empty()) {
      target_->back().vertices.push_back(std::move(entity));
    } else if (target_ != nullptr && !isAmong(type, "ENDBLK SEQEND EOF VIEWPORT")) {
      target_->push_back(std::move(entity));
    }
  }

  bool isShown(const DxfEntity& entity) {
    const std::string name = lowercase(entity.text(8));
    const auto layer = layers_.find(name);
    const bool known = layer != layers_.end();
    if (entity.integer(60) == 1 || entity.integer(67) == 1 || name == "defpoints" ||
        (known && (layer->second.hasFlag(1) || layer->second.integer(62) < 0))) {
      notes_.tally("Skipped @ object$ on hidden layers or in paper space.");
      return false;
    }
    std::string pattern = lowercase(entity.text(6));
    if (known && (pattern.empty() || pattern == "bylayer")) pattern = lowercase(layer->second.text(6));
    for (const char* broken : {"center", "hidden", "dash", "dot", "phantom", "divide", "acad_iso"}) {
      if (!contains(pattern, broken)) continue;
      notes_.tally("Skipped @ dashed line$, such as centre lines.");
      return false;
    }
    return true;
  }

  void drawAll(const std::vector<DxfEntity>& entities, const Affine& map, int depth) {
    for (const DxfEntity& entity : entities) {
      checkAtMost(drawn_ += 1 + count(entity.groups) / 16, 2 * kMostPointsRead, "entities");
      if (!isShown(entity)) continue;
      if (entity.type == "INSERT") {
        insert(entity, map, depth);
      } else if (auto path = curveOf(entity, notes_)) {
        checkAtMost(pieces_ += count(*path), kMostPointsRead, "points");
        std::erase_if(*path, [](const Piece& piece) { return piece.from == piece.at(0.5); });
        if (!path->empty()) drawing_.strokes.push_back({mapped(*path, map)});
      } else {
        notes_.add("Skipped each " + quote(entity.type) +
                   ": only lines, arcs, circles, ellipses, polylines and splines are read.");
      }
    }
  }

  void insert(const DxfEntity& entity, const Affine& map, int depth) {
    const auto block = blocks_.find(lowercase(entity.text(2)));
    if (block == blocks_.end()) entity.fail("there is no block " + quote(entity.text(2)));
    if (depth > 16) entity.fail("blocks are nested too deeply");
    const Affine placed =
        map.after(entity.frame()).after(Affine::moving(entity.point(10))).after(Affine::turning(entity.number(50)));
    const Affine scaled =
        Affine::scaling(entity.number(41, 1), entity.number(42, 1)).after(Affine::moving(-block->second.base));
    const Complex spacing(entity.number(44), entity.number(45));
    const int columns = std::max(1, entity.integer(70));
    for (int row = std::max(1, entity.integer(71)) - 1; row >= 0; --row) {
      for (int column = 0; column < columns; ++column) {
        checkAtMost(++drawn_, 2 * kMostPointsRead, "entities");
        drawAll(block->second.entities,
                placed.after(Affine::moving({column * spacing.real(), row * spacing.imag()})).after(scaled), depth + 1);
      }
    }
  }

  Notes& notes_;
  std::string section_;
  std::vector<DxfEntity> model_;
  std::vector<DxfEntity>* target_ = nullptr;
  std::map<std::string, Block> blocks_;
  std::map<std::string, DxfEntity> layers_;
  Drawing drawing_;
  int entities_ = 0;
  int drawn_ = 0;
  int pieces_ = 0;
};

}  // namespace

std::optional<Found> readDxf(const std::string& text, Notes& notes) {
  const std::string head = "\n" + replaceAll(replaceAll(text.substr(0, 20000), " ", ""), "\t", "");
  if (!contains(head, "\n0\nSECTION\n")) return std::nullopt;
  Found found{DxfReader(text, notes).draw().shapes(notes)};
  if (found.shapes.empty())
    throw InputError(
        "the DXF drawing shows no lines, arcs, circles, ellipses, polylines or splines in its model space");
  return found;
}

}  // namespace lightning
