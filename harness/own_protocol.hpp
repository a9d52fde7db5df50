#pragma once

#include "nearg/fuzz/registry.hpp"
#include "nearg/options.hpp"

namespace nearg::detail {

/// All that ships with nearg, with a user's protocol in front if there is one, and with the
/// options' own problem and claims. Throws InputError.
Registry registry_with(const Protocol* protocol, const Options& options = {});

inline const Problem* own_problem(const Options& options) {
  return options.problem ? std::get_if<Problem>(&*options.problem) : nullptr;
}

/// In a Problem, such a claim stands for the built-in one.
inline bool is_a_name_alone(const Property& claim) {
  const ExecutionClaim& own = claim.over_executions;
  return !claim.holds && !own.test && !own.of_look && !own.of_step;
}

/// Does nothing unless the protocol is as `from_limit` made it.
void add_conditions_of(const Protocol& protocol, ProtocolSpec& spec);

/// Narrows the problem to the starts that the user assumes or makes.
void restrict_starts(ProblemSpec& problem, const StateTest& assume, const StartMaker& starts);

/// Without its own properties, which a registry must hold. Throws InputError.
ProtocolSpec spec_of(const Protocol& protocol);

}  // namespace nearg::detail
