#pragma once

// Questions about a form's value, answered by intervals of growing precision.

#include <limits>
#include <string>

#include "nearg/exact/number/form.hpp"

namespace nearg::detail {

/// Added to every inexact estimate's error, to cover underflow.
inline constexpr double least_error = 0x1p-1000;

/// The estimate itself, or "could be anything" after an overflow.
inline Estimate bounded(Estimate a) {
  return std::isfinite(a.value) && std::isfinite(a.error)
             ? a
             : Estimate{0, std::numeric_limits<double>::infinity()};
}

Estimate estimate_atom(const Atom& atom);

// Each of these is right, or throws BudgetExceeded.
int sign(const Form& a);
double nearest_double(const Form& a);
Integer floor(const Form& a);
int binary_exponent(const Form& a);
std::string decimal(const Form& a);

}  // namespace nearg::detail
