// What the host tells the app, and asks of it.
#include "model/edits.hpp"
#include "model/json_values.hpp"
#include "render/palette.hpp"
#include "ui/app.hpp"

namespace lightning::page {
namespace {

Json flatten(const std::vector<Complex>& points) {
  Json flat = Json::array();
  for (const Complex p : points) flat.insert(flat.end(), {p.real(), p.imag()});
  return flat;
}

bool hasConditions(const Document& document) {
  for (const Figure& figure : document.loops) {
    for (const SideText& side : figure.sides) {
      if (side.condition) return true;
    }
    if (figure.condition || figure.floating) return true;
  }
  return document.equation != Equation::Laplace || !document.isBounded();
}

}  // namespace

void App::receiveInput(const Json& message) {
  ImGuiIO& io = ImGui::GetIO();
  const Json& type = message["type"];
  const float ratio = page_.gui.pixelRatio;
  const auto position = [&] { return ImVec2(message.at("x"), message.at("y")) * ratio; };
  if (type == "move") {
    page_.gui.touch = message.at("touch");
    io.AddMousePosEvent(position().x, position().y);
  } else if (type == "leave") {
    io.AddMousePosEvent(-FLT_MAX, -FLT_MAX);
  } else if (type == "button") {
    io.AddMouseButtonEvent(message.at("button"), message.at("down"));
  } else if (type == "wheel") {
    io.AddMouseWheelEvent(0, message.at("notches"));
  } else if (type == "abandon") {
    page_.editor().cancelGesture();
    ImGui::ClearActiveID();
  } else if (type == "pinch" && page_.canvas.Contains(position()) && page_.sheet == Sheet::None) {
    page_.editor().camera.pan({message.at("dx"), message.at("dy")});
    page_.editor().zoomAt(page_.toCanvas(position()), message.at("factor"));
  } else if (type == "key") {
    page_.gui.key = {message.at("key"), message.at("command"), message.at("shift")};
  } else if (type == "typed") {
    page_.gui.entry.typed = message.at("text");
  } else if (type == "entryEnded") {
    page_.gui.entry = {};
  }
}

Json App::open(const Json& message) {
  Scene scene = page_.library.welcome();
  if (message.contains("link")) scene = Scene::fromLink(message["link"]);
  if (message.contains("problem")) {
    scene = {{Document::fromJson(message["problem"])}, {.grid = page_.editor().display.grid}};
    // A bare shape takes over the data and the equation in use.
    if (!hasConditions(scene.work.document)) {
      Document document = page_.document();
      replaceShape(document, scene.work.document.loops);
      document.title = scene.work.document.title;
      if (message["problem"].contains("tolerance")) document.tolerance = scene.work.document.tolerance;
      scene.work.document = document;
    }
  }
  page_.open(scene);
  page_.visiting = message.value("visiting", page_.visiting);
  return nullptr;
}

/// For the SVG export, in CSS pixels of the canvas.
Json App::describeDrawing() const {
  const Session& session = page_.session;
  const View& view = session.editor.camera.view();
  const Document& document = session.image().document;
  Json loops = Json::array();
  for (int loop = 0; loop < count(document.loops); ++loop) {
    const Figure& figure = document.loops[loop];
    Json sides = Json::array();
    for (int side = 0; side < count(figure.sides); ++side) {
      sides.push_back({{"kind", static_cast<int>(document.conditionAt({loop, side}).kind)},
                       {"points", flatten(figure.trace(side, view))}});
    }
    loops.push_back({{"bounds", figure.role == LoopRole::Outer || figure.role == LoopRole::Hole}, {"sides", sides}});
  }
  std::vector<Complex> poles;
  for (const ShownPole& pole : session.result().poles) {
    if (session.editor.display.poles && view.shows(view.toPixel(pole.at))) poles.push_back(view.toPixel(pole.at));
  }
  return {{"loops", loops},
          {"bounded", document.isBounded()},
          {"poles", flatten(poles)},
          {"low", session.scale.low()},
          {"high", session.scale.high()},
          {"step", session.scale.contourStep()},
          {"phase", page_.player.phase()},
          {"palette", paletteFor(session.image().shading)}};
}

Json App::receive(const Json& message) {
  const Json& type = message.at("type");
  if (type == "open") return open(message);
  if (type == "drawing") return describeDrawing();
  if (type == "widget") return page_.gui.widget(message.at("label"));
  if (type == "state") {
    Json state = page_.session.state();
    state["notice"] = page_.notice;
    state["fineView"] = page_.session.scale.isFinerThanError();
    state["magnification"] = page_.editor().camera.magnification();
    state["probes"] = Json::array();
    for (const Complex probe : page_.editor().work.probes) state["probes"].push_back(page_.session.valueAt(probe));
    state["readout"] = page_.session.cursor ? page_.session.valueAt(*page_.session.cursor) : "";
    state["cursor"] = page_.session.cursor ? fromPoint(*page_.session.cursor) : Json();
    return state;
  }
  if (type == "toScreen") {
    const Complex origin = Complex(page_.canvas.Min.x, page_.canvas.Min.y) / static_cast<double>(page_.gui.pixelRatio);
    return fromPoint(origin + page_.editor().camera.view().toPixel({toPoint(message.at("point"))}));
  }
  if (type == "resize") {
    ImGui::GetIO().DisplaySize = {message.at("width"), message.at("height")};
    page_.gui.pixelRatio = message.at("ratio");
  } else if (type == "configure") {
    page_.gui.look = static_cast<Look>(message.value("look", static_cast<int>(page_.gui.look)));
    page_.embedded = message.value("embedded", page_.embedded);
    page_.exporting = message.value("exporting", page_.exporting);
    page_.player.wavesRun = message.value("motion", page_.player.wavesRun);
  } else if (type == "notice") {
    page_.notice = message.at("text");
    page_.noticeIsError = message.value("error", false);
  } else if (type == "restoreGraphics") {
    restoreGraphics();
  } else {
    receiveInput(message);
    page_.session.receive(message);
  }
  return nullptr;
}

void App::receivePicture(const Json& message, std::vector<float> real, std::vector<float> imag) {
  if (message.contains("thumbnail")) {
    Image image{.real = std::move(real), .imag = std::move(imag)};
    image.describe(message);
    addThumbnail(page_, message["thumbnail"], image);
  } else {
    page_.session.receiveFrame(message, std::move(real), std::move(imag));
    imageIsNew_ = true;
  }
}

}  // namespace lightning::page
