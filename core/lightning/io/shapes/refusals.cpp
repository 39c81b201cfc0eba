// Formats that are known, and not read.
#include "lightning/io/shapes/formats.hpp"

namespace lightning {
namespace {

constexpr const char* kAsDrawing = "save its outline as SVG or DXF";
constexpr const char* kAsTracing = "trace its outline in a drawing program, and save that as SVG";
constexpr const char* kAsTable = "save the coordinates as CSV";
constexpr const char* kAsMap = "export it as GeoJSON or WKT";

struct Known {
  std::string_view mark;
  const char* name;
  const char* remedy;
};

[[noreturn]] void refuse(const Known& format, const char* remark = "") {
  throw InputError(std::string("this is ") + format.name + ", which is " + remark + "not read: " + format.remedy);
}

}  // namespace

void refuseBinaryFormats(const std::string& bytes) {
  using namespace std::string_view_literals;
  const std::vector<Known> formats = {
      {"PK\3\4", "a zip archive, or a spreadsheet or KMZ file", "unpack it, or save the table as CSV"},
      {"\xD0\xCF\x11\xE0", "an Office document", kAsTable},
      {"\x1F\x8B", "compressed with gzip, as SVGZ is", "unpack it, or save it as plain SVG"},
      {"\x89PNG", "a PNG image", kAsTracing},
      {"\xFF\xD8\xFF", "a JPEG image", kAsTracing},
      {"GIF87a", "a GIF image", kAsTracing},
      {"GIF89a", "a GIF image", kAsTracing},
      {"%PDF-", "a PDF document", kAsDrawing},
      {"AutoCAD Binary DXF", "binary DXF", "save it as ASCII DXF"},
      {"\0\0\x27\x0A\0\0\0\0"sv, "a shapefile", kAsMap},
      {"SQLite format 3", "a GeoPackage or another SQLite database", kAsMap},
      {"MATLAB 5.0 MAT", "a MAT-file", kAsTable},
      {"MATLAB 7.3 MAT", "a MAT-file", kAsTable},
      {"\x93NUMPY", "a NumPy .npy file", kAsTable}};
  for (const Known& format : formats) {
    if (bytes.starts_with(format.mark)) refuse(format, "not text and is ");
  }
  if (bytes.starts_with("AC10") && bytes.find('\0') < 16) refuse({"", "a DWG drawing", "save it as ASCII DXF"});
}

void refuseTextFormats(const std::string& text) {
  // Each mark starts a line, once spaces are taken out.
  const std::vector<Known> formats = {{"\n$MeshFormat", "a Gmsh mesh", kAsDrawing},
                                      {"\nSetFactory(", "a Gmsh .geo script", kAsDrawing},
                                      {"\nCurveLoop(", "a Gmsh .geo script", kAsDrawing},
                                      {"\nLineLoop(", "a Gmsh .geo script", kAsDrawing},
                                      {"\nPlaneSurface(", "a Gmsh .geo script", kAsDrawing},
                                      {"\nPoint(1)={", "a Gmsh .geo script", kAsDrawing},
                                      {"\nfacetnormal", "an STL solid", kAsDrawing},
                                      {"\nISO-10303-21;", "a STEP model", kAsDrawing},
                                      {"\nply\nformat", "a PLY mesh", kAsDrawing},
                                      {"\nOFF\n", "an OFF mesh", kAsDrawing},
                                      {"\n#vtkDataFile", "a VTK file", kAsDrawing},
                                      {"\nMeshVersionFormatted", "a Medit mesh", kAsDrawing},
                                      {"\n%!PS", "PostScript", kAsDrawing},
                                      {"\n%FSLA", "a Gerber file", kAsDrawing},
                                      {"\nEND\nEND", "an Osmosis polygon filter", kAsMap},
                                      {"\n0103000000", "well-known binary (WKB)", kAsMap},
                                      {"\n0106000000", "well-known binary (WKB)", kAsMap},
                                      {"\n0103000020", "well-known binary (WKB)", kAsMap},
                                      {"\n0106000020", "well-known binary (WKB)", kAsMap}};
  const std::string packed = "\n" + replaceAll(replaceAll(text, " ", ""), "\t", "");
  for (const Known& format : formats) {
    if (packed.find(format.mark) != std::string::npos) refuse(format);
  }
  const bool faces = contains(text, "\nf ") || contains(text, "\nl ");
  if (faces && contains(text, "\nv ")) refuse({"", "a Wavefront OBJ mesh", kAsDrawing});
  if (contains(packed, "buildmesh(")) refuse({"", "a FreeFEM script", kAsDrawing});
  if (text.size() > 81 && text[72] == 'S' && text.compare(79, 2, "1\n") == 0) refuse({"", "an IGES model", kAsDrawing});
}

}  // namespace lightning
