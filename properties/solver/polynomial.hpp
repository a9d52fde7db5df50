#pragma once

// Polynomials in one unknown. Their coefficients may have roots, which CGAL's algebraic kernel
// does not take.

#include <vector>

#include "nearg/exact/number/real.hpp"

namespace nearg::detail {

class Polynomial {
 public:
  Polynomial() = default;
  /// From the constant term up.
  explicit Polynomial(std::vector<Real> coefficients);

  /// -1 for zero.
  int degree() const { return static_cast<int>(coefficients_.size()) - 1; }
  const std::vector<Real>& coefficients() const { return coefficients_; }
  Real operator()(const Real& t) const;

  friend Polynomial operator+(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b);
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  bool operator==(const Polynomial&) const = default;

 private:
  std::vector<Real> coefficients_;
};

/// A short interval that holds a zero of a polynomial, or may.
struct Zero {
  Real low;
  Real high;
  Polynomial of{};  ///< Until it is pinned.

  bool is_exact() const { return low == high; }
  /// Makes it exact if it is rational, or the root of a rational quadratic, and else shorter.
  void pin();
};

/// Every zero strictly between 0 and 1 lies in one of these. The polynomial is not zero.
std::vector<Zero> zeros_of(Polynomial p);

}  // namespace nearg::detail
