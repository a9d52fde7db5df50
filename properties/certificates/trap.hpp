#pragma once

// Whether a loop in which coins were tossed refutes a goal.

#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// Repeats the lap from the execution's state under every fall of the coins. It is a trap if that
/// leads to only a few states, up to the maps that a loop may have, and the goal at this index can
/// lapse in the lap from each. It then lapses again and again with probability 1. A recurrent goal
/// must lapse in every lap.
bool is_a_trap(const Execution& execution, std::span<const Event> lap, std::size_t goal,
               bool minds_scaled);

}  // namespace nearg::detail
