#pragma once

// What a search's few stops would step over.

#include "nearg/properties/execution.hpp"

namespace nearg::detail {

struct MidMoves {
  std::optional<Moves> violation;  ///< An event that breaks a claim of safety.
  bool is_whole = true;            ///< Otherwise some claim could not be followed along some move.
  bool lets_a_goal_lapse = false;
};

/// Follows the claims along each move that the robots hold, alone and all together, and looks for
/// paths that cross.
MidMoves follow_moves_from(const Execution& execution);

}  // namespace nearg::detail
