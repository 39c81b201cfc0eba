// Everything that a panel, a key or the pointer can ask for. They return these, and Workspace::apply carries them out.
#pragma once

#include <functional>
#include <memory>
#include <variant>

#include "model/handle.hpp"
#include "model/scene.hpp"

namespace lightning::page {

struct Lesson;

enum class Tool {
  Move,
  Outline,
  Hole,
  RoundHole,
  Slit,
  Inclusion,
  Probe,
  SquareHole,
  Wire,
  Plate,
  Material,
  Charge,
  Dipole,
  Dye
};
enum class Show { None, Steps, Sweep, Dive };
enum class Sheet { None, Gallery, Lessons, File, Help };

enum class Command {
  Undo,
  Redo,
  Fit,
  SelectNext,
  SelectPrevious,
  DeleteSelection,  ///< or while drawing, the last point
  SplitSelection,
  FinishDrawing,
  Release,
  CancelGesture,
  StopPlaying,
  PauseOrResumeWaves,
  ReverseMotion,
  KeepSpectrum,  ///< or forget the one that is kept
  MuteOrUnmute,
  ShowResonance,
  LeaveLesson,
  BackToOwnWork,
  KeepAsOwnWork,
  NewBlank,

  EndStory,
};

/// How much of the page is on show.
struct Chrome {
  bool lecture = false;   ///< large type, and no panels
  bool unfolded = false;  ///< the controls for experts
};

/// A preset or someone's link, which leaves the user's own work alone.
struct Visit {
  Scene scene;
};

struct OpenLesson {
  std::shared_ptr<const Lesson> lesson;
  int step = 0;
};

struct Predict {
  int choice;
};

/// Turns the magnifier to a vertex.
struct LookAt {
  Place vertex;
};

/// Shows one pole's own term, or the solution again.
struct ShowPole {
  std::optional<int> index;
};

struct ChangeWork {
  std::function<void(Work&)> change;
};

/// The pointer, in CSS pixels of the canvas. `reach` is how near counts as touching.
struct PointerEvent {
  enum class Type { Press, Drag, DoubleClick };

  Type type;
  Complex pixel;
  double reach = 0;
};

/// Of the selection, or with none, of the view.
struct Nudge {
  Complex pixels;
};

/// About a pixel, or else about the selected vertex or the middle. `pan` moves the view first.
struct Zoom {
  double factor;
  std::optional<Complex> pixel = {};
  Complex pan = 0;
};

/// Into the microscope's corner, by powers of ten.
struct Magnify {
  double decades;
};

/// One of the stages of convergence; -1 for the final solution.
struct ShowStage {
  int stage;
};

/// Where to read the solution.
struct MoveCursor {
  std::optional<Complex> point;
};

struct Strike {
  Complex point;
};

struct DropDye {
  Complex point;
};

struct Notice {
  std::string text = {};
  bool isError = false;
  std::vector<std::string> offers = {};  ///< the labels of buttons, which the host answers
};

/// One of the messages that web/host/messages.ts lists.
struct TellHost {  // NOLINT(bugprone-exception-escape): Json's destructor allocates
  Json message;
};

/// A Display replaces the switches, a Handle is selected, a Tool is taken up, a Show starts or stops, a Sheet is
/// opened, and a Scene becomes the user's own work.
using Edit = std::variant<ChangeWork, Display, Handle, Tool, Show, Scene, Sheet, Command, PointerEvent, Nudge, Zoom,
                          Magnify, ShowStage, MoveCursor, Notice, TellHost, Chrome, Visit, OpenLesson, Predict, LookAt,
                          ShowPole, DropDye, Strike>;

class [[nodiscard]] Edits {
 public:
  void add(Edit edit) { list_.push_back(std::move(edit)); }
  void add(const Edits& more) { list_.insert(list_.end(), more.list_.begin(), more.list_.end()); }
  void change(std::function<void(Work&)> edit) { add(ChangeWork{std::move(edit)}); }
  void request(const char* action) { add(TellHost{{{"type", "action"}, {"action", action}}}); }

  const std::vector<Edit>& list() const { return list_; }

 private:
  std::vector<Edit> list_;
};

}  // namespace lightning::page
