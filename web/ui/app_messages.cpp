// What the host tells the app, and asks of it.
#include "model/json_values.hpp"
#include "model/shape_edits.hpp"
#include "model/wording.hpp"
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
  for (const LoopDraft& draft : document.loops) {
    for (const SideText& side : draft.sides) {
      if (side.condition) return true;
    }
    if (draft.condition || draft.floating) return true;
  }
  return document.type != problemTypes()[0] || !document.isBounded();
}

}  // namespace

void App::receiveInput(const Json& message) {
  ImGuiIO& io = ImGui::GetIO();
  const Json& type = message["type"];
  const float ratio = gui_.pixelRatio;
  const auto position = [&] { return ImVec2(message.at("x"), message.at("y")) * ratio; };
  if (type == "move") {
    gui_.touch = message.at("touch");
    io.AddMousePosEvent(position().x, position().y);
  } else if (type == "leave") {
    io.AddMousePosEvent(-FLT_MAX, -FLT_MAX);
  } else if (type == "button") {
    io.AddMouseButtonEvent(message.at("button"), message.at("down"));
  } else if (type == "wheel") {
    io.AddMouseWheelEvent(0, message.at("notches"));
  } else if (type == "abandon") {
    workspace_.apply(Command::CancelGesture);
    ImGui::ClearActiveID();
  } else if (type == "pinch" && canvasBox_.Contains(position()) && workspace_.sheet() == Sheet::None) {
    workspace_.apply(Zoom{message.at("factor"), canvas().toCanvas(position()), {message.at("dx"), message.at("dy")}});
  } else if (type == "key") {
    gui_.key = {message.at("key"), message.at("command"), message.at("shift")};
  } else if (type == "typed") {
    gui_.entry.typed = message.at("text");
  } else if (type == "entryEnded") {
    gui_.entry = {};
  }
}

void App::open(const Json& message) {
  if (message.contains("lesson")) {
    return workspace_.apply(
        OpenLesson{std::make_shared<Lesson>(Lesson::fromFile(parseJson(message["lesson"].get<std::string>())))});
  }
  Scene scene = workspace_.library().welcome();
  if (message.contains("link")) scene = Scene::fromLink(message["link"]);
  if (message.contains("problem")) {
    scene = {{Document::fromJson(message["problem"])}, {.grid = workspace_.display().grid}};
    // A bare shape takes over the data and the equation in use.
    if (!hasConditions(scene.work.document)) {
      Document document = workspace_.document();
      replaceShape(document, scene.work.document.loops);
      document.title = scene.work.document.title;
      if (message["problem"].contains("tolerance")) document.tolerance = scene.work.document.tolerance;
      if (!scene.work.document.physics.empty()) document.physics = scene.work.document.physics;
      scene.work.document = document;
    }
    scene.display.update(physicsOf(scene.work.document).display);
    return message.value("instead", false) ? workspace_.resume(scene) : workspace_.apply(scene);
  }
  message.value("visiting", true) ? workspace_.apply(Visit{scene}) : workspace_.resume(scene);
}

Json App::describeState() const {
  const Session& session = workspace_.session();
  Json state = session.state(workspace_.work());
  state["notice"] = workspace_.notice().text;
  state["fineView"] = session.scale.isFinerThanError();
  state["magnification"] = workspace_.camera().magnification();
  const Statement statement = statementOf(workspace_.document());
  state["statement"] = {statement.sentence, statement.formula};
  state["own"] = workspace_.isOwn();
  state["moving"] = moving_;
  Box dye;
  for (const Complex speck : workspace_.dye().specks()) dye.include(speck);
  state["dye"] = dye.size() > 0 ? Json::array({fromPoint(dye.low), fromPoint(dye.high)}) : Json();
  state["showing"] = session.image().symbol;
  state["mean"] = {session.traces().mean, session.traces().centre};
  const Image& magnified = session.magnified();
  state["magnified"] = magnified.lens && !magnified.real.empty() ? fromPoint(magnified.lens->corner) : Json();
  for (const auto& [key, guide] : {std::pair("lesson", workspace_.lesson() ? &*workspace_.lesson() : nullptr),
                                   std::pair("story", workspace_.story())}) {
    state[key] = guide == nullptr
                     ? Json()
                     : Json{{"title", guide->lesson()->title}, {"step", guide->index()}, {"done", guide->isDone()}};
  }
  state["probes"] = Json::array();
  for (const Complex probe : workspace_.work().probes) state["probes"].push_back(session.valueAt(probe));
  state["readout"] = session.cursor ? session.valueAt(*session.cursor) : "";
  state["cursor"] = session.cursor ? fromPoint(*session.cursor) : Json();
  return state;
}

/// For the SVG export, in CSS pixels of the canvas.
Json App::describeDrawing() const {
  const Session& session = workspace_.session();
  const View& view = workspace_.camera().view();
  const Document& document = session.image().document;
  Json loops = Json::array();
  for (int loop = 0; loop < count(document.loops); ++loop) {
    const LoopDraft& draft = document.loops[loop];
    Json sides = Json::array();
    for (int side = 0; side < count(draft.sides); ++side) {
      sides.push_back({{"kind", static_cast<int>(document.conditionAt({loop, side}).kind)},
                       {"points", flatten(draft.trace(side, view))}});
    }
    loops.push_back({{"bounds", draft.role == LoopRole::Outer || draft.role == LoopRole::Hole}, {"sides", sides}});
  }
  std::vector<Complex> poles;
  for (const ShownPole& pole : session.result().poles) {
    if (workspace_.display().poles && view.shows(view.toPixel(pole.at))) poles.push_back(view.toPixel(pole.at));
  }
  const ColourScale scale = session.scaleOf(session.image());
  return {{"loops", loops},
          {"bounded", document.isBounded()},
          {"poles", flatten(poles)},
          {"low", scale.low()},
          {"high", scale.high()},
          {"step", scale.contourStep()},
          {"phase", workspace_.player().phase()},
          {"symbol", session.image().symbol},
          {"palette", paletteFor(session.image())}};
}

Json App::receive(const Json& message) {
  const Json& type = message.at("type");
  if (type == "drawing") return describeDrawing();
  if (type == "widget") return gui_.widget(message.at("label"));
  if (type == "state") return describeState();
  if (type == "toScreen") {
    const Complex origin = Complex(canvasBox_.Min.x, canvasBox_.Min.y) / static_cast<double>(gui_.pixelRatio);
    return fromPoint(origin + workspace_.camera().view().toPixel({toPoint(message.at("point"))}));
  }
  if (type == "open") {
    open(message);
  } else if (type == "resize") {
    ImGui::GetIO().DisplaySize = {message.at("width"), message.at("height")};
    gui_.pixelRatio = message.at("ratio");
  } else if (type == "configure") {
    gui_.look = static_cast<Look>(message.value("look", static_cast<int>(gui_.look)));
    embedded_ = message.value("embedded", embedded_);
    exporting_ = message.value("exporting", exporting_);
    if (!message.value("motion", true)) workspace_.reduceMotion();
    if (message.value("lecture", false)) workspace_.apply(Chrome{.lecture = true});
    if (message.contains("shelf")) shelf_ = {message["shelf"].begin(), message["shelf"].end()};
    if (message.contains("done")) workspace_.recall({message["done"].begin(), message["done"].end()});
  } else if (type == "notice") {
    Notice notice{message.at("text"), message.value("error", false)};
    for (const Json& offer : message.value("offers", Json::array())) notice.offers.push_back(offer);
    workspace_.apply(notice);
  } else if (type == "noThumbnail") {
    gallery_.stopWaiting();
  } else if (type == "restoreGraphics") {
    restoreGraphics();
  } else {
    receiveInput(message);
    workspace_.receive(message);
  }
  return nullptr;
}

void App::receivePicture(const Json& message, std::vector<float> real, std::vector<float> imag) {
  if (message.contains("thumbnail")) {
    Image image{.document = workspace_.library().presets.at(message["thumbnail"]).scene.work.document,
                .real = std::move(real),
                .imag = std::move(imag)};
    image.describe(message);
    gallery_.addPicture(message["thumbnail"], image);
  } else {
    workspace_.receiveFrame(message, std::move(real), std::move(imag));
    imageIsNew_ = true;
  }
}

}  // namespace lightning::page
