#pragma once

// Hill climbing on the robots' places, for faults that lie in a small region of the starts.

#include "nearg/exact/random.hpp"
#include "nearg/fuzz/campaign/case_player.hpp"

namespace nearg::detail {

/// Moves robots of a start so as to leave one of the claims ever less slack after one round. The
/// player keeps any violation.
void climb_towards_a_violation(CasePlayer& player, Random& random);

/// The same, towards the greatest error of a build.
void climb_towards_an_error(CasePlayer& player, Random& random);

/// With limited sight and a goal: a start from which one round of all parts the swarm.
std::optional<Scenario> start_that_splits(CasePlayer& player, Random& random);

}  // namespace nearg::detail
