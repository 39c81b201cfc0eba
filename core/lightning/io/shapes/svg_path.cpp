#include "lightning/io/shapes/svg_path.hpp"

#include <algorithm>

namespace lightning {
namespace {

class Scanner {
 public:
  Scanner(const std::string& text, std::string what) : text_(text), what_(std::move(what)) {}

  char peek() {
    at_ = std::min(text_.find_first_not_of(" \t\n,", at_), text_.size());
    return text_[at_];
  }
  char take() { return peek() == '\0' ? '\0' : text_[at_++]; }
  bool seesLetter() { return (peek() >= 'a' && peek() <= 'z') || (peek() >= 'A' && peek() <= 'Z'); }

  double number() {
    peek();
    const auto value = scanNumber(text_, at_);
    if (!value) fail("a number");
    return *value;
  }
  Complex point() {
    const double x = number();
    return {x, number()};
  }
  bool flag() {
    if (peek() != '0' && peek() != '1') fail("a flag, 0 or 1");
    return take() == '1';
  }

  [[noreturn]] void fail(const std::string& expected) const {
    throw InputError("character " + std::to_string(at_ + 1) + " of the " + what_ + ": expected " + expected);
  }

 private:
  const std::string& text_;
  std::string what_;
  std::size_t at_ = 0;
};

std::string literal(Complex z) {
  return "(" + formatNumber(z.real(), 17) + (z.imag() < 0 ? "-" : "+") + formatNumber(std::abs(z.imag()), 17) + "*i)";
}

class PathReader {
 public:
  PathReader(const std::string& data, const Affine& transform) : in_(data, "path data"), map_(transform) {}

  std::vector<Ring> run() {
    for (char command = 0; in_.peek() != '\0';) {
      if (in_.seesLetter()) {
        command = in_.take();
      } else if (command == 'M' || command == 'm') {
        command = command == 'M' ? 'L' : 'l';
      } else if (command == 0 || command == 'Z' || command == 'z') {
        in_.fail("a command");
      }
      execute(command);
    }
    close();
    return std::move(rings_);
  }

 private:
  void execute(char command) {
    const Complex origin = command >= 'a' ? at_ : 0;
    const char kind = command >= 'a' ? static_cast<char>(command - 'a' + 'A') : command;
    const auto point = [&] { return origin + in_.point(); };
    const auto mirrored = [&](const std::string& kinds) {
      return kinds.find(previous_) == std::string::npos ? at_ : 2.0 * at_ - control_;
    };
    if (kind == 'M') {
      const Complex to = point();
      close();
      at_ = start_ = to;
    } else if (kind == 'Z') {
      close();
    } else if (kind == 'L' || kind == 'H' || kind == 'V') {
      side(kind == 'L' ? point()
                       : (kind == 'H' ? Complex(origin.real() + in_.number(), at_.imag())
                                      : Complex(at_.real(), origin.imag() + in_.number())));
    } else if (kind == 'C' || kind == 'S') {
      const Complex first = kind == 'C' ? point() : mirrored("CS");
      control_ = point();
      cubic(first, control_, point());
    } else if (kind == 'Q' || kind == 'T') {
      control_ = kind == 'Q' ? point() : mirrored("QT");
      const Complex to = point();
      cubic((at_ + 2.0 * control_) / 3.0, (to + 2.0 * control_) / 3.0, to);
    } else if (kind == 'A') {
      const Complex radii = in_.point();
      const double degrees = in_.number();
      const bool large = in_.flag();
      const bool sweep = in_.flag();
      arc(radii, std::polar(1.0, degrees * kPi / 180), large, sweep, point());
    } else {
      in_.fail("a command of SVG, not " + quote({command}));
    }
    previous_ = kind;
  }

  /// Relative coordinates return to the start only to rounding.
  Complex snapped(Complex to) const {
    return length(to - start_) < 1e-11 * (length(at_) + length(start_)) ? start_ : to;
  }

  void side(Complex to, double bulge = 0, std::string curve = "") {
    to = snapped(to);
    if (to != at_) ring_.add({map_(at_), bulge, std::move(curve)});
    at_ = to;
  }

  void close() {
    side(start_);
    if (count(rings_) > Problem::kMaxSides) in_.fail("fewer subpaths");
    if (!ring_.nodes.empty()) rings_.push_back(std::move(ring_));
    ring_ = {};
  }

  void cubic(Complex first, Complex second, Complex to) {
    if (snapped(to) == at_) {
      // A side needs two different ends, so a loop is cut in half.
      const Complex middle = (at_ + 3.0 * (first + second) + to) / 8.0;
      if (snapped(middle) == at_ || !isFinite(middle)) return;
      cubic((at_ + first) / 2.0, (at_ + 2.0 * first + second) / 4.0, middle);
      cubic((first + 2.0 * second + to) / 4.0, (second + to) / 2.0, to);
      return;
    }
    const Complex line = to - at_;
    if (std::abs(cross(line, first - at_)) + std::abs(cross(line, second - at_)) <= 1e-12 * std::norm(line))
      return side(to);
    side(to, 0,
         literal(map_(at_)) + "+t*(" + literal(map_.direction(3.0 * (first - at_))) + "+t*(" +
             literal(map_.direction(3.0 * (second - 2.0 * first + at_))) + "+t*" +
             literal(map_.direction(line + 3.0 * (first - second))) + "))");
  }

  // In the ellipse's own frame it is an arc of the unit circle. Radii that are too small grow until they fit.
  void arc(Complex radii, Complex axis, bool large, bool sweep, Complex to) {
    if (radii.real() == 0 || radii.imag() == 0 || to == at_) return side(to);
    const Complex turned = (to - at_) / (2.0 * axis);
    Complex half(turned.real() / std::abs(radii.real()), turned.imag() / std::abs(radii.imag()));
    const double growth = std::max(1.0, length(half));
    half /= growth;
    const double sine = length(half) > 1 - 1e-14 ? 1 : length(half);
    const double angle = (sweep ? 2 : -2) * (large ? kPi - std::asin(sine) : std::asin(sine));
    const Complex start = -half * std::polar(1.0, -angle / 2) * kI / std::sin(angle / 2);
    const Affine ellipse =
        map_.after({axis * growth * std::abs(radii.real()), kI * axis * growth * std::abs(radii.imag())});
    const Complex a = ellipse.direction(start);
    const Complex b = ellipse.direction(kI * start);
    const double handedness = cross(a, b) > 0 ? 1 : -1;
    if (length(b - handedness * kI * a) < 1e-13 * length(a)) return side(to, handedness * std::tan(angle / 4));
    const std::string phase = "(" + formatNumber(angle, 17) + "*t)";
    side(to, 0, literal(map_(at_) - a) + "+" + literal(a) + "*cos" + phase + "+" + literal(b) + "*sin" + phase);
  }

  Scanner in_;
  Affine map_;
  std::vector<Ring> rings_;
  Ring ring_;
  Complex at_ = 0;
  Complex start_ = 0;
  Complex control_ = 0;
  char previous_ = 'M';
};

std::optional<Affine> makeTransform(const std::string& name, std::vector<double> v) {
  const int given = count(v);
  v.resize(6);
  const double radians = v[0] * kPi / 180;
  if (name == "matrix" && given == 6) return Affine{{v[0], v[1]}, {v[2], v[3]}, {v[4], v[5]}};
  if (name == "translate" && (given == 1 || given == 2)) return Affine{1, kI, {v[0], v[1]}};
  if (name == "scale" && (given == 1 || given == 2)) return Affine{v[0], kI * v[given - 1]};
  if (name == "skewX" && given == 1) return Affine{1, {std::tan(radians), 1}};
  if (name == "skewY" && given == 1) return Affine{{1, std::tan(radians)}, kI};
  if (name != "rotate" || (given != 1 && given != 3)) return std::nullopt;
  Complex turn = std::polar(1.0, radians);
  if (std::fmod(v[0], 90) == 0) turn = {std::round(turn.real()), std::round(turn.imag())};
  return Affine{turn, kI * turn, Complex(v[1], v[2]) * (1.0 - turn)};
}

}  // namespace

Affine readTransform(const std::string& text) {
  Scanner in(text, "transform");
  Affine total;
  while (in.peek() != '\0' && trim(text) != "none") {
    std::string name;
    while (in.seesLetter()) name += in.take();
    if (in.take() != '(') in.fail("a name and \"(\"");
    std::vector<double> arguments;
    while (in.peek() != ')' && count(arguments) < 6) arguments.push_back(in.number());
    const auto step = makeTransform(name, arguments);
    if (!step || in.take() != ')') in.fail("matrix, translate, scale, rotate, skewX or skewY with its numbers");
    total = total.after(*step);
  }
  return total;
}

std::vector<Ring> readPath(const std::string& data, const Affine& transform) {
  return PathReader(data, transform).run();
}

}  // namespace lightning
