#include "lightning/approx/basis.hpp"

namespace lightning {

double Family::conjugateChange(const Points& path, const double* coefficients) const {
  Points ends;
  for (const int end : {0, path.size() - 1}) ends.add(path.point(end), path.functional(end));
  Values values(ends);
  add(ends, coefficients, values);
  return values[1].imag() - values[0].imag();
}

void Basis::adaptTo(const Points& samples) {
  for (const Member& member : members_) member.family->adaptTo(samples);
}

void Basis::fill(const Points& points, Matrix& matrix, int first) const {
  for (const Member& member : members_) member.family->fill(points, matrix, first + member.first);
}

Values Basis::evaluate(const Points& points, const std::vector<double>& coefficients) const {
  Values values(points);
  for (const Member& member : members_) member.family->add(points, coefficients.data() + member.first, values);
  return values;
}

std::vector<Resolution> Basis::resolution(const Points& points) const {
  std::vector<Resolution> resolution(points.packs().size());
  for (const Member& member : members_) member.family->addResolution(points, resolution);
  return resolution;
}

std::vector<std::optional<Complex>> Basis::places() const {
  std::vector<std::optional<Complex>> places;
  for (const Member& member : members_) {
    for (int column = 0; column < member.family->columns(); ++column) places.push_back(member.family->place(column));
  }
  return places;
}

void Basis::write(Script& script, const std::vector<double>& coefficients) const {
  for (const Member& member : members_) member.family->write(script, coefficients.data() + member.first);
}

double Basis::conjugateChange(const Points& path, const std::vector<double>& coefficients) const {
  double total = 0;
  for (const Member& member : members_)
    total += member.family->conjugateChange(path, coefficients.data() + member.first);
  return total;
}

}  // namespace lightning
