#pragma once

#include "nearg/fuzz/proofs/symbolic_run.hpp"
#include "nearg/properties/subject.hpp"

namespace nearg::detail {

/// What a built-in claim asks of a state. For a goal, it is enough that this holds for good.
SwarmPredicate predicate_of(const PropertySpec& claim, const ProofSetting& setting);

/// Guesses at invariants. None minds the robots' numbers.
std::vector<SwarmPredicate> plain_guesses(const ProofSetting& setting);

/// Adds that the run's first places are those of a valid start. Unless they are the `whole` swarm,
/// they need not be connected.
void require_valid_places(SymbolicRun& run, const ProofSetting& setting, bool whole);

}  // namespace nearg::detail
