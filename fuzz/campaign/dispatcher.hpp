#pragma once

#include "nearg/fuzz/campaign/campaign.hpp"
#include "nearg/fuzz/campaign/worker.hpp"

namespace nearg::detail {

/// Plays the plan's cases from `progress` on, in workers or else in this process, and counts them
/// in their order. Returns the result that ended that early, unless it was merely stopped.
std::optional<BatchResult> play_until_trouble(const Play& play, const Subject& subject,
                                              const Plan& plan, Progress& progress);

}  // namespace nearg::detail
