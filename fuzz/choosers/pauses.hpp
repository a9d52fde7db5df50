#pragma once

// The points of a move that matter, found by reading the claims and the protocol.

#include "nearg/exact/random.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// Whether the robots' places are short enough to solve for a point between them.
bool can_solve_in(const Engine& engine);

struct PauseForAClaim {
  std::optional<Moves> pause;  ///< Where the state tells on the claim.
  bool is_whole = true;        ///< Without a pause: it does so at no point of the way.
  std::int64_t work = 0;       ///< As in Cells.
};

/// Follows a claim about states while the robots advance together. With an `act`, it follows the
/// states that the act would leave at each point of the way.
PauseForAClaim pause_for(const PropertySpec& claim, const Engine& engine,
                         std::span<const Advance> advances, int most_cells,
                         const Event* act = nullptr);

/// What this robot alone may do besides its cycle.
std::vector<Event> acts_open_to(const Engine& engine, int robot);

struct PausesForALook {
  std::vector<Real> shares;  ///< Of what is left of the move; the most telling first.
  std::int64_t work = 0;
  std::int64_t looks = 0;
};

/// Where on the mover's way the observer's decision jumps, and a point between each two of those.
PausesForALook pauses_for(const Execution& execution, int mover, int observer, Random& random);

/// Puts the robot's view to the protocol's own function, and the answer to the claims about a Look.
void trace_a_look(const Subject& subject, const Engine& engine, int robot);

}  // namespace nearg::detail
