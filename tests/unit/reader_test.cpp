#include "lightning/read/reader.hpp"

#include "lightning/io/json.hpp"
#include "support.hpp"

namespace lightning::test {
namespace {

std::string widened(const std::string& ascii, bool bigEndian) {
  std::string bytes;
  for (const char c : ascii) bytes += bigEndian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

/// Exact for arcs and curves, so it checks that nothing was approximated.
double areaOf(const std::string& file) {
  Json json = parseJson(readShape(file));
  json["dirichlet"] = 1;
  return solve(Problem::fromJson(dumpJson(json)), {.tolerance = 1e-10}).integral();
}

}  // namespace

// clang-format off
TEST_CASE("one triangle reads the same from every form") {
  const std::string plain = "0,0\n2.5,0\n1,-1.25\n";
  const std::vector<std::string> files = {
      plain, "\xEF\xBB\xBFx,y\r\n0,0\r\n2.5,0\r\n1,-1.25\r\n0,0\r\n", "\xFF\xFE" + widened(plain, false), widened(plain, true),
      "Dreieck \374ber 2024\n\nY;X\n0;0\n;\n0;2,5\n-1,25;1\n", "0\t0\n2,5\t0\n1\t-1,25", "  0   0\n 2.5  0\n 1  −1.25\n", "0 0\n2,5 0\n1 -1,25",
      "0, 0\r2.5, 0\r1, -1.25", "id,X (mm),Y (mm),note\n1,0,0,\"a, b\"\n2,2.5,0,\n3,1,-1.25,c\n", "A,0,0\nB,2.5,0\nC,1,-1.25", "# x y\n0 0\n2.5e0 0\n1 -1.25",
      "sep=;\nx;y\n0;0\n2.5;0\n1;-1.25", "\"0\",\"0\"\n\"2,5\",\"0\"\n\"1\",\"-1,25\"", "```csv\n" + plain + "```\n", "(0, 0)\n(2.5, 0)\n(1, -1.25)",
      "[0 2.5 1-1.25i]", "P = [0, 5/2, ... % vertices\n 1 - 1.25i];", "[0 2.5 1+1.25i]'", "[0 0; 2.5 0; 1 -1.25]", "[0 2.5 1\n0 0 -1.25]", "{0 2.5 1-1.25i}",
      "[(0, 0), (2.5, 0), (1, -1.25)]", "z = np.array([0, 2.5,\n (1-1.25j)])", "[[0,0],[2.5,0],[1,-1.25],[0,0]]", "[0, complex(2.5, 0), complex(1, -1.25)]",
      "POLYGON ((0 0, 2.5 0, 1 -1.25, 0 0))", "SRID=4326;MultiPolygon Z (((0 0 7, 2.5 0 7, 1 -1.25 7, 0 0 7)))",
      R"({"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[[0,0],[2.5,0],[1,-1.25],[0,0]]]}}]})",
      R"(<?xml version="1.0"?><!-- <rect/> --><svg><defs><circle r="9"/></defs><polygon points="0,0 2.5,0 1,1.25"/></svg>)",
      R"j(<svg><g transform="translate(1 0)"><path transform='scale(.5)' d="m-2 0h5l-3 2.5z"/></g></svg>)j",
      "// a problem\n{\"vertices\": [[0.0,0.0],[2.5,0.0],[1.0,-1.25],],}"};
  for (const std::string& file : files) {
    INFO(file);
    CHECK(readShape(file) == R"({"vertices":[[0.0,0.0],[2.5,0.0],[1.0,-1.25]]})");
  }
}

TEST_CASE("arcs, curves and holes are read exactly") {
  const std::vector<std::pair<std::string, double>> cases = {
      {"{2 [2+1i -1] 1+2i 2i 0}", 4 - kPi / 4},
      {"x,y,bulge\n-1,0,1\n1,0,\n", kPi / 2},
      {"POLYGON((0 0,4 0,4 4,0 4,0 0),(1 1,2 1,2 2,1 1))", 15.5},
      {R"(<svg><rect width="10" height="8" rx="2"/><circle cx="5" cy="5" r="1" fill="white"/></svg>)", 80 - 16 + 3 * kPi},
      {R"(<svg><path d="M0 0A1 1 0 1 1 1 1L1 0Z"/></svg>)", 0.75 * kPi},
      {R"j(<svg><ellipse rx="2" ry="1" transform="rotate(30 1 1) skewX(20)"/></svg>)j", 2 * kPi},
      {R"(<svg><path d="M-1 0Q0-2 1 0z"/></svg>)", 4.0 / 3},
      {R"(<svg><path d="M0 0C0 0 1-2 1 0z"/></svg>)", 0.6}};
  for (const auto& entry : cases) {
    INFO(entry.first);
    CHECK(areaOf(entry.first) == doctest::Approx(entry.second).epsilon(1e-8));
  }
}

TEST_CASE("what is ambiguous, damaged or too large is refused with its cause") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {" \n", "the file is empty"},
      {"hello", "found no shape"},
      {std::string("PK\3\4\0\0x", 7), "not text"},
      {"0,0,0,0\n1,5,0,0\n1,5,2,5", "with decimal commas, separate the columns by semicolons"},
      {"x,y\n0,0\n1,5,0\n1,1", "line 3: there are 3 columns"},
      {"0\t0\n1,250\t0\n1\t2", "decimals or thousands"},
      {"0;0\n1,5;0\n1;2.5", "line 2: this has a decimal comma, but line 3 has a decimal point"},
      {"0,0\n1,0\n1,one\n0,1", R"(line 3: "one" is not a number)"},
      {"0,O\n1,0\n1,1\n0,1", "line 1: expected a header or numbers"},
      {"x,y\n#DIV/0!,0\n1,0\n1,1\n0,1", "line 2: expected a header or numbers"},
      {"0,0\n1,0\n(0.5),1", "\"(0.5)\" is not a number"},
      
      {"5,0,0\n7,1,0\n2,1,1", "3 columns, and no header"},
      {"0,0\n1,1", "at least 3 vertices"},
      {"[1 2 3 4]", "only real numbers"},
      {"[0 1 1i", "no closing ]"},
      {"[0 1 1i]/2", "after the list"},
      {"{0 [4 1] 1i}", "entry 2: the radius is less than half"},
      {"POLYGON((0 0, 1 0, 1))", "expected two coordinates"},
      {R"({"type": "Point", "coordinates": [0,0]})", "holds no Polygon"},
      {"<svg>\n<path d='M0 0 L1 X'/></svg>", "line 2: character 9 of the path data"},
      {"{\"vertices\": [[0,0]\n[1,0]]}", "line 2"},
      {std::string(5000, '['), "nested too deeply"},
      {"{\"a\":" + std::string(5000, '['), "nested more than 16"},
      {std::string(kMaxFileBytes + 1, ' '), "limit of 4 MB"}};
  for (const auto& entry : cases) checkRefuses([&] { readShape(entry.first); }, entry.second);
}
// clang-format on

}  // namespace lightning::test
