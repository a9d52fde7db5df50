#pragma once

#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// Applies as much of an event as the model allows here: for schedules that come from another
/// start or another arithmetic. A stop off the robot's move becomes the whole move.
void apply_leniently(Execution& execution, const Event& event);

}  // namespace nearg::detail
