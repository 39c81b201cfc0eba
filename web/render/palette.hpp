// Colour maps, built in the Oklab space so that equal steps of value are equal steps of lightness.
#pragma once

#include <array>
#include <cstdint>

#include "model/result.hpp"

namespace lightning::page {

/// Red is the low byte, as ImGui and WebGL have it.
using Palette = std::array<std::uint32_t, 256>;

const Palette& paletteFor(const Image& image);

/// The colour a share of the way along.
std::uint32_t colourAt(const Palette& palette, double share);

}  // namespace lightning::page
