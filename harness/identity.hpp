#pragma once

// What the parts of one campaign must have in common: its shards, and its stretches between
// checkpoints.

#include "nearg/fuzz/campaign/behaviour.hpp"
#include "nearg/harness/job/job.hpp"

namespace nearg::detail {

/// "nearg VERSION ARGUMENTS", as far as those shape the cases.
std::string campaign_identity(const Job& job);

/// The claims, and the code and behaviour of a foreign protocol. It is the same on any machine.
Digests subject_identity(const Job& job);

/// Adds the running program, and what else a checkpoint depends on.
Digests with_this_build(Digests subject, const Job& job);

}  // namespace nearg::detail
