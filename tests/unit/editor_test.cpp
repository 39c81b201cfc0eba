#include "model/shape_edits.hpp"
#include "model/text.hpp"
#include "model/workspace.hpp"
#include "support.hpp"

namespace lightning::test {
namespace {

using namespace page;

Document documentOf(const std::string& members) { return Document::fromJson(parseJson("{" + members + "}")); }

const std::string kMixed = kSquareVertices + R"j(, "dirichlet": "x", "title": "100% <b>",
    "sides": [{"neumann": 0, "bulge": 0.3}, {"robin": {"alpha": 2, "value": "y"}}, {"curve": "1-2t+i*(1+t*(1-t))"}, {}],
    "holes": [{"circle": {"center": [0.4,0], "radius": 0.2}, "floating": true, "charge": 2},
              {"vertices": [[-0.7,0.5],[-0.4,0.5],[-0.6,0.7]], "smooth": true, "corners": [1], "floating": true, "charge": -1}],
    "charges": [{"at": [0.5,0.5], "charge": 1}, {"at": [0.5,-0.5], "dipole": [0,1]}],
    "slits": [{"vertices": [[-0.5,0],[-0.2,0.3]], "dirichlet": 1}],
    "inclusions": [{"vertices": [[0,-0.8],[0.3,-0.8],[0,-0.5]], "conductivity": 4}])j";

/// Changes some of the controls that it is shown.
class RandomForm final : public Form {
 public:
  explicit RandomForm(Random& random) : random_(random) {}

  bool button(const std::string& /*label*/, const std::string& /*icon*/) override { return acts(); }
  bool toggle(const std::string& /*label*/, bool& value) override { return set(value, !value); }
  bool choice(const std::vector<std::string>& labels, int& chosen) override {
    return set(chosen, random_.below(count(labels)));
  }
  bool slider(const std::string& /*label*/, double& value, const SliderScale& scale,
              const std::string& /*shown*/) override {
    return set(value, random_.between(scale.low, scale.high));
  }
  bool text(const std::string& /*label*/, const std::string& /*prefix*/, std::string& text) override {
    return set(text, std::string("t^"));
  }
  bool formula(const std::string& /*label*/, const std::string& /*prefix*/, std::string& text) override {
    return set(text, std::string("x*y"));
  }
  bool number(const std::string& /*label*/, const std::string& /*prefix*/, double& value) override {
    return set(value, random_.between(-1, 1));
  }
  bool point(const std::string& /*label*/, Complex& point) override { return set(point, random_.inSquare(1)); }
  void fact(const std::string& /*name*/, const std::string& /*value*/) override {}
  void note(const std::string& /*text*/) override {}

 private:
  bool acts() { return random_.below(4) == 0; }

  template <class Value>
  bool set(Value& value, const Value& wanted) {
    if (!acts()) return false;
    value = wanted;
    return true;
  }

  Random& random_;
};

Workspace workspaceWith(const std::string& members) {
  Workspace workspace([](const Json& /*message*/) {});
  workspace.apply(Scene{{documentOf(members)}});
  return workspace;
}

void act(Workspace& workspace, Random& random) {
  using Pointer = PointerEvent::Type;
  const auto somewhere = [&] { return Complex(400, 300) + random.inSquare(280); };
  workspace.apply(random.below(2) == 0 ? Command::SelectNext : Command::SelectPrevious);
  const Handle selected = workspace.selection();
  const Complex handle = selected.kind->pixelOf(workspace.layout(), selected);
  const Complex target = random.below(3) > 0 && isFinite(handle) ? handle : somewhere();
  const PointerEvent press{Pointer::Press, target, 10};
  const ProblemType* type = problemTypes()[random.below(count(problemTypes()))];
  const bool bounded = random.below(4) > 0;
  RandomForm form(random);
  const std::vector<std::vector<Edit>> choices = {
      {PointerEvent{Pointer::DoubleClick, target, 10}},
      {Command::DeleteSelection},
      {Command::SplitSelection},
      {Nudge{random.inSquare(30)}},
      {static_cast<Tool>(random.below(13))},
      {Command::FinishDrawing},
      {Command::Undo},
      {Command::Redo},
      {Zoom{std::exp(random.between(-3, 3)), target}},
      {Command::Fit},
      {Display{.grid = !workspace.display().grid}},
      {Command::CancelGesture, ChangeWork{[type](Work& work) { setType(work.document, *type); }}},
      {Command::CancelGesture, ChangeWork{[bounded](Work& work) { setBounded(work.document, bounded); }}},
      {press, PointerEvent{Pointer::Drag, somewhere()}},  // never released
      selected.kind->panel(form, workspace.work(), nullptr, selected).list(),
      {PointerEvent{Pointer::Press, somewhere(), 10}, Command::Release},
      {press, PointerEvent{Pointer::Drag, somewhere()}, PointerEvent{Pointer::Drag, somewhere()}, Command::Release}};
  // Clicks and drags are the most common.
  const int chosen = random.below(count(choices) + 4);
  for (const Edit& edit : choices[chosen < count(choices) ? chosen : count(choices) - 1 - chosen % 2])
    workspace.apply(edit);
  workspace.sync(true);
}

}  // namespace

TEST_CASE("a document keeps everything of a problem, through JSON and through a link") {
  Scene scene{{documentOf(kMixed), true, {.sigma = 2.5, .poles = 3}, {{0.1, 0.2}}},
              {.fieldLines = true},
              {{{{1, 1}, 1e-20}, 1e-12}},
              {{"newman", 1}}};
  scene.work.document.loops[0].condition->value = "x^ ünfinished";
  scene.work.document.physics = "heat";
  scene.work.cut = {{0, 0.1}, {1, 2}, "abs(x)"};
  scene.work.ring = {{0.3, 0.4}, 0.2};
  scene.work.withoutPoles = scene.display.error = scene.display.surface = true;
  const Scene copy = Scene::fromLink(scene.toLink());
  CHECK(copy.work == scene.work);
  CHECK(copy.display == scene.display);
  CHECK(copy.framing->centre.offset == 1e-20);
  CHECK(copy.bookmark->step == 1);
  CHECK(nlohmann::json(documentOf(kMixed).toJson()) == nlohmann::json::parse("{" + kMixed + R"(, "tolerance": 1e-6})"));
}

TEST_CASE("a damaged link is refused with the cause") {
  const std::string link = Scene{{documentOf(kMixed)}}.toLink();
  checkRefuses([&] { Scene::fromLink(link.substr(0, 101)); }, "cut short");
  checkRefuses([&] { Scene::fromLink("v2" + link.substr(2)); }, "newer version");
  checkRefuses([&] { Scene::fromLink("v1.ab%20cd"); }, "character 6");
  checkRefuses([&] { Scene::fromLink("v1." + std::string(Scene::kMaxLinkLength, 'A')); }, "limit of 6 MB");
  CHECK(Scene::fromLink(link + ").").work.document == documentOf(kMixed));
}

TEST_CASE("inserting a vertex keeps the side's shape and condition, and deleting it restores the side") {
  const Document before = documentOf(kMixed);
  for (int side = 0; side < 4; ++side) {
    Document document = before;
    const Place vertex = insertVertex(document, {0, side}, 0.25).value();
    const LoopDraft& outer = document.loops[0];
    CHECK(length(outer.curve(side + 1).at(1.0 / 3) - before.loops[0].curve(side).at(0.5)) < 1e-14);
    CHECK(document.conditionAt({0, side}) == before.conditionAt({0, side}));
    CHECK(document.conditionAt({0, side + 1}) == before.conditionAt({0, side}));
    deleteVertex(document, vertex);
    if (side != 2) CHECK(document == before);
    CHECK_NOTHROW(Solver(Problem::fromJson(dumpJson(document.toJson()))));
  }
}

TEST_CASE("a curve follows its vertices without its formula growing, and a slit stays closed") {
  Document document = documentOf(kMixed);
  for (int k = 1; k < 50; ++k) moveVertex(document, {0, 2}, {1 + 0.003 * k, 1.1});
  CHECK(document.loops[0].sides[2].curve.size() < 130);
  CHECK_NOTHROW(Solver(Problem::fromJson(dumpJson(document.toJson()))));

  Document crack = documentOf(R"("vertices": [[-1,-1],[1,-1],[1,1],[-1,1],[-1,0],[0,0],[-1,0]], "dirichlet": 0)");
  moveVertex(crack, {0, 4}, {-1.2, 0.1});
  bendSide(crack, {0, 4}, 0.2);
  CHECK(crack.loops[0].vertices[6] == Complex(-1.2, 0.1));
  CHECK(crack.loops[0].sides[5].bulge == -0.2);
}

TEST_CASE("a random walk of edits never crashes, always saves, and undoes to the start") {
  for (const unsigned seed : {1, 2, 3}) {
    Random random(seed);
    Workspace editor = workspaceWith(kMixed);
    const Work start = editor.work();
    for (int step = 0; step < 1500; ++step) {
      act(editor, random);
      if (step % 25 != 0) continue;
      const Json json = editor.document().toJson();
      REQUIRE(dumpJson(Scene::fromLink(editor.scene().toLink()).work.document.toJson()) == dumpJson(json));
      try {
        const Outline outline(Problem::fromJson(dumpJson(json)));
      } catch (const InputError&) {  // many of these shapes cross themselves
      }
    }
    editor.apply(Command::CancelGesture);
    int undone = 0;
    for (; editor.editor().canUndo(); ++undone) editor.apply(Command::Undo);
    CHECK(undone > 200);
    CHECK(editor.work() == start);
  }
}

TEST_CASE("the camera holds a vertex still through twelve decades of zoom") {
  Workspace workspace = workspaceWith(kMixed);
  const auto pixel = [&] { return vertexItems().pixelOf(workspace.layout(), {&vertexItems(), 0, 2}); };
  const Complex before = pixel();
  for (int k = 0; k < 12; ++k) workspace.apply(Zoom{10, before + 3.0});
  CHECK(workspace.camera().magnification() == doctest::Approx(12));
  CHECK(length(pixel() - before) < 1e-6);
}

TEST_CASE("the colour scale holds during a drag, then glides") {
  Image image{.view = {{0}, 0.01, 400, 400}, .document = documentOf(kMixed), .low = 0, .high = 4};
  ColourScale scale;
  scale.follow(image, 1e-6, false);
  image.high = 5;
  scale.follow(image, 1e-6, true);
  CHECK(!scale.advance(1));
  CHECK(scale.high() == 4);
  scale.follow(image, 1e-6, false);
  CHECK(scale.advance(0.016));
  CHECK((scale.high() > 4 && scale.high() < 4.3));
  CHECK(!scale.advance(1));
  CHECK(scale.high() == 5);
}

TEST_CASE("numbers are typeset") {
  CHECK(typeset("-3.2e-9") == "−3.2×10⁻⁹");
  CHECK(typeset("1e+06") == "10⁶");
  CHECK(exactNumber(roundTo(0.1 + 0.2, 0.1)) == "0.3");
  CHECK(readNumber("pi/2") == kPi / 2);
  CHECK(!readNumber("x"));
}

}  // namespace lightning::test
