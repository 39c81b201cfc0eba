// Draws an image of the solution with WebGL: interpolated, coloured, contoured, and clipped to the exact outline.
#pragma once

#include "model/colour_scale.hpp"
#include "render/gl.hpp"

namespace lightning::page {

struct FieldStyle {
  double left;  ///< of the canvas in the window, in device pixels from the top left
  double top;
  double windowHeight;
  double pixelRatio;
  double lineWidth;  ///< in device pixels
  double opacity;
  double phase;  ///< of a wave
  bool contours;
};

/// Lives as long as one WebGL context.
class FieldRenderer {
 public:
  FieldRenderer();

  void upload(const Image& image);
  void draw(const Image& image, const View& view, const ColourScale& scale, const FieldStyle& style) const;

 private:
  void drawFan(const std::vector<Complex>& points) const;
  Box maskDomain(const Document& document, const View& view) const;

  GLuint mask_;
  GLuint field_;
  GLuint vertices_ = 0;
  GLuint buffer_ = 0;
  std::array<GLuint, 3> textures_{};  ///< the real part, the imaginary part, the palette
};

}  // namespace lightning::page
