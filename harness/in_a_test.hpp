#pragma once

#include <string>

#include "nearg/formats/options.hpp"

namespace nearg::detail {

/// Has a `check` heed NEARG_SEED, NEARG_CASE and NEARG_REPLAY, and has its report give the lines
/// that set them. `filter` is the argument that picks the present test. Throws InputError.
void fit_to_a_test(Request& request, const std::string& filter);

}  // namespace nearg::detail
