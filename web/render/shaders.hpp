// The shaders that draw an image of the solution, flat or as a surface.
#pragma once

namespace lightning::page {

inline constexpr const char* kFlatVertexShader = R"(#version 300 es
layout(location = 0) in vec2 pixel;
uniform vec2 canvas;
uniform vec3 toTexel;
out vec2 texel;
void main() {
  texel = pixel * toTexel.z + toTexel.xy;
  gl_Position = vec4((2.0 * pixel / canvas - 1.0) * vec2(1, -1), 0, 1);
})";

inline constexpr const char* kMaskShader = R"(#version 300 es
out lowp vec4 colour;
void main() { colour = vec4(0); })";

/// One instance is one strip of a square grid. A vertex outside the domain borrows the height of a point nearby.
inline constexpr const char* kSurfaceVertexShader = R"(#version 300 es
uniform highp sampler2D real, imag;
uniform mediump int shading;
uniform vec2 canvas, toShare, phase, corner, cell, orbit;
uniform vec3 toTexel;
uniform vec2 relief;  // height of the whole colour scale in pixels; 1 for the shadow on the floor
out vec2 texel;

float valueAt(vec2 at) {
  ivec2 index = clamp(ivec2(at), ivec2(0), textureSize(real, 0) - 1);
  float u = texelFetch(real, index, 0).r;
  if (shading < 2) return u;
  if (shading == 4) return phase.x * u;
  vec2 w = vec2(u, texelFetch(imag, index, 0).r);
  return shading == 2 ? dot(phase, w) : 1.0 - length(w);
}

void main() {
  vec2 pixel = corner + cell * vec2(gl_VertexID / 2, gl_InstanceID + gl_VertexID % 2);
  texel = pixel * toTexel.z + toTexel.xy;
  float u = valueAt(texel);
  for (int k = 0; k < 24 && isnan(u); ++k) {
    float turn = float(k % 4) * 1.5708 + (k % 8 < 4 ? 0.0 : 0.7854);
    u = valueAt(texel + (0.5 + 0.55 * float(k / 8)) * cell * toTexel.z * vec2(cos(turn), sin(turn)));
  }
  float share = isnan(u) ? 0.0 : clamp(u * toShare.x + toShare.y, -0.05, 1.05);
  float height = relief.x * (relief.y > 0.5 ? -0.56 : share - 0.5);
  vec2 p = mat2(cos(orbit.x), -sin(orbit.x), sin(orbit.x), cos(orbit.x)) * (pixel - 0.5 * canvas);
  vec2 seen = vec2(p.x, p.y * sin(orbit.y) - height * cos(orbit.y));
  gl_Position = vec4(2.0 * seen / canvas * vec2(1, -1), -(p.y * cos(orbit.y) + height * sin(orbit.y)) / (canvas.x + canvas.y), 1);
})";

/// It follows a line that gives the version, and may define SURFACE. Filtering of float textures is optional in WebGL,
/// so it interpolates by hand, which also gives the gradient.
inline constexpr const char* kFieldShader = R"(
precision highp float;
uniform highp sampler2D real, imag;
uniform sampler2D palette;
uniform mediump int shading;  // as enum Shading; -1 for a scalar whose imaginary plane holds the levels of its lines
uniform vec2 toShare;         // share of the palette = value * x + y
uniform vec2 toLevel;         // contour number = value * x + y
uniform vec2 phase, relief;
uniform vec3 look;            // texels per device pixel, line width, opacity
uniform vec3 light;           // its direction on the image, and device pixels per unit of share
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

vec3 colourOf(float value) {
  return textureLod(palette, vec2((255.0 * clamp(value * toShare.x + toShare.y, 0.0, 1.0) + 0.5) / 256.0, 0.5), 0.0).rgb;
}

void main() {
  opacity = look.z;
  vec3 u = lookUp(real);
  float ink = 0.0, still = 0.0, onLine = u.x;
  if (shading == 3) {
    vec3 v = lookUp(imag);
    float radius = length(vec2(u.x, v.x)), slope = length(u.yz), turns = atan(v.x, u.x) * 3.819719;
    ink = max(line(10.0 * radius, 10.0 * slope) * step(0.05, radius) * step(radius, 0.95), line(turns, 3.819719 * slope / max(radius, 1e-6)));
    u.x = 1.0 - radius + 0.06 * (mod(floor(10.0 * radius) + floor(turns), 2.0) - 0.5);
    onLine = 1.0 - round(10.0 * radius) / 10.0;
  } else if (shading == 2) {
    u = phase.x * u + phase.y * lookUp(imag);
  } else if (shading == 4) {
    if (toLevel.x > 0.0) still = clamp(look.y + 0.5 - abs(u.x) / max(length(u.yz), 1e-9 / toShare.x), 0.0, 1.0);
    u *= phase.x;
  } else if (shading < 0 && toLevel.x > 0.0) {
    vec3 level = lookUp(imag);
    ink = line(level.x, length(level.yz));
  } else if (toLevel.x > 0.0) {
    float level = u.x * toLevel.x + toLevel.y;
    ink = line(level, length(u.yz * toLevel.x));
    onLine = (round(level) - toLevel.y) / toLevel.x;
  }
  vec3 fill = mix(colourOf(u.x), vec3(0.16, 0.18, 0.24), still);
  // A whole line is light or dark, by the colour at its own level.
  if (ink > 0.0) fill = mix(fill, dot(colourOf(onLine), vec3(0.3, 0.6, 0.1)) > 0.5 ? fill * 0.62 : fill + 0.30, ink);
#ifdef SURFACE
  if (opacity == 0.0) discard;
  vec3 normal = normalize(vec3(-u.yz * toShare.x * light.z, 1));
  fill *= 0.62 + 0.46 * max(dot(normal, normalize(vec3(light.xy, 1.3))), 0.0);
  colour = relief.y > 0.5 ? vec4(0.5, 0.52, 0.58, 0.25) : vec4(fill, opacity);
#else
  colour = opacity > 0.0 ? vec4(fill, opacity) : vec4(0);
#endif
})";

}  // namespace lightning::page
