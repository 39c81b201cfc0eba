#include "model/session.hpp"

#include <algorithm>

#include "model/json_values.hpp"
#include "model/magnifier.hpp"
#include "model/physics.hpp"

namespace lightning::page {
namespace {

Json lensRequest(const Lens& lens, const Json& picture, bool quick, bool eddies) {
  const double texel = quick ? 8 : 3;
  Json view = picture;
  view.update({{"center", fromPoint(lens.corner)},
               {"offset", fromPoint(0)},
               {"pixel", lens.innermost},
               {"width", std::ceil(lens.width / texel)},
               {"height", std::ceil(lens.height / texel)},
               {"fieldLines", false},
               {"streamlines", eddies},
               {"lens", {{"apex", fromPoint(lens.apex / texel)}, {"decade", lens.decade / texel}}}});
  if (eddies) view["quantity"] = "u";
  return {{"view", view}, {"texel", texel}};
}

Json costlyOf(const Document& document) {
  Json names = Json::array();
  for (const auto* list : {&document.type->quantities, &document.type->tables}) {
    for (const QuantityType& each : *list) {
      if (each.costly && !labelOf(document, each.name).empty()) names.push_back(each.name);
    }
  }
  return names;
}

Json pathsOf(const Work& work, const Display& display, const std::optional<ProfileRequest>& profile) {
  Json paths = Json::object();
  if (profile) paths["profile"] = {{"name", profile->name}, {"loops", profile->loops}};
  if (work.cut)
    paths["cut"] = {{"from", fromPoint(work.cut->from)},
                    {"to", fromPoint(work.cut->to)},
                    {"field", fieldOfCut(*work.document.type, fieldOfPicture(*work.document.type, display))}};
  if (work.ring) paths["ring"] = {{"center", fromPoint(work.ring->centre)}, {"radius", work.ring->radius}};
  return paths;
}

}  // namespace

std::string fieldOfPicture(const ProblemType& type, const Display& display) {
  if (type.picture(display.picture) != nullptr) return display.picture;
  return display.gradient && !type.strength.empty() ? type.strength : type.pictures.at(0).field;
}

std::string fieldOfCut(const ProblemType& type, const std::string& pictured) {
  for (const FieldType& field : type.fields) {
    if (field.listed && field.name == pictured) return pictured;
  }
  return type.pictures[0].shading == Shading::Wave && !type.strength.empty() ? type.strength : "u";
}

Json pictureOptions(const View& view, const Document& document, const Display& display) {
  const ProblemType& type = *document.type;
  const PictureType& usual = type.pictures.at(0);
  const bool scalar = usual.shading == Shading::Scalar;
  const bool lines = scalar && display.fieldLines && !display.error && !display.surface;
  const bool flows = physicsOf(document).flows;
  return {{"center", fromPoint(view.centre.anchor)},
          {"offset", fromPoint(view.centre.offset)},
          {"pixel", view.pixel},
          {"width", view.width},
          {"height", view.height},
          {"quantity", fieldOfPicture(type, display)},
          {"fieldLines", lines && !flows && !type.fieldLines.empty()},
          {"streamlines", lines && flows}};
}

void Session::restart() {
  request_ = {};
  freshFrom_ = job_ + 1;
  modes.restart();
}

bool Session::advance(double seconds) {
  const bool sliding = motion_.advance(seconds);
  const bool ringing = modes.advance(seconds);
  return scale.advance(seconds) || sliding || ringing;
}

ColourScale Session::scaleOf(const Image& image) const {
  ColourScale own;
  if (&image == modes.surface()) {
    own.fix(-1, 1, 1);
  } else if (image.subject == Subject::Solution) {
    if (!image.lens || image.shading != Shading::Modulus) return scale;
    own.fix(scale.low(), scale.high(), std::log10(2.0));  // beyond the last colour, lines still mark each doubling
  } else if (image.subject == Subject::Error) {
    own.fix(-13, 0, 1);  // the same at every tolerance, so that the error is seen to melt
  } else {
    const double most = std::max({std::abs(image.base + image.low), std::abs(image.base + image.high), 1e-200}) / 2;
    own.fix(-most, most, niceStep(most / 6));
  }
  return own;
}

void Session::sendIfChanged(const char* type, const Json& content, Json& last) const {
  if (content == last) return;
  last = content;
  send_({{"type", type}, {type, content}});
}

void Session::sync(const Work& work, const View& view, const Display& display, const std::optional<Lens>& lens,
                   bool quick) {
  const auto viewRequest = [&] {
    Json request{{"view", pictureOptions(view, work.document, display)},
                 {"stage", stage},
                 {"samples", display.samples},
                 {"mode", display.mode},
                 {"paths", pathsOf(work, display, profiled)}};
    if (pole && !solving_) request["view"]["pole"] = *pole;
    if (lens) request["lens"] = lensRequest(*lens, request["view"], quick, hasEddies(work.document, lens->corner));
    return request;
  };
  const Json options = work.options();
  const bool hasModes = work.document.type->hasModes();
  const bool compare = display.error && !hasModes;
  if (work.document != request_.document || options != request_.options || quick != request_.quick ||
      compare != request_.compare) {
    request_ = {work.document, options, quick, compare};
    modes.damp();
    documents_[++job_] = request_.document;
    if (count(documents_) > 300) documents_.erase(std::next(documents_.begin(), 2));
    solving_ = true;
    stage = -1;
    convergence_.stages = 0;
    convergence_.current = convergence_.complete = false;
    lastView_ = viewRequest();
    send_({{"type", "solve"},
           {"job",
            {{"id", job_},
             {"problem", request_.document.toJson()},
             {"options", options},
             {"quick", quick},
             {"costly", costlyOf(request_.document)},
             {"shapes", hasModes ? pictureOptions(Modes::viewFor(work.document), work.document, {}) : Json()},
             {"compare", compare}}},
           {"viewRequest", lastView_}});
  }
  sendIfChanged("viewRequest", viewRequest(), lastView_);
  Json points = Json::array();
  for (const Complex probe : work.probes) points.push_back(fromPoint(probe));
  if (cursor) points.push_back(fromPoint(*cursor));
  sendIfChanged("points", points, lastPoints_);
}

void Session::receiveFrame(const Json& message, std::vector<float> real, std::vector<float> imag) {
  const int job = message.at("job");
  if (documents_.count(job) == 0) return;
  if (message.contains("shape")) {
    Image shape{.document = documents_[job], .real = std::move(real)};
    shape.describe(message);
    if (job >= freshFrom_) modes.addShape(message["shape"], std::move(shape));
    return;
  }
  documents_.erase(documents_.begin(), documents_.find(job));
  const bool samePlace = job >= freshFrom_ && result_.job >= freshFrom_ && image_.document.posesSameAs(documents_[job]);
  Image& image = message.contains("texel") ? magnified_ : image_;
  image.real = std::move(real);
  image.imag = std::move(imag);
  image.document = documents_[job];
  image.describe(message);
  if (image.lens) return;
  if (!message.value("magnified", false)) magnified_.real.clear();
  traces_ = Traces::fromJson(message.value("traces", Json::object()));
  if (message.contains("summary")) {
    if (job >= freshFrom_ && result_.job < freshFrom_) scale.forget();
    if (job != result_.job) fault_.reset();
    const int mode = result_.spectrum.shown;
    const int unknowns = result_.unknowns;
    result_ = Result::fromJson(message["summary"]);
    if (result_.spectrum.shown != mode) scale.forget();
    motion_.follow(result_, gliding && samePlace && !request_.quick && result_.unknowns != unknowns);
    if (result_.stage < 0 && !convergence_.current) {
      const auto isBest = [this](const ShownStep& step) { return step.unknowns == result_.unknowns; };
      const auto best = std::find_if(result_.history.rbegin(), result_.history.rend(), isBest);
      final_ = best == result_.history.rend() ? ShownStep() : *best;
      final_.error = result_.error;
      const bool paper = request_.options.value("method", "") == "paper";
      if (paper || convergence_.steps.empty()) convergence_.steps = paper ? result_.history : std::vector{final_};
    }
  }
  if (job == job_ && message.at("final") == true) solving_ = false;
  // The stages of convergence share the final solution's colours, so that they can be compared.
  if (result_.stage < 0 && image_.subject == Subject::Solution) scale.follow(image_, result_.error, request_.quick);
}

void Session::receive(const Json& message) {
  const Json& type = message.at("type");
  const bool latest = message.value("job", -1) == job_;
  if (type == "fault") {
    fault_ = Fault::fromJson(message.at("fault"));
    values_.clear();
    solving_ = solving_ && !latest;
  } else if (type == "stopped") {
    solving_ = false;
    values_.clear();
    if (result_.job != job_)
      fault_ = {"Stopped before the first step was done. Loosen the tolerance, or simplify the shape.", {}};
  } else if (type == "stages" && latest) {
    const std::vector<ShownStep> stages = readSteps(message.at("stages"));
    if (request_.options.value("method", "") != "paper") {
      convergence_.steps = stages;
      convergence_.steps.push_back(final_);
    }
    convergence_.stages = count(stages);
    convergence_.current = true;
    convergence_.complete = message.at("complete");
  } else if (type == "costly" && latest && isResultCurrent()) {
    result_.addCostly(message);
  } else if (type == "values") {
    values_.clear();
    for (int k = 0; k < count(message.at("points")); ++k)
      values_.emplace_back(toPoint(message["points"][k]), message.at("texts").at(k));
  }
}

std::string Session::valueAt(Complex point) const {
  const auto found =
      std::find_if(values_.begin(), values_.end(), [point](const auto& value) { return value.first == point; });
  if (found == values_.end() || fault_ || found->second.empty()) return "";
  const Physics& physics = physicsOf(image_.document);
  return physics.lettered(found->second) + physics.word("unit");
}

Json Session::state(const Work& work) const {
  const bool valid = result_.exists() && !fault_;
  Json quantities = Json::array();
  for (const auto& [name, value, arrow] : result_.quantities) {
    if (const std::string label = labelOf(image_.document, name); !label.empty())
      quantities.push_back(Json::array({label, value}));
  }
  Json sides = Json::array();
  for (const auto& loop : result_.sides) {
    sides.push_back(Json::array());
    for (const ShownReadings& side : loop) {
      sides.back().push_back(Json::array());
      for (const auto& reading : side) sides.back().back().push_back(reading.text);
    }
  }
  Json charges = Json::array();
  for (const ShownReadings& readings : result_.charges) {
    for (const ShownReading& reading : readings) charges.push_back(reading.text);
  }
  Json tables = Json::object();
  for (const ShownTable& table : result_.tables) tables[table.name] = table.entries;
  return {{"problem", work.document.toJson()},
          {"charges", charges},
          {"tables", tables},
          {"eigenvalues", result_.spectrum.eigenvalues},
          {"mode", result_.spectrum.shown},
          {"shapes", modes.shapes().size()},
          {"ringing", modes.surface() != nullptr},
          {"sides", sides},
          {"solving", solving_},
          {"converged", valid && result_.meets(work.document.tolerance)},
          {"error", valid ? Json(result_.error) : Json()},
          {"errorKind", result_.errorKind},
          {"unknowns", result_.unknowns},
          {"message", fault_ ? fault_->message : result_.message},
          {"method", work.paper ? "paper" : "auto"},
          {"quantities", quantities},
          {"stage", result_.stage},
          {"stages", convergence_.complete ? convergence_.stages : -1},
          {"colours", {scale.low(), scale.high()}}};
}

}  // namespace lightning::page
