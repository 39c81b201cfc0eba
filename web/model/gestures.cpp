// What the pointer touches, and what pressing, dragging and releasing do.
#include <algorithm>
#include <utility>

#include "model/editor.hpp"
#include "model/edits.hpp"
#include "model/text.hpp"

namespace lightning::page {
namespace {

using Kind = Handle::Kind;

/// A press that travels fewer pixels is a click.
constexpr double kSlop = 3;

}  // namespace

double Editor::gridStep() const { return niceStep(18 * camera.view().pixel); }

Complex Editor::snap(Complex pixel) const {
  const Complex z = camera.view().toPoint(pixel).rounded();
  const double step = display.grid ? gridStep() : std::pow(10.0, std::floor(std::log10(camera.view().pixel)));
  return {roundTo(z.real(), step), roundTo(z.imag(), step)};
}

Complex Editor::pixelOf(Handle handle) const {
  const View& view = camera.view();
  switch (handle.kind) {
    case Kind::None: return {kNaN, kNaN};
    case Kind::Marker: return view.toPixel({document().marker});
    case Kind::Probe: return view.toPixel({work.probes[handle.index]});
    case Kind::Direction:
      return Complex(view.width, view.height) / 2.0 -
             std::polar(0.38 * std::min(view.width, view.height), -document().angle);
    case Kind::Vertex:
    case Kind::Loop: return view.toPixel({document().loops[handle.loop].vertices[handle.index]});
    default: return view.toPixel({document().loops[handle.loop].curve(handle.index).at(0.5)});
  }
}

Editor::SidePoint Editor::nearestSide(Complex pixel) const {
  const Complex z = camera.view().toPoint(pixel).rounded();
  SidePoint best{{}, 0, kInfinity};
  for (int loop = 0; loop < count(document().loops); ++loop) {
    const Figure& figure = document().loops[loop];
    for (int side = 0; side < count(figure.sides); ++side) {
      const Curve curve = figure.curve(side);
      const int pieces = curve.isStraight() ? 1 : 48;
      double start = 0;
      for (int k = 1; k < pieces; ++k) {
        const double from = static_cast<double>(k) / pieces;
        if (std::norm(curve.at(from + 0.5 / pieces) - z) < std::norm(curve.at(start + 0.5 / pieces) - z)) start = from;
      }
      const double t = curve.project(z, start, start + 1.0 / pieces);
      const double distance = length(curve.at(t) - z) / camera.view().pixel;
      if (distance < best.distance) best = {{loop, side}, t, distance};
    }
  }
  return best;
}

Handle Editor::handleAt(Complex pixel, double reach) const {
  Handle best;
  double nearest = reach;
  for (const Handle handle : handles()) {
    if (handle.kind == Kind::Side || handle.kind == Kind::Loop) continue;
    const double distance = length(pixelOf(handle) - pixel) / (handle.kind == Kind::Direction ? 2 : 1);
    if (distance < nearest) {
      nearest = distance;
      best = handle;
    }
  }
  if (best.kind != Kind::None) return best;
  if (const SidePoint point = nearestSide(pixel); point.distance < 0.7 * reach) {
    const Handle midpoint{Kind::Midpoint, point.side.loop, point.side.index};
    const bool bends = !document().loops[midpoint.loop].isCircle() && length(pixelOf(midpoint) - pixel) < reach;
    return {bends ? Kind::Midpoint : Kind::Side, point.side.loop, point.side.index};
  }
  for (int loop = 1; loop < count(document().loops); ++loop) {
    if (document().encloses(loop, camera.view().toPoint(pixel).rounded())) return {Kind::Loop, loop};
  }
  return {};
}

void Editor::moveHandle(Handle handle, Complex from, Complex to) {
  Document& edited = work.document;
  const View& view = camera.view();
  const Complex target = snap(pixelOf(handle) + to - from);
  const Figure& figure = edited.loops[handle.loop];
  if (handle.kind == Kind::Vertex) {
    moveVertex(edited, handle.place(), target);
  } else if (handle.kind == Kind::Marker) {
    edited.marker = target;
  } else if (handle.kind == Kind::Probe) {
    work.probes[handle.index] = target;
  } else if (handle.kind == Kind::Direction) {
    edited.angle = roundTo(-std::arg(Complex(view.width, view.height) / 2.0 - to), 0.001);
  } else if (handle.kind == Kind::Midpoint) {
    const Complex start = figure.vertices[handle.index];
    const Complex chord = figure.vertices[figure.nextVertex(handle.index)] - start;
    const double sag = -cross(unit(chord), view.toPoint(pixelOf(handle) + to - from).from(start));
    const double bulge = roundTo(std::clamp(2 * sag / length(chord), -20.0, 20.0), 0.001);
    if (std::isfinite(bulge)) bendSide(edited, handle.place(), std::abs(sag) < kSlop * view.pixel ? 0 : bulge);
  } else if (handle.kind == Kind::Side && figure.isCircle()) {
    const double step = display.grid ? gridStep() : niceStep(view.pixel / 4);
    edited.loops[handle.loop].radius = std::max(roundTo(length(view.toPoint(to).from(figure.vertices[0])), step), step);
  } else {
    moveLoop(edited, handle.loop, snap(pixelOf({Kind::Loop, handle.loop}) + to - from) - figure.vertices[0]);
  }
}

void Editor::press(Complex pixel, double reach) {
  cancelGesture();
  commit();
  gesture_ = {tool_ == Tool::Move ? handleAt(pixel, reach) : Handle(), pixel, pixel, reach, work};
}

bool Editor::isReshaping() const { return gesture_ && gesture_->moved && work.document != gesture_->before.document; }

void Editor::drag(Complex pixel) {
  if (!gesture_) return;
  Gesture& gesture = *gesture_;
  gesture.moved = gesture.moved || length(pixel - gesture.start) > std::max(kSlop, gesture.reach / 3);
  if (!gesture.moved || pixel == gesture.last) return;
  const Handle handle = gesture.handle;
  const bool outerSide = handle.kind == Kind::Side && handle.loop == 0 && !document().loops[0].isCircle();
  if (handle.kind == Kind::None || outerSide) {
    camera.pan(pixel - gesture.last);
  } else {
    work = gesture.before;
    moveHandle(handle, gesture.start, pixel);
  }
  gesture.last = pixel;
}

void Editor::release() {
  if (!gesture_) return;
  const Gesture gesture = *std::exchange(gesture_, std::nullopt);
  if (gesture.moved) return commit();
  if (tool_ != Tool::Move) return click(gesture.start, gesture.reach);
  selection_ = gesture.handle;
  if (selection_.kind == Kind::Midpoint) selection_.kind = Kind::Side;
}

void Editor::cancelGesture() {
  if (gesture_) work = gesture_->before;
  gesture_.reset();
}

void Editor::click(Complex pixel, double reach) {
  const View& view = camera.view();
  if (tool_ == Tool::Probe) {
    if (count(work.probes) == Scene::kMaxProbes) work.probes.erase(work.probes.begin());
    work.probes.push_back(snap(pixel));
    tool_ = Tool::Move;
    return commit();
  }
  if (tool_ == Tool::RoundHole) return add(Figure::circle(LoopRole::Hole, snap(pixel), niceStep(camera.span() / 25)));
  const auto isAt = [&](Complex point) {
    return length(view.toPixel({point}) - pixel) < reach || point == snap(pixel);
  };
  if (!draft_.empty() && (isAt(draft_.back()) || isAt(draft_[0]))) return finishDraft();
  if (count(draft_) == Problem::kMaxSides) return;
  draft_.push_back(snap(pixel));
  // A slit that starts or ends by a wall is meant to run in from it.
  if (const SidePoint wall = nearestSide(pixel); tool_ == Tool::Slit && wall.distance < 0.7 * reach) {
    draft_.back() = document().loops[wall.side.loop].curve(wall.side.index).at(wall.t);
    if (count(draft_) > 1) finishDraft();
  }
}

void Editor::toggleAt(Complex pixel, double reach) {
  cancelGesture();
  if (tool_ != Tool::Move) return;
  const Handle handle = handleAt(pixel, reach);
  if (handle.kind == Kind::Vertex || handle.kind == Kind::Probe) {
    selection_ = handle;
    deleteSelection();
  } else if (handle.kind == Kind::Side || handle.kind == Kind::Midpoint) {
    const SidePoint point = nearestSide(pixel);
    const double t = std::clamp(roundTo(point.t, 0.001), 0.001, 0.999);
    if (const auto vertex = insertVertex(work.document, point.side, t))
      selection_ = {Kind::Vertex, vertex->loop, vertex->index};
    commit();
  }
}

void Editor::zoomAt(Complex pixel, double factor) {
  if (isReshaping()) return;
  const Handle handle = handleAt(pixel, 16);
  camera.zoom(factor, handle.kind == Kind::Vertex ? LocalPoint{document().loops[handle.loop].vertices[handle.index]}
                                                  : camera.view().toPoint(pixel));
}

}  // namespace lightning::page
