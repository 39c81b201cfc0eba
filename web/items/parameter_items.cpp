// The equation's own keys that have a place on the canvas: points, such as a source, and directions.
#include "items/shared_fields.hpp"
#include "model/physics.hpp"
#include "model/shape_edits.hpp"
#include "model/text.hpp"

namespace lightning::page {
namespace {

/// A handle's index counts through the parameters of the problem's type.
class ParameterItems : public ItemKind {
 public:
  explicit ParameterItems(Parameter::Type type) : type_(type) {}

  std::vector<Handle> all(const Work& work) const override {
    const auto& parameters = work.document.type->parameters;
    std::vector<Handle> handles;
    for (int k = 0; k < count(parameters); ++k) {
      if (parameters[k].type == type_ && work.document.parameter(parameters[k]).on) handles.push_back({this, 0, k});
    }
    return handles;
  }

  std::string title(const Work& work, Handle handle) const override {
    return physicsOf(work.document).word(parameterOf(work, handle).key, parameterOf(work, handle).label);
  }

  Edits panel(Form& form, const Work& work, const Result* /*result*/, Handle handle) const override {
    return parameterFields(form, work.document, parameterOf(work, handle), "Marker");
  }

 protected:
  static const Parameter& parameterOf(const Work& work, Handle handle) {
    return work.document.type->parameters[handle.index];
  }
  static Complex valueOf(const Work& work, Handle handle) {
    return work.document.parameter(parameterOf(work, handle)).value;
  }

 private:
  Parameter::Type type_;
};

class PointParameterItems final : public ParameterItems {
 public:
  PointParameterItems() : ParameterItems(Parameter::Type::Point) {}

  Complex pixelOf(const Layout& layout, Handle handle) const override {
    return layout.toPixel(valueOf(layout.work, handle));
  }

  bool drag(Work& work, const Layout& layout, Handle handle, Complex from, Complex to) const override {
    setParameter(work.document, parameterOf(work, handle), landing(layout, handle, from, to));
    return true;
  }

  void draw(Painter& painter, const Layout& layout, const Marks& marks) const override {
    for (const Handle handle : all(layout.work)) {
      painter.knob(pixelOf(layout, handle), 7, marks.highlight(handle));
      painter.dot(pixelOf(layout, handle));
    }
  }
};

/// An arrow that circles the middle of the canvas and points at it.
class DirectionItems final : public ParameterItems {
 public:
  using ParameterItems::ParameterItems;

  Complex pixelOf(const Layout& layout, Handle handle) const override {
    const Complex way = std::polar(1.0, -directionOf(layout.document(), parameterOf(layout.work, handle)));
    return layout.middle() -
           way / std::hypot(way.real() / (0.38 * layout.view.width), way.imag() / (0.34 * layout.view.height));
  }

  Hit hit(const Layout& layout, Complex pixel, double reach) const override {
    Hit found = ItemKind::hit(layout, pixel, 2 * reach);
    found.distance /= 2;
    return found;
  }

  bool drag(Work& work, const Layout& layout, Handle handle, Complex /*from*/, Complex to) const override {
    setDirection(work.document, parameterOf(work, handle), -std::arg(layout.middle() - to));
    return true;
  }

  void draw(Painter& painter, const Layout& layout, const Marks& marks) const override {
    for (const Handle handle : all(layout.work)) {
      painter.knob(pixelOf(layout, handle), 13, marks.highlight(handle));
      painter.arrow(pixelOf(layout, handle), unit(layout.middle() - pixelOf(layout, handle)));
      if (!physicsOf(layout.document()).flows) continue;
      painter.tag(pixelOf(layout, handle) - 8.0 * kI,
                  inDegrees(directionOf(layout.document(), parameterOf(layout.work, handle))));
    }
  }
};

}  // namespace

const ItemKind& pointParameterItems() {
  static const PointParameterItems kind;
  return kind;
}

const ItemKind& angleParameterItems() {
  static const DirectionItems kind(Parameter::Type::Angle);
  return kind;
}

const ItemKind& vectorParameterItems() {
  static const DirectionItems kind(Parameter::Type::Vector);
  return kind;
}

}  // namespace lightning::page
