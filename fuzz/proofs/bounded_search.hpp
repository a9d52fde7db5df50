#pragma once

#include "nearg/fuzz/problem.hpp"
#include "nearg/fuzz/proofs/conjecture.hpp"

namespace nearg::detail {

/// Has the solver look for a short execution that breaks a claim, or a fair loop off a goal. Only
/// what the engine then replays, from a start of the problem's, is returned. Throws Interrupted.
std::optional<Counterexample> search_symbolically(const SwarmConjecture& conjecture,
                                                  const Subject& subject,
                                                  const ProblemSpec& problem);

}  // namespace nearg::detail
