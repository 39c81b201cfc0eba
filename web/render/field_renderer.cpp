#include "render/field_renderer.hpp"

#include <algorithm>

#include "render/palette.hpp"
#include "render/shaders.hpp"

namespace lightning::page {
namespace {

GLuint linkField(const char* vertexShader, const std::string& definitions) {
  const GLuint program = linkProgram(vertexShader, ("#version 300 es\n" + definitions + kFieldShader).c_str());
  glUseProgram(program);
  int unit = 0;
  for (const char* name : {"real", "imag", "palette"}) glUniform1i(glGetUniformLocation(program, name), unit++);
  return program;
}

void setViewport(Complex size, const FieldStyle& style) {
  const auto device = [&](double css) { return static_cast<int>(std::lround(css * style.pixelRatio)); };
  glViewport(static_cast<int>(style.left), static_cast<int>(style.windowHeight - style.top) - device(size.imag()),
             device(size.real()), device(size.imag()));
}

}  // namespace

FieldRenderer::FieldRenderer()
    : mask_(linkProgram(kFlatVertexShader, kMaskShader)), field_(linkField(kFlatVertexShader, "")) {
  for (Textures& textures : textures_)
    textures = {newTexture(GL_NEAREST), newTexture(GL_NEAREST), newTexture(GL_LINEAR)};
  glGenVertexArrays(1, &vertices_);
  glGenBuffers(1, &buffer_);
  glBindVertexArray(vertices_);
  glBindBuffer(GL_ARRAY_BUFFER, buffer_);
  glEnableVertexAttribArray(0);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
}

void FieldRenderer::upload(const Image& image) {
  const Textures& textures = textures_[image.lens ? 1 : 0];
  const auto send = [&](GLuint texture, const std::vector<float>& plane) {
    const float none = 0;
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, plane.empty() ? 1 : static_cast<int>(image.view.width),
                 plane.empty() ? 1 : static_cast<int>(image.view.height), 0, GL_RED, GL_FLOAT,
                 plane.empty() ? &none : plane.data());
  };
  send(textures[0], image.real);
  send(textures[1], image.imag);
  glBindTexture(GL_TEXTURE_2D, textures[2]);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 256, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, paletteFor(image).data());
}

void FieldRenderer::drawFan(const std::vector<Complex>& points) const {
  const std::vector<std::complex<float>> floats(points.begin(), points.end());
  glBindBuffer(GL_ARRAY_BUFFER, buffer_);
  glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(sizeof(floats[0]) * floats.size()), floats.data(),
               GL_STREAM_DRAW);
  glDrawArrays(GL_TRIANGLE_FAN, 0, count(floats));
}

/// A fan over each loop flips the stencil, which leaves it set where a point is inside an odd number of loops.
/// Returns the part of the canvas that the domain may cover.
Box FieldRenderer::maskDomain(const Document& document, const Outlines& outlines, Complex size) const {
  const Box canvas{0, size};
  Box covered;
  glUseProgram(mask_);
  setUniform(mask_, "canvas", {size.real(), size.imag()});
  glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  glStencilFunc(GL_ALWAYS, 0, 1);
  glStencilOp(GL_KEEP, GL_KEEP, GL_INVERT);
  for (int loop = 0; loop < count(outlines); ++loop) {
    if (document.loops[loop].role != LoopRole::Outer && document.loops[loop].role != LoopRole::Hole) continue;
    std::vector<Complex> outline;
    for (const auto& line : outlines[loop]) outline.insert(outline.end(), line.begin(), line.end());
    for (const Complex p : outline) covered.include(p);
    if (!outline.empty()) drawFan(outline);
  }
  glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  glStencilFunc(GL_EQUAL, document.isBounded() ? 1 : 0, 1);
  glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
  return document.isBounded() ? Box{canvas.clamp(covered.low), canvas.clamp(covered.high)} : canvas;
}

FieldRenderer::Placement FieldRenderer::placementOf(const Image& image, const View& view) {
  return {{view.width, view.height}, image.view.toPixel(view.toPoint(0)), view.pixel / image.view.pixel};
}

void FieldRenderer::prepare(GLuint program, const Image& image, const Placement& placement, const ColourScale& scale,
                            const FieldStyle& style) const {
  glUseProgram(program);
  for (int unit = count(textures_[0]) - 1; unit >= 0; --unit) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, textures_[image.lens ? 1 : 0][unit]);
  }
  const double width = scale.high() - scale.low();
  const double step = scale.contourStep();
  const bool levelled = image.shading == Shading::Scalar && !image.imag.empty();
  const bool contours =
      image.subject >= Subject::Term || (image.subject == Subject::Solution && style.contours && !scale.isFlat());
  glUniform1i(glGetUniformLocation(program, "shading"), levelled ? -1 : static_cast<int>(image.shading));
  setUniform(program, "canvas", {placement.size.real(), placement.size.imag()});
  setUniform(program, "toTexel", {placement.origin.real(), placement.origin.imag(), placement.zoom});
  setUniform(program, "toShare", {1 / width, (image.base - scale.low()) / width});
  setUniform(program, "toLevel", {contours ? 1 / step : 0, std::fmod(image.base, step) / step});
  setUniform(program, "phase", {std::cos(style.phase), std::sin(style.phase)});
  setUniform(program, "look", {placement.zoom / style.pixelRatio, style.lineWidth, style.opacity});
}

void FieldRenderer::drawFlat(const Image& image, const Outlines& outlines, const Placement& placement,
                             const ColourScale& scale, const FieldStyle& style) const {
  setViewport(placement.size, style);
  glBindVertexArray(vertices_);
  glEnable(GL_STENCIL_TEST);
  const Box covered = maskDomain(image.document, outlines, placement.size);
  prepare(field_, image, placement, scale, style);
  // Until a picture for the new view arrives, the last one covers what it can.
  const auto corner = [&](double x, double y) {
    return covered.clamp((Complex(x, y) - placement.origin) / placement.zoom);
  };
  drawFan({corner(0, 0), corner(image.view.width, 0), corner(image.view.width, image.view.height),
           corner(0, image.view.height)});
  glDisable(GL_STENCIL_TEST);
}

void FieldRenderer::draw(const Image& image, const View& view, const ColourScale& scale,
                         const FieldStyle& style) const {
  Outlines outlines;
  for (const LoopDraft& draft : image.document.loops) {
    outlines.emplace_back();
    for (int side = 0; side < count(draft.sides); ++side) outlines.back().push_back(draft.trace(side, view));
  }
  drawFlat(image, outlines, placementOf(image, view), scale, style);
}

void FieldRenderer::drawMagnified(const Image& image, const ColourScale& scale, const FieldStyle& style) const {
  drawFlat(image, image.sides, {Complex(image.view.width, image.view.height) * image.texel, 0, 1 / image.texel}, scale,
           style);
}

void FieldRenderer::drawSurface(const Image& image, const View& view, const ColourScale& scale, const FieldStyle& style,
                                Complex orbit) {
  if (surface_ == 0) surface_ = linkField(kSurfaceVertexShader, "#define SURFACE\n");
  const Placement placement = placementOf(image, view);
  const Box canvas{0, placement.size};
  const Box bounds = image.document.bounds();
  Box covered = canvas;
  if (image.document.isBounded()) {
    covered = {canvas.clamp(view.toPixel({{bounds.low.real(), bounds.high.imag()}})),
               canvas.clamp(view.toPixel({{bounds.high.real(), bounds.low.imag()}}))};
  }

  const double height = 0.34 * std::min(view.width, view.height);
  const Complex light = Complex(-0.6, 0.5) * std::polar(1.0, orbit.real());
  setViewport(placement.size, style);
  glBindVertexArray(0);
  prepare(surface_, image, placement, scale, style);
  setUniform(surface_, "corner", {covered.low.real(), covered.low.imag()});

  setUniform(surface_, "orbit", {orbit.real(), orbit.imag()});
  setUniform(surface_, "light", {light.real(), light.imag(), height * style.pixelRatio});
  glClear(GL_DEPTH_BUFFER_BIT);
  glEnable(GL_DEPTH_TEST);
  for (const bool floor : {true, false}) {
    const int cells = floor ? 1 : 110;
    const Complex cell = (covered.high - covered.low) / static_cast<double>(cells);
    setUniform(surface_, "cell", {cell.real(), cell.imag()});
    setUniform(surface_, "relief", {height, floor ? 1.0 : 0.0});
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 2 * (cells + 1), cells);
  }
  glDisable(GL_DEPTH_TEST);
}

}  // namespace lightning::page
