#pragma once

#include "nearg/fuzz/proofs/conjecture.hpp"

namespace nearg::detail {

/// One for each kind of event that the scheduler has, or for a whole round.
std::vector<InductionStep> steps_of(const SwarmConjecture& conjecture);

struct InductionResult {
  Obstacles obstacles{};  ///< To invariants and claims, and to goals if there is a ranking.
  std::string first{};    ///< The one that may have cost the others their proofs.
};

/// Keeps the invariants, claims and guesses that hold at each start and together outlast each step.
InductionResult prove_by_induction(const SwarmConjecture& conjecture);

/// Empty if the ranking shows that all the goals come to hold for good. `known` holds of every
/// state, or of those between rounds.
std::optional<Obstacle> obstacle_to_ranking(
    const SwarmConjecture& conjecture, const std::function<Formula(const SymbolicSwarm&)>& known);

}  // namespace nearg::detail
