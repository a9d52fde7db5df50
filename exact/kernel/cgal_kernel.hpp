#pragma once

// Real as a CGAL number type, and the kernel over it. CGAL's headers are slow to compile, so few
// files include this one.

#include <CGAL/Simple_cartesian.h>

#include <ostream>
#include <vector>

#include "nearg/exact/model.hpp"

namespace CGAL {

// NOLINTBEGIN(readability-identifier-naming): CGAL fixes these names.
template <>
class Algebraic_structure_traits<nearg::Real>
    : public Algebraic_structure_traits_base<nearg::Real, Field_with_kth_root_tag> {
 public:
  using Is_exact = Tag_true;
  using Is_numerical_sensitive = Tag_false;

  struct Sqrt : cpp98::unary_function<Type, Type> {
    Type operator()(const Type& a) const { return nearg::detail::square_root(a); }
  };
  struct Kth_root : cpp98::binary_function<int, Type, Type> {
    Type operator()(int degree, const Type& a) const { return root(a, degree); }
  };
};

template <>
class Real_embeddable_traits<nearg::Real>
    : public INTERN_RET::Real_embeddable_traits_base<nearg::Real, Tag_true> {
 public:
  struct To_double : cpp98::unary_function<Type, double> {
    double operator()(const Type& a) const { return a.to_double(); }
  };
  struct To_interval : cpp98::unary_function<Type, std::pair<double, double>> {
    std::pair<double, double> operator()(const Type& a) const {
      // CGAL's filters call this while they round upward, and Real needs rounding to nearest.
      const Protect_FPU_rounding<true> nearest(CGAL_FE_TONEAREST);
      const auto [value, error] = nearg::detail::estimate(nearg::detail::settle(a));
      if (error == 0) return {value, value};
      return {std::nextafter(value - error, -HUGE_VAL), std::nextafter(value + error, HUGE_VAL)};
    }
  };
};
// NOLINTEND(readability-identifier-naming)

CGAL_DEFINE_COERCION_TRAITS_FOR_SELF(nearg::Real)
CGAL_DEFINE_COERCION_TRAITS_FROM_TO(int, nearg::Real)

}  // namespace CGAL

namespace nearg {

/// A template, so that a program's own operator wins over it.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Real& a) {
  return out << a.to_string();
}

/// Exact predicates and constructions, square roots included. Real filters for itself.
using CgalKernel = CGAL::Simple_cartesian<Real>;

inline CgalKernel::Point_2 to_cgal(const Point& p) { return {p.x(), p.y()}; }
inline std::vector<CgalKernel::Point_2> to_cgal(std::span<const Point> points) {
  std::vector<CgalKernel::Point_2> converted;
  converted.reserve(points.size());
  for (const Point& p : points) converted.push_back(to_cgal(p));
  return converted;
}
inline Point from_cgal(const CgalKernel::Point_2& p) { return {p.x(), p.y()}; }
inline Point from_cgal(const CgalKernel::Vector_2& v) { return {v.x(), v.y()}; }

namespace detail {

inline Decision from_cgal(const BasicDecision<CgalKernel::Point_2>& decision) {
  return {decision.terminates, nearg::from_cgal(decision.move), decision.explanation};
}

}  // namespace detail
}  // namespace nearg
