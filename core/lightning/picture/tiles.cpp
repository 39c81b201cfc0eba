#include "lightning/picture/tiles.hpp"

#include <algorithm>
#include <cstring>

namespace lightning {
namespace {

constexpr int kLargest = Mask::kAlignment;
constexpr int kSmallest = 16;

/// Of the range of values in view. A colour step is 1/256, and the last coefficients overstate the error.
constexpr double kTolerance = 3e-4;

constexpr float kBlank = std::numeric_limits<float>::quiet_NaN();

template <int kTileOrder>
using Grid = std::array<std::array<double, kTileOrder>, kTileOrder>;
using Floats = float __attribute__((vector_size(16)));
using Integers = std::int32_t __attribute__((vector_size(16)));

struct Tile {
  int x;
  int y;
  int size;
};

template <int kTileOrder>
struct TileTables {
  using Square = Grid<kTileOrder>;

  std::array<double, kTileOrder> nodes{};  ///< in [0, 1]
  Square transform{};                      ///< values at the nodes to coefficients
  std::array<std::array<std::array<float, kLargest>, kTileOrder>, kLargest / kSmallest + 1>
      atPixels{};  ///< by size / kSmallest

  TileTables() {
    for (int k = 0; k < kTileOrder; ++k) {
      nodes[k] = (1 + std::cos(kPi * (k + 0.5) / kTileOrder)) / 2;
      for (int j = 0; j < kTileOrder; ++j)
        transform[k][j] = (k == 0 ? 1.0 : 2.0) / kTileOrder * std::cos(kPi * k * (j + 0.5) / kTileOrder);
      for (int size = kSmallest; size <= kLargest; size *= 2) {
        for (int i = 0; i < size; ++i) {
          atPixels[size / kSmallest][k][i] = static_cast<float>(std::cos(k * std::acos((2.0 * i + 1) / size - 1)));
        }
      }
    }
  }

  /// Transforms along one axis and transposes; twice makes the two-dimensional transform.
  Square apply(const Square& values) const {
    Square result{};
    for (int i = 0; i < kTileOrder; ++i) {
      for (int k = 0; k < kTileOrder; ++k) {
        for (int j = 0; j < kTileOrder; ++j) result[k][i] += transform[k][j] * values[i][j];
      }
    }
    return result;
  }
};

template <int kTileOrder>
const TileTables<kTileOrder>& chebyshev() {
  static const TileTables<kTileOrder> tables;
  return tables;
}

template <int kTileOrder>
double tail(const Grid<kTileOrder>& coefficients) {
  double total = 0;
  for (int k = 0; k < kTileOrder; ++k)
    total += std::abs(coefficients[kTileOrder - 1][k]) + std::abs(coefficients[k][kTileOrder - 1]);
  for (int k = 0; k < kTileOrder; ++k)
    total += 0.1 * (std::abs(coefficients[kTileOrder - 2][k]) + std::abs(coefficients[k][kTileOrder - 2]));
  return total;
}

template <int kTileOrder>
class Tiler {
 public:
  Tiler(const Mask& mask, const PixelFunction& function, const TileOptions& options, Planes& planes)
      : mask_(mask), function_(function), options_(options), planes_(planes) {}

  void run() {
    const std::size_t size = static_cast<std::size_t>(mask_.width()) * mask_.height();
    planes_.real.resize(size);
    planes_.imag.resize(options_.complex ? size : 0);
    measureRange();
    for (int y = 0; y < mask_.height(); y += kLargest) {
      for (int x = 0; x < mask_.width(); x += kLargest) visit({x, y, kLargest});
    }
    std::vector<Complex> pixels;
    std::vector<Complex> points;
    for (const Mask::StandIn& standIn : mask_.standIns()) {
      if (!std::isnan(planes_.real[index(standIn.x, standIn.y)])) continue;
      pixels.emplace_back(standIn.x, standIn.y);
      points.push_back(standIn.at);
    }
    store(pixels, function_(points));
  }

 private:
  using Square = Grid<kTileOrder>;

  std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * mask_.width() + x; }

  void measureRange() {
    std::vector<Complex> points;
    const int step = std::max(mask_.width(), mask_.height()) / 16 + 1;
    for (int y = step / 2; y < mask_.height(); y += step) {
      for (int x = step / 2; x < mask_.width(); x += step) {
        if (mask_.row(y)[x] == Mask::Inside) points.emplace_back(x + 0.5, y + 0.5);
      }
    }
    const auto& standIns = mask_.standIns();
    for (int k = 0; k < count(standIns); k += count(standIns) / 64 + 1) points.push_back(standIns[k].at);
    const Values values = function_(points);
    planes_.base = points.empty() || options_.complex || !isFinite(values[0]) ? 0 : values[0].real();
    double range = 0;
    for (int i = 0; i < count(points); ++i) {
      range = std::fmax(range, options_.complex ? std::abs(values[i]) : std::abs(values[i].real() - planes_.base));
    }
    // The last coefficients overstate the error more at the high order.
    tolerance_ = (kTileOrder > 6 ? 8 : 1) * kTolerance * range + 64 * kEpsilon * std::abs(planes_.base);
  }

  void visit(Tile tile) {
    const auto isNear = [tile](Complex p) {
      const double reach = 0.7 * tile.size;
      return std::abs(p.real() - tile.x - tile.size / 2.0) < reach &&
             std::abs(p.imag() - tile.y - tile.size / 2.0) < reach;
    };
    if (tile.x >= mask_.width() || tile.y >= mask_.height()) return;
    if (!mask_.needs(tile.x, tile.y, tile.size)) return blank(tile);
    const bool singular = std::any_of(options_.singularities.begin(), options_.singularities.end(), isNear);
    if (!options_.direct && !singular && interpolate(tile)) return;
    if (tile.size == kSmallest) return evaluateEach(tile);
    const int half = tile.size / 2;
    for (int k = 0; k < 4; ++k) visit({tile.x + k % 2 * half, tile.y + k / 2 * half, half});
  }

  int widthOf(Tile tile) const { return std::min(tile.size, mask_.width() - tile.x); }
  int heightOf(Tile tile) const { return std::min(tile.size, mask_.height() - tile.y); }

  void blank(Tile tile) {
    for (int y = tile.y; y < tile.y + heightOf(tile); ++y) {
      std::fill_n(&planes_.real[index(tile.x, y)], widthOf(tile), kBlank);
      if (options_.complex) std::fill_n(&planes_.imag[index(tile.x, y)], widthOf(tile), kBlank);
    }
  }

  void evaluateEach(Tile tile) {
    blank(tile);
    points_.clear();
    for (int y = tile.y; y < tile.y + heightOf(tile); ++y) {
      for (int x = tile.x; x < tile.x + widthOf(tile); ++x) {
        if (mask_.row(y)[x] == Mask::Inside) points_.emplace_back(x + 0.5, y + 0.5);
      }
    }
    store(points_, function_(points_));
  }

  void store(const std::vector<Complex>& pixels, const Values& values) {
    for (int i = 0; i < count(pixels); ++i) {
      const std::size_t at = index(static_cast<int>(pixels[i].real()), static_cast<int>(pixels[i].imag()));
      planes_.real[at] = static_cast<float>(values[i].real() - planes_.base);
      if (options_.complex) planes_.imag[at] = static_cast<float>(values[i].imag());
    }
  }

  bool interpolate(Tile tile) {
    const auto& tables = chebyshev<kTileOrder>();
    points_.clear();
    for (const double y : tables.nodes) {
      for (const double x : tables.nodes) points_.emplace_back(tile.x + x * tile.size, tile.y + y * tile.size);
    }
    const Values values = function_(points_);
    Square real;
    Square imag;
    for (int k = 0; k < kTileOrder * kTileOrder; ++k) {
      real[k / kTileOrder][k % kTileOrder] = values[k].real() - planes_.base;
      imag[k / kTileOrder][k % kTileOrder] = values[k].imag();
    }
    real = tables.apply(tables.apply(real));
    if (options_.complex) imag = tables.apply(tables.apply(imag));
    const double tolerance = options_.relative ? 10 * kTolerance * std::hypot(real[0][0], imag[0][0]) : tolerance_;
    if (!(tail<kTileOrder>(real) + (options_.complex ? tail<kTileOrder>(imag) : 0) <= tolerance)) return false;
    expand(tile, real, planes_.real);
    if (options_.complex) expand(tile, imag, planes_.imag);
    return true;
  }

  /// coefficients[j][k] multiplies T_j(y) T_k(x).
  void expand(Tile tile, const Square& coefficients, std::vector<float>& plane) const {
    const auto& basis = chebyshev<kTileOrder>().atPixels[tile.size / kSmallest];
    std::array<std::array<Floats, kTileOrder>, kLargest / 4> across{};  // NOLINT(clang-diagnostic-ignored-attributes)
    for (int x = 0; x < tile.size; x += 4) {
      for (int k = 0; k < kTileOrder; ++k) {
        const Floats term{basis[k][x], basis[k][x + 1], basis[k][x + 2], basis[k][x + 3]};
        for (int j = 0; j < kTileOrder; ++j) across[x / 4][j] += static_cast<float>(coefficients[j][k]) * term;
      }
    }
    const int width = widthOf(tile);
    for (int y = 0; y < heightOf(tile); ++y) {
      std::array<float, kTileOrder> down{};
      for (int j = 0; j < kTileOrder; ++j) down[j] = basis[j][y];
      const std::uint8_t* kinds = mask_.row(tile.y + y) + tile.x;
      float* out = &plane[index(tile.x, tile.y + y)];
      for (int x = 0; x < width; x += 4) {
        Floats value = across[x / 4][0];
        for (int j = 1; j < kTileOrder; ++j) value += down[j] * across[x / 4][j];
        std::int32_t four = 0;
        std::memcpy(&four, kinds + x, sizeof four);
        const Integers needed = four & Integers{0x3, 0x300, 0x30000, 0x3000000};
        value = needed != 0 ? value : Floats{kBlank, kBlank, kBlank, kBlank};
        if (x + 4 <= width) {
          std::memcpy(out + x, &value, sizeof value);
        } else {
          std::memcpy(out + x, &value, sizeof(float) * (width - x));
        }
      }
    }
  }

  const Mask& mask_;
  const PixelFunction& function_;
  const TileOptions& options_;
  Planes& planes_;
  double tolerance_ = 0;
  std::vector<Complex> points_;
};

}  // namespace

void fillTiles(const Mask& mask, const PixelFunction& function, const TileOptions& options, Planes& planes) {
  // The low order would follow a wave only on tiles too small to pay.
  if (options.oscillation * kLargest > 2) return Tiler<12>(mask, function, options, planes).run();
  Tiler<6>(mask, function, options, planes).run();
}

}  // namespace lightning
