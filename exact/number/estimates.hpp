#pragma once

// Arithmetic on doubles with certified errors. A result's error allows for those of the operands,
// and `rounded` adds that of the operation itself.

#include <cmath>
#include <optional>

#include "nearg/core/geometry/kernel.hpp"

namespace nearg::detail {

/// Added to every inexact estimate's error, to cover underflow.
inline constexpr double least_error = 0x1p-1000;

/// The estimate itself, or "could be anything" after an overflow.
inline Estimate bounded(Estimate a) {
  return std::isfinite(a.value) && std::isfinite(a.error) ? a : Estimate{0, HUGE_VAL};
}

/// Allows for the rounding of the value, and for that of the error bound itself.
inline Estimate rounded(Estimate a) {
  const double error = (a.error + std::abs(a.value) * 0x1p-53) * (1 + 0x1p-49) + least_error;
  return error < HUGE_VAL ? Estimate{a.value, error} : Estimate{0, HUGE_VAL};
}

/// Whether the estimates are exact, or too far apart to mislead. Rounding is monotone, so a rounded
/// gap beyond the rounded errors is a true gap.
[[gnu::always_inline]] inline bool are_decisive(Estimate a, Estimate b) {
  const double error = a.error + b.error;
  return error == 0 || std::abs(a.value - b.value) > error;
}

/// Whether a product or quotient of this size is clear of overflow and underflow.
inline bool is_ordinary(double a) { return std::abs(a) > 0x1p-900 && std::abs(a) < 0x1p1000; }
inline bool is_clear_of_zero(Estimate a) { return a.value > 2 * a.error && is_ordinary(a.value); }

inline Estimate rough_sum(Estimate a, Estimate b) { return {a.value + b.value, a.error + b.error}; }
inline Estimate rough_difference(Estimate a, Estimate b) {
  return {a.value - b.value, a.error + b.error};
}
inline Estimate rough_product(Estimate a, Estimate b) {
  return {a.value * b.value,
          std::abs(a.value) * b.error + std::abs(b.value) * a.error + a.error * b.error};
}
inline Estimate rough_quotient(Estimate a, Estimate b) {
  const double quotient = a.value / b.value;
  const double least_divisor = std::abs(b.value) - b.error;
  const double spread = a.error + (std::abs(quotient) + least_error) * b.error + least_error;
  return {quotient, least_divisor > 0 ? spread / least_divisor : HUGE_VAL};
}
inline Estimate rough_square_root(Estimate a) {
  if (!is_clear_of_zero(a)) return {0, HUGE_VAL};
  const double value = std::sqrt(a.value);
  return {value, a.error / value};
}

/// Empty if the point is close to the circle.
inline std::optional<bool> surely_within_circle(Estimate x, Estimate y, Estimate r) {
  const double margin = 2 * (x.error + y.error + r.error) + r.value * 0x1p-48;
  if (r.value > 1e-100 && r.value < 1e100 && margin < r.value) {
    const double square = x.value * x.value + y.value * y.value;
    if (square < (r.value - margin) * (r.value - margin)) return true;
    if (square > (r.value + margin) * (r.value + margin)) return false;
  }
  return std::nullopt;
}

}  // namespace nearg::detail
