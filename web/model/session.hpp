// The conversation with the solver: edit -> problem -> worker -> solution -> picture. The host carries the messages,
// which web/host/messages.ts lists.
#pragma once

#include <functional>
#include <map>

#include "model/colour_scale.hpp"
#include "model/modes.hpp"
#include "model/pole_motion.hpp"
#include "model/scene.hpp"

namespace lightning::page {

using Send = std::function<void(const Json&)>;

/// Error against unknowns, ending with the final solution.
struct Convergence {
  std::vector<ShownStep> steps = {};
  int stages = 0;        ///< how many of the first steps can be put on screen
  bool current = false;  ///< false while it is still of an earlier problem
  bool complete = false;
};

class Session {
 public:
  explicit Session(Send send) : send_(std::move(send)) {}

  ColourScale scale;
  Modes modes;
  std::optional<Complex> cursor;  ///< where to report u
  int stage = -1;                 ///< the stage of convergence to show; -1 for the final solution
  std::optional<int> pole;        ///< whose own term to show
  std::optional<ProfileRequest> profiled;
  bool gliding = true;  ///< false if the user prefers less motion

  /// Returns whether the colours or the poles are still moving.
  bool advance(double seconds);

  /// The next problem has nothing to do with the last.
  void restart();

  /// Tells the host whatever has changed since the last call. `quick` is set while a drag changes the problem.
  void sync(const Work& work, const View& view, const Display& display, const std::optional<Lens>& lens, bool quick);

  /// Takes a "fault", "stages", "values" or "stopped" message.
  void receive(const Json& message);
  void receiveFrame(const Json& message, std::vector<float> real, std::vector<float> imag);

  bool isSolving() const { return solving_; }
  bool isResultCurrent() const { return result_.job == job_; }
  const Result& result() const { return result_; }
  /// Empty until the scene that was last opened has a result of its own.
  const Result& resultOfScene() const {
    static const Result none;
    return result_.job >= freshFrom_ ? result_ : none;
  }

  const Image& image() const { return image_; }
  const Image& magnified() const { return magnified_; }
  ColourScale scaleOf(const Image& image) const;
  const PoleMotion& motion() const { return motion_; }
  const Traces& traces() const { return traces_; }
  const std::optional<Fault>& fault() const { return fault_; }
  const Convergence& convergence() const { return convergence_; }

  /// The value at the cursor or a probe, as text; empty if it is not known or the point is outside.
  std::string valueAt(Complex point) const;

  /// As window.lightning.state() gives it, but for the poles.
  Json state(const Work& work) const;

 private:
  void sendIfChanged(const char* type, const Json& content, Json& last) const;

  struct Request {
    Document document;
    Json options;
    bool quick = false;
    bool compare = false;
  };

  Send send_;
  Request request_;
  int job_ = 0;
  std::map<int, Document> documents_;  ///< of the jobs that may yet be shown
  Json lastView_;
  Json lastPoints_;
  int freshFrom_ = 0;  ///< the first job of a newly opened scene

  bool solving_ = true;
  Result result_;
  ShownStep final_{};
  Image image_;
  Image magnified_;
  PoleMotion motion_;
  Traces traces_;
  std::optional<Fault> fault_;
  Convergence convergence_;
  std::vector<std::pair<Complex, std::string>> values_;
};

/// What the colours show.
std::string fieldOfPicture(const ProblemType& type, const Display& display);
/// What a line cut plots while that field is pictured: for a wave, its intensity.
std::string fieldOfCut(const ProblemType& type, const std::string& pictured);

/// The intensity of a wave has too many.
inline bool showsContours(const Image& image, const Display& display) {
  return display.contours &&
         (image.shading != Shading::Scalar || image.document.type->pictures[0].shading != Shading::Wave);
}

/// A view as the solver takes it.
Json pictureOptions(const View& view, const Document& document, const Display& display);

}  // namespace lightning::page
