// The page's state. The interface only reads it, and returns edits, which `apply` carries out.
#pragma once

#include "model/editor.hpp"
#include "model/gesture.hpp"
#include "model/player.hpp"
#include "model/sketch.hpp"

namespace lightning::page {

class Workspace {
 public:
  explicit Workspace(const Send& send) : send_(send), session_(send) {}

  const Editor& editor() const { return editor_; }
  const Work& work() const { return editor_.work(); }
  const Document& document() const { return editor_.document(); }
  const Display& display() const { return display_; }
  const Camera& camera() const { return camera_; }
  Layout layout() const { return {work(), camera_.view(), display_.grid}; }
  const Sketch& sketch() const { return sketch_; }
  const Session& session() const { return session_; }
  const Player& player() const { return player_; }
  const std::optional<Scene::Bookmark>& bookmark() const { return bookmark_; }
  const Notice& notice() const { return notice_; }
  Sheet sheet() const { return sheet_; }
  Handle selection() const { return exists(work(), selection_) ? selection_ : Handle(); }
  Scene scene() const;

  /// Whether a drag is changing the problem.
  bool isReshaping() const { return gesture_ && gesture_->hasMoved() && document() != gesture_->before().document; }

  void apply(const Edits& edits);
  void apply(const Edit& edit);

  void resize(double width, double height) { camera_.resize(width, height); }

  /// Moves whatever moves by itself, and returns whether anything still does.
  bool advance(double seconds);

  /// Tells the host what has changed. `settled` ends a step of undo, unless a gesture or a sweep is under way.
  void sync(bool settled);

  /// What the solver has answered.
  void receive(const Json& message) { session_.receive(message); }
  void receiveFrame(const Json& message, std::vector<float> real, std::vector<float> imag) {
    session_.receiveFrame(message, std::move(real), std::move(imag));
  }

 private:
  void carryOut(const ChangeWork& edit) { editor_.change(edit.change); }
  void carryOut(const Display& display) { display_ = display; }
  void carryOut(Handle handle) { selection_ = handle.whole(); }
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

  void travel(bool back);
  void selectNext(int direction);
  void deleteSelection();
  void splitSelection();
  void release();
  void cancelGesture();
  Complex microscopeTarget() const;

  Send send_;
  Editor editor_;
  Display display_;
  Camera camera_;
  Sketch sketch_;
  Session session_;
  Player player_;
  Handle selection_;
  std::optional<Gesture> gesture_;
  std::optional<Scene::Bookmark> bookmark_;
  Notice notice_;
  Sheet sheet_ = Sheet::None;
  std::string lastLink_;
};

}  // namespace lightning::page
