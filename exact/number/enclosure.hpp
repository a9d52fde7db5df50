#pragma once

// Questions about a form's value, answered by intervals of growing precision.

#include <string>

#include "nearg/exact/number/estimates.hpp"
#include "nearg/exact/number/form.hpp"

namespace nearg::detail {

Estimate estimate_atom(const Atom& atom);

// Each of these is right, or throws BudgetExceeded.
int sign(const Form& a);
double nearest_double(const Form& a);
Integer floor(const Form& a);
int binary_exponent(const Form& a);
std::string decimal(const Form& a);

}  // namespace nearg::detail
