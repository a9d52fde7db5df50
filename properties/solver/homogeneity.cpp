#include "nearg/properties/solver/homogeneity.hpp"

#include <algorithm>

namespace nearg::detail {
namespace {

// 0 has every degree, and a mixed sum none.
constexpr double any_degree = HUGE_VAL;
double common_degree(double a, double b) {
  return a == any_degree ? b : b == any_degree || a == b ? a : NAN;
}

}  // namespace

bool Homogeneity::holds_of(const Path& path) {
  return std::ranges::all_of(
      path, [&](const Comparison& c) { return keeps_its_answer(*c.left, *c.right); });
}

bool Homogeneity::has_degree(const Operation& term, int degree) {
  return common_degree(degree_of(term), degree) == degree;
}

bool Homogeneity::keeps_its_answer(const Operation& left, const Operation& right) {
  return !std::isnan(common_degree(degree_of(left), degree_of(right)));
}

double Homogeneity::degree_of(const Operation& term) {
  visit_parts(
      &term, [&](const Operation* part) { return degrees_.contains(part); },
      [&](const Operation* part) { degrees_.emplace(part, work_out(*part)); });
  return degrees_.at(&term);
}

double Homogeneity::work_out(const Operation& term) {
  using enum Operation::Kind;
  const auto [first, second, then, otherwise] = term.operands;
  if (term.kind == constant) return term.number == 0 ? any_degree : 0;
  if (term.kind == variable)
    return term.name.starts_with('=') || term.name.starts_with('#') ? 0 : 1;
  if (term.kind == if_less)
    return keeps_its_answer(*first, *second)
               ? common_degree(degree_of(*then), degree_of(*otherwise))
               : NAN;
  const double a = degree_of(*first);
  // Any other degree would be rounded here.
  if (term.kind == root) return term.number == 2 || a == 0 ? a / 2 : NAN;
  const double b = degree_of(*second);
  if (term.kind == add || term.kind == subtract) return common_degree(a, b);
  return term.kind == multiply ? a + b : b == any_degree ? NAN : a - b;
}

}  // namespace nearg::detail
