#pragma once

// Two ways to sort the places of robots on a line into classes. The solver gives their successors.

#include "nearg/fuzz/proofs/abstract_graph.hpp"
#include "nearg/fuzz/proofs/conjecture.hpp"

namespace nearg::detail {

/// Which positions and destinations coincide, in runs that cut no move. They are as wanted when
/// all do. With `are_blind`, there is one class, which serves to find the colours that come up.
std::unique_ptr<AbstractPlaces> ties_of(const SwarmConjecture& on_a_line, bool are_blind = false);

/// Where the robots lie once their span is all but its limit, if that is more than a point. No
/// destination may lie outside the positions' span. No state is as wanted; or with
/// `minds_only_cuts`, any after an event that cut no move.
std::unique_ptr<AbstractPlaces> ends_of(const SwarmConjecture& on_a_line, bool minds_only_cuts);

/// As ProofSolver::all_values, but it throws NoAbstraction.
std::vector<Digits> all_digits(const ProofSolver& solver, const Facts& facts,
                               const std::vector<Symbol>& wholes);

}  // namespace nearg::detail
