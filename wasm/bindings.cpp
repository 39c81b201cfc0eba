// The solver under Embind. Structured values cross as JSON text and arrays as views of the heap; native.ts types them.
#include <emscripten/bind.h>
#include <emscripten/val.h>

#include "lightning/io/problem_type_json.hpp"
#include "lightning/picture/advection.hpp"
#include "lightning/picture/picture.hpp"
#include "lightning/read/reader.hpp"
#include "lightning/solver/solver.hpp"

namespace {

using emscripten::val;
using namespace lightning;

/// An exception that escaped to JavaScript would lose its message and leak stack, so it is returned as {fault}.
template <class Body>
val guarded(Body body) {
  Json fault;
  try {
    return val(body());
  } catch (const InputError& error) {
    fault = {{"message", error.what()}, {"input", true}, {"sides", Json::array()}};
    for (const Place side : error.culprit().sides)
      fault["sides"].push_back({{"loop", side.loop}, {"side", side.index}});
    if (const auto point = error.culprit().point) fault["point"] = {point->real(), point->imag()};
  } catch (const std::bad_alloc&) {
    fault = {{"message", "the solver ran out of its 1 GB of memory: loosen the tolerance or simplify the shape"}};
  } catch (const std::exception& error) {
    fault = {{"message", std::string("internal error: ") + error.what()}};
  }
  val result = val::object();
  result.set("fault", dumpJson(fault));
  return result;
}

template <class Number>
val copyOut(const std::vector<Number>& numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data())).template call<val>("slice");
}

val copyOut(const std::vector<Complex>& points) {
  return val(emscripten::typed_memory_view(2 * points.size(), reinterpret_cast<const double*>(points.data())))
      .call<val>("slice");
}

val packHistory(const std::vector<Step>& history) {
  std::vector<double> rows;
  for (const Step& step : history) {
    rows.insert(rows.end(),
                {1.0 * step.unknowns, 1.0 * step.samples, step.error, step.fitError, step.checked ? 1.0 : 0.0,
                 step.conditioning.conditionNumber, step.conditioning.coefficientNorm});
  }
  return copyOut(rows);
}

void pack(std::vector<double>& rows, const BoundaryError& e) {
  rows.insert(rows.end(), {1.0 * e.side.loop, 1.0 * e.side.index, e.t, e.at.real(), e.at.imag(), e.error});
}

val pair(Complex z) { return val::array(std::vector<double>{z.real(), z.imag()}); }

val toObject(const std::optional<Reading>& reading) {
  if (!reading) return val::null();
  val result = val::object();
  result.set("value", reading->isPair() ? pair(reading->pair()) : val(reading->number()));
  result.set("error", reading->error);
  result.set("errorKind", reading->errorKind == ErrorKind::Max ? "max" : "residual");
  return result;
}

/// A null loop stands for the whole problem, and a null side for the whole loop.
val quantity(const Solution& solution, const std::string& name, const val& loop, const val& side, const val& charge) {
  return guarded([&] {
    if (!charge.isNull()) return toObject(solution.quantity(name, {{.charge = charge.as<int>()}}));
    if (loop.isNull()) return toObject(solution.quantity(name));
    return toObject(
        solution.quantity(name, {{loop.as<int>(), side.isNull() ? std::nullopt : std::optional(side.as<int>())}}));
  });
}

val list(const Solution& solution, const std::string& name, double x, double y) {
  val readings = val::array();
  for (const Reading& reading : solution.list(name, {x, y})) readings.call<void>("push", toObject(reading));
  return readings;
}

val profile(const Solution& solution, const std::string& name, int loop, int points) {
  return guarded([&] {
    val along = val::array();
    for (const auto& [position, at, reading] : solution.profile(name, loop, points)) {
      val entry = toObject(reading);
      entry.set("position", position);
      entry.set("at", pair(at));
      along.call<void>("push", entry);
    }
    return along;
  });
}

val table(const Solution& solution, const std::string& name) {
  return guarded([&] {
    const auto found = solution.table(name);
    if (!found) return val::null();
    val parts = val::array();
    val entries = val::array();
    for (int i = 0; i < count(found->parts); ++i) {
      val part = val::object();
      part.set("loop", found->parts[i].loop);
      if (found->parts[i].side) part.set("side", *found->parts[i].side);
      parts.call<void>("push", part);
      val row = val::array();
      for (const Reading& entry : found->entries[i]) row.call<void>("push", toObject(entry));
      entries.call<void>("push", row);
    }
    val result = val::object();
    result.set("parts", parts);
    result.set("entries", entries);
    return result;
  });
}

std::string describeTypes() {
  Json types = Json::array();
  for (const ProblemType* type : problemTypes()) types.push_back(describeType(*type));
  return dumpJson(types);
}

val describe(const Solution& solution) {
  val result = val::object();
  result.set("type", solution.type().name);
  result.set("residual", solution.residual());
  result.set("converged", solution.converged());
  result.set("error", solution.error());
  result.set("errorKind", static_cast<int>(solution.errorKind()));
  result.set("message", solution.message());
  result.set("warning", solution.warning());
  result.set("unknowns", solution.unknowns());
  result.set("samples", solution.samples());
  result.set("modeCount", count(solution.fit().modes));
  result.set("conformalRadius", solution.conformalRadius());
  result.set("history", packHistory(solution.history()));
  std::vector<double> rows;
  pack(rows, solution.worst());
  result.set("worst", copyOut(rows));
  rows.clear();
  for (const ReportedPole& p : solution.poles()) {
    rows.insert(rows.end(),
                {p.at.anchor.real(), p.at.anchor.imag(), p.at.offset.real(), p.at.offset.imag(), 1.0 * p.vertex.loop,
                 1.0 * p.vertex.index, 1.0 * p.cluster, p.distance, static_cast<double>(p.kind)});
  }
  result.set("poles", copyOut(rows));
  return result;
}

val boundaryErrors(const Solution& solution) {
  std::vector<double> rows;
  for (const BoundaryError& error : solution.boundaryErrors()) pack(rows, error);
  return copyOut(rows);
}

std::vector<Complex> copyIn(const val& xy) {
  std::vector<Complex> points(xy["length"].as<std::size_t>() / 2);
  val(emscripten::typed_memory_view(2 * points.size(), reinterpret_cast<double*>(points.data()))).call<void>("set", xy);
  return points;
}

val evaluate(const Solution& solution, const val& xy) {
  return guarded([&] { return copyOut(solution.uAtEach(copyIn(xy))); });
}

val carry(const Solution& solution, const val& xy, double time) {
  return guarded([&] { return copyOut(advect(solution, copyIn(xy), time)); });
}

val picture(const Solution& solution, const std::string& request, const val& spare, const Solution* against) {
  return guarded([&] {
    static Picture canvas;  // its memory serves every picture
    const Json json = parseJson(request);
    const auto point = [&](const char* key) { return Complex(json.at(key).at(0), json.at(key).at(1)); };
    const View view{{point("center"), point("offset")}, json.at("pixel"), json.at("width"), json.at("height")};
    PictureOptions options{.fieldLines = json.at("fieldLines"),
                           .direct = json.at("direct"),
                           .field = json.at("quantity"),
                           .against = against};
    options.streamlines = json.at("streamlines");
    if (json.contains("pole")) options.pole = json["pole"];
    if (json.contains("lens")) {
      const Json& lens = json["lens"];
      const Complex apex(lens.at("apex").at(0), lens.at("apex").at(1));
      paintThrough(solution, Lens{view.centre.anchor, view.pixel, apex, lens.at("decade"), view.width, view.height},
                   options, canvas);
    } else {
      paint(solution, view, options, canvas);
    }
    val result = val::object();
    result.set("shading", nameOf(canvas.shading));
    const std::vector<float>& values = canvas.planes.real;
    const bool fits = !spare.isNull() && spare["length"].as<std::size_t>() == values.size();
    if (fits) spare.call<void>("set", val(emscripten::typed_memory_view(values.size(), values.data())));
    result.set("values", fits ? spare : copyOut(values));
    result.set("imag", canvas.planes.imag.empty() ? val::null() : copyOut(canvas.planes.imag));
    result.set("base", canvas.planes.base);
    result.set("low", canvas.low);
    result.set("high", canvas.high);
    val lines = val::array();
    for (const auto& line : canvas.fieldLines) lines.call<void>("push", copyOut(line));
    result.set("fieldLines", lines);
    val times = val::array();
    for (const auto& line : canvas.lineTimes) times.call<void>("push", copyOut(line));
    result.set("lineTimes", times);
    return result;
  });
}

std::string scripts(const Solution& solution) {
  Json regions = Json::array();
  for (const Script& script : solution.scripts()) regions.push_back(script.statements());
  Json tests = Json::array();
  for (const Script& script : writeRegionTests(solution.domain())) tests.push_back(script.statements());
  return dumpJson({{"tests", tests},
                   {"scale", solution.boundary().frame().scale},
                   {"title", solution.domain().problem().title},
                   {"regions", regions}});
}

Options readOptions(const Json& json) {
  Options options;
  options.method = json.value("method", "auto") == "paper" ? MethodKind::Paper : MethodKind::Auto;
  if (json.contains("tolerance")) options.tolerance = json["tolerance"];
  options.checkResonance = json.value("checkResonance", true);
  const Json given = json.value("experiment", Json::object());
  Experiment& experiment = options.experiment;
  experiment.sigma = given.value("sigma", experiment.sigma);
  experiment.tapered = given.value("clustering", "tapered") == "tapered";
  if (given.contains("poles")) experiment.poles = given["poles"];
  if (given.contains("degree")) experiment.degree = given["degree"];
  experiment.tilt = given.value("tilt", 0.0);
  experiment.shift = given.value("shift", 0.0);
  experiment.arnoldi = given.value("polynomial", "monomials") == "arnoldi";
  experiment.conditioning = given.value("conditioning", false);
  return options;
}

val inspect(const std::string& bytes, int pick, bool project, int simplify) {
  return guarded([&] {
    const ShapeFile file = inspectShape(bytes, {pick, project, simplify});
    const Json rest = {{"notes", file.notes}, {"shapes", file.shapes}, {"geographic", file.geographic}};
    return "[" + file.problem + "," + (file.wing.empty() ? "null" : file.wing) + "," + dumpJson(rest) + "]";
  });
}

val start(const std::string& problem, const std::string& optionsJson, const Solution* warmStart) {
  return guarded([&] {
    Options options = readOptions(parseJson(optionsJson));
    options.warmStart = warmStart;
    return std::make_unique<Solver>(Problem::fromJson(problem), options);
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(lightning) {
  emscripten::class_<Solution>("Solution")
      .function("describe", &describe)
      .function(
          "u", +[](const Solution& s, double x, double y) { return s.u(Complex(x, y)); })
      .function(
          "imag",
          +[](const Solution& s, double x, double y) {
            return s.imag({x, y});
          })
      .function(
          "conjugate",
          +[](const Solution& s, double x, double y) {
            return s.conjugate({x, y});
          })
      .function(
          "gradient",
          +[](const Solution& s, double x, double y) {
            return pair(s.gradient({x, y}));
          })
      .function(
          "map",
          +[](const Solution& s, double x, double y) {
            return pair(s.map({x, y}));
          })
      .function("evaluate", &evaluate)
      .function("advect", &carry)
      .function(
          "field",
          +[](const Solution& s, const std::string& name, double x, double y) {
            return toObject(s.field(name, {x, y}));
          })
      .function("quantity", &quantity)
      .function("list", &list)
      .function(
          "mode", +[](const Solution& s, int index) { return *s.fit().modes[index]; })
      .function("profile", &profile)
      .function("table", &table)
      .function("boundaryErrors", &boundaryErrors)
      .function(
          "samplePoints", +[](const Solution& s) { return copyOut(s.samplePoints()); })
      .function("picture", &picture, emscripten::allow_raw_pointers())
      .function("scripts", &scripts);
  emscripten::class_<Solver>("Run")
      .function(
          "step", +[](Solver& s) { return guarded([&] { return s.step(); }); })
      .function(
          "history", +[](const Solver& s) { return packHistory(s.history()); })
      .function(
          "solution", +[](Solver& s) { return guarded([&] { return s.solution(); }); })
      .function(
          "latest", +[](Solver& s) { return guarded([&] { return s.latest(); }); });
  emscripten::function("problemTypes", &describeTypes);
  emscripten::function("start", &start, emscripten::allow_raw_pointers());
  emscripten::function("read", &inspect);
}
