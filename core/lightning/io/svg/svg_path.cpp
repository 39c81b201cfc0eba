#include "lightning/io/svg/svg_path.hpp"

#include <algorithm>

#include "lightning/io/shapes/text.hpp"

namespace lightning {
namespace {

class PathReader {
 public:
  explicit PathReader(const std::string& data) : text_(data) {}

  PathData run() {
    PathData data;
    try {
      for (char command = 0; peek() != '\0' && pieces_ <= kMostPointsRead;) {
        if (command == 0 && peek() != 'M' && peek() != 'm') fail("a move, M");
        if (isAsciiLetter(peek())) {
          command = text_[at_++];
        } else if (command == 'M' || command == 'm') {
          command = command == 'M' ? 'L' : 'l';
        } else if (command == 'Z' || command == 'z') {
          fail("a command");
        }
        execute(command);
      }
    } catch (const InputError& error) {
      data.fault = error.what();
    }
    checkAtMost(pieces_, kMostPointsRead, "points");
    finish();
    data.subpaths = std::move(subpaths_);
    return data;
  }

 private:
  char peek() {
    at_ = std::min(text_.find_first_not_of(" \t\n\r\f,", at_), text_.size());
    return text_[at_];
  }
  double number() {
    peek();
    const auto value = scanNumber(text_, at_);
    if (!value) fail("a number");
    return *value;
  }
  Complex pair() {
    const double x = number();
    return {x, number()};
  }
  bool flag() {
    if (peek() != '0' && peek() != '1') fail("a flag, 0 or 1");
    return text_[at_++] == '1';
  }
  [[noreturn]] void fail(const std::string& expected) const {
    throw InputError("character " + std::to_string(at_ + 1) + " of the path data: expected " + expected);
  }

  void execute(char command) {
    const Complex origin = command >= 'a' ? pen_ : 0;
    const char kind = command >= 'a' ? static_cast<char>(command - 'a' + 'A') : command;
    const auto point = [&] { return origin + pair(); };
    const auto mirrored = [&](const std::string& kinds) {
      return kinds.find(previous_) == std::string::npos ? pen_ : 2.0 * pen_ - control_;
    };
    if (kind == 'M') {
      const Complex to = point();
      finish();
      pen_ = start_ = to;
    } else if (kind == 'Z') {
      close();
    } else if (kind == 'L') {
      add({pen_, point()});
    } else if (kind == 'H' || kind == 'V') {
      add({pen_, kind == 'H' ? Complex(origin.real() + number(), pen_.imag())
                             : Complex(pen_.real(), origin.imag() + number())});
    } else if (kind == 'C' || kind == 'S') {
      const Complex first = kind == 'C' ? point() : mirrored("CS");
      control_ = point();
      add(Piece::bezier({{pen_}, {first}, {control_}, {point()}}));
    } else if (kind == 'Q' || kind == 'T') {
      control_ = kind == 'Q' ? point() : mirrored("QT");
      add(Piece::bezier({{pen_}, {control_}, {point()}}));
    } else if (kind == 'A') {
      const Complex radii = pair();
      const double degrees = number();
      const bool large = flag();
      const bool sweep = flag();
      arc(radii, Affine::turning(degrees).across, large, sweep, point());
    } else {
      fail("a command of SVG, not " + quote({command}));
    }
    previous_ = kind;
  }

  void add(Piece piece) {
    // Relative coordinates return to the start only to rounding.
    if (length(piece.to - start_) < 1e-11 * (length(pen_) + length(start_))) piece.to = start_;
    pen_ = piece.to;
    keep(piece, 0);
    ++pieces_;
  }

  /// A side needs two different ends, and must not cross itself, so a loop is cut in half.
  void keep(const Piece& piece, int depth) {
    const bool curls = length(piece.to - piece.from) < length(piece.at(0.5) - piece.from) / 10;
    const auto goesBack = [&](Complex from, Complex to) { return dot(to - from, piece.to - piece.from) < 0; };
    const bool loops =
        count(piece.controls) == 2 &&
        (goesBack(piece.from, piece.controls[0].at) || goesBack(piece.controls[0].at, piece.controls[1].at) ||
         goesBack(piece.controls[1].at, piece.to)) &&
        crossesItself(flatten({piece}));
    if (depth < 4 && (curls || loops)) {
      keep(piece.part(0, 0.5), depth + 1);
      keep(piece.part(0.5, 1), depth + 1);
    } else if (piece.to != piece.from) {
      path_.push_back(piece);
    }
  }

  /// Coordinates that were rounded for saving leave a gap that no one drew.
  void close() {
    const double gap = length(pen_ - start_);
    if (count(path_) > 1 && gap < 2e-4 * boxOf(flatten(path_)).size() &&
        gap < 0.02 * length(path_.back().to - path_.back().from))
      path_.back().to = pen_ = start_;
    add({pen_, start_});
    finish();
  }

  void finish() {
    if (!path_.empty()) subpaths_.push_back(std::exchange(path_, {}));
  }

  // In the ellipse's own frame it is an arc of the unit circle. Radii that are too small grow until they fit.
  void arc(Complex radii, Complex axis, bool large, bool sweep, Complex to) {
    if (radii.real() == 0 || radii.imag() == 0 || to == pen_) return add({pen_, to});
    const Complex turned = (to - pen_) / (2.0 * axis);
    Complex half(turned.real() / std::abs(radii.real()), turned.imag() / std::abs(radii.imag()));
    const double growth = std::max(1.0, length(half));
    half /= growth;
    const double sine = length(half) > 1 - 1e-14 ? 1 : length(half);
    const double angle = (sweep ? 2 : -2) * (large ? kPi - std::asin(sine) : std::asin(sine));
    if (!(sine > 1e-100)) return add({pen_, to});
    const Complex start = -half * std::polar(1.0, -angle / 2) * kI / std::sin(angle / 2);
    const Affine ellipse{axis * growth * std::abs(radii.real()), kI * axis * growth * std::abs(radii.imag())};
    add(Piece::ellipse(pen_, to, ellipse(start), ellipse(kI * start), angle));
  }

  const std::string& text_;
  std::size_t at_ = 0;
  std::vector<Path> subpaths_;
  Path path_;
  int pieces_ = 0;
  Complex pen_ = 0;
  Complex start_ = 0;
  Complex control_ = 0;
  char previous_ = 'M';
};

}  // namespace

PathData readPath(const std::string& data) { return PathReader(data).run(); }

}  // namespace lightning
