#pragma once

#include "nearg/fuzz/campaign/case_player.hpp"

namespace nearg::detail {

inline constexpr int largest_probed_swarm = 12;
inline constexpr int attempts_of_a_probe = 8;  ///< At a start that meets the assumption.

/// Plays the short executions of the case with this index, up to the first violation. Sweeps go on
/// from case to case, from a place that the campaign's seed sets.
RunEnd play_probes(CasePlayer& player, Random random, std::uint64_t seed, std::uint64_t index);

}  // namespace nearg::detail
