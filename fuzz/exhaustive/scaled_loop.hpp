#pragma once

#include "nearg/fuzz/exhaustive/exhaustive.hpp"
#include "nearg/fuzz/schedules/game.hpp"

namespace nearg::detail {

/// Whether a swarm of this size may shrink for ever short of its goal, in a model where no state
/// would come back.
bool may_shrink_unseen(const Scenario& start, const Subject& subject);

/// Searches for a fair schedule that brings some state back at another scale, which random
/// schedules seldom keep up. It may choose the traits that the start leaves open. Adds to the count
/// of Looks.
std::optional<Trace> guess_a_scaled_loop(const Scenario& start, const Subject& subject,
                                         const ProblemSpec& problem, const Bounds& bounds,
                                         std::int64_t& looks);

/// Plays that guess a few times round, which makes it a certificate if it is one.
RunEnd play_guess(Game& game, const Trace& guess);

}  // namespace nearg::detail
