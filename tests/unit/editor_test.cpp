#include "model/editor.hpp"

#include "model/edits.hpp"
#include "model/player.hpp"
#include "model/text.hpp"
#include "support.hpp"

namespace lightning::test {
namespace {

using namespace page;

Document documentOf(const std::string& members) { return Document::fromJson(parseJson("{" + members + "}")); }

const std::string kMixed = kSquareVertices + R"j(, "dirichlet": "x", "title": "100% <b>",
    "sides": [{"neumann": 0, "bulge": 0.3}, {"robin": {"alpha": 2, "value": "y"}}, {"curve": "1-2t+i*(1+t*(1-t))"}, {}],
    "holes": [{"circle": {"center": [0.4,0], "radius": 0.2}, "floating": true}],
    "slits": [{"vertices": [[-0.5,0],[-0.2,0.3]], "dirichlet": 1}],
    "inclusions": [{"vertices": [[0,-0.8],[0.3,-0.8],[0,-0.5]], "conductivity": 4}])j";

void act(Editor& editor, Random& random) {
  Document& document = editor.work.document;
  const auto somewhere = [&] { return Complex(400, 300) + random.inSquare(280); };
  editor.selectNext(random.below(2) * 2 - 1);
  const Complex handle = editor.pixelOf(editor.selection());
  const Complex target = random.below(3) > 0 && isFinite(handle) ? handle : somewhere();
  // clang-format off
  switch (random.below(20)) {
    case 0: editor.toggleAt(target, 10); break;
    case 1: editor.deleteSelection(); break;
    case 2: editor.splitSelection(); break;
    case 3: editor.nudgeSelection(random.inSquare(30)); break;
    case 4: editor.setTool(static_cast<Tool>(random.below(7))); break;
    case 5: editor.finishDraft(); break;
    case 6: editor.undo(); break;
    case 7: editor.redo(); break;
    case 8: editor.zoomAt(target, std::exp(random.between(-3, 3))); break;
    case 9: editor.camera.fit(document); break;
    case 10: editor.display.grid = !editor.display.grid; break;
    case 11: editor.cancelGesture(); setEquation(document, static_cast<Equation>(random.below(4))); break;
    case 12: editor.cancelGesture(); setBounded(document, random.below(4) > 0); break;
    case 13: editor.press(target, 10); editor.drag(somewhere()); break;  // never released
    case 14: case 15: case 16: editor.press(somewhere(), 10); editor.release(); break;
    default: editor.press(target, 10); editor.drag(somewhere()); editor.drag(somewhere()); editor.release();
  }
  // clang-format on
  editor.commit();
}

}  // namespace

TEST_CASE("a document keeps everything of a problem, through JSON and through a link") {
  Scene scene{{documentOf(kMixed), true, {.sigma = 2.5, .poles = 3}, {{0.1, 0.2}}},
              {.fieldLines = true},
              {{{{1, 1}, 1e-20}, 1e-12}},
              {{"newman", 1}}};
  scene.work.document.loops[0].condition->value = "x^ ünfinished";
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
  checkRefuses([&] { Scene::fromLink("v1." + std::string(Scene::kMaxLinkLength, 'A')); }, "limit of 1 MB");
  CHECK(Scene::fromLink(link + ").").work.document == documentOf(kMixed));
}

TEST_CASE("inserting a vertex keeps the side's shape and condition, and deleting it restores the side") {
  const Document before = documentOf(kMixed);
  for (int side = 0; side < 4; ++side) {
    Document document = before;
    const Place vertex = insertVertex(document, {0, side}, 0.25).value();
    const Figure& outer = document.loops[0];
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
    Editor editor;
    editor.open({{documentOf(kMixed)}});
    const Work start = editor.work;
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
    editor.cancelGesture();
    int undone = 0;
    for (; editor.canUndo(); ++undone) editor.undo();
    CHECK(undone > 200);
    CHECK(editor.work == start);
  }
}

TEST_CASE("the camera holds a vertex still through twelve decades of zoom") {
  Editor editor;
  editor.open({{documentOf(kMixed)}});
  const Complex before = editor.pixelOf({Handle::Kind::Vertex, 0, 2});
  for (int k = 0; k < 12; ++k) editor.zoomAt(before + 3.0, 10);
  CHECK(editor.camera.magnification() == doctest::Approx(12));
  CHECK(length(editor.pixelOf({Handle::Kind::Vertex, 0, 2}) - before) < 1e-6);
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
