// The page's state. The interface only reads it, and returns edits, which `apply` carries out.
#pragma once

#include <set>

#include "model/dye.hpp"
#include "model/editor.hpp"
#include "model/gesture.hpp"
#include "model/guide.hpp"
#include "model/library.hpp"
#include "model/player.hpp"
#include "model/sketch.hpp"

namespace lightning::page {

class Workspace {
 public:
  explicit Workspace(const Send& send, Library library = {})
      : send_(send), library_(std::move(library)), session_(send) {}

  const Library& library() const { return library_; }

  const Editor& editor() const { return editor_; }
  const Work& work() const { return editor_.work(); }
  const Document& document() const { return editor_.document(); }
  const Display& display() const { return display_; }
  const Camera& camera() const { return camera_; }
  Layout layout() const { return {work(), camera_.view(), display_.grid}; }
  const Sketch& sketch() const { return sketch_; }
  const Session& session() const { return session_; }
  const Player& player() const { return player_; }
  const Dye& dye() const { return dye_; }
  const Chrome& chrome() const { return chrome_; }
  const std::optional<Gesture>& gesture() const { return gesture_; }
  const Notice& notice() const { return notice_; }
  Sheet sheet() const { return sheet_; }
  Handle selection() const { return exists(work(), selection_) ? selection_ : Handle(); }
  Scene scene() const;

  /// The lesson in progress, the first minute's story, and the steps that have ever been done.
  const std::optional<Guide>& lesson() const { return lesson_; }
  const Guide* story() const { return story_ && isOwn() ? &*story_ : nullptr; }
  bool hasDone(const std::string& key) const { return done_.count(key) > 0; }

  /// Also starts the story, if some of it is still to do.
  void recall(std::set<std::string> done);

  /// False in a preset, a lesson or someone's link.
  bool isOwn() const { return !visiting_ && !lesson_; }
  int openings() const { return openings_; }
  bool canUndo() const { return editor_.canUndo() || (!lesson_ && !kept_.empty()); }

  /// Opens the autosave. Throws an InputError, and changes nothing, if it carries a faulty lesson.
  void resume(const Scene& scene);

  /// Whether a drag is changing the problem.
  bool isReshaping() const { return gesture_ && gesture_->hasMoved() && document() != gesture_->before().document; }

  void apply(const Edits& edits);
  void apply(const Edit& edit);

  void resize(double width, double height, Box margins) { camera_.resize(width, height, margins); }
  void resizeMagnifier(Complex size) { magnifierSize_ = size; }
  void reduceMotion() { player_.wavesRun = session_.gliding = false; }

  /// Moves whatever moves by itself, and returns whether anything still does.
  bool advance(double seconds);

  /// Tells the host what has changed. `settled` ends a step of undo, unless a gesture or a sweep is under way.
  void sync(bool settled);

  /// What the solver has answered.
  void receive(const Json& message);
  void receiveFrame(const Json& message, std::vector<float> real, std::vector<float> imag) {
    session_.receiveFrame(message, std::move(real), std::move(imag));
  }

 private:
  /// Work that is put aside while something else is open.
  struct Kept {
    Editor editor;
    Scene scene;
    bool visiting;
    Work opened;
  };
  void carryOut(const ChangeWork& edit) { editor_.change(edit.change); }
  void carryOut(const Display& display) {
    if (display.mode != display_.mode) session_.modes.damp();
    display_ = display;
  }
  void carryOut(Strike strike);
  void showResonance();
  void findSoughtMode();
  void carryOut(Handle handle);
  void carryOut(Tool tool);
  void carryOut(Show show) { apply(player_.toggle(show, camera_)); }
  void carryOut(const Scene& scene);
  void carryOut(Sheet sheet) { sheet_ = sheet; }
  void carryOut(Command command);
  void carryOut(const PointerEvent& event);
  void carryOut(Nudge nudge);
  void carryOut(const Zoom& zoom);
  void carryOut(Magnify magnify);
  void carryOut(ShowStage stage) { session_.stage = stage.stage; }
  void carryOut(const MoveCursor& cursor) { session_.cursor = cursor.point; }
  void carryOut(const Notice& notice) { notice_ = notice; }
  void carryOut(const TellHost& edit) { send_(edit.message); }

  void carryOut(Chrome chrome) { chrome_ = chrome; }
  void carryOut(const Visit& visit);
  void carryOut(const OpenLesson& edit) { enter(edit.lesson, edit.step, edit.lesson->steps[edit.step].scene); }
  void carryOut(Predict predict);
  void carryOut(DropDye drop);
  void carryOut(LookAt look) { corner_ = look.vertex; }
  void carryOut(ShowPole show) { session_.pole = show.index; }

  void show(const Scene& scene);
  void putAside();
  void goBack(bool allTheWay);
  void keepAsOwn();
  void enter(const std::shared_ptr<const Lesson>& lesson, int step, const Scene& scene);
  void continueStory(int step);
  void noticeProgress();
  void reportScene();

  void travel(bool back);
  void selectNext(int direction);
  void deleteSelection();
  void splitSelection();
  void release();
  void cancelGesture();
  Complex microscopeTarget() const;

  Send send_;
  Library library_;
  Editor editor_;
  Display display_;
  Camera camera_;
  Sketch sketch_;
  Session session_;
  Player player_;
  Dye dye_;
  std::optional<double> sought_;  ///< the eigenvalue whose mode to show, once it is found
  Handle selection_;
  std::optional<Gesture> gesture_;
  Chrome chrome_;
  std::optional<Place> corner_;  ///< that the magnifier was last turned to
  Complex magnifierSize_ = 0;
  Notice notice_;
  Sheet sheet_ = Sheet::None;
  std::vector<Kept> kept_;  ///< the user's own work, then perhaps a visit
  bool visiting_ = false;
  Work opened_;  ///< as the scene was opened
  int openings_ = 0;
  std::optional<Guide> lesson_;
  std::optional<Guide> story_;
  std::set<std::string> done_;
  Json lastReport_;  ///< without its shape
  Document reported_;
};

}  // namespace lightning::page
