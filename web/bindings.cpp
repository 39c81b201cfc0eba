// The app under Embind. Messages cross as JSON text; web/host/messages.ts types them.
#include <emscripten/bind.h>
#include <emscripten/html5.h>

#include "model/physics.hpp"
#include "ui/app.hpp"

namespace {

using emscripten::val;
using namespace lightning;

std::unique_ptr<page::App>& app() {
  static std::unique_ptr<page::App> instance;
  return instance;
}

/// An exception that escaped to JavaScript would lose its message, so the answer is {value} or {fault}.
template <class Body>
std::string guarded(Body body) {
  try {
    return dumpJson({{"value", body()}});
  } catch (const std::exception& error) {
    return dumpJson({{"fault", error.what()}});
  }
}

std::vector<float> copyIn(const val& array) {
  std::vector<float> values(array.isNull() ? 0 : array["length"].as<std::size_t>());
  if (!values.empty()) val(emscripten::typed_memory_view(values.size(), values.data())).call<void>("set", array);
  return values;
}

bool createContext() {
  EmscriptenWebGLContextAttributes attributes;
  emscripten_webgl_init_context_attributes(&attributes);
  attributes.majorVersion = 2;
  attributes.alpha = attributes.antialias = EM_FALSE;
  attributes.depth = attributes.stencil = attributes.preserveDrawingBuffer = EM_TRUE;
  const auto context = emscripten_webgl_create_context("#canvas", &attributes);
  return context > 0 && emscripten_webgl_make_context_current(context) == EMSCRIPTEN_RESULT_SUCCESS;
}

std::string start(const std::string& regular, const std::string& bold, const std::string& icons,
                  const std::string& content, const val& send) {
  return guarded([&] {
    if (!createContext()) return false;
    const Json json = Json::parse(content);
    page::loadPhysics(json.at("physics"));
    app() = std::make_unique<page::App>(page::Fonts::Files{regular, bold, icons, json.at("icons")},
                                        page::Library::fromJson(json),
                                        [send](const Json& message) { send(dumpJson(message)); });
    return true;
  });
}

std::string picture(const std::string& message, const val& real, const val& imag) {
  return guarded([&] {
    app()->receivePicture(Json::parse(message), copyIn(real), copyIn(imag));
    return nullptr;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(page) {
  emscripten::function("start", &start);
  emscripten::function("picture", &picture);
  emscripten::function(
      "receive", +[](const std::string& text) { return guarded([&] { return app()->receive(Json::parse(text)); }); });
  emscripten::function(
      "update", +[](double seconds) { return guarded([&] { return app()->update(seconds); }); });
  emscripten::function(
      "draw", +[] {
        return guarded([] {
          app()->draw();
          return nullptr;
        });
      });
}
