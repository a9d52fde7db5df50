#pragma once

#include "nearg/properties/failed_step.hpp"

namespace nearg::detail {

/// One SVG figure of the states before and after, side by side at one scale.
std::string figure_of(const FailedStep& step, const std::string& caption);

}  // namespace nearg::detail
