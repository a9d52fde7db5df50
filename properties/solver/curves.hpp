#pragma once

// Traced terms in one unknown, as quotients of polynomials with square roots.

#include <map>
#include <optional>

#include "nearg/properties/solver/polynomial.hpp"
#include "nearg/properties/solver/tracing.hpp"

namespace nearg::detail {

/// For the terms of one run, whose one variable lies strictly between 0 and 1.
class Curves {
 public:
  /// Adds every place at which the comparison can come out differently, as long as no divisor or
  /// radicand in it changes its sign. Returns false if it is too involved for that.
  bool add_zeros(const Comparison& comparison, std::vector<Zero>& zeros);
  /// Products of coefficients, so far.
  std::int64_t work() const { return work_; }

 private:
  /// A sum: for each set of square roots, a bit for each, the factor of their product. None is
  /// zero.
  using Surd = std::map<std::uint32_t, Polynomial>;
  struct Curve {
    Surd top;
    Surd bottom;
  };
  struct TooInvolved {};

  const Curve& curve_of(const Operation* term);
  Curve work_out(const Operation& term);
  Curve sum_of(const Curve& a, const Curve& b, int sign);
  Curve quotient_of(const Surd& top, const Surd& bottom);
  Curve root_of(const Curve& radicand, int degree);
  Surd product_of(const Surd& a, const Surd& b);
  /// Returns whether it may be zero throughout some interval.
  bool add_zeros(const Surd& surd, std::vector<Zero>& zeros);

  std::map<const Operation*, Curve> known_;
  std::vector<Surd> radicands_;  ///< Each has only earlier roots in it.
  std::int64_t work_ = 0;
};

}  // namespace nearg::detail
