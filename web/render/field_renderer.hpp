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

/// Lives as long as one WebGL context. It holds one image of the canvas and one of the magnifier.
class FieldRenderer {
 public:
  FieldRenderer();

  void upload(const Image& image);
  void draw(const Image& image, const View& view, const ColourScale& scale, const FieldStyle& style) const;
  void drawMagnified(const Image& image, const ColourScale& scale, const FieldStyle& style) const;

  /// `orbit` is the camera's.
  void drawSurface(const Image& image, const View& view, const ColourScale& scale, const FieldStyle& style,
                   Complex orbit);

 private:
  using Textures = std::array<GLuint, 3>;                           ///< the real part, the imaginary part, the palette
  using Outlines = std::vector<std::vector<std::vector<Complex>>>;  ///< by loop and side

  /// A pixel p of a canvas of this size shows the texel origin + zoom p.
  struct Placement {
    Complex size;
    Complex origin;
    double zoom;
  };

  static Placement placementOf(const Image& image, const View& view);
  void drawFan(const std::vector<Complex>& points) const;
  Box maskDomain(const Document& document, const Outlines& outlines, Complex size) const;
  void prepare(GLuint program, const Image& image, const Placement& placement, const ColourScale& scale,
               const FieldStyle& style) const;
  void drawFlat(const Image& image, const Outlines& outlines, const Placement& placement, const ColourScale& scale,
                const FieldStyle& style) const;

  GLuint mask_;
  GLuint field_;
  GLuint surface_ = 0;  ///< linked when it is first needed
  GLuint vertices_ = 0;
  GLuint buffer_ = 0;
  std::array<Textures, 2> textures_{};
};

}  // namespace lightning::page
