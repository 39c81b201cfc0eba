// Lesson files, and whose work is on screen.
#include "model/workspace.hpp"
#include "support.hpp"

namespace lightning::page {
namespace {

const char* const kTriangle = R"({"vertices": [[0,0],[1,0],[0,1]], "dirichlet": "x"})";

Json lessonWith(const std::string& step) {
  return parseJson(
      R"({"id": "one", "title": "T", "problem": {"vertices": [[0,0],[2,0],[0,2]], "dirichlet": 0}, "steps": [{)" +
      step + "}]}");
}

std::shared_ptr<const Lesson> fixedPoles() {
  return std::make_shared<Lesson>(
      Lesson::fromJson(lessonWith(R"("do": "a", "see": "b", "method": "paper", "experiment": {"poles": 0})")));
}

std::string faultOf(const std::string& step) {
  try {
    Lesson::fromFile(lessonWith(step));
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace

TEST_CASE("a faulty lesson is refused, naming the step and the key") {
  const std::string texts = R"("do": "a", "see": "b", )";
  CHECK(faultOf(R"("do": "a")") == R"(step 1: "see" is missing)");
  CHECK(faultOf(R"("do": 3, "see": "b")") == "step 1: do: expected text");
  CHECK(faultOf(texts + R"("untill": {})").starts_with(R"(step 1: unknown key "untill")"));
  CHECK(faultOf(texts + R"("show": ["story"])").starts_with(R"(step 1: show: unknown section "story")"));
  CHECK(faultOf(texts + R"("until": {"moved": 1})").starts_with("step 1: until: moved: expected"));
  CHECK(faultOf(texts + R"("problem": {"vertices": 3})").starts_with("step 1: vertices"));
  CHECK(faultOf(texts + R"("predict": {"question": "q", "choices": ["a", "b"], "answer": "c"})")
            .starts_with("step 1: predict: answer"));
}

TEST_CASE("nothing from a lesson or a preset is ever reported as the user's own work") {
  const Scene mine{{Document::fromJson(parseJson(kTriangle))}};
  const auto lesson = fixedPoles();
  test::Random random(4);
  std::set<std::string> ownLinks;
  Workspace workspace([&ownLinks](const Json& message) {
    if (message["type"] == "link" && message["own"] == true) ownLinks.insert(message["link"].get<std::string>());
  });
  workspace.resume(mine);
  for (int step = 0; step < 300; ++step) {
    const std::vector<Edit> edits = {OpenLesson{lesson},   Visit{lesson->steps[0].scene},
                                     Command::LeaveLesson, Command::BackToOwnWork,
                                     Command::Undo,        Command::Redo};
    workspace.apply(edits[random.below(count(edits))]);
    if (!workspace.isOwn())
      workspace.apply(ChangeWork{[step](Work& work) { work.document.title = std::to_string(step); }});
    workspace.sync(true);
  }
  workspace.apply(Command::BackToOwnWork);
  CHECK(workspace.work() == mine.work);
  CHECK(ownLinks == std::set{mine.toLink()});
}

TEST_CASE("an autosave made in a lesson opens whole, and leaving keeps its shape but not the lesson's settings") {
  Workspace workspace([](const Json& /*message*/) {}, {.lessons = {fixedPoles()}});
  const Scene saved{{Document::fromJson(parseJson(kTriangle)), true, {.poles = 0}}, {}, {}, {{"one", 0}}};
  workspace.resume(saved);
  CHECK(workspace.scene().toLink() == saved.toLink());
  workspace.apply(Command::LeaveLesson);
  CHECK(workspace.work() == Work{saved.work.document});
}

}  // namespace lightning::page
