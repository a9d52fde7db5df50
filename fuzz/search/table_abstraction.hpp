#pragma once

#include "nearg/core/classic/rule_table.hpp"
#include "nearg/exact/model.hpp"

namespace nearg::detail {

/// Tries to prove that two robots which follow the table gather from the colours of these starts,
/// wherever their moves are cut or seen. Returns how many abstract states the proof took.
/// No proof says nothing: the abstraction has runs that the robots have not.
std::optional<std::int64_t> prove_gathering(const RuleTable& table, std::span<const Scenario> starts);

}  // namespace nearg::detail
