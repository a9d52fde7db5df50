#pragma once

// CGAL's exact kernel with square roots, made safe to use. Heavy: include it sparingly.

#include <CGAL/Exact_predicates_exact_constructions_kernel_with_sqrt.h>

#include "nearg/exact/model.hpp"
#include "nearg/exact/number/lazy.hpp"

namespace nearg::detail {

using CgalKernel = CGAL::Exact_predicates_exact_constructions_kernel_with_sqrt;

/// With its default flags, CORE::Expr denies that sqrt(x*x) == x for x = 1/2 + 2^-541.
inline void make_cgal_safe() {
  CORE::setIncrementalEvalFlag(false);
  CORE::setFpFilterFlag(false);
}

/// `a` is rational.
inline CORE::Expr to_cgal(const Real& a) {
  return Lazy::ask(a, [](const Form& form) {
    if (form.terms.empty()) return CORE::Expr(0);
    return CORE::Expr(CORE::BigRat(CORE::BigInt(raw(form.terms[0].coefficient)),
                                   CORE::BigInt(raw(form.denominator))));
  });
}
inline CgalKernel::Point_2 to_cgal(const Point& p) { return {to_cgal(p.x()), to_cgal(p.y())}; }
inline BasicParameters<CORE::Expr> to_cgal(const Parameters& given) {
  return {to_cgal(given.V), to_cgal(given.D), to_cgal(given.epsilon), given.norm};
}

template <>
struct NumberTraits<CORE::Expr> {
  static Estimate estimate(const CORE::Expr& a) {
    const auto [low, high] = CGAL::to_interval(a);
    return {low, 2 * (high - low)};
  }
  static double nearest(const CORE::Expr& a) { return CGAL::to_double(a); }
  static CORE::Expr settle(const CORE::Expr& a) { return a; }
};

}  // namespace nearg::detail
