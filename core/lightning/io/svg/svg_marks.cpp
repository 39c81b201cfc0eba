#include "lightning/io/svg/svg_marks.hpp"

#include <algorithm>

#include "lightning/io/shapes/text.hpp"
#include "lightning/io/svg/svg_geometry.hpp"

namespace lightning {
namespace {

constexpr int kDeepestElement = 100;
constexpr const char* kSkippedHidden = "Skipped @ element$ that a browser does not paint.";

class Walker {
 public:
  Walker(SvgDocument& document, Notes& notes) : document_(document), notes_(notes) {}

  Marks run() {
    const pugi::xml_node root = document_.root();
    const Style style = document_.styles().styleOf(root, nullptr);
    std::optional<Box> page = readViewBox(style.own("viewBox"));
    const Complex size(readLength(style.own("width"), 0).value_or(0), readLength(style.own("height"), 0).value_or(0));
    if (!page && size.real() > 0 && size.imag() > 0) page = Box{0, size};
    Context context{Affine::scaling(1, -1), page ? page->high - page->low : Complex(300, 150), &style, &result_.marks};
    if (page) result_.page = boxOf({context.map(page->low), context.map(page->high)});
    const Affine turned = transformOf(root, style, context);
    if (turned.across != 1.0 || turned.down != kI || turned.shift != 0.0) result_.page.reset();
    context.map = context.map.after(turned);
    visitChildren(root, context);
    return std::move(result_);
  }

 private:
  enum class Purpose { Paint, Clip, Measure };
  struct Context {
    Affine map;
    Complex viewport;
    const Style* style;
    std::vector<Mark>* marks;
    Purpose purpose = Purpose::Paint;
    Clips clips = {};
    double opacity = 1;
  };
  /// An error that already names its line.
  struct Placed : InputError {
    using InputError::InputError;
  };

  void visitChildren(pugi::xml_node parent, const Context& context) {
    for (const pugi::xml_node child : parent.children()) {
      const std::string language = child.attribute("systemLanguage").as_string("en");
      if (child.type() != pugi::node_element || !child.attribute("requiredExtensions").empty() ||
          !contains(language, "en"))
        continue;
      visit(child, context);
      if (nameOf(parent) == "switch" && !isAmong(nameOf(child), "title desc metadata")) return;
    }
  }

  /// `user` is the style of the use element that asks for this one, if any.
  void visit(pugi::xml_node element, Context context, const Style* user = nullptr) {
    const std::string name = nameOf(element);
    if (isAmong(name, "text image foreignObject"))
      notes_.add("Skipped text and pictures: only shapes and paths are read.");
    if (!isAmong(name, "g a switch svg use path rect circle ellipse line polygon polyline") &&
        (name != "symbol" || user == nullptr))
      return;
    try {
      const Style style = document_.styles().styleOf(element, context.style);
      context.style = &style;
      if (context.purpose == Purpose::Paint) context.opacity *= readLength(style.own("opacity"), 1).value_or(1);
      if (lowercase(style.own("display")) == "none" || context.opacity <= 0) return notes_.tally(kSkippedHidden);
      context.map = context.map.after(transformOf(element, style, context));
      if (name == "use") {
        const Lengths lengths{style, context.viewport};
        context.map = context.map.after(Affine::moving({lengths.across("x"), lengths.down("y")}));
      }
      for (const char* property : {"clip-path", "mask"}) addClip(element, property, context);
      draw(element, context, user);
    } catch (const Placed&) {
      throw;
    } catch (const InputError& error) {
      throw Placed(document_.placeOf(element) + ": " + error.what());
    }
  }

  /// In the coordinates that its transform has set up.
  void draw(pugi::xml_node element, Context context, const Style* user) {
    if (count(open_) >= kDeepestElement)
      throw InputError("elements are nested more than " + std::to_string(kDeepestElement) + " deep");
    open_.push_back(element);
    const std::string name = nameOf(element);
    if (name == "svg" || name == "symbol") enterViewport(context, user);
    if (name == "use") {
      follow(element, context);
    } else if (const auto outline = outlineOf(name, {*context.style, context.viewport})) {
      mark(element, *outline, context);
    } else {
      visitChildren(element, context);
    }
    open_.pop_back();
  }

  void follow(pugi::xml_node use, const Context& context) {
    std::string reference = use.attribute("href").value();
    for (const pugi::xml_attribute attribute : use.attributes()) {
      if (reference.empty() && std::string(attribute.name()).ends_with(":href")) reference = attribute.value();
    }
    const pugi::xml_node original = document_.find(reference);
    if (original.empty() || std::count(open_.begin(), open_.end(), original) > 0)
      return notes_.tally("Skipped @ use element$ whose original is missing, or holds the copy itself.");
    visit(original, context, context.style);
  }

  static void enterViewport(Context& context, const Style* user) {
    const Style& style = *context.style;
    const Lengths own{style, context.viewport};
    Complex size(own.across("width", context.viewport.real()), own.down("height", context.viewport.imag()));
    if (user != nullptr) {
      const Lengths given{*user, context.viewport};
      size = {given.across("width", size.real()), given.down("height", size.imag())};
    }
    const Complex low(own.across("x"), own.down("y"));
    const Box viewport{low, low + size};
    if (!isAmong(style.own("overflow"), "visible auto"))
      context.clips.push_back(std::make_shared<Layer>(Layer{{{mapped(rectanglePath(viewport), context.map)}}}));
    const auto view = readViewBox(style.own("viewBox"));
    context.map =
        context.map.after(view ? fitInto(*view, viewport, style.own("preserveAspectRatio")) : Affine::moving(low));
    context.viewport = view ? view->high - view->low : size;
  }

  /// Of its outlines, in its own coordinates.
  Box measure(pugi::xml_node element, const Style& style, Complex viewport) {
    std::vector<Mark> marks;
    draw(element, {{}, viewport, &style, &marks, Purpose::Measure}, nullptr);
    Box box;
    for (const Mark& each : marks) {
      for (const Path& path : each.subpaths) box = box.with(boxOf(flatten(path)));
    }
    return box.size() > 0 ? box : Box::at(0);
  }

  Affine transformOf(pugi::xml_node element, const Style& style, const Context& context) {
    std::string list;
    for (const std::string property : {"translate", "rotate", "scale"}) {
      const std::string value = style.own(property);
      if (!value.empty() && value != "none" && value != element.attribute(property.c_str()).value())
        list.append(property).append("(").append(value).append(")");
    }
    if (style.own("transform") != "none") list += style.own("transform");
    if (list.empty()) return {};
    const bool ownBox = isAmong(style.own("transform-box"), "fill-box content-box stroke-box border-box");
    const Box box = ownBox ? measure(element, style, context.viewport) : Box{0, context.viewport};
    const Complex origin = readOrigin(style.own("transform-origin"), box);
    return Affine::moving(origin).after(readTransform(list, box.high - box.low)).after(Affine::moving(-origin));
  }

  /// A clip path or a mask inherits from where it stands, not from what it clips.
  Style styleInPlace(pugi::xml_node element) {
    Style style = document_.styles().styleOf(element, nullptr);
    for (pugi::xml_node above = element.parent(); above.type() == pugi::node_element; above = above.parent()) {
      const Style outer = document_.styles().styleOf(above, nullptr);
      for (const auto& entry : outer.declared) {
        if (entry.first.starts_with("--") || isAmong(entry.first, "fill stroke color fill-rule clip-rule"))
          style.declared.insert(entry);
      }
    }
    return style;
  }

  void addClip(pugi::xml_node element, const std::string& property, Context& context) {
    const std::string reference = context.style->own(property);
    if (reference.empty() || reference == "none" || context.purpose == Purpose::Measure) return;
    if (!reference.starts_with("url("))
      throw InputError(property + ": " + quote(reference) + " is not read; use a clipPath element");
    const bool masks = property == "mask";
    const pugi::xml_node source = document_.find(reference);
    if (nameOf(source) != (masks ? "mask" : "clipPath") || std::count(open_.begin(), open_.end(), source) > 0) return;
    const Style style = styleInPlace(source);
    std::vector<Mark> marks;
    Context inner{context.map, context.viewport, &style, &marks, masks ? Purpose::Paint : Purpose::Clip};
    if (!masks) inner.map = inner.map.after(transformOf(source, style, inner));
    if (style.own(masks ? "maskContentUnits" : "clipPathUnits") == "objectBoundingBox")
      inner.map = inner.map.after(fitInto({0, {1, 1}}, measure(element, *context.style, context.viewport), "none"));
    open_.push_back(source);
    Context outer = context;
    outer.style = &style;
    if (count(open_) < kDeepestElement) addClip(source, "clip-path", outer);
    draw(source, inner, nullptr);
    open_.pop_back();

    const bool byLight = masks && style.own("mask-type") != "alpha";
    auto layer = std::make_shared<Layer>();
    for (Mark& each : marks) {
      if (masks && each.stroke.shows()) notes_.add("Skipped the strokes in a mask.");
      std::transform(each.subpaths.begin(), each.subpaths.end(), each.subpaths.begin(), closed);
      if (each.fill.shows())
        layer->push_back({each.subpaths, each.evenOdd, byLight && each.fill.luminance < 0.1, each.clips});
    }
    context.clips = outer.clips;
    context.clips.push_back(layer);
  }

  Paint paintOf(const std::string& property, const Context& context) const {
    const Style& style = *context.style;
    std::string text = style.inherited(property, property == "fill" ? "black" : "none");
    if (text.starts_with("url(") && document_.find(text).empty()) text = trim(text.substr(text.find(')') + 1));
    Paint paint =
        readPaint(lowercase(text) == "currentcolor" ? style.inherited("color") : (text.empty() ? "none" : text));
    paint.alpha *= context.opacity * readLength(style.inherited(property + "-opacity"), 1).value_or(1);
    return paint;
  }

  void mark(pugi::xml_node element, const PathData& outline, const Context& context) {
    const Style& style = *context.style;
    const bool paints = context.purpose == Purpose::Paint;
    if (!outline.fault.empty() && ++faults_ <= 3) {
      const std::string fault = document_.placeOf(element) + ": " + outline.fault;
      if (result_.fault.empty()) result_.fault = fault;
      notes_.add("Drew a path only up to its fault, as a browser does (" + fault + ").");
    }
    const double scale = std::sqrt(std::abs(cross(context.map.across, context.map.down)));
    Mark mark{{},
              paints ? paintOf("fill", context) : Paint(),
              paints ? paintOf("stroke", context) : Paint{0},
              scale * readLength(style.inherited("stroke-width"), length(context.viewport)).value_or(1),
              style.inherited(paints ? "fill-rule" : "clip-rule") == "evenodd",
              context.clips,
              nameOf(element) == "rect",
              style.own("width").ends_with('%')};
    if (!(mark.strokeWidth > 0)) mark.stroke.alpha = 0;
    const bool hidden = isAmong(lowercase(style.inherited("visibility")), "hidden collapse") || !(scale > 0);
    if (context.purpose != Purpose::Measure && (hidden || (!mark.fill.shows() && !mark.stroke.shows())))
      return notes_.tally(kSkippedHidden);
    for (const Path& path : outline.subpaths) {
      checkAtMost(pieces_ += count(path), kMostPointsRead, "points");
      checkAtMost(++subpaths_, 4 * kMostLoopsRead, "shapes and strokes");
      mark.subpaths.push_back(mapped(path, context.map));
    }
    if (!mark.subpaths.empty()) context.marks->push_back(std::move(mark));
  }

  SvgDocument& document_;
  Notes& notes_;
  Marks result_;
  std::vector<pugi::xml_node> open_;
  int pieces_ = 0;
  int subpaths_ = 0;
  int faults_ = 0;
};

}  // namespace

Marks listMarks(SvgDocument& document, Notes& notes) { return Walker(document, notes).run(); }

}  // namespace lightning
