#pragma once

#include "nearg/properties/near_gathering/symbolic_protocol.hpp"
#include "nearg/properties/solver/prover.hpp"

namespace nearg::detail {

/// What must be proved of this variation on Figure 2 for safety to follow.
std::vector<Obligation> figure2_obligations(const SymbolicFactory& protocol);

}  // namespace nearg::detail
