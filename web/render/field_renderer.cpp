#include "render/field_renderer.hpp"

#include <algorithm>

#include "render/palette.hpp"

namespace lightning::page {
namespace {

constexpr const char* kVertexShader = R"(#version 300 es
layout(location = 0) in vec2 pixel;
uniform vec2 canvas;
uniform vec3 toTexel;
out vec2 texel;
void main() {
  texel = pixel * toTexel.z + toTexel.xy;
  gl_Position = vec4((2.0 * pixel / canvas - 1.0) * vec2(1, -1), 0, 1);
})";

constexpr const char* kMaskShader = R"(#version 300 es
out lowp vec4 colour;
void main() { colour = vec4(0); })";

// Filtering of float textures is optional in WebGL, so this interpolates by hand, which also gives the gradient.
constexpr const char* kFieldShader = R"(#version 300 es
precision highp float;
uniform highp sampler2D real, imag;
uniform sampler2D palette;
uniform int shading;       // as enum Shading
uniform vec2 toShare;      // share of the palette = value * x + y
uniform vec2 toLevel;      // contour number = value * x + y
uniform vec2 phase;
uniform vec3 look;         // texels per device pixel, line width, opacity
in vec2 texel;
out vec4 colour;

float opacity;

// The value, and its change per device pixel.
vec3 lookUp(highp sampler2D plane) {
  ivec2 last = textureSize(plane, 0) - 1;
  ivec2 a = clamp(ivec2(floor(texel - 0.5)), ivec2(0), max(last - 1, 0)), b = min(a + 1, last);
  vec2 f = texel - 0.5 - vec2(a);
  vec4 v = vec4(texelFetch(plane, a, 0).r, texelFetch(plane, ivec2(b.x, a.y), 0).r,
                texelFetch(plane, ivec2(a.x, b.y), 0).r, texelFetch(plane, b, 0).r);
  bvec4 missing = isnan(v);
  if (any(missing)) {
    if (all(missing)) opacity = 0.0;
    return vec3(dot(mix(v, vec4(0), missing), vec4(1)) / dot(vec4(not(missing)), vec4(1)), 0, 0);
  }
  vec2 rows = mix(v.xz, v.yw, f.x);
  return vec3(mix(rows.x, rows.y, f.y), look.x * vec2(mix(v.y - v.x, v.w - v.z, f.y), rows.y - rows.x));
}

// Lines at whole levels. They fade where they would crowd, and where the field is too flat to place them.
float line(float level, float slope) {
  float distance = abs(fract(level + 0.5) - 0.5) / max(slope, 1e-12);
  return clamp(0.5 * look.y + 0.5 - distance, 0.0, 1.0) * (1.0 - smoothstep(0.15, 0.4, slope)) * smoothstep(1e-5, 1e-4, slope);
}

void main() {
  opacity = look.z;
  vec3 u = lookUp(real);
  float ink;
  if (shading == 3) {
    vec3 v = lookUp(imag);
    float radius = length(vec2(u.x, v.x)), slope = length(u.yz), turns = atan(v.x, u.x) * 3.819719;
    ink = max(line(10.0 * radius, 10.0 * slope) * step(0.05, radius) * step(radius, 0.95), line(turns, 3.819719 * slope / max(radius, 1e-6)));
    u.x = 1.0 - radius + 0.06 * (mod(floor(10.0 * radius) + floor(turns), 2.0) - 0.5);
  } else if (shading == 2) {
    u = phase.x * u + phase.y * lookUp(imag);
    ink = 0.0;
  } else {
    ink = toLevel.x > 0.0 ? line(u.x * toLevel.x + toLevel.y, length(u.yz * toLevel.x)) : 0.0;
  }
  float share = clamp(u.x * toShare.x + toShare.y, 0.0, 1.0);
  vec3 fill = textureLod(palette, vec2((255.0 * share + 0.5) / 256.0, 0.5), 0.0).rgb;
  vec3 stroke = mix(fill + 0.30, fill * 0.62, step(0.553, share));
  colour = opacity > 0.0 ? vec4(mix(fill, stroke, ink), opacity) : vec4(0);
})";

}  // namespace

FieldRenderer::FieldRenderer()
    : mask_(linkProgram(kVertexShader, kMaskShader)),
      field_(linkProgram(kVertexShader, kFieldShader)),
      textures_{newTexture(GL_NEAREST), newTexture(GL_NEAREST), newTexture(GL_LINEAR)} {
  glGenVertexArrays(1, &vertices_);
  glGenBuffers(1, &buffer_);
  glBindVertexArray(vertices_);
  glBindBuffer(GL_ARRAY_BUFFER, buffer_);
  glEnableVertexAttribArray(0);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
  glUseProgram(field_);
  int unit = 0;
  for (const char* name : {"real", "imag", "palette"}) glUniform1i(glGetUniformLocation(field_, name), unit++);
}

void FieldRenderer::upload(const Image& image) {
  const auto send = [&](GLuint texture, const std::vector<float>& plane) {
    const float none = 0;
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, plane.empty() ? 1 : static_cast<int>(image.view.width),
                 plane.empty() ? 1 : static_cast<int>(image.view.height), 0, GL_RED, GL_FLOAT,
                 plane.empty() ? &none : plane.data());
  };
  send(textures_[0], image.real);
  send(textures_[1], image.imag);
  glBindTexture(GL_TEXTURE_2D, textures_[2]);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 256, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, paletteFor(image.shading).data());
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
Box FieldRenderer::maskDomain(const Document& document, const View& view) const {
  const Box canvas{0, {view.width, view.height}};
  Box covered;
  glUseProgram(mask_);
  setUniform(mask_, "canvas", {view.width, view.height});
  glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
  glStencilFunc(GL_ALWAYS, 0, 1);
  glStencilOp(GL_KEEP, GL_KEEP, GL_INVERT);
  for (const LoopDraft& draft : document.loops) {
    if (draft.role != LoopRole::Outer && draft.role != LoopRole::Hole) continue;
    std::vector<Complex> outline;
    for (int side = 0; side < count(draft.sides); ++side) {
      const std::vector<Complex> line = draft.trace(side, view);
      outline.insert(outline.end(), line.begin(), line.end());
    }
    for (const Complex p : outline) covered.include(p);
    if (!outline.empty()) drawFan(outline);
  }
  glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  glStencilFunc(GL_EQUAL, document.isBounded() ? 1 : 0, 1);
  glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
  return document.isBounded() ? Box{canvas.clamp(covered.low), canvas.clamp(covered.high)} : canvas;
}

void FieldRenderer::draw(const Image& image, const View& view, const ColourScale& scale,
                         const FieldStyle& style) const {
  const auto device = [&](double css) { return static_cast<int>(std::lround(css * style.pixelRatio)); };
  glViewport(static_cast<int>(style.left), static_cast<int>(style.windowHeight - style.top) - device(view.height),
             device(view.width), device(view.height));
  glBindVertexArray(vertices_);
  glEnable(GL_STENCIL_TEST);
  const Box covered = maskDomain(image.document, view);

  glUseProgram(field_);
  for (int unit = count(textures_) - 1; unit >= 0; --unit) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, textures_[unit]);
  }
  const Complex origin = image.view.toPixel(view.toPoint(0));
  const double zoom = view.pixel / image.view.pixel;
  const double width = scale.high() - scale.low();
  const double step = scale.contourStep();
  glUniform1i(glGetUniformLocation(field_, "shading"), static_cast<int>(image.shading));
  setUniform(field_, "canvas", {view.width, view.height});
  setUniform(field_, "toTexel", {origin.real(), origin.imag(), zoom});
  setUniform(field_, "toShare", {1 / width, (image.base - scale.low()) / width});
  setUniform(field_, "toLevel", {style.contours ? 1 / step : 0, std::fmod(image.base, step) / step});
  setUniform(field_, "phase", {std::cos(style.phase), std::sin(style.phase)});
  setUniform(field_, "look", {zoom / style.pixelRatio, style.lineWidth, style.opacity});

  // Until a picture for the new view arrives, the last one covers what it can.
  const auto corner = [&](double x, double y) { return covered.clamp((Complex(x, y) - origin) / zoom); };
  drawFan({corner(0, 0), corner(image.view.width, 0), corner(image.view.width, image.view.height),
           corner(0, image.view.height)});
  glDisable(GL_STENCIL_TEST);
}

}  // namespace lightning::page
