// Whose work is on screen. Presets, links and lessons put the user's own work aside, and never write over it.
#include "model/workspace.hpp"

namespace lightning::page {

Scene Workspace::scene() const {
  Scene scene{work(), display_};
  if (!camera_.isFitted()) scene.framing = {camera_.view().centre, camera_.span()};
  if (lesson_) scene.bookmark = {lesson_->lesson()->id, lesson_->index(), lesson_->lesson()->source};
  return scene;
}

/// One step of undo.
void Workspace::show(const Scene& scene) {
  cancelGesture();
  editor_.commit();
  editor_.replace(scene.work);
  editor_.commit();
  opened_ = scene.work;
  ++openings_;
  if (story_ && !story_->isDone()) story_ = Guide(library_.story, story_->index(), scene.work);
  display_ = scene.display;
  selection_ = {};
  corner_.reset();
  notice_ = {};
  sheet_ = Sheet::None;
  sketch_.take(Tool::Move);
  player_.stop();
  dye_.clear();
  session_.restart();
  camera_.fit(document());
  if (scene.framing) camera_.show(scene.framing->centre, scene.framing->span);
}

void Workspace::putAside() {
  cancelGesture();
  editor_.commit();
  if (openings_ > 0 && !lesson_) {
    reportScene();
    kept_.push_back({editor_, scene(), visiting_, opened_});
  }
  editor_ = {};
}

void Workspace::goBack(bool allTheWay) {
  if (kept_.empty() || (allTheWay && kept_[0].visiting)) return send_({{"type", "action"}, {"action", "home"}});
  const Kept kept = allTheWay ? kept_[0] : kept_.back();
  kept_.resize(allTheWay ? 0 : kept_.size() - 1);
  cancelGesture();
  lesson_.reset();
  editor_ = kept.editor;
  visiting_ = kept.visiting;
  show(kept.scene);
  opened_ = kept.opened;
}

void Workspace::resume(const Scene& scene) {
  const auto lesson = scene.bookmark ? library_.find(*scene.bookmark) : nullptr;
  cancelGesture();
  if (!kept_.empty() && !kept_[0].visiting) editor_ = kept_[0].editor;
  kept_.clear();
  lesson_.reset();
  visiting_ = false;
  // An autosave of format 1 may be in a lesson. Its shape is then all the work there is, but not the lesson's settings.
  show(lesson ? Scene{{scene.work.document}} : scene);
  if (lesson) enter(lesson, scene.bookmark->step, scene);
}

/// The host shelves the work that this replaces.
void Workspace::carryOut(const Scene& scene) {
  if (openings_ > 0) reportScene();
  send_({{"type", "shelve"}});
  resume(scene);
}

void Workspace::keepAsOwn() {
  Scene kept = scene();
  kept.bookmark.reset();
  carryOut(kept);
}

void Workspace::carryOut(const Visit& visit) {
  const Scene& scene = visit.scene;
  if (const auto lesson = scene.bookmark ? library_.find(*scene.bookmark) : nullptr)
    return enter(lesson, scene.bookmark->step, scene);
  if (lesson_ && !kept_.empty()) goBack(false);
  if (!visiting_ || lesson_) putAside();
  if (visiting_ && !lesson_) reportScene();
  lesson_.reset();
  visiting_ = true;
  show(scene);
}

void Workspace::enter(const std::shared_ptr<const Lesson>& lesson, int step, const Scene& scene) {
  putAside();
  lesson_.emplace(lesson, step, lesson->steps[step].scene.work);
  show(scene);
  const LessonStep& now = lesson_->step();
  send_({{"type", "say"}, {"text", now.prediction ? now.prediction->question : now.action}});
}

void Workspace::carryOut(Predict predict) {
  if (!lesson_) return;
  lesson_->predict(predict.choice);
  send_({{"type", "say"}, {"text", lesson_->step().action}});
}

void Workspace::recall(std::set<std::string> done) {
  done_ = std::move(done);
  int step = 0;
  while (library_.story && hasDone(library_.story->keyOf(step))) ++step;
  continueStory(step);
}

/// Beyond its last step, the story is over for good.
void Workspace::continueStory(int step) {
  story_.reset();
  if (!library_.story) return;
  if (step < count(library_.story->steps)) story_.emplace(library_.story, step, work());
  for (int before = 0; before < std::min(step, count(library_.story->steps)); ++before) {
    const std::string key = library_.story->keyOf(before);
    if (done_.insert(key).second) send_({{"type", "done"}, {"key", key}});
  }
}

void Workspace::noticeProgress() {
  if (gesture_ || session_.isSolving() || session_.fault() || !session_.isResultCurrent()) return;
  std::optional<Guide>& guide = lesson_ ? lesson_ : story_;
  if (!guide || (!lesson_ && visiting_)) return;
  if (!guide->notice({guide->start(), work(), display_, session_, camera_.magnification()})) return;
  if (done_.insert(guide->key()).second) send_({{"type", "done"}, {"key", guide->key()}});
  send_({{"type", "say"}, {"text", guide->step().explanation}});
  if (!lesson_ && !guide->isLast()) continueStory(guide->index() + 1);
}

void Workspace::reportScene() {
  // This runs on every frame, and a large shape's link is slow to write.
  Scene rest = scene();
  const Document shape = std::exchange(rest.work.document, {});
  Json report = {{"type", "link"},       {"link", rest.toLink()},
                 {"own", isOwn()},       {"edited", !lesson_ && !shape.posesSameAs(opened_.document)},
                 {"opening", openings_}, {"title", shape.title}};
  if (report == lastReport_ && shape == reported_) return;
  lastReport_ = report;
  reported_ = shape;
  report["link"] = scene().toLink();
  send_(report);
}

}  // namespace lightning::page
