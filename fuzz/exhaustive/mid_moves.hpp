#pragma once

// What a search's few stops would step over.

#include "nearg/properties/execution.hpp"

namespace nearg::detail {

struct MidMoves {
  std::vector<Event> violation;  ///< Events that break a claim of safety, if any do.
  bool is_whole = true;          ///< Otherwise some claim could not be followed along some move.
  bool lets_a_goal_lapse = false;
};

/// Follows the claims along each move that the robots hold, alone, all together and up to any act,
/// and looks for paths that cross.
MidMoves follow_moves_from(const Execution& execution);

}  // namespace nearg::detail
