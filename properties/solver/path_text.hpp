#pragma once

// A path of comparisons as text, for another process of the same build.

#include <istream>

#include "nearg/properties/solver/tracing.hpp"

namespace nearg::detail {

/// No variable has a space in its name, and an `if_less` chooses between the two that it compares.
std::string text_of(const Path& path);
Path read_path(std::istream& words);

}  // namespace nearg::detail
