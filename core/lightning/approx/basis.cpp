#include "lightning/approx/basis.hpp"

namespace lightning {

double Family::conjugateChange(const Points& path, const double* coefficients) const {
  Points ends;
  for (const int end : {0, path.size() - 1}) ends.add(path.point(end), path.functional(end));
  Values values(ends);
  add(ends, coefficients, values);
  return values[1].imag() - values[0].imag();
}

void Family::fillSome(const Points& points, Matrix& matrix, const Choice& choice) const {
  Matrix all(points.size(), columns());
  fill(points, all, 0);
  for (const auto& [own, column] : choice) std::copy_n(all.column(own), all.rows(), matrix.column(column));
}

void Basis::group() {
  constexpr int kFewest = 90;  // below this, the direct sum is the faster
  const auto hasExtent = [](const Member& member) { return member.family->extent().has_value(); };
  if (count(members_) >= kFewest && std::count_if(members_.begin(), members_.end(), hasExtent) >= kFewest)
    tree_ = std::make_shared<FamilyTree>(members_);
}

void Basis::fillSome(const Points& points, Matrix& matrix, const Family::Choice& choice) const {
  Family::Choice own;
  for (auto next = choice.begin(); next != choice.end();) {
    const Member& member = *(std::upper_bound(members_.begin(), members_.end(), next->first,
                                              [](int column, const Member& each) { return column < each.first; }) -
                             1);
    own.clear();
    for (const int end = member.first + member.family->columns(); next != choice.end() && next->first < end; ++next)
      own.emplace_back(next->first - member.first, next->second);
    member.family->fillSome(points, matrix, own);
  }
}

std::vector<Box> Basis::extents() const {
  std::vector<Box> boxes;
  for (const Member& member : members_)
    boxes.insert(boxes.end(), member.family->columns(), member.family->extent().value_or(Box()));
  return boxes;
}

double Basis::largestFamily(const std::vector<double>& coefficients) const {
  double largest = 0;
  for (const Member& member : members_) {
    double total = 0;
    for (int k = 0; k < member.family->columns(); ++k) total += std::abs(coefficients[member.first + k]);
    largest = std::max(largest, total);
  }
  return largest;
}

void Basis::adaptTo(const Points& samples) {
  if (tree_) return tree_->adaptTo(samples);
  for (const Member& member : members_) member.family->adaptTo(samples);
}

void Basis::fill(const Points& points, Matrix& matrix, int first) const {
  for (const Member& member : members_) member.family->fill(points, matrix, first + member.first);
}

Values Basis::evaluate(const Points& points, const std::vector<double>& coefficients) const {
  constexpr int kEnough = 600;
  return tree_ && points.size() > kEnough ? FastSum(tree_, coefficients).evaluate(points)
                                          : evaluateDirectly(points, coefficients);
}

Values Basis::evaluateDirectly(const Points& points, const std::vector<double>& coefficients) const {
  Values values(points);
  for (const Member& member : members_) member.family->add(points, coefficients.data() + member.first, values);
  return values;
}

std::vector<Resolution> Basis::resolution(const Points& points) const {
  std::vector<Resolution> resolution(points.packs().size());
  if (tree_) {
    tree_->addResolution(points, resolution);
  } else {
    for (const Member& member : members_) member.family->addResolution(points, resolution);
  }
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
