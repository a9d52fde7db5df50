#pragma once

#include "nearg/fuzz/schedules/strategy.hpp"
#include "nearg/properties/execution.hpp"

namespace nearg::detail {

/// Whether a swarm of this size may shrink for ever short of its goal, in a model where no loop
/// would show that.
bool may_shrink_unseen(const Scenario& start, const Subject& subject);

/// Searches for a schedule that brings the start's shape back at another scale, and returns the
/// strategy that repeats it. Random schedules seldom keep that up. Adds its Looks to the tally.
std::optional<Strategy> shrinking_loop_from(const Scenario& start, const Subject& subject,
                                            const ProblemSpec& problem, Tally& tally);

}  // namespace nearg::detail
